# The examples as tests. The folders are projects of their own, which `./run test-install`
# builds; it also runs binding.py, which needs a shared library.
enable_language(C)
find_package(Threads REQUIRED)
set(check ${REXAM_TEST_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/../tests/check_example.py)

function(add_example name source)
  rexam_program(${name} ${source})
  target_link_libraries(${name} PRIVATE rexam::engine Threads::Threads)
  set_target_properties(${name} PROPERTIES
    C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name}
    COMMAND ${check} output ${CMAKE_CURRENT_SOURCE_DIR}/${source} $<TARGET_FILE:${name}>)
endfunction()

foreach(source dates.c threads.cpp tour.cpp)
  cmake_path(GET source STEM name)
  add_example(example_${name} ${source})
  # The same example as it was released. It stands for users' programs, so it is never edited.
  add_example(released_${name} ../tests/released/${source})
endforeach()
add_example(example_porting porting.c)

# The linter builds nothing, so it could not read this one's header.
add_subdirectory(patterns)
rexam_compile_settings(log_reader)
set_target_properties(log_reader PROPERTIES
  EXPORT_COMPILE_COMMANDS OFF RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME example_patterns COMMAND ${check} output
  ${CMAKE_CURRENT_SOURCE_DIR}/patterns/log_reader.cpp $<TARGET_FILE:log_reader>)

add_test(NAME examples_in_docs COMMAND ${check} quotations ${CMAKE_CURRENT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/library.md
  ${PROJECT_SOURCE_DIR}/docs/compile-time.md)
