#!/usr/bin/env bash
# Uses the packages as a stranger would: `installed.sh BUILD`, where BUILD is the build tree in
# which CPack has made them. That tree is moved aside for as long as this runs.
set -euo pipefail
build=$(realpath "$1")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
examples=$root/engine/examples
work=$(mktemp -d)
prefix="$work/another folder"

step() {
  printf -- '--> %s\n' "$*" >&2
}

fail() {
  printf 'installed.sh: %s\n' "$*" >&2
  exit 1
}

# expect STATUS TEXT COMMAND...: the command exits so, and the last megabyte that it prints holds
# the text. The whole may be larger than the memory that this script is given.
expect() {
  local status=0
  "${@:3}" >output 2>&1 || status=$?
  if ((status != $1)) || ! grep -qF -- "$2" <(tail -c 1M output); then
    tail -n 20 output | cut -c 1-200 >&2
    fail "expected status $1 and '$2' from ${*:3:3}, which exited with $status"
  fi
}

prints_what_it_says() {
  python3 "$root/engine/tests/check_example.py" output "$examples/$1" "${@:2}"
}

# build_project NAME OPTION...: builds one of the example projects into the folder NAME.
build_project() {
  if ! { cmake -S "$examples/$1" -B "$1" -G Ninja "${@:2}" && cmake --build "$1"; } >log 2>&1; then
    tail -n 40 log >&2
    fail "the project $1 does not build"
  fi
}

# build_c_example PREFIX COMPILER...
build_c_example() {
  local flags
  # pkg-config puts a backslash before a space in a path, which `read` takes away again.
  # shellcheck disable=SC2162
  read -a flags < <(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs rexam)
  "${@:2}" -std=c99 -Wall -Wextra -Wpedantic -Werror "$examples/dates.c" "${flags[@]}" -o dates
}

repeated() {
  python3 -c 'import sys; sys.stdout.write(sys.argv[1] * int(sys.argv[2]))' "$@"
}

test_programs() {
  step "The programs, from the tarball"
  expect 0 index.html rexam report --out report
  python3 "$root/harness/tests/confirmed_cells.py" report/results.json
  # Terraform and OpenTofu are not among Debian's packages, so they may be absent.
  if [[ -n ${REXAM_REQUIRE_ADAPTERS:-} ]] &&
    rexam list targets | grep -Ev '^(terraform|opentofu) ' | grep 'not installed' >&2; then
    fail "the tarball lacks an adapter"
  fi
  expect 0 ' passed, 0 failed' rexam check --target pcre2 --feature repeat.star
  expect 0 ' passed, 0 failed' rexam check --target boost --feature repeat.star
  expect 1 '[0-9]+' rexam port --from pcre2 --to rust --pattern '\d+'
  expect 0 '0 new and' rexam fuzz --target re2 --seed 1 --runs 500
}

