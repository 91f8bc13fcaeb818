# The program behind rexam_add_patterns. It needs the engine alone, so a project that fetches rexam
# has it too, and builds it only if it calls that function.

rexam_program(rexam-generate tools/generate.cpp)
add_executable(rexam::generate ALIAS rexam-generate)
target_link_libraries(rexam-generate PRIVATE rexam::engine)
set_target_properties(rexam-generate PROPERTIES EXPORT_NAME generate)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT REXAM_INSTALL)
  set_target_properties(rexam-generate PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/RexamPatterns.cmake)
