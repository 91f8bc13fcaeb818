// Writes a generated page of the manual, or with --check fails if the page is stale.
#include "page.hpp"

#include <iostream>
#include <vector>

#include "rexam/spec/files.hpp"

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    const std::string page = rexam::reports::page_text();
    if (arguments.size() == 1) {
      rexam::spec::write_whole(arguments[0], page);
    } else if (arguments.size() != 2 || arguments[0] != "--check") {
      throw std::invalid_argument("the arguments are [--check] FILE");
    } else if (rexam::spec::read_text(arguments[1]) != page) {
      const std::string name = std::filesystem::path(arguments[1]).stem();
      throw rexam::spec::FileError(arguments[1], "it is stale; build the target " + name + "-page");
    }
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
