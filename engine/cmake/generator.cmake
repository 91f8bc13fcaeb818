# The program behind rexam_add_patterns. It needs the engine alone, so a project that fetches rexam
# has it too, and builds it only if it calls that function. It is declared after the other programs,
# so as to be linked as they are.

rexam_program(rexam-generate engine/tools/generate.cpp)
add_executable(rexam::generate ALIAS rexam-generate)
target_link_libraries(rexam-generate PRIVATE ${engine_of_programs})
set_target_properties(rexam-generate PROPERTIES EXPORT_NAME generate)
if(REXAM_INSTALL)
  install(TARGETS rexam-generate EXPORT rexam-engine)
elseif(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(rexam-generate PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
