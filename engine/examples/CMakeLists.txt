# The examples as tests. The two folders are projects of their own, which `./run test-install`
# builds; it also runs binding.py, which needs a shared library.
enable_language(C)
find_package(Threads REQUIRED)
set(check ${REXAM_TEST_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/../tests/check_example.py)

foreach(source dates.c threads.cpp tour.cpp)
  cmake_path(GET source STEM name)
  rexam_program(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE rexam::engine Threads::Threads)
  set_target_properties(example_${name} PROPERTIES
    C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME example_${name}
    COMMAND ${check} output ${CMAKE_CURRENT_SOURCE_DIR}/${source} $<TARGET_FILE:example_${name}>)
endforeach()

add_test(NAME examples_in_docs COMMAND ${check} quotations ${CMAKE_CURRENT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/library.md)
