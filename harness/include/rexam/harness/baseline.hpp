// The failures that an engine's author has accepted for now, as a sorted text file:
//
//   rexam-baseline 2
//   feature class.unicode  # no Unicode tables yet
//   trait classes.digit ascii { pattern = '\d', subject = "٠" }
//   case terraform/print-omits-space different  # we follow Go
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/harness/fit.hpp"
#include "rexam/reports/results.hpp"

namespace rexam::harness {

/// The input that an entry shows.
struct Example {
  cases::Query query;
  std::string subject;
  /// If it is not empty, a case's entry accepts only this answer. See `answer_on_record`.
  std::string actual;
};

struct Waiver {
  /// How the case fails; failing in another way is a new failure. Nothing: any wrong answer.
  std::optional<cases::Outcome> outcome;
  std::string reason;
  /// The comment lines above the entry, each with its newline.
  std::string comments;
  /// A trait's value, or a finding's symptom.
  std::string value;
  std::optional<Example> example;
};

struct Baseline {
  /// By a feature's id or its leading segments.
  std::map<std::string, Waiver> features;
  std::map<std::string, Waiver> cases;
  std::string closing_comments;
  /// The line that gives the format and all before it, as the user left them. Empty: the usual
  /// line.
  std::string heading;
  /// Format 1 has only the entries above, and is rewritten case by case. 2 is rewritten by cause.
  int format = 1;
  /// These accept what the trait's value, or the known defect, explains.
  std::map<std::string, Waiver> traits;
  std::map<std::string, Waiver> defects;
  /// For the fuzzer, by `finding_key`. Each accepts the findings that are like its example.
  std::map<std::string, Waiver> findings;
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

/// Its JSON, or a hash of that if it is long.
std::string answer_on_record(const cases::Answer& answer);
std::string finding_key(const Example& example);

std::vector<Setting> settings_of(const Baseline& baseline);
/// Adds the trait's entry, or changes its value.
void accept(Baseline& baseline, const Setting& setting);

/// Takes entries out. Their comment lines, which may head a whole section, pass to the next entry
/// that stays; `comments` holds those that have found none yet.
void drop_entries(std::map<std::string, Waiver>& entries, std::string& comments,
                  const std::function<bool(const std::string& key)>& drops);

/// A crash, a timeout or a bad reply: the adapter gave no answer at all.
bool is_breakdown(cases::Outcome outcome);

/// Whether the baseline accepts that a case fails so.
bool accepts(const Baseline& baseline, const cases::Case& c, cases::Outcome outcome);
/// The same for that very answer, by any entry but a trait's.
bool accepts(const Baseline& baseline, const cases::Case& c, const reports::CaseResult& result);

// Below, `found` is the dialect with the traits that the engine was found to have, as `name_causes`
// gives it. Without it, the entries for traits accept nothing and stay as they are.

/// Marks the failures that the baseline accepts. A breakdown is accepted only by an entry for that
/// case that names the outcome and gives a reason, so never without someone's decision.
void waive(reports::Run& run, std::span<const cases::Case> cases, const Baseline& baseline,
           const Variant* found = nullptr);

/// A line for each entry that is no longer needed.
std::vector<std::string> stale_entries(const Baseline& baseline, const reports::Run& run,
                                       std::span<const cases::Case> cases, Coverage coverage,
                                       const Variant* found = nullptr);

/// `old` with the run's failures. Whatever the run had no say about stays, and so does every
/// comment line.
Baseline record(const Baseline& old, const reports::Run& run, std::span<const cases::Case> cases,
                Coverage coverage, const Variant* found = nullptr);

/// Adds to `baseline` the entries of `other`; of those for cases, only the ones for the cases of a
/// run.
void borrow(Baseline& baseline, const Baseline& other, std::span<const cases::Case> cases);

}  // namespace rexam::harness
