// The options --baseline and --write-baseline, which the gate and the fuzzer share, and the care
// that every command takes over the files that it writes.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cli/command_line.hpp"
#include "rexam/harness/baseline.hpp"

namespace rexam::cli {

/// Standard output and devices may be named any number of times, so they are never the same.
bool is_same_file(const std::string& output, const std::string& other);

/// Whether there is a file that is not empty, and so must be read before it is rewritten.
bool holds_text(const std::string& path);

/// Finds out before a run whether it can write its files, and none over another that it uses.
class OutputClaims {
 public:
  /// For a file that the run reads. `owner` must outlive this.
  void reserve(std::string_view owner, const std::string& path);
  /// Throws `spec::FileError` or `UsageError`.
  void claim(std::string_view option, const std::optional<std::string>& path);

 private:
  std::vector<std::pair<std::string_view, std::string>> taken_;
};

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
