// The command line of `rexam port`, and the question that it asks of each pattern.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cli/command_line.hpp"
#include "cli/port/passage.hpp"
#include "cli/sources/harvest.hpp"

namespace rexam::cli {

/// The value of --compare. Throws `UsageError`.
port::Agreement parse_agreement(const std::string& name);

struct PortArguments {
  /// Parses the line. Throws `UsageError`.
  explicit PortArguments(CommandLine& line);

  /// The file's own flags and template win over the options, and the options over its terms.
  Inquiry inquiry_for(const ListedPattern& entry, const Side& source, const Side& target) const;

  std::optional<std::string> from;
  std::vector<std::string> to;

  std::optional<std::string> pattern;
  std::vector<std::string> paths;
  HarvestOptions reading;
  bool allow_empty = false;

  std::optional<std::string> flags;
  std::optional<std::string> target_flags;
  std::map<char, std::string> renamed_flags;
  std::optional<std::string> replacement;
  std::optional<port::Agreement> agreement;
  /// Only what they say of the subjects.
  port::Terms terms;

  std::optional<std::size_t> steps;
  std::optional<std::size_t> jobs;
  bool verify = false;

  bool json = false;
  bool all = false;
  std::optional<std::string> sarif;
  std::optional<std::string> baseline;
  std::optional<std::string> new_baseline;

 private:
  void check() const;
};

}  // namespace rexam::cli
