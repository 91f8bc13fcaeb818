// The frame of both programs: their standard streams, and what becomes of an error.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace rexam::cli {

/// Gives the exit status. Whatever goes wrong, even memory running out, is a message and status 2.
int run_program(int argc, char** argv, Exit (*run)(std::vector<std::string> arguments));

/// Runs a command, and points to its help if the arguments make no sense.
Exit run_command(std::string_view name, std::string_view summary, Exit (*run)(CommandLine&),
                 std::vector<std::string> arguments);

/// The cores that this process may use, which in a container may be far fewer than the machine's.
std::size_t usable_cores();

}  // namespace rexam::cli
