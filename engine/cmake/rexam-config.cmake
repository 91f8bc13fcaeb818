# find_package(rexam) gives the library rexam::engine and the function rexam_add_patterns. Where the
# programs are installed too, as the component `tools`, it also gives the program rexam::rexam and
# rexam_add_conformance_test.

include(${CMAKE_CURRENT_LIST_DIR}/rexam-engine.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/RexamPatterns.cmake)
set(rexam_engine_FOUND ON)

if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/rexam-tools.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/rexam-tools.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/RexamConformance.cmake)
  set(rexam_tools_FOUND ON)
endif()

foreach(_rexam_component IN LISTS rexam_FIND_COMPONENTS)
  if(rexam_FIND_REQUIRED_${_rexam_component} AND NOT rexam_${_rexam_component}_FOUND)
    set(rexam_FOUND OFF)
    set(rexam_NOT_FOUND_MESSAGE "this installation has no component '${_rexam_component}'")
  endif()
endforeach()
