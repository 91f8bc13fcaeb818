find_package(benchmark REQUIRED)

rexam_program(rexam-bench-port port.cpp)
target_link_libraries(rexam-bench-port PRIVATE rexam::cli rexam::rebar benchmark::benchmark)
