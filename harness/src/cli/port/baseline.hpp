// What one run of `rexam port` does with --baseline and --write-baseline.
#pragma once

#include <set>
#include <span>
#include <string>

#include "cli/port/accepted.hpp"
#include "cli/port/arguments.hpp"

namespace rexam::cli {

class PortBaseline {
 public:
  /// Throws `spec::FileError`, also if the file to be written is something else.
  explicit PortBaseline(const PortArguments& given);

  /// Whether the pattern is not the same, and is listed or is about to be.
  bool accepts(const Passage& passage);

  /// Writes the new baseline, or notes the entries that are not needed. Only those of the files
  /// that were read, and of these targets, are judged. Throws `spec::FileError`.
  void finish(const Harvest& harvest, std::span<const Side* const> targets) const;

 private:
  const PortArguments& given_;
  AcceptedDifferences listed_;
  std::set<Difference> met_;
};

}  // namespace rexam::cli
