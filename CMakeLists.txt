cmake_minimum_required(VERSION 3.25)
project(rexam VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Conformance suite and differential-testing harness for regular expressions")

option(REXAM_BUILD_TOOLS "Build the suite and its programs, not only the engine" ${PROJECT_IS_TOP_LEVEL})
option(REXAM_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(REXAM_INSTALL "Add rexam's files to `cmake --install`" ${PROJECT_IS_TOP_LEVEL})
option(REXAM_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(REXAM_PORTABLE "Link every library but glibc into the programs" OFF)
option(REXAM_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(GNUInstallDirs)
if(BUILD_SHARED_LIBS AND NOT DEFINED CMAKE_INSTALL_RPATH)
  # The installed programs find the engine wherever the tree is moved.
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
    OUTPUT_VARIABLE lib_from_bin)
  set(CMAKE_INSTALL_RPATH $ORIGIN/${lib_from_bin})
endif()
include(engine/cmake/targets.cmake)
include(engine/cmake/portable.cmake)

if(REXAM_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
  # The system's interpreter comes first: a version manager's shim takes far longer to start.
  find_program(REXAM_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)
endif()

# Each folder uses only those before it.
add_subdirectory(engine)
if(REXAM_BUILD_TOOLS)
  find_package(nlohmann_json REQUIRED)
  if(REXAM_PORTABLE)
    make_programs_portable()
  else()
    find_package(fmt REQUIRED)
    find_package(tomlplusplus REQUIRED)
  endif()
  foreach(folder spec cases reports harness fuzz)
    add_subdirectory(${folder})
  endforeach()
endif()
include(engine/cmake/generator.cmake)

if(PROJECT_IS_TOP_LEVEL AND REXAM_INSTALL)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs TYPE DOC)
  include(engine/cmake/package.cmake)
endif()
