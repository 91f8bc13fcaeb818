#!/usr/bin/env bash
# `peers.sh PREFIX` builds RE2 and PCRE2 from the system's source packages, and installs them there.
# It uses CC, CXX and PEER_FLAGS, so that libFuzzer and the sanitizers see inside them.
# The sources are the makers' own, without the distribution's patches.
set -euo pipefail
prefix=$1
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
wanted=$(dpkg-query --show --showformat '${source:Package}=${source:Version} ' libre2-dev libpcre2-dev)
stamp="$wanted $CC $CXX $PEER_FLAGS"
if [[ $(cat "$prefix/stamp" 2>/dev/null) == "$stamp" ]]; then
  exit
fi
rm -rf "$prefix"
mkdir -p "$prefix"/src/{lists/partial,re2,pcre2}
cd "$prefix/src"

# With lists of its own, so that the system's settings stay as they are.
# shellcheck disable=SC2016
apt-get indextargets --format '$(ORIGIN) deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
  'Created-By: Packages' | sed -En 's/^(Debian|Ubuntu) //p' | sort -u >sources.list
apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-
  -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update
# shellcheck disable=SC2086
"${apt[@]}" source --download-only --tar-only $wanted
for name in re2 pcre2; do
  tar -xf "$name"_*.orig.tar.*z --strip-components 1 -C "$name"
done

make -s -C re2 -j "$jobs" static-install prefix="$prefix" CXX="$CXX" CXXFLAGS="$PEER_FLAGS -DNDEBUG" \
  2>&1 >/dev/null
cmake -S pcre2 -B pcre2/build -G Ninja --log-level=ERROR -DCMAKE_INSTALL_PREFIX="$prefix" \
  -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_C_COMPILER="$CC" -DCMAKE_C_FLAGS="$PEER_FLAGS" \
  -DPCRE2_SUPPORT_JIT=ON -DPCRE2_BUILD_PCRE2GREP=OFF -DPCRE2_BUILD_TESTS=OFF -DPCRE2_SHOW_REPORT=OFF
cmake --build pcre2/build --parallel "$jobs" --target install >/dev/null
echo "$stamp" >"$prefix/stamp"
