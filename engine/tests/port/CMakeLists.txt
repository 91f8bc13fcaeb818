add_library(rexam::port ALIAS rexam_engine)
rexam_tests(port proof_test.cpp reported_test.cpp template_test.cpp terms_test.cpp
  translation_test.cpp verdict_test.cpp)
