// What a baseline means for a run. Its text form is in baseline_file.cpp.
#include "rexam/harness/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "rexam/harness/selection.hpp"
#include "rexam/spec/catalogue.hpp"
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

const Waiver* waiver_for(const Baseline& baseline, const cases::Case& c, cases::Outcome outcome) {
  const Waiver* own = case_waiver(baseline, c, outcome);
  return own != nullptr ? own : feature_waiver(baseline, c, outcome);
}

/// What a run has shown of a baseline's entries.
class Evidence {
 public:
  Evidence(const reports::Run& run, std::span<const cases::Case> cases, Coverage coverage)
      : run_(run), cases_(cases), coverage_(coverage) {
    if (coverage == Coverage::part) {
      return;
    }
    for (const cases::Case& c : cases) {
      ids_.insert(c.id);
    }
  }

  /// Whether cases of the area ran, and each of them passed.
  bool clears(std::string_view area) const {
    bool any = false;
    for (const reports::CaseResult& result : run_.results) {
      if (is_within(cases_[result.case_index].feature, area)) {
        if (result.outcome != cases::Outcome::same) {
          return false;
        }
        any = true;
      }
    }
    return any && coverage_ != Coverage::part;
  }

  /// Whether there is no such case. One that the adapter could not be asked is still there.
  bool lacks(std::string_view id) const {
    return coverage_ != Coverage::part && !ids_.contains(id) &&
           (coverage_ == Coverage::whole || is_built_in(id));
  }

 private:
  static bool is_built_in(std::string_view id) {
    const std::string_view family = id.substr(0, id.find('/'));
    return family == "derived" ||
           std::ranges::count(spec::documents(), family, &spec::Document::id) > 0;
  }

  const reports::Run& run_;
  std::span<const cases::Case> cases_;
  Coverage coverage_;
  std::unordered_set<std::string_view> ids_;
};

/// Takes entries out. Their comment lines, which may head a whole section, pass to the next entry
/// that stays; `comments` holds those that have found none yet.
template <typename Predicate>
void drop_entries(std::map<std::string, Waiver>& entries, std::string& comments, Predicate drops) {
  for (auto entry = entries.begin(); entry != entries.end();) {
    comments += entry->second.comments;
    if (drops(entry->first)) {
      entry = entries.erase(entry);
    } else {
      (entry++)->second.comments = std::exchange(comments, {});
    }
  }
}

}  // namespace

bool is_breakdown(cases::Outcome outcome) {
  using enum cases::Outcome;
  return outcome == crash || outcome == timeout || outcome == bad_reply;
}

bool accepts(const Baseline& baseline, const cases::Case& c, cases::Outcome outcome) {
  return waiver_for(baseline, c, outcome) != nullptr;
}

void waive(reports::Run& run, std::span<const cases::Case> cases, const Baseline& baseline) {
  for (reports::CaseResult& result : run.results) {
    if (result.outcome == cases::Outcome::same) {
      continue;
    }
    const Waiver* waiver = waiver_for(baseline, cases[result.case_index], result.outcome);
    result.waiver = waiver != nullptr ? std::optional(waiver->reason) : std::nullopt;
  }
}

std::vector<std::string> stale_entries(const Baseline& baseline, const reports::Run& run,
                                       std::span<const cases::Case> cases, Coverage coverage) {
  const Evidence evidence(run, cases, coverage);
  std::vector<std::string> stale;
  for (const auto& [area, waiver] : baseline.features) {
    if (evidence.clears(area)) {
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
    } else if (evidence.lacks(id)) {
      stale.push_back(fmt::format("case {} is no longer run", utf8::visible(id)));
    }
  }
  return stale;
}

Baseline record(const Baseline& old, const reports::Run& run, std::span<const cases::Case> cases,
                Coverage coverage) {
  const Evidence evidence(run, cases, coverage);
  Baseline next = old;
  std::string comments;
  drop_entries(next.features, comments, [&](const auto& area) { return evidence.clears(area); });

  std::unordered_set<std::string_view> needless;
  for (const reports::CaseResult& result : run.results) {
    const cases::Case& c = cases[result.case_index];
    const auto before = old.cases.find(c.id);
    const bool has_reason = before != old.cases.end() && !before->second.reason.empty();
    if (result.outcome == cases::Outcome::same ||
        (!has_reason && feature_waiver(next, c, result.outcome) != nullptr)) {
      needless.insert(c.id);
      continue;
    }
    Waiver& waiver = next.cases[c.id];
    if (has_reason && is_breakdown(result.outcome) && waiver.outcome != result.outcome) {
      // It was given for something else, so it must not accept this.
      waiver.comments += "# Before: " + std::exchange(waiver.reason, {}) + '\n';
    }
    waiver.outcome = result.outcome;
  }
  drop_entries(next.cases, comments,
               [&](const auto& id) { return needless.contains(id) || evidence.lacks(id); });
  next.closing_comments.insert(0, comments);
  return next;
}

void borrow(Baseline& baseline, const Baseline& other, std::span<const cases::Case> cases) {
  baseline.features.insert(other.features.begin(), other.features.end());
  for (const cases::Case& c : cases) {
    const auto lent = other.cases.find(c.id);
    if (lent == other.cases.end()) {
      continue;
    }
    Waiver& own = baseline.cases.insert(*lent).first->second;
    if (own.reason.empty()) {
      own.outcome = lent->second.outcome;
      own.reason = lent->second.reason;
    }
  }
}

}  // namespace rexam::harness
