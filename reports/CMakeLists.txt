find_package(pugixml REQUIRED)
link_statically(pugixml::pugixml pugixml NOTICE libpugixml-dev)
find_package(Threads REQUIRED)
find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)

rexam_library(reports
  src/defects/literals.cpp
  src/defects/reproducer.cpp
  src/defects/standing.cpp
  src/html/html_report.cpp
  src/html/page_cases.cpp
  src/html/page_data.cpp
  src/html/page_table.cpp
  src/junit.cpp
  src/markdown/markdown_matrix.cpp
  src/markdown/markdown_report.cpp
  src/markdown/markdown_summary.cpp
  src/markdown/markdown_table.cpp
  src/markdown/markup.cpp
  src/model/causes.cpp
  src/model/contradictions.cpp
  src/model/failures.cpp
  src/model/matrix.cpp
  src/model/merge.cpp
  src/model/outcomes.cpp
  src/model/read_results.cpp
  src/model/stored_text.cpp
  src/model/target.cpp
  src/model/write_results.cpp
  src/table/cells.cpp
  src/table/join.cpp
  src/table/read_table.cpp
  src/table/readings.cpp
  src/table/rewrites.cpp
  src/table/survey.cpp
  src/table/testimony.cpp
  src/table/topics.cpp
  src/table/trials.cpp
  src/table/write_table.cpp
  src/terminal/layout.cpp
  src/terminal/terminal_diff.cpp
  src/terminal/terminal_failures.cpp
  src/terminal/terminal_report.cpp
  src/text/shell.cpp
  src/text/wording.cpp)
rexam_embed(rexam_reports page rexam::reports::page_files)
rexam_embed(rexam_reports rows rexam::reports::row_files)
target_include_directories(rexam_reports SYSTEM PRIVATE ${MUSTACHE_INCLUDE_DIR})
target_link_libraries(rexam_reports PUBLIC rexam::cases PRIVATE fmt::fmt pugixml::pugixml Threads::Threads)

if(REXAM_BUILD_TESTS)
  rexam_tests(reports
    tests/defects_test.cpp
    tests/hostile_text_test.cpp
    tests/html_test.cpp
    tests/junit_test.cpp
    tests/markdown_test.cpp
    tests/merge_test.cpp
    tests/results_file_test.cpp
    tests/samples.cpp
    tests/table_sample.cpp
    tests/table_test.cpp
    tests/terminal_test.cpp)
  target_link_libraries(reports_tests PRIVATE pugixml::pugixml)

  foreach(page defects traits)
    rexam_program(reports_${page}_page tools/${page}_page.cpp tools/page.cpp)
    target_link_libraries(reports_${page}_page PRIVATE rexam::reports fmt::fmt)
    set_target_properties(reports_${page}_page PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    set(file ${PROJECT_SOURCE_DIR}/docs/${page}.md)
    add_custom_target(${page}-page COMMAND reports_${page}_page ${file})
    add_test(NAME ${page}_page COMMAND reports_${page}_page --check ${file})
  endforeach()

  find_program(REXAM_NODE node)
  if(REXAM_NODE)
    rexam_program(reports_sample_page tests/browser/sample_page.cpp tests/samples.cpp
      tests/table_sample.cpp)
    target_link_libraries(reports_sample_page PRIVATE rexam::reports)
    set_target_properties(reports_sample_page PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME reports_page COMMAND ${REXAM_NODE}
      ${CMAKE_CURRENT_SOURCE_DIR}/tests/browser/page_test.js $<TARGET_FILE:reports_sample_page>)
  else()
    add_test(NAME reports_page COMMAND sh -c "echo node is not on PATH; exit 77")
  endif()
  set_tests_properties(reports_page PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
endif()
