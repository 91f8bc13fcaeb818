// The patterns on which generated code is tested. The build turns them into code with
// write_samples.cpp, and the tests then get the same list again from the same seed.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/generate.hpp"
#include "rexam/static_regex.hpp"

namespace rexam::codegen_test {

struct Sample {
  NamedPattern given;
  /// For a written sample: subjects that random ones would hardly be.
  std::vector<std::string> subjects;
};

/// The written ones, and then some hundreds of random ones in every dialect.
std::vector<Sample> samples(std::uint32_t seed);

/// In the source that the build writes: its seed, and a pattern for each sample.
extern const std::uint32_t compiled_seed;
std::span<const StaticRegex> compiled_samples();

}  // namespace rexam::codegen_test
