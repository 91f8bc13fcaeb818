if(NOT PROJECT_IS_TOP_LEVEL OR NOT REXAM_BUILD_BENCHMARKS)
  return()
endif()

rexam_program(rexam-bench-static main.cpp subjects.cpp)
target_link_libraries(rexam-bench-static PRIVATE rexam::engine)

# This part includes a generated header, which the linter, building nothing, could not read.
add_library(static_workloads OBJECT workloads.cpp)
rexam_compile_settings(static_workloads)
set_target_properties(static_workloads PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(rexam-bench-static PRIVATE static_workloads)
rexam_add_patterns(static_workloads HEADER patterns.hpp DIALECT re2
  PATTERN patterns::date [=[^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$]=]
  PATTERN patterns::ipv4 [=[^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$]=]
  PATTERN patterns::uuid [=[(?i)^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$]=]
  PATTERN patterns::mail [=[^[\w.+-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)+$]=]
  PATTERN patterns::number [=[^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$]=]
  PATTERN patterns::url [=[^(https?)://([a-z0-9.-]+)(?::(\d+))?(/[^?#]*)$]=]
  PATTERN patterns::words [=[\w+]=]
  PATTERN patterns::tokens [=[[A-Za-z_]\w*|\d+(?:\.\d+)?|"[^"]*"|[<>=!]=?|[-+*/(),;]]=]
  PATTERN patterns::kinds [=[([A-Za-z_]\w*)|(\d+(?:\.\d+)?)|("[^"]*")|([<>=!]=?|[-+*/(),;])]=]
  PATTERN patterns::settings [=[(\w+)=([^;]*)]=]
  PATTERN patterns::letters [=[\pL+]=])

find_program(REXAM_RE2C re2c)
if(REXAM_RE2C)
  set(scanners ${CMAKE_CURRENT_BINARY_DIR}/generated/scanners.cpp)
  add_custom_command(OUTPUT ${scanners} DEPENDS scanners.re VERBATIM
    COMMAND ${REXAM_RE2C} --bit-vectors --tags --no-debug-info -o ${scanners}
            ${CMAKE_CURRENT_SOURCE_DIR}/scanners.re)
  target_sources(static_workloads PRIVATE ${scanners})
  target_include_directories(static_workloads PRIVATE .)
  target_compile_definitions(static_workloads PRIVATE REXAM_HAS_RE2C)
endif()
