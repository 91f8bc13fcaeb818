// A run's failures, put together by what explains them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rexam/reports/results.hpp"

namespace rexam::reports {

/// Worst first.
enum class Hurt { wrong_match, wrong_text, breakdown, refusal, leniency };
Hurt hurt_of(cases::Outcome outcome, cases::Op op);

struct Cause {
  /// One line, safe for a terminal.
  std::string sentence;
  /// The first is the example: the smallest input among those that do the most harm.
  std::vector<const CaseResult*> failures;
};

/// Of the failures that are not waived. Wrong matches come first, then other wrong results,
/// breakdowns, refusals and leniency. Within each, what nothing explains comes first.
std::vector<Cause> causes_of(const Results& results, const Run& run);

/// A failure in one line, with both answers.
std::string example_text(const cases::Case& c, const CaseResult& result);

/// The same for two failures if their traits, given as in `CaseResult`, count as one cause. So do
/// those that an engine's author decides together, such as all of `templates`, or the kinds of
/// group that it has beyond its dialect.
std::string cause_key(std::string_view trait, cases::Outcome outcome);

}  // namespace rexam::reports
