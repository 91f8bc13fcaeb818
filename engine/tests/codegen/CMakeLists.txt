if(NOT REXAM_BUILD_TESTS)
  return()
endif()

set(REXAM_CODEGEN_SEED 1 CACHE STRING "Which random patterns the test of generated code compiles")

add_library(codegen_samples OBJECT samples.cpp)
rexam_compile_settings(codegen_samples)
target_link_libraries(codegen_samples PUBLIC rexam::engine)
target_compile_definitions(codegen_samples PRIVATE REXAM_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")

rexam_program(codegen_write_samples write_samples.cpp)
target_link_libraries(codegen_write_samples PRIVATE codegen_samples)
set_target_properties(codegen_write_samples PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

set(compiled ${CMAKE_CURRENT_BINARY_DIR}/generated/compiled_samples.cpp)
add_custom_command(OUTPUT ${compiled} VERBATIM
  DEPENDS codegen_write_samples ${CMAKE_CURRENT_SOURCE_DIR}/odd.toml
  COMMAND codegen_write_samples ${REXAM_CODEGEN_SEED} ${compiled})
# Optimising hundreds of automata would take minutes. The warnings are a strict user's.
set_source_files_properties(${compiled} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "-O0;-g0;-fno-sanitize=undefined;-Wsign-conversion;-Wmissing-field-initializers")

add_library(rexam::codegen ALIAS codegen_samples)
rexam_tests(codegen agreement_test.cpp header_test.cpp ${compiled})
target_include_directories(codegen_tests PRIVATE .)

add_test(NAME codegen_cmake COMMAND ${REXAM_TEST_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/cmake_test.py
  ${CMAKE_COMMAND} ${CMAKE_GENERATOR} $<TARGET_FILE:rexam-generate>)
