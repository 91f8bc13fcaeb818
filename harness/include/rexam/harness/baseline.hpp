// The failures that an engine's author has accepted for now, as a sorted text file:
//
//   rexam-baseline 1
//   feature class.unicode  # no Unicode tables yet
//   case terraform/print-omits-space different  # we follow Go
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/reports/results.hpp"

namespace rexam::harness {

struct Waiver {
  /// How the case fails; failing in another way is a new failure. Nothing: any wrong answer.
  std::optional<cases::Outcome> outcome;
  std::string reason;
  /// The comment lines above the entry, each with its newline.
  std::string comments;
};

struct Baseline {
  /// By a feature's id or its leading segments.
  std::map<std::string, Waiver> features;
  std::map<std::string, Waiver> cases;
  std::string closing_comments;
  /// The line that gives the format and all before it, as the user left them. Empty: the usual
  /// line.
  std::string heading;
};

/// Which entries a run has a say about, besides those of the cases that it ran.
enum class Coverage {
  whole,     ///< It had every case, so an entry for any other names nothing.
  part,      ///< None: it had only some of the cases.
  built_in,  ///< As `whole` for the ids that rexam's own cases could have, else as `part`.
};

/// Throws `spec::FileError`, which names `file` and the line.
Baseline parse_baseline(std::string_view text, std::string_view file);
std::string to_text(const Baseline& baseline);

/// A crash, a timeout or a bad reply: the adapter gave no answer at all.
bool is_breakdown(cases::Outcome outcome);

/// Whether the baseline accepts that a case fails so.
bool accepts(const Baseline& baseline, const cases::Case& c, cases::Outcome outcome);

/// Marks the failures that the baseline accepts. A breakdown is accepted only by an entry for that
/// case that names the outcome and gives a reason, so never without someone's decision.
void waive(reports::Run& run, std::span<const cases::Case> cases, const Baseline& baseline);

/// A line for each entry that is no longer needed.
std::vector<std::string> stale_entries(const Baseline& baseline, const reports::Run& run,
                                       std::span<const cases::Case> cases, Coverage coverage);

/// `old` with the run's failures. Whatever the run had no say about stays, and so does every
/// comment line.
Baseline record(const Baseline& old, const reports::Run& run, std::span<const cases::Case> cases,
                Coverage coverage);

/// Adds to `baseline` the feature waivers of `other`, and its reasons for the cases of a run.
void borrow(Baseline& baseline, const Baseline& other, std::span<const cases::Case> cases);

}  // namespace rexam::harness
