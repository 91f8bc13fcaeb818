rexam_library(spec
  src/catalogue.cpp
  src/catalogue_reader.cpp
  src/defects/defects.cpp
  src/defects/inlining.cpp
  src/defects/outline.cpp
  src/defects/respelling.cpp
  src/defects/rewrite.cpp
  src/defects/shape.cpp
  src/defects/vocabulary.cpp
  src/embedded.cpp
  src/encoding.cpp
  src/files.cpp
  src/limits.cpp
  src/toml.cpp
  src/writing.cpp)
rexam_embed(rexam_spec data rexam::spec::embedded_files)
target_link_libraries(rexam_spec PUBLIC ${engine_of_programs} PRIVATE fmt::fmt tomlplusplus::tomlplusplus)

rexam_tests(spec
  tests/catalogue_test.cpp
  tests/defects_test.cpp
  tests/files_test.cpp
  tests/limits_test.cpp
  tests/toml_test.cpp)
if(REXAM_BUILD_TESTS)
  target_link_libraries(spec_tests PRIVATE fmt::fmt)
endif()
