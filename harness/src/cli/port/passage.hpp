// One pattern on its way to one dialect, and all that `rexam port` has found out about it.
#pragma once

#include <compare>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/port/side.hpp"
#include "cli/sources/listed_pattern.hpp"
#include "rexam/port.hpp"
#include "rexam/spec/defects.hpp"

namespace rexam::cli {

/// All that decides the findings, and nothing of where the pattern stands.
struct Inquiry {
  const Side* from = nullptr;
  const Side* to = nullptr;
  std::string pattern;
  std::string flags;
  std::string target_flags;
  std::optional<std::string> replacement;
  port::Terms terms;

  friend auto operator<=>(const Inquiry&, const Inquiry&) = default;
};

/// What the real engines made of an outcome.
struct Verification {
  std::vector<std::string> engines;
  /// In words, each answer that is not the reference's.
  std::vector<std::string> contradictions;
};

struct Findings {
  port::Outcome outcome;
  std::optional<port::TemplateOutcome> template_outcome;
  /// Those of the target that the pattern fits, or its translation if it has one.
  std::vector<const spec::Defect*> defects;
  std::optional<Verification> verification;

  std::span<const std::string> contradictions() const {
    return verification ? verification->contradictions : std::span<const std::string>();
  }

  bool template_is_same() const {
    return !template_outcome || template_outcome->as_is == port::Verdict::same;
  }

  bool is_same() const { return outcome.as_is == port::Verdict::same && template_is_same(); }
};

struct Passage {
  const ListedPattern& entry;
  const Inquiry& inquiry;
  const Findings& findings;
  /// Whether it is not the same, and the baseline lists it.
  bool is_accepted = false;
  /// Whether it is skipped or invalid, and that has been said for an earlier target.
  bool is_repeat = false;

  const Side& from() const { return *inquiry.from; }
  const Side& to() const { return *inquiry.to; }

  bool passes() const {
    return entry.skipped ||
           ((findings.is_same() || is_accepted) && findings.contradictions().empty());
  }
};

}  // namespace rexam::cli
