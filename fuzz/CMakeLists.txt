rexam_library(fuzz
  src/campaign/batch.cpp
  src/campaign/campaign.cpp
  src/campaign/laws.cpp
  src/campaign/ledger.cpp
  src/campaign/porting.cpp
  src/campaign/printing.cpp
  src/generate/characters.cpp
  src/generate/generator.cpp
  src/generate/lexicon.cpp
  src/generate/mix.cpp
  src/generate/near_misses.cpp
  src/generate/patterns.cpp
  src/generate/references.cpp
  src/generate/subjects.cpp
  src/triage/causes.cpp
  src/triage/finding.cpp
  src/triage/hang.cpp
  src/triage/referee.cpp
  src/triage/shrink.cpp
  src/triage/steps.cpp)
target_link_libraries(rexam_fuzz PUBLIC rexam::harness PRIVATE fmt::fmt)

if(REXAM_BUILD_BENCHMARKS)
  rexam_program(rexam-bench-port-agreement benchmarks/port_agreement.cpp)
  target_link_libraries(rexam-bench-port-agreement PRIVATE rexam::fuzz rexam::cli fmt::fmt)
  add_dependencies(rexam-bench-port-agreement rexam)
  rexam_program(rexam-bench-trait-mutants benchmarks/trait_mutants.cpp)
  target_link_libraries(rexam-bench-trait-mutants PRIVATE rexam::fuzz fmt::fmt)
endif()

rexam_program(rexam-fuzz src/cli/findings_file.cpp src/cli/main.cpp src/cli/output.cpp
  src/cli/patience.cpp)
target_link_libraries(rexam-fuzz PRIVATE rexam::fuzz rexam::cli fmt::fmt)
# It serves the linked engines and the reference through `rexam serve`.
add_dependencies(rexam-fuzz rexam)
if(REXAM_INSTALL)
  install(TARGETS rexam-fuzz)
endif()

# ---- libFuzzer

# Each is a file in targets/.
set(fuzz_targets
  boost
  documents
  parser
  pcre2
  pcre2_jit
  port
  printer
  re2
  readers
  templates
  terraform
  tiers)

set(REXAM_FUZZING_ENGINE "$ENV{LIB_FUZZING_ENGINE}" CACHE STRING
    "What the fuzz targets link with, such as -fsanitize=fuzzer; empty builds none")

if(REXAM_BUILD_TESTS OR REXAM_FUZZING_ENGINE)
  list(TRANSFORM fuzz_targets REPLACE ".+" "targets/\\0.cpp" OUTPUT_VARIABLE target_sources)
  set(target_support libfuzzer/differential.cpp libfuzzer/pattern_file.cpp libfuzzer/target.cpp)
  rexam_program(fuzz_replay libfuzzer/replay.cpp ${target_support} ${target_sources})
  target_include_directories(fuzz_replay PRIVATE libfuzzer)
  target_link_libraries(fuzz_replay PRIVATE rexam::fuzz rexam::cli rexam::tiers fmt::fmt)
  set_target_properties(fuzz_replay PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()

if(REXAM_FUZZING_ENGINE)
  rexam_library(fuzzer_entry libfuzzer/entry.cpp ${target_support})
  target_include_directories(rexam_fuzzer_entry PUBLIC libfuzzer)
  separate_arguments(fuzzing_engine NATIVE_COMMAND ${REXAM_FUZZING_ENGINE})
  target_link_libraries(rexam_fuzzer_entry PUBLIC rexam::fuzz rexam::cli fmt::fmt)
  add_custom_target(fuzzers DEPENDS fuzz_replay)
  foreach(name IN LISTS fuzz_targets)
    rexam_program(fuzzer_${name} targets/${name}.cpp)
    target_link_libraries(fuzzer_${name} PRIVATE
      ${fuzzing_engine} $<LINK_LIBRARY:WHOLE_ARCHIVE,rexam_fuzzer_entry>)
    set_target_properties(fuzzer_${name} PROPERTIES
      OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzzers)
    add_dependencies(fuzzers fuzzer_${name})
  endforeach()
  target_link_libraries(fuzzer_tiers PRIVATE rexam::tiers)
endif()

# ---- Tests and benchmarks

if(REXAM_BUILD_TESTS)
  add_subdirectory(tests)
endif()

if(REXAM_BUILD_BENCHMARKS)
  find_package(benchmark REQUIRED)
  rexam_program(fuzz_benchmark benchmarks/throughput.cpp)
  target_link_libraries(fuzz_benchmark PRIVATE rexam::fuzz rexam::rebar benchmark::benchmark)
  set_target_properties(fuzz_benchmark PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
  add_dependencies(fuzz_benchmark rexam)
endif()
