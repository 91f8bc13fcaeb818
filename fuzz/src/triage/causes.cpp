#include "rexam/reports/causes.hpp"

#include <algorithm>

#include "rexam/fuzz/triage.hpp"

namespace rexam::fuzz {

harness::Likeness Causes::cause_of(const Finding& finding) const {
  if (finding.known != nullptr) {
    return {finding.known->id};
  }
  if (!finding.trait.empty()) {
    return {reports::cause_key(
        finding.trait, cases::judge(finding.expected, finding.actual, cases::Detail::groups))};
  }
  return harness::likeness_of(*dialect_, finding.input.query, finding.input.subject,
                              finding.expected, finding.symptom);
}

std::optional<std::size_t> Causes::find(const Finding& finding) const {
  const harness::Likeness cause = cause_of(finding);
  const auto found =
      std::ranges::find_if(seen_, [&](const auto& seen) { return seen.covers(cause); });
  return found != seen_.end() ? std::optional(found - seen_.begin()) : std::nullopt;
}

}  // namespace rexam::fuzz
