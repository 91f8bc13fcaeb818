// What a baseline means for a run. Its text form is in baseline_file.cpp.
#include "rexam/harness/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "rexam/harness/selection.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

const Waiver* feature_waiver(const Baseline& baseline, const cases::Case& c,
                             cases::Outcome outcome) {
  const Waiver* narrowest = nullptr;
  for (const auto& [area, waiver] : baseline.features) {
    if (!is_breakdown(outcome) && is_within(c.feature, area)) {
      narrowest = &waiver;
    }
  }
  return narrowest;
}

const Waiver* case_waiver(const Baseline& baseline, const cases::Case& c, cases::Outcome outcome) {
  const auto entry = baseline.cases.find(c.id);
  if (entry == baseline.cases.end()) {
    return nullptr;
  }
  const Waiver& waiver = entry->second;
  const bool applies = is_breakdown(outcome) ? waiver.outcome == outcome && !waiver.reason.empty()
                                             : waiver.outcome.value_or(outcome) == outcome;
  return applies ? &waiver : nullptr;
}

bool waives_nothing(std::string_view area, const reports::Run& run,
                    std::span<const cases::Case> cases) {
  return std::none_of(run.results.begin(), run.results.end(), [&](const auto& result) {
    return result.outcome != cases::Outcome::same &&
           is_within(cases[result.case_index].feature, area);
  });
}

}  // namespace

bool is_breakdown(cases::Outcome outcome) {
  using enum cases::Outcome;
  return outcome == crash || outcome == timeout || outcome == bad_reply;
}

void waive(reports::Run& run, std::span<const cases::Case> cases, const Baseline& baseline) {
  for (reports::CaseResult& result : run.results) {
    if (result.outcome == cases::Outcome::same) {
      continue;
    }
    const cases::Case& c = cases[result.case_index];
    const Waiver* waiver = case_waiver(baseline, c, result.outcome);
    if (waiver == nullptr) {
      waiver = feature_waiver(baseline, c, result.outcome);
    }
    result.waiver = waiver != nullptr ? std::optional(waiver->reason) : std::nullopt;
  }
}

std::vector<std::string> stale_entries(const Baseline& baseline, const reports::Run& run,
                                       std::span<const cases::Case> cases, Coverage coverage) {
  std::vector<std::string> stale;
  for (const auto& [area, waiver] : baseline.features) {
    if (coverage == Coverage::whole && waives_nothing(area, run, cases)) {
      stale.push_back(fmt::format("feature {} has no failing case", utf8::visible(area)));
    }
  }
  std::unordered_map<std::string_view, cases::Outcome> outcomes;
  for (const reports::CaseResult& result : run.results) {
    if (baseline.cases.contains(cases[result.case_index].id)) {
      outcomes[cases[result.case_index].id] = result.outcome;
    }
  }
  for (const auto& [id, waiver] : baseline.cases) {
    const auto found = outcomes.find(id);
    if (found != outcomes.end() && found->second == cases::Outcome::same) {
      stale.push_back(fmt::format("case {} now passes", utf8::visible(id)));
    } else if (found == outcomes.end() && coverage == Coverage::whole) {
      stale.push_back(fmt::format("case {} is no longer run", utf8::visible(id)));
    }
  }
  return stale;
}

Baseline record(const Baseline& old, const reports::Run& run, std::span<const cases::Case> cases,
                Coverage coverage) {
  Baseline next = old;
  if (coverage == Coverage::whole) {
    next.cases.clear();
    std::erase_if(next.features,
                  [&](const auto& entry) { return waives_nothing(entry.first, run, cases); });
  }
  for (const reports::CaseResult& result : run.results) {
    const cases::Case& c = cases[result.case_index];
    if (result.outcome == cases::Outcome::same ||
        feature_waiver(next, c, result.outcome) != nullptr) {
      next.cases.erase(c.id);
      continue;
    }
    const auto before = old.cases.find(c.id);
    Waiver waiver = before != old.cases.end() ? before->second : Waiver{};
    if (is_breakdown(result.outcome) && waiver.outcome != result.outcome) {
      waiver.reason.clear();  // It was given for something else.
    }
    waiver.outcome = result.outcome;
    next.cases[c.id] = std::move(waiver);
  }
  return next;
}

}  // namespace rexam::harness
