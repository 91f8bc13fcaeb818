find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
include(cmake/engines.cmake)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-0.1)
link_statically(PkgConfig::YAML yaml NOTICE libyaml-dev)

rexam_library(linked src/linked/boost.cpp src/linked/linked.cpp src/linked/pcre2.cpp src/linked/re2.cpp)
target_link_libraries(rexam_linked PUBLIC rexam::cases
  PRIVATE PkgConfig::RE2 PkgConfig::PCRE2 Boost::regex ICU::i18n ICU::uc ICU::data)
target_compile_options(rexam_linked PRIVATE ${REXAM_PEER_OPTIONS})
target_compile_definitions(rexam_linked PRIVATE REXAM_RE2_VERSION="${REXAM_RE2_VERSION}")

rexam_library(harness
  src/causes/causes.cpp
  src/causes/evidence.cpp
  src/causes/fit.cpp
  src/causes/grades.cpp
  src/causes/inference.cpp
  src/causes/likeness.cpp
  src/causes/moves.cpp
  src/causes/observations.cpp
  src/causes/variant.cpp
  src/claim.cpp
  src/diagnosis.cpp
  src/gate/baseline.cpp
  src/gate/baseline_file.cpp
  src/gate/runner.cpp
  src/gate/selection.cpp
  src/inquiry.cpp
  src/names.cpp
  src/protocol/lines.cpp
  src/protocol/messages.cpp
  src/protocol/offsets.cpp
  src/protocol/server.cpp
  src/supervision/client.cpp
  src/supervision/connection.cpp
  src/supervision/keeper.cpp
  src/supervision/process.cpp
  src/supervision/supervisor.cpp
  src/targets.cpp)
target_link_libraries(rexam_harness PUBLIC rexam::linked rexam::reports Threads::Threads
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(rexam_harness PRIVATE REXAM_VERSION="${PROJECT_VERSION}")

# What the programs share, rexam-fuzz included.
rexam_library(cli
  src/cli/baseline_files.cpp
  src/cli/command_line.cpp
  src/cli/contenders.cpp
  src/cli/holding.cpp
  src/cli/list_shape.cpp
  src/cli/log_guard.cpp
  src/cli/pattern_list.cpp
  src/cli/port/arguments.cpp
  src/cli/port/side.cpp
  src/cli/program.cpp
  src/cli/sources/document.cpp
  src/cli/sources/folders.cpp
  src/cli/sources/harvest.cpp
  src/cli/sources/hcl.cpp
  src/cli/sources/json_document.cpp
  src/cli/sources/keys.cpp
  src/cli/sources/listed_pattern.cpp
  src/cli/sources/literal.cpp
  src/cli/sources/requote.cpp
  src/cli/sources/schema.cpp
  src/cli/sources/source_file.cpp
  src/cli/sources/terraform.cpp
  src/cli/sources/toml_document.cpp
  src/cli/sources/yaml_document.cpp
  src/cli/terminal.cpp)
target_include_directories(rexam_cli PUBLIC src)
target_link_libraries(rexam_cli PUBLIC rexam::harness PRIVATE CLI11::CLI11 fmt::fmt PkgConfig::YAML)

rexam_program(rexam
  src/cli/case_choice.cpp
  src/cli/command.cpp
  src/cli/gate_files.cpp
  src/cli/json_line.cpp
  src/cli/main.cpp
  src/cli/port/accepted.cpp
  src/cli/port/baseline.cpp
  src/cli/port/display.cpp
  src/cli/port/json.cpp
  src/cli/port/sarif.cpp
  src/cli/port/summary.cpp
  src/cli/port/text.cpp
  src/cli/port/verifier.cpp
  src/cli/port/workshop.cpp
  src/cli/trial.cpp
  src/cli/commands/check.cpp
  src/cli/commands/compare.cpp
  src/cli/commands/diff.cpp
  src/cli/commands/fuzz.cpp
  src/cli/commands/generate.cpp
  src/cli/commands/infer.cpp
  src/cli/commands/list.cpp
  src/cli/commands/match.cpp
  src/cli/commands/port.cpp
  src/cli/commands/replace.cpp
  src/cli/commands/report.cpp
  src/cli/commands/serve.cpp
  src/cli/commands/split.cpp
)
target_link_libraries(rexam PRIVATE rexam::cli fmt::fmt)
target_compile_definitions(rexam PRIVATE REXAM_VERSION="${PROJECT_VERSION}")

include(cmake/RexamConformance.cmake)
if(REXAM_INSTALL)
  install(TARGETS rexam EXPORT rexam-tools)
  install(EXPORT rexam-tools NAMESPACE rexam:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/rexam)
  install(FILES cmake/RexamConformance.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/rexam)
  install(FILES protocol.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/rexam)
  set(REXAM_PLAYGROUND "" CACHE FILEPATH "The playground's engine, which is installed if it exists")
  if(REXAM_PLAYGROUND)
    install(FILES ${REXAM_PLAYGROUND} DESTINATION share/rexam OPTIONAL)
  endif()
endif()

add_subdirectory(adapters)
if(REXAM_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(REXAM_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
add_subdirectory(bench/engines EXCLUDE_FROM_ALL)
