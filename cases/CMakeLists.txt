rexam_library(cases
  src/builtin.cpp
  src/case_lines.cpp
  src/case_reader.cpp
  src/case_writer.cpp
  src/comparison.cpp
  src/content_id.cpp
  src/derived/ascii.cpp
  src/derived/conformance.cpp
  src/derived/derivation.cpp
  src/derived/operations.cpp
  src/derived/repeats.cpp
  src/derived/structure.cpp
  src/derived/syntax.cpp
  src/derived/traits.cpp
  src/derived/unicode.cpp
  src/describe.cpp
  src/foreign/att.cpp
  src/foreign/pcre2.cpp
  src/foreign/pcre2_modifiers.cpp
  src/foreign/pcre2_subject.cpp
  src/foreign/rust.cpp
  src/foreign/scanning.cpp
  src/json.cpp
  src/query.cpp
  src/recorded.cpp
  src/reference.cpp
  src/suite.cpp
  src/unicode_age.cpp
  src/verdict.cpp)
rexam_embed(rexam_cases data rexam::cases::embedded_files)
target_link_libraries(rexam_cases PUBLIC rexam::spec nlohmann_json::nlohmann_json PRIVATE fmt::fmt)

rexam_tests(cases
  tests/answers_test.cpp
  tests/att_test.cpp
  tests/builtin_test.cpp
  tests/case_file_test.cpp
  tests/derived_test.cpp
  tests/pcre2_test.cpp
  tests/rust_test.cpp
  tests/suite_test.cpp
  tests/trait_cases_test.cpp)
if(REXAM_BUILD_TESTS)
  target_include_directories(cases_tests PRIVATE ../spec/tests)

  # It derives every dialect's cases, so it is a program of its own that CTest runs beside the others.
  rexam_program(released_cases_tests tests/released_cases_test.cpp)
  target_link_libraries(released_cases_tests PRIVATE rexam::cases fmt::fmt GTest::gmock GTest::gtest_main)
  target_compile_definitions(released_cases_tests PRIVATE
    REXAM_RELEASED_DIR="${CMAKE_CURRENT_SOURCE_DIR}/tests/released")
  set_target_properties(released_cases_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME released_cases COMMAND released_cases_tests --gtest_brief=1)
  set_tests_properties(released_cases PROPERTIES COST 100)
endif()
