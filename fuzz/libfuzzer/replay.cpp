// Every libFuzzer target in one plain program, which any compiler builds.
//
//   fuzz_replay CORPUS             tests each target on its seeds, on the files in CORPUS/<target>/
//                                  and on a few mutants
//   fuzz_replay --write-seeds DIR  writes each target's seeds to DIR/<target>/
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

namespace fs = std::filesystem;

void write_seeds(const Target& target, const fs::path& folder) {
  fs::create_directories(folder);
  std::size_t number = 0;
  for (const std::string& seed : target.seeds()) {
    const fs::path path = folder / fmt::format("seed-{}", ++number);
    if (!(std::ofstream(path, std::ios::binary) << seed << std::flush)) {
      throw spec::FileError(path.string(), "cannot be written");
    }
  }
}

std::vector<std::string> inputs_of(const Target& target, const fs::path& saved) {
  constexpr std::size_t mutants = 100;
  std::vector<std::string> inputs = target.seeds();
  require(!inputs.empty(), "each target has seeds");
  Random random(1);
  for (std::size_t i = 0; target.mutate && i < mutants; ++i) {
    inputs.push_back(target.mutate(random.pick(inputs), random));
  }
  if (fs::is_directory(saved)) {
    for (const fs::directory_entry& file : fs::directory_iterator(saved)) {
      inputs.push_back(spec::read_bytes(file.path()));
    }
  }
  return inputs;
}

bool replay(const Target& target, const fs::path& saved) {
  const std::vector<std::string> inputs = inputs_of(target, saved);
  std::size_t failures = 0;
  for (const std::string& input : inputs) {
    try {
      target.test(input);
    } catch (const std::exception& error) {
      ++failures;
      std::cout << fmt::format("{} on {}\n{}\n", target.name, utf8::visible(input), error.what());
    }
  }
  const std::string excuse = failures > 0 && target.excuse ? target.excuse() : "";
  std::cout << fmt::format("{}: {} inputs, {} failed{}\n", target.name, inputs.size(), failures,
                           excuse.empty() ? "" : ", which is allowed: " + excuse);
  return failures == 0 || !excuse.empty();
}

int run_replay(const std::vector<std::string>& arguments) {
  const bool writing = arguments.size() == 2 && arguments.front() == "--write-seeds";
  if (!writing && (arguments.size() != 1 || !fs::is_directory(arguments.front()))) {
    throw std::invalid_argument("give a corpus folder, or --write-seeds DIR");
  }
  bool passed = true;
  for (const Target& target : linked_targets()) {
    const fs::path folder = fs::path(arguments.back()) / target.name;
    if (writing) {
      write_seeds(target, folder);
    } else {
      passed = replay(target, folder) && passed;
    }
  }
  return passed ? 0 : 1;
}

}  // namespace
}  // namespace rexam::fuzz

int main(int argc, char** argv) {
  try {
    return rexam::fuzz::run_replay({argv + std::min(argc, 1), argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
}
