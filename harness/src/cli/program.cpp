#include "cli/program.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <thread>

#include "cli/log_guard.hpp"
#include "rexam/error.hpp"
#include "rexam/spec/limits.hpp"

namespace rexam::cli {
namespace {

[[noreturn]] void exit_out_of_memory() {
  std::fputs("error: out of memory\n", stderr);
  std::_Exit(static_cast<int>(Exit::cannot_run));
}

/// A destructor may allocate, as a JSON value's does, and then `std::bad_alloc` reaches no handler.
void catch_exhaustion_in_destructors() {
  static const std::terminate_handler usual = std::set_terminate([] {
    try {
      if (std::current_exception()) {
        throw;
      }
    } catch (const std::bad_alloc&) {
      exit_out_of_memory();
    } catch (...) {
      usual();
    }
    usual();
  });
}

}  // namespace

int run_program(int argc, char** argv, Exit (*run)(std::vector<std::string>)) {
  catch_exhaustion_in_destructors();
  std::ios::sync_with_stdio(false);
  const LogGuard output_guard(std::cout);
  const LogGuard error_guard(std::cerr);
  try {
    const Exit status = run({argv + std::min(argc, 1), argv + argc});
    if (!std::cout.flush()) {
      throw std::runtime_error("cannot write to standard output");
    }
    return static_cast<int>(status);
  } catch (const Exception& exception) {
    const bool limit = exception.error().kind == ErrorKind::limit;
    std::cerr << to_string(exception.error().kind) << " error: " << exception.what() << '\n'
              << (limit ? spec::how_to_raise_limits : "");
  } catch (const std::bad_alloc&) {
    std::cout.flush();
    exit_out_of_memory();
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
  }
  return static_cast<int>(Exit::cannot_run);
}

Exit run_command(std::string_view name, std::string_view summary, Exit (*run)(CommandLine&),
                 std::vector<std::string> arguments) {
  CommandLine line(name, summary, std::move(arguments));
  try {
    return run(line);
  } catch (const HelpShown&) {
    return Exit::ok;
  } catch (const UsageError& error) {
    throw std::invalid_argument(fmt::format("{}\n  See `rexam {} --help`.", error.what(), name));
  }
}

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                         : std::thread::hardware_concurrency();
}

}  // namespace rexam::cli
