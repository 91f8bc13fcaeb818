#include <fmt/format.h>

#include <array>
#include <iostream>

#include "cli/command.hpp"
#include "cli/program.hpp"
#include "rexam/harness/names.hpp"

namespace rexam::cli {
namespace {

void print_overview(std::ostream& out) {
  constexpr std::array headings{"Try a pattern", "Test an engine", "Look up"};
  out << "rexam examines regular-expression engines.\n\nUsage: rexam COMMAND [ARGUMENT...]\n";
  const Command* previous = nullptr;
  for (const Command* command : commands()) {
    if (previous == nullptr || previous->topic != command->topic) {
      out << '\n' << headings.at(static_cast<std::size_t>(command->topic)) << ":\n";
    }
    out << fmt::format("  {:<9}{}\n", command->name, command->summary);
    previous = command;
  }
  out << R"(
`rexam COMMAND --help` gives a command's options and examples; `rexam --version` the version.
Exit status: 0 all is well; 1 a failure, finding or difference; 2 could not run.
)";
}

const Command& command_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Command* command : commands()) {
    if (command->name == name) {
      return *command;
    }
    names.push_back(command->name);
  }
  throw std::invalid_argument(harness::unknown_name("command", name, names));
}

Exit dispatch(std::vector<std::string> arguments) {
  if (arguments.empty()) {
    print_overview(std::cerr);
    return Exit::cannot_run;
  }
  if (arguments[0] == "--version") {
    std::cout << "rexam " REXAM_VERSION "\n";
    return Exit::ok;
  }
  if (arguments[0] == "help" && arguments.size() > 1) {
    arguments = {arguments[1], "--help"};
  }
  if (arguments[0] == "help" || arguments[0] == "--help" || arguments[0] == "-h") {
    print_overview(std::cout);
    return Exit::ok;
  }
  const Command& command = command_named(arguments[0]);
  return run_command(command.name, command.summary, command.run,
                     {arguments.begin() + 1, arguments.end()});
}

}  // namespace
}  // namespace rexam::cli

int main(int argc, char** argv) {
  return rexam::cli::run_program(argc, argv, rexam::cli::dispatch);
}
