// The files that `rexam check` reads and writes, apart from its cases.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/baseline_files.hpp"

namespace rexam::cli {

class GateFiles {
 public:
  explicit GateFiles(CommandLine& line);

  /// Throws if an output cannot be written, or would take the place of another file of the run.
  void check_outputs(const std::vector<std::string>& case_paths) const;

  harness::Baseline read_baseline() const { return baselines_.read(); }
  bool rewrites_baseline() const { return baselines_.output.has_value(); }
  /// Records the run if there is --write-baseline, and gives the baseline that comes of it.
  harness::Baseline rewrite_baseline(harness::Baseline in_force, const reports::Results& results,
                                     harness::Coverage coverage, const harness::Variant& found);

  void write_reports(const reports::Results& results);

  /// Whether a write has failed. That is told on stderr, and does not cost the other files.
  bool any_failed() const { return any_failed_; }

 private:
  template <typename Write>
  void attempt(const std::optional<std::string>& path, const Write& write);

  BaselineFiles baselines_;
  std::optional<std::string> json_, junit_, markdown_;
  bool any_failed_ = false;
};

}  // namespace rexam::cli
