// The files that `rexam check` reads and writes, apart from its cases.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command_line.hpp"
#include "rexam/harness/baseline.hpp"

namespace rexam::cli {

class GateFiles {
 public:
  explicit GateFiles(CommandLine& line);

  /// Throws if an output cannot be written, or would take the place of another file of the run.
  void check_outputs(const std::vector<std::string>& case_paths) const;

  /// That of --baseline, or else the one that is to be rewritten.
  harness::Baseline read_baseline() const;

  bool rewrites_baseline() const { return write_baseline_.has_value(); }
  /// Records the run in the file as it is by now, which other runs may be rewriting too, and gives
  /// the baseline that comes of it. `in_force` is what `read_baseline` gave.
  harness::Baseline rewrite_baseline(harness::Baseline in_force, const reports::Results& results,
                                     harness::Coverage coverage);

  void write_reports(const reports::Results& results);

  /// Whether a write has failed. That is told on stderr, and does not cost the other files.
  bool any_failed() const { return any_failed_; }

 private:
  template <typename Write>
  void attempt(const std::optional<std::string>& path, const Write& write);

  std::optional<std::string> baseline_, write_baseline_, json_, junit_, markdown_;
  bool any_failed_ = false;
};

}  // namespace rexam::cli
