// What match, replace and split share: a pattern for the reference, and subjects to try it on.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command_line.hpp"
#include "rexam/regex.hpp"

namespace rexam::cli {

struct Subject {
  std::string_view text;
  /// What ended it in its file, or a newline for an argument.
  std::string_view ending;
  /// Its line, or its place among the arguments, from 1. Nothing if it is the only subject.
  std::optional<std::size_t> number;
};

class Trial {
 public:
  /// Adds the shared options to the command line, which the command then parses with `parse`.
  explicit Trial(CommandLine& line);

  /// Compiles the pattern. If it is rejected, says why on stderr and gives nothing.
  std::optional<Regex> parse();
  /// Takes the operand that follows the pattern.
  std::string take_operand(std::string_view name);

  /// Visits the remaining operands, or the lines of the input without holding them all.
  void for_each_subject(const std::function<void(const Subject&)>& visit) const;

  bool json() const { return json_; }

 private:
  CommandLine& line_;
  std::vector<std::string> operands_;
  std::optional<std::string> dialect_;
  std::optional<std::string> flags_;
  std::optional<std::string> pattern_file_;
  std::optional<std::string> file_;
  bool longest_ = false;
  bool whole_ = false;
  bool reads_bytes_ = false;
  bool json_ = false;
};

/// "3: " for the third of several subjects.
std::string label_of(const Subject& subject);

}  // namespace rexam::cli
