// From a wrong answer to an input short enough for a bug report, and to its cause.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/fuzz/referee.hpp"
#include "rexam/harness/likeness.hpp"

namespace rexam::fuzz {

/// Whether a smaller finding may take the place of the one in hand.
using Acceptable = std::function<bool(const Finding&)>;

/// A finding with the same symptom that no single step makes smaller. The same finding and engine
/// always give the same result.
Finding shrink(const Referee& referee, Finding finding, const Acceptable& acceptable = {});

/// The same timeout on a subject so short that even backtracking is soon over. Nothing if it needs
/// a longer one: that is slowness, and not a hang.
std::optional<Finding> as_hang(const Referee& referee, const Finding& finding);

/// Shrinks the finding and names its known defect, if it has one. Nothing for a timeout that is
/// not a hang.
std::optional<Finding> triage(const Referee& referee, const Finding& finding);

/// The defect whose repair makes the engine right on the whole input, if there is one. Such a
/// finding hides nothing else, so it need not be shrunk to be counted. Nor is a hang that fits a
/// signature as it stands, or a crash with a signature's message: each step would cost a restart.
const spec::Defect* cured_defect(const Referee& referee, const Finding& finding);

/// Shrinks along steps that keep the finding's known defect, or its lack of one.
Finding shrink_as_diagnosed(const Referee& referee, const Finding& finding);

/// Tells a finding with a fresh cause from another of a cause already seen. The cause is its
/// known defect or its trait. Without either, it is guessed from the constructs that shrinking
/// left.
class Causes {
 public:
  explicit Causes(const Dialect& dialect) : dialect_(&dialect) {}

  /// Its cause's number, in the order of adding.
  std::optional<std::size_t> find(const Finding& finding) const;
  bool contains(const Finding& finding) const { return find(finding).has_value(); }
  void add(const Finding& finding) { seen_.push_back(cause_of(finding)); }

 private:
  harness::Likeness cause_of(const Finding& finding) const;

  const Dialect* dialect_;
  std::vector<harness::Likeness> seen_;
};

/// One line of findings.jsonl, without its line end. It is also a case for `rexam check --cases`,
/// and `dialect` is empty if there is none.
std::string to_json_line(const Finding& finding, std::string_view dialect, cases::Detail detail);

/// A few lines for people, safe for a terminal.
std::string describe(const Finding& finding);

}  // namespace rexam::fuzz
