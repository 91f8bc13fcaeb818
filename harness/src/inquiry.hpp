// Whether a defect explains one wrong answer. It does only if its signature predicts that very
// answer, or its repair cures it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rexam/harness/diagnosis.hpp"

namespace rexam::harness {

/// Unlike `cases::judge`, this takes two crashes for the same answer.
bool is_same_answer(const cases::Answer& first, const cases::Answer& second, cases::Detail detail);

class Inquiry {
 public:
  Inquiry(const Dialect& dialect, const cases::Query& query, const std::string& subject,
          cases::Answer actual, const Ask& ask);

  const cases::Answer& expected() const { return expected_; }

  /// Nothing if the answer is not wrong.
  std::optional<spec::Symptom> symptom() const;

  /// The first of these that explains the answer. Failing that, one of two that do so together.
  const spec::Defect* culprit_among(std::span<const spec::Defect* const> suspects) const;

 private:
  bool has_failed() const { return std::holds_alternative<cases::Failure>(actual_); }
  cases::Query query_for(const spec::Question& question) const;
  cases::Answer reference_on(const spec::Question& question) const;

  bool fits_as(const spec::Signature& signature, spec::Symptom symptom) const;
  bool fits(const spec::Signature& signature) const;
  bool is_explained_by(const spec::Signature& signature) const;
  bool is_predicted_by(const spec::Signature& signature, const spec::Question& question) const;
  bool is_predicted_by_both(const spec::Signature& first, const spec::Signature& second) const;
  /// The one of `others` that explains what `first` leaves of the wrong answer, or null.
  const spec::Defect* accomplice_of(const spec::Defect& first,
                                    std::span<const spec::Defect* const> others) const;
  std::vector<Inquiry> left_by_repairs(const spec::Signature& signature) const;
  std::vector<Inquiry> left_by_predictions(const spec::Signature& signature) const;

  /// The same inquiry after a repair. Nothing if that changes the meaning, or changes nothing.
  std::optional<Inquiry> after(const spec::Rewrite& repair) const;
  bool keeps_the_matches(const spec::Question& repaired, const cases::Answer& right) const;

  cases::Op op_;
  std::optional<std::size_t> limit_;
  spec::Question question_;
  cases::Detail detail_;
  cases::Answer expected_;
  cases::Answer actual_;
  const Ask* ask_;
  /// In a search for a pair, the sizes of the patterns that it has repaired so far.
  std::size_t* work_ = nullptr;
};

}  // namespace rexam::harness
