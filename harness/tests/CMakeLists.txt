add_library(harness_faults OBJECT adapters/faults.cpp)
rexam_compile_settings(harness_faults)
target_link_libraries(harness_faults PUBLIC rexam::harness)

rexam_program(harness_faulty_adapter adapters/faulty_adapter.cpp)
target_link_libraries(harness_faulty_adapter PRIVATE harness_faults)
set_target_properties(harness_faulty_adapter PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

add_library(harness_scratch OBJECT scratch.cpp)
rexam_compile_settings(harness_scratch)
target_include_directories(harness_scratch PUBLIC .)
target_link_libraries(harness_scratch PUBLIC rexam::harness fmt::fmt)
target_compile_definitions(harness_scratch PUBLIC
  REXAM_FAULTY_ADAPTER="$<TARGET_FILE:harness_faulty_adapter>"
  REXAM_PYTHON="${REXAM_TEST_PYTHON}"
  REXAM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

rexam_tests(harness SHARDS 2
  baseline_test.cpp
  causes_test.cpp
  check_test.cpp
  commands_test.cpp
  comparison_test.cpp
  dialect_files_test.cpp
  file_forms_test.cpp
  fit_test.cpp
  gate_outputs_test.cpp
  gate_page_test.cpp
  limits_test.cpp
  linked_test.cpp
  log_guard_test.cpp
  planted_faults_test.cpp
  port_readers_test.cpp
  port_review_test.cpp
  port_test.cpp
  protocol_test.cpp
  real_patterns_test.cpp
  released_test.cpp
  releases_test.cpp
  supervision_test.cpp)
add_dependencies(harness_tests rexam rexam-fuzz harness_faulty_adapter)
target_include_directories(harness_tests PRIVATE ../src)
target_link_libraries(harness_tests PRIVATE harness_faults harness_scratch rexam::cli)
