#!/usr/bin/env bash
# Builds the libFuzzer targets and their seeds into $OUT, as ClusterFuzzLite and OSS-Fuzz ask.
# They set CXX, CXXFLAGS, LIB_FUZZING_ENGINE, OUT and WORK, and so does `./run fuzz`.
# It runs in the project's root. Its arguments go to CMake.
set -euo pipefail

# RE2, Boost and fmt come from the system's packages, which are built against libstdc++.
cmake -S . -B "$WORK" -G Ninja --log-level=NOTICE -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 \
  -DCMAKE_CXX_COMPILER="$CXX" -DCMAKE_CXX_FLAGS="${CXXFLAGS//-stdlib=libc++/}" \
  -DCMAKE_BUILD_RPATH="\$ORIGIN/lib" -DCMAKE_EXE_LINKER_FLAGS=-Wl,--disable-new-dtags \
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
  ldd "$fuzzer" | awk '/re2|pcre2|boost|icu|fmt|toml|yaml|pugi|absl|hwy/ { print $3 }' |
    xargs cp --update --target-directory "$OUT/lib"
done
