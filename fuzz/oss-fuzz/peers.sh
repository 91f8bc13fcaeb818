#!/usr/bin/env bash
# `peers.sh PREFIX` builds RE2 and PCRE2 from the system's source packages, and installs them there.
# It uses CC, CXX and PEER_FLAGS, so that libFuzzer and the sanitizers see inside them.
# PCRE2 is as its makers released it. RE2 has the distribution's patches, by which it builds its
# tables from the package unicode-data.
set -euo pipefail
prefix=$1
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
source_of() {
  dpkg-query --show --showformat '${source:Package}=${source:Version}' "$1"
}
stamp="$(source_of libre2-dev) $(source_of libpcre2-dev) $CC $CXX $PEER_FLAGS"
if [[ $(cat "$prefix/stamp" 2>/dev/null) == "$stamp" ]]; then
  exit
fi
rm -rf "$prefix"
mkdir -p "$prefix"/src/{lists/partial,pcre2}
cd "$prefix/src"

# With lists of its own, so that the system's settings stay as they are.
# shellcheck disable=SC2016
apt-get indextargets --format '$(ORIGIN) deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
  'Created-By: Packages' | sed -En 's/^(Debian|Ubuntu) //p' | sort -u >sources.list
apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-
  -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update
"${apt[@]}" source --download-only "$(source_of libre2-dev)"
dpkg-source -q --no-check --extract re2_*.dsc re2
"${apt[@]}" source --download-only --tar-only "$(source_of libpcre2-dev)"
tar -xf pcre2_*.orig.tar.*z --strip-components 1 -C pcre2

# Its scripts need the system's Python.
PATH=/usr/bin:$PATH make -s -C re2 -j "$jobs" static-install REBUILD_TABLES=1 prefix="$prefix" \
  CXX="$(command -v "$CXX")" CXXFLAGS="$PEER_FLAGS -DNDEBUG" >/dev/null
# Under the sanitizers, the usual match limit takes longer to reach than libFuzzer waits.
cmake -S pcre2 -B pcre2/build -G Ninja --log-level=ERROR -DCMAKE_INSTALL_PREFIX="$prefix" \
  -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_C_COMPILER="$CC" -DCMAKE_C_FLAGS="$PEER_FLAGS" \
  -DPCRE2_MATCH_LIMIT=100000 -DPCRE2_SUPPORT_JIT=ON \
  -DPCRE2_BUILD_PCRE2GREP=OFF -DPCRE2_BUILD_TESTS=OFF -DPCRE2_SHOW_REPORT=OFF
cmake --build pcre2/build --parallel "$jobs" --target install >/dev/null
echo "$stamp" >"$prefix/stamp"
