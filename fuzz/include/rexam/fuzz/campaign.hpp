// Many random inputs put to one engine, on several threads.
//
// The inputs come in batches, and batch n depends on the seed and n alone. Threads take batches as
// they are free, and their results are taken in by number, so the findings and the tally are the
// same for any number of threads.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rexam/fuzz/mix.hpp"
#include "rexam/fuzz/referee.hpp"
#include "rexam/harness/baseline.hpp"

namespace rexam::fuzz {

enum class Purpose {
  search,       ///< May give up early on a slow answer.
  second_look,  ///< Waits long enough to tell most slow answers from a hang.
  recheck,      ///< Decides whether a finding stands.
};

struct Plan {
  harness::Hello hello;
  /// Gives a fresh instance of the engine. It is called from several threads.
  std::function<Answerer(Purpose)> start_engine;
  /// What the engine is held to. Null: the laws.
  const Dialect* dialect = nullptr;
  /// Whose known defects explain findings. Empty: nobody's.
  std::string target;

  std::uint64_t seed = 0;
  /// A run is one pattern with its subjects. The campaign ends at the first bound that it meets.
  std::optional<std::size_t> runs;
  std::optional<std::chrono::duration<double>> duration;
  std::size_t most_new_findings = 100;
  std::size_t threads = 1;

  /// Nothing: a different one for each batch.
  std::optional<Mix> mix;
  /// At most. Compiling a pattern costs an engine as much as dozens of short searches.
  std::size_t subjects_per_run = 48;
  /// If there are any, these are run in turn in place of generated patterns, each once.
  std::vector<std::string> patterns;

  /// Its traits and findings are accepted.
  harness::Baseline baseline;
  /// Whether to look for a trait that explains each new finding.
  bool seeks_traits = false;
  /// How long it takes to confirm a hang. So much of `duration` is kept back from shrinking one.
  std::chrono::milliseconds time_to_confirm{0};
};

/// Each run is counted once, under the worst that came of any of its subjects.
struct Tally {
  std::size_t runs = 0;
  std::size_t agreed = 0;
  /// By the id of the known defect.
  std::map<std::string, std::size_t> explained;
  std::size_t unexplained = 0;
  /// By the reason that there is no verdict, such as a limit on either side.
  std::map<std::string, std::size_t> undecided;

  /// Answers that were compared, apart from those for shrinking.
  std::size_t comparisons = 0;
  /// Distinct findings.
  std::size_t known_findings = 0;
  std::size_t new_findings = 0;

  /// Runs that disagreed only in what the baseline accepts.
  std::size_t accepted = 0;
  /// For each distinct finding, in order: how often its cause was met.
  std::vector<std::size_t> sightings;
  /// The baseline's traits, and those that explain new findings.
  std::vector<harness::Setting> traits;
  /// The keys of the baseline's findings that the engine no longer shows.
  std::vector<std::string> stale;

  friend bool operator==(const Tally&, const Tally&) = default;
};

/// These are called one at a time, from any thread.
struct Observer {
  /// For each distinct finding, once a fresh instance of the engine has shown it again.
  std::function<void(const Finding&, cases::Detail)> on_finding;
  std::function<void(const Tally&)> on_progress;
};

/// From now. Without a duration, it is a time that never comes.
std::chrono::steady_clock::time_point time_after(
    std::optional<std::chrono::duration<double>> duration);

/// Throws what the engine or the observer throws.
Tally run_campaign(const Plan& plan, const Observer& observer);

/// Whether the campaign spent its time on so few inputs that finding nothing shows nothing: less
/// than one run with a verdict for every ten seconds.
bool tested_too_little(const Plan& plan, const Tally& tally);

}  // namespace rexam::fuzz
