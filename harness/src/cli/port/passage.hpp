// One pattern on its way to one dialect, and all that `rexam port` has found out about it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/pattern_list.hpp"
#include "cli/port/side.hpp"
#include "rexam/port.hpp"
#include "rexam/spec/defects.hpp"

namespace rexam::cli {

/// What the real engines made of an outcome.
struct Verification {
  std::vector<std::string> engines;
  /// In words, each answer that is not the reference's.
  std::vector<std::string> contradictions;
};

struct Passage {
  const Side& from;
  const Side& to;
  const ListedPattern& entry;
  std::string flags;
  std::optional<std::string> replacement;

  port::Outcome outcome;
  std::optional<port::TemplateOutcome> template_outcome;
  /// Those of the target that the pattern fits, or its translation if it has one.
  std::vector<const spec::Defect*> defects;
  std::optional<Verification> verification;

  bool is_contradicted() const { return verification && !verification->contradictions.empty(); }

  bool passes() const {
    return outcome.as_is == port::Verdict::same && !is_contradicted() &&
           (!template_outcome || template_outcome->as_is == port::Verdict::same);
  }
};

}  // namespace rexam::cli
