// The work on which generated matchers are timed: one pattern, and many short subjects.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/static_regex.hpp"

namespace rexam::bench_static {

using Subjects = std::vector<std::string>;

/// Each of the three goes through all the subjects, and they must give the same count.
struct Workload {
  std::string_view name;
  StaticRegex pattern;
  Subjects subjects;
  std::size_t (*generated)(const Subjects& subjects);
  std::size_t (*engine)(const Regex& regex, const Subjects& subjects);
  /// Null where re2c is not installed, or has no such scanner.
  std::size_t (*re2c)(const Subjects& subjects);
};

std::vector<Workload> workloads();

/// Random subjects, too many for a processor to learn their branches. Each is made of `shapes`,
/// from one to `most_parts` of them. In a shape, `9` is a digit, `f` a hexadecimal one, `x` a few
/// letters and `я` a few Russian ones. One subject in five has one byte spoilt.
Subjects subjects_like(std::span<const std::string_view> shapes, std::size_t most_parts = 1);

}  // namespace rexam::bench_static
