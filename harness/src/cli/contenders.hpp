// The engines that a command was told to run, by --target or --adapter.
#pragma once

#include <future>
#include <optional>
#include <string>
#include <vector>

#include "cli/command_line.hpp"
#include "rexam/harness/targets.hpp"
#include "rexam/reports/results.hpp"

namespace rexam::cli {

struct Contender {
  harness::Launch launch;
  /// How to name it to `rexam check`.
  std::vector<std::string> arguments;
};

/// `dialect` matters only to the reference.
Contender target_contender(const harness::Target& target,
                           const Dialect& dialect = default_dialect());
Contender adapter_contender(const std::string& command);

/// For the commands that run many engines: those named, or else every real one that is installed.
class Field {
 public:
  explicit Field(CommandLine& line);

  bool is_chosen() const { return !targets_.empty() || !adapters_.empty(); }
  std::vector<Contender> contenders() const;
  /// The targets left out because they are not installed.
  std::vector<reports::MissingTarget> missing() const;

 private:
  std::vector<std::string> targets_;
  std::vector<std::string> adapters_;
};

/// The option --timeout.
class Timeout {
 public:
  explicit Timeout(CommandLine& line);

  harness::Patience patience() const;
  /// The option as it was given, to pass on.
  std::vector<std::string> arguments() const;

 private:
  std::optional<double> seconds_;
};

/// The option --max-breakdowns.
class MostBreakdowns {
 public:
  explicit MostBreakdowns(CommandLine& line);

  std::size_t count() const { return count_.value_or(100); }

 private:
  std::optional<std::size_t> count_;
};

/// Gives `work(0)` to `work(count - 1)`, each from a thread of its own: they mostly wait.
template <typename Work>
auto in_parallel(std::size_t count, const Work& work) {
  using Value = decltype(work(count));
  std::vector<std::future<Value>> futures;
  futures.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    futures.push_back(std::async(std::launch::async, work, i));
  }
  std::vector<Value> values;
  values.reserve(count);
  for (std::future<Value>& future : futures) {
    values.push_back(future.get());
  }
  return values;
}

}  // namespace rexam::cli
