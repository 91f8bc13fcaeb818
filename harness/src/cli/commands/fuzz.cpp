// The fuzzer depends on the harness, so it is a program of its own, which this runs.
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "cli/command.hpp"
#include "rexam/harness/targets.hpp"

namespace rexam::cli {
namespace {

Exit run_fuzz(CommandLine& line) {
  std::string path = harness::program_path("rexam-fuzz");
  std::vector<std::string> arguments = line.arguments();
  std::vector<char*> argv{path.data()};
  for (std::string& argument : arguments) {
    argv.push_back(argument.data());
  }
  argv.push_back(nullptr);
  execv(path.c_str(), argv.data());
  throw std::system_error(errno, std::generic_category(),
                          fmt::format("cannot run {}, which `./run build` makes", path));
}

const Command fuzz_command("fuzz", Topic::testing,
                           "Search for inputs on which an engine leaves its dialect", run_fuzz);

}  // namespace
}  // namespace rexam::cli
