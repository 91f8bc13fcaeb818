// Readers for other projects' test suites.
//
// A suite's answers are those of its own engine or standard, its home dialect. A reader only
// translates; whether a test also holds in another dialect is decided in suite.cpp.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/spec/toml.hpp"

namespace rexam::cases {

struct ForeignTest {
  Case test;
  const Dialect* home = nullptr;
  /// Why the test cannot be put to any engine; empty if it can.
  std::string skipped;
};

/// The reasons that every format has.
inline constexpr std::string_view needs_option = "needs an option that an adapter cannot be given";
inline constexpr std::string_view matches_bytes = "matches bytes beyond ASCII, not characters";

inline ForeignTest skipped_test(std::string_view reason) {
  return {.skipped = std::string(reason)};
}

/// A file's lines, without their ends.
using Lines = std::vector<std::string_view>;

/// These throw `spec::FileError`. The two line formats may hold bytes that are not UTF-8.
std::vector<ForeignTest> read_att(const Lines& lines, std::string_view file,
                                  const Dialect& dialect);
std::vector<ForeignTest> read_pcre2(const Lines& lines, std::string_view file);
/// `unnamed` counts the tests without a name, from one part of the file to the next.
std::vector<ForeignTest> read_rust(const spec::TomlValue& root, std::string_view file,
                                   std::size_t& unnamed);

bool looks_like_att(const Lines& lines);
/// True for pcre2test's input too, which `has_pcre2_results` tells from its output.
bool looks_like_pcre2(const Lines& lines);
bool has_pcre2_results(const Lines& lines);

}  // namespace rexam::cases
