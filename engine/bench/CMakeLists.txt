if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# What runners for rebar share: its records, and its ways of measuring.
add_library(rexam_rebar STATIC rebar/job.cpp)
target_include_directories(rexam_rebar PUBLIC .)
rexam_compile_settings(rexam_rebar)
add_library(rexam::rebar ALIAS rexam_rebar)
rexam_tests(rebar rebar/job_test.cpp)

rexam_program(rexam-rebar rebar/main.cpp)
target_link_libraries(rexam-rebar PRIVATE rexam::engine rexam_rebar)
target_compile_definitions(rexam-rebar PRIVATE REXAM_VERSION="${PROJECT_VERSION}")

if(REXAM_BUILD_BENCHMARKS)
  rexam_program(rexam-bench-calls calls.cpp)
  target_link_libraries(rexam-bench-calls PRIVATE rexam::engine)
  rexam_program(rexam-bench-linearity linearity.cpp)
  target_link_libraries(rexam-bench-linearity PRIVATE rexam::engine)
endif()
