rexam_program(fuzz_planted_adapter planted.cpp planted_adapter.cpp)
target_link_libraries(fuzz_planted_adapter PRIVATE rexam::harness)
set_target_properties(fuzz_planted_adapter PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

rexam_tests(fuzz SHARDS 2
  campaign_test.cpp
  generator_test.cpp
  planted.cpp
  porting_test.cpp
  printer_test.cpp
  program_test.cpp
  planted_answers_test.cpp
  recorded_defects_test.cpp
  triage_test.cpp)
add_dependencies(fuzz_tests rexam-fuzz fuzz_planted_adapter)
target_link_libraries(fuzz_tests PRIVATE harness_scratch rexam::cli)
target_compile_definitions(fuzz_tests PRIVATE
  REXAM_PLANTED_ADAPTER="$<TARGET_FILE:fuzz_planted_adapter>")

add_test(NAME fuzz_corpus COMMAND fuzz_replay ${CMAKE_CURRENT_SOURCE_DIR}/../corpus)
add_test(NAME fuzz_coverage COMMAND ${REXAM_TEST_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/coverage_test.py)
