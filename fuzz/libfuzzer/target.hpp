// A libFuzzer target is one file in targets/ that defines a `Target`, and one word in
// CMakeLists.txt. entry.cpp makes a fuzzer of each, and replay.cpp one test of them all.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"
#include "rexam/fuzz/random.hpp"

namespace rexam::fuzz {

struct Target {
  /// That of its file.
  std::string_view name;
  /// Throws, or is stopped by a sanitizer, if the input shows a fault.
  std::function<void(std::string_view input)> test;
  /// The inputs that fuzzing starts from.
  std::function<std::vector<std::string>()> seeds;
  /// Optional: an input like the given one. Without it, libFuzzer changes bytes.
  std::function<std::string(std::string_view input, Random&)> mutate;
  /// Optional: why a finding need not be a fault of this project, or empty.
  std::function<std::string()> excuse;
};

/// Adds its target to `linked_targets()`, so it must have static storage.
struct Registration {
  explicit Registration(Target (*make)()) noexcept;
};

std::vector<Target> linked_targets();

/// Throws `std::logic_error` unless `holds`.
void require(bool holds, std::string_view claim);

/// An input's fields are parted by the byte 0xFF, which no UTF-8 text has.
std::string join_fields(std::initializer_list<std::string_view> fields);
/// Always `count` of them: missing ones are empty, and the last takes the rest.
std::vector<std::string> split_fields(std::string_view input, std::size_t count);

/// A field that stands for a dialect, and the dialect that any field stands for.
std::string dialect_field(const Dialect& dialect);
const Dialect& dialect_of_field(std::string_view field);

/// A dialect, flags, a subject and a pattern: each written case in its own dialect, and in the
/// others in turn.
std::vector<std::string> pattern_seeds();

}  // namespace rexam::fuzz
