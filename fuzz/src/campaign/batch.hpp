// One thread's share of a campaign at a time: generate, compare, triage.
#pragma once

#include <functional>

#include "rexam/fuzz/campaign.hpp"
#include "rexam/fuzz/generator.hpp"
#include "rexam/fuzz/laws.hpp"

namespace rexam::fuzz {

inline constexpr std::size_t runs_per_batch = 50;

struct RunResult {
  std::size_t comparisons = 0;
  /// One for each symptom that the run's subjects showed. They are shrunk and diagnosed, but for
  /// hangs, which cost a wait at each step and so are shrunk only if their cause is fresh.
  std::vector<Finding> findings;
  /// Why some subject has no verdict, or empty.
  std::string undecided;
  /// Whether a trait of the baseline excused some answer.
  bool accepted = false;
};

/// The law that a batch checks, or null if the engine is held to a dialect.
const Law* law_of_batch(const Plan& plan, std::size_t batch);

Referee referee_for(const Plan& plan, const Dialect& dialect, const Law* law,
                    const Answerer& engine, const harness::Variant& accepted);

/// The results of the batch's first `count` runs, or of fewer if `must_stop` says so on the way.
std::vector<RunResult> run_batch(const Plan& plan, const Generator& generator,
                                 const Answerer& engine, const harness::Variant& accepted,
                                 std::size_t batch, std::size_t count,
                                 const std::function<bool()>& must_stop);

}  // namespace rexam::fuzz
