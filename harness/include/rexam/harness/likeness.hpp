// A guess at whether two wrong answers have one cause, where no trait and no defect says.
//
// It goes by the constructs that an input uses, so it is good only for small inputs, in which every
// construct is needed: those that the fuzzer has shrunk, and most of the gate's.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "rexam/cases/query.hpp"
#include "rexam/dialect.hpp"
#include "rexam/spec/defects.hpp"

namespace rexam::harness {

struct Likeness {
  /// The way in which the answer is wrong.
  std::string kind;
  std::set<std::string> constructs;

  /// Whether the cause behind this would account for `other` too.
  bool covers(const Likeness& other) const;
  friend auto operator<=>(const Likeness&, const Likeness&) = default;
};

/// Without a symptom, the engine answered `unsupported` or `limit`.
Likeness likeness_of(const Dialect& dialect, const cases::Query& query, std::string_view subject,
                     const cases::Answer& expected, std::optional<spec::Symptom> symptom);

}  // namespace rexam::harness