test_needs() {
  step "What the programs need of the system"
  local program glibc='libc|libm|ld-linux[-_a-z0-9]*' allowed
  for program in "$prefix"/bin/rexam{,-fuzz} "$prefix"/libexec/rexam/*; do
    readelf --dynamic --version-info --wide "$program" >needs 2>/dev/null || continue # a script
    allowed=$glibc
    if [[ $program != "$prefix"/bin/* ]]; then
      allowed+='|libgcc_s' # Rust and D unwind with it, and so does glibc.
    fi
    if grep NEEDED needs | grep -Ev "\[($allowed)\.so" >&2 ||
      grep -E 'GLIBC_2\.(3[6-9]|[4-9][0-9])' needs >&2; then
      fail "$program needs more than glibc 2.35"
    fi
  done
}

test_limits() (
  step "The limits, in 2 GiB of address space"
  ulimit -v $((2 << 20))
  local opener
  for opener in '(' '[' '(?='; do
    repeated "$opener" 200000 >pattern
    expect 2 'nesting limit' rexam match --pattern-file pattern a
  done
  repeated a 20000000 >pattern
  expect 2 'pattern_length limit' rexam match --pattern-file pattern a
  expect 2 'program_size limit' rexam match '((a{1000}){1000}){1000}' a
  expect 2 'repeat_count limit' rexam match 'a{99999999999999999999}' a
  expect 2 'backreference_steps limit' \
    rexam match '(a*)(a*)(a*)(a*)\1\2\3\4b' "$(repeated a 5000)cb"
  expect 2 'line_size limit' rexam match a --file /dev/zero
  expect 2 'file_size limit' rexam report /dev/zero

  { repeated 'some words ' 100000 && printf 'is is'; } >subject
  expect 0 '"is is" at 1100000-1100005' rexam match '\b(\w+) \1\b' --whole --file subject
  { repeated 'some text ' 10000000 && printf '\xFF42'; } >subject
  expect 0 '"42" at 100000001-100000003' rexam match '(?<=\W)\d+' --file subject

  step "Results that are larger than the memory"
  repeated 'a ' 5000000 >subject
  ulimit -v $((192 << 10))
  expect 0 '[9999998,9999999]]]}' rexam match --all --json '(\w+)' --whole --file subject
  expect 0 '["a"]]' rexam match -d terraform --extract --all '(\w+)' --whole --file subject
  truncate -s 200M subject
  expect 2 'out of memory' rexam match a --whole --file subject
  rm subject
)

test_shared_library() {
  step "The shared library, by find_package, pkg-config and ctypes"
  build_project find_package -DCMAKE_PREFIX_PATH="$prefix"
  prints_what_it_says tour.cpp find_package/tour
  build_project patterns -DCMAKE_PREFIX_PATH="$prefix"
  prints_what_it_says patterns/log_reader.cpp patterns/log_reader
  build_c_example "$prefix" gcc
  LD_LIBRARY_PATH=$prefix/lib prints_what_it_says dates.c ./dates
  prints_what_it_says binding.py python3 "$examples/binding.py" "$prefix/lib/librexam.so"
  nm --dynamic --defined-only --demangle "$prefix/lib/librexam.so" >symbols
  if grep -E '^\S+ \S rexam::(builtin|codegen|compile|fast|match|unicode)::' symbols >&2; then
    fail "the library exports its internals"
  fi
}

test_deb() {
  step "The .deb"
  expect 0 libc6 dpkg-deb --field rexam_*.deb Depends
  dpkg-deb --extract rexam_*.deb deb
  expect 0 ' passed, 0 failed' deb/usr/bin/rexam check --target re2 --feature repeat.star
}

test_static_library() {
  step "A static library by FetchContent, with clang and ThreadSanitizer"
  # A repository of the files as they stand, committed or not.
  git init --quiet --initial-branch main origin
  git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -c | tar -C origin -x
  git -C origin add --all
  git -C origin -c user.name=test -c user.email=test@example.invalid commit --quiet -m snapshot
  local package absent=()
  for package in Boost GTest ICU PkgConfig CLI11 fmt nlohmann_json tomlplusplus; do
    absent+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
  done
  build_project fetch_content -DREXAM_URL="file://$work/origin" "${absent[@]}" \
    -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS='-fsanitize=thread -g1' \
    -DREXAM_WARNINGS_AS_ERRORS=ON -DREXAM_INSTALL=ON -DCMAKE_INSTALL_LIBDIR=lib
  prints_what_it_says threads.cpp fetch_content/threads

  cmake --install fetch_content --prefix static >/dev/null
  build_c_example "$work/static" clang-19 -fsanitize=thread
  prints_what_it_says dates.c ./dates
  build_project c_project -DCMAKE_PREFIX_PATH="$work/static" \
    -DCMAKE_C_COMPILER=clang-19 -DCMAKE_C_FLAGS=-fsanitize=thread
  prints_what_it_says dates.c c_project/dates
  rm -r c_project
  build_project c_project -DREXAM_SOURCE="$work/origin" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
  prints_what_it_says dates.c c_project/dates
}

cd "$work"
cp "$build"/rexam-*.tar.gz "$build"/rexam_*.deb .
rm -rf "$build.aside"
mv "$build" "$build.aside"
trap 'mv "$build.aside" "$build"; rm -rf "$work"' EXIT
mkdir "$prefix"
tar -xf rexam-*.tar.gz --strip-components 1 -C "$prefix"
PATH=$prefix/bin:$PATH

test_needs
test_programs
test_limits
test_shared_library
test_deb
test_static_library
step "All passed"
