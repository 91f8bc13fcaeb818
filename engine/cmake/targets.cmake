# How every folder declares its library, programs and tests.

# The language level and the warnings of all our own code.
function(rexam_compile_settings target)
  # CMake refuses a C++ feature for a folder in C alone, where the compiler's id is empty.
  target_compile_features(${target} PRIVATE cxx_std_20 INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                         -Wno-sign-conversion -Wno-missing-field-initializers)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # With optimisation, GCC 12 raises these inside std::string and std::optional on correct code.
    target_compile_options(${target} PRIVATE
                           "$<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict;-Wno-maybe-uninitialized>")
  endif()
  if(REXAM_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# rexam_library(spec src/a.cpp ...) makes the static library rexam_spec, also called rexam::spec.
# Only the engine is installed, so only it follows BUILD_SHARED_LIBS.
function(rexam_library name)
  set(kind STATIC)
  if(name STREQUAL "engine" AND BUILD_SHARED_LIBS)
    set(kind SHARED)
  endif()
  add_library(rexam_${name} ${kind} ${ARGN})
  add_library(rexam::${name} ALIAS rexam_${name})
  target_include_directories(rexam_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
  rexam_compile_settings(rexam_${name})
endfunction()

# rexam_program(rexam src/main.cpp ...) makes bin/rexam.
function(rexam_program name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE src)
  rexam_compile_settings(${name})
endfunction()

# rexam_tests(spec tests/a_test.cpp ...) makes tests/spec_tests, linked to rexam::spec. CTest runs
# it as one test: a process for each of thousands of cases would take minutes under the sanitizers.
# With `SHARDS 2`, a long one is dealt out to spec-1 and spec-2, which CTest starts first.
function(rexam_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" SHARDS "")
  if(NOT REXAM_BUILD_TESTS)
    return()
  endif()
  rexam_program(${name}_tests ${arg_UNPARSED_ARGUMENTS})
  target_link_libraries(${name}_tests PRIVATE rexam::${name} GTest::gmock GTest::gtest_main)
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  if(NOT arg_SHARDS)
    add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
    return()
  endif()
  foreach(shard RANGE 1 ${arg_SHARDS})
    math(EXPR index "${shard} - 1")
    add_test(NAME ${name}-${shard} COMMAND ${name}_tests --gtest_brief=1)
    set_tests_properties(${name}-${shard} PROPERTIES COST 100
      ENVIRONMENT "GTEST_TOTAL_SHARDS=${arg_SHARDS};GTEST_SHARD_INDEX=${index}")
  endforeach()
endfunction()

# rexam_embed(rexam_spec data rexam::spec::embedded_files) builds every file below data/ into the
# target. It defines, for a header of the target to declare:
#   std::span<const std::pair<std::string_view, std::string_view>> embedded_files();
# Each pair is a path below the folder and the file's bytes, in order of path.
function(rexam_embed target folder function)
  set(root ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${root}/*)
  string(MAKE_C_IDENTIFIER ${function} stem)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/generated/${stem}.cpp)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake)
  add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DROOT=${root} -DFUNCTION=${function} -DOUTPUT=${output} -P ${script})
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
