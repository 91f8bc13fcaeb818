// The options --baseline and --write-baseline, which the gate and the fuzzer share.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "cli/command_line.hpp"
#include "rexam/harness/baseline.hpp"

namespace rexam::cli {

/// Standard output and devices may be named any number of times, so they are never the same.
bool is_same_file(const std::string& output, const std::string& other);

struct BaselineFiles {
  explicit BaselineFiles(CommandLine& line);

  /// That of --baseline, or else the one that is to be rewritten.
  harness::Baseline read() const;

  /// Gives `change` the file as it is by now, which other runs may be rewriting too, and writes
  /// what comes of it. `in_force` is what `read` gave, and `cases` are those that ran.
  harness::Baseline rewrite(harness::Baseline in_force, std::span<const cases::Case> cases,
                            const std::function<void(harness::Baseline&)>& change) const;

  std::optional<std::string> input;
  std::optional<std::string> output;
};

}  // namespace rexam::cli
