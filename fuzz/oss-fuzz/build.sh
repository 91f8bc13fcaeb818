#!/usr/bin/env bash
# Builds the libFuzzer targets and their seeds into $OUT, as ClusterFuzzLite and OSS-Fuzz ask.
# They set CC, CXX, CXXFLAGS, LIB_FUZZING_ENGINE, OUT and WORK, and so does `./run fuzz`.
# It runs in the project's root. Its arguments go to CMake.
set -euo pipefail

# Boost and fmt come from the system's packages, which are built against libstdc++.
flags=${CXXFLAGS//-stdlib=libc++/}
# PCRE2's JIT writes to unaligned addresses, and calls the code that it makes, on purpose.
peer_flags="-w -fno-sanitize=alignment,function ${COVERAGE_FLAGS:-}"
PEER_FLAGS="$flags $peer_flags" "$(dirname "${BASH_SOURCE[0]}")/peers.sh" "$WORK/peers"
# These have Boost's templates compiled here, and counted like any other code.
peer_flags+=" -DBOOST_REGEX_NO_EXTERNAL_TEMPLATES --no-system-header-prefix=boost/regex"
# Under the sanitizers, Boost's usual limit takes longer to reach than libFuzzer waits.
peer_flags+=" -DBOOST_REGEX_MAX_STATE_COUNT=100000"
re2_release=$(dpkg-query --show --showformat '${source:Upstream-Version}' libre2-dev)

cmake -S . -B "$WORK" -G Ninja --log-level=NOTICE -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 \
  -DCMAKE_CXX_COMPILER="$CXX" -DCMAKE_CXX_FLAGS="$flags" \
  -DCMAKE_PREFIX_PATH="$WORK/peers" -DREXAM_RE2_VERSION="${re2_release:0:8}" \
  -DREXAM_PEER_OPTIONS="${peer_flags// /;}" \
  -DCMAKE_BUILD_RPATH="\$ORIGIN/lib" \
  -DCMAKE_EXE_LINKER_FLAGS="-Wl,--disable-new-dtags ${COVERAGE_FLAGS:-}" \
  -DREXAM_BUILD_TESTS=OFF -DREXAM_BUILD_ADAPTERS=OFF \
  -DREXAM_FUZZING_ENGINE="$LIB_FUZZING_ENGINE" "$@"
cmake --build "$WORK" --target fuzzers

mkdir -p "$OUT/lib"
"$WORK/tests/fuzz_replay" --write-seeds "$WORK/seeds"
for fuzzer in "$WORK"/fuzzers/*; do
  name=$(basename "$fuzzer")
  cp --remove-destination "$fuzzer" "$OUT"
  (cd "$WORK/seeds/$name" && cmake -E tar cf "$OUT/${name}_seed_corpus.zip" --format=zip -- *)
  # The machines that run a fuzzer lack these libraries.
  ldd "$fuzzer" | awk '/boost|icu|fmt|toml|yaml|pugi|absl|hwy/ { print $3 }' |
    xargs cp --update --target-directory "$OUT/lib"
done
