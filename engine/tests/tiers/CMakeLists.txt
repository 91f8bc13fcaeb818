if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# The comparison of the tiers with the simulation, for the tests and for libFuzzer.
add_library(rexam_tiers STATIC EXCLUDE_FROM_ALL audit.cpp)
add_library(rexam::tiers ALIAS rexam_tiers)
target_include_directories(rexam_tiers PUBLIC .. ../../src)
target_link_libraries(rexam_tiers PUBLIC rexam::engine)
rexam_compile_settings(rexam_tiers)
if(BUILD_SHARED_LIBS)
  # It calls the engine's internals, which a shared library hides.
  target_sources(rexam_tiers PRIVATE $<TARGET_OBJECTS:rexam_engine>)
endif()

rexam_tests(tiers agreement_test.cpp kernels_test.cpp resources_test.cpp)
