// The options by which `check` and `list cases` choose cases.
#pragma once

#include <string>
#include <vector>

#include "cli/command_line.hpp"
#include "rexam/cases/case.hpp"
#include "rexam/harness/selection.hpp"

namespace rexam::cli {

class CaseChoice {
 public:
  explicit CaseChoice(CommandLine& line);

  /// The cases of --cases, or else the dialect's own, that pass the filters. With a null dialect,
  /// the written cases of every document.
  cases::Suite load(const Dialect* dialect) const;

  bool is_filtered() const { return !filter_.empty() || written_; }
  /// Those of --cases.
  const std::vector<std::string>& paths() const { return paths_; }
  /// The arguments that a replay needs to find the same cases.
  std::vector<std::string> arguments() const;

 private:
  std::vector<std::string> paths_;
  harness::Filter filter_;
  bool written_ = false;
};

}  // namespace rexam::cli
