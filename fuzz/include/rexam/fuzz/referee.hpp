// An engine, and the oracle that says what it should answer.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rexam/harness/client.hpp"
#include "rexam/harness/diagnosis.hpp"
#include "rexam/harness/fit.hpp"

namespace rexam::fuzz {

/// For each job, an answer for each of its subjects.
using Answers = std::vector<std::vector<cases::Answer>>;
using Answerer = harness::AskAll;

/// Asks in this process.
Answerer answerer_for(harness::Engine engine);
/// Asks an adapter, which lives as long as the answerer.
Answerer answerer_for(harness::Client client);

struct Input {
  cases::Query query;
  std::string subject;

  friend auto operator<=>(const Input&, const Input&) = default;
};

struct Finding {
  Input input;
  cases::Answer expected;
  cases::Answer actual;
  spec::Symptom symptom = spec::Symptom::missed;
  /// The defect that explains it, or null.
  const spec::Defect* known = nullptr;
  /// If it breaks a law: the law, and the other pattern, which gave `expected`.
  std::string law;
  std::string equivalent;
  /// The value of a trait that explains it, as in "classes.digit = ascii", or empty.
  std::string trait;
};

/// The engine's answer, for a search for traits.
harness::Observation observation_of(const Finding& finding, const Dialect& dialect);
/// The setting that explains the finding, or null.
const harness::Setting* trait_behind(const Finding& finding, const harness::Variant& variant);

struct Referee {
  Answerer engine;
  Answerer oracle;
  /// How patterns are read. It must outlive the referee.
  const Dialect* dialect = nullptr;
  cases::Detail detail = cases::Detail::groups;
  /// Whose known defects explain findings. Empty: nobody's.
  std::string target;
  /// False if the oracle cannot tell which patterns are valid.
  bool judges_syntax = true;
  /// What the traits of this explain is not held against the engine. It may be null.
  const harness::Variant* accepted = nullptr;
  /// Shrinking a hang stops then.
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();

  /// How `actual` is wrong, if it is.
  std::optional<spec::Symptom> symptom(const cases::Answer& expected,
                                       const cases::Answer& actual) const;
  bool excuses(const Finding& finding) const {
    return accepted != nullptr && trait_behind(finding, *accepted) != nullptr;
  }
  /// For each input, what is wrong with the engine's answer, if anything.
  std::vector<std::optional<Finding>> examine(std::span<const Input> inputs) const;
  std::optional<Finding> examine(const Input& input) const;
  /// The known defect whose signature and repairs fit the finding as it stands, or null.
  const spec::Defect* diagnose(const Finding& finding) const;
};

/// Holds an engine to the reference, set to `dialect`.
Referee reference_referee(Answerer engine, const Dialect& dialect, std::string target);

}  // namespace rexam::fuzz
