// What a baseline means for a run. Its text form is in baseline_file.cpp.
#include "rexam/harness/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "causes/observations.hpp"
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

const Waiver* defect_waiver(const Baseline& baseline, const reports::CaseResult& result) {
  const auto entry = baseline.defects.find(result.defect);
  return entry != baseline.defects.end() && !is_breakdown(result.outcome) ? &entry->second
                                                                          : nullptr;
}

const Waiver* waiver_for(const Baseline& baseline, const cases::Case& c,
                         const reports::CaseResult& result) {
  const Waiver* own = case_waiver(baseline, c, result.outcome);
  const bool names_answer = own != nullptr && own->example && !own->example->actual.empty();
  if (own != nullptr &&
      (!names_answer ||
       (result.actual && own->example->actual == answer_on_record(*result.actual)))) {
    return own;
  }
  const Waiver* defect = defect_waiver(baseline, result);
  return defect != nullptr ? defect : feature_waiver(baseline, c, result.outcome);
}

/// For each result, the entry for a trait that explains its failure, or null.
std::vector<const Waiver*> trait_waivers(const Baseline& baseline, const reports::Run& run,
                                         std::span<const cases::Case> cases, const Variant* found) {
  std::vector<const Waiver*> waivers(run.results.size());
  if (found != nullptr) {
    const Variant accepted(found->base(), settings_of(baseline));
    std::ranges::transform(explain_run(accepted, run, cases, may_be_a_trait), waivers.begin(),
                           [&](const Setting* cause) {
                             return cause != nullptr ? &baseline.traits.at(cause->name) : nullptr;
                           });
  }
  return waivers;
}

/// What a run has shown of a baseline's entries.
class Showing {
 public:
  Showing(const reports::Run& run, std::span<const cases::Case> cases, Coverage coverage,
          const Variant* found)
      : run_(run), cases_(cases), coverage_(coverage), found_(found) {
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

  bool lacks_trait(const std::string& name, const Waiver& entry) const {
    return coverage_ != Coverage::part && found_ != nullptr &&
           std::ranges::count(found_->settings(), Setting{name, entry.value}) == 0;
  }

  /// The fuzzer finds defects that no case shows, so only a case that now passes tells.
  bool lacks_defect(const Waiver& entry) const {
    return entry.example &&
           std::ranges::any_of(run_.results, [&](const reports::CaseResult& result) {
             const cases::Case& c = cases_[result.case_index];
             return !result.actual && c.subject == entry.example->subject &&
                    c.query == entry.example->query;
           });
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
  const Variant* found_;
  std::unordered_set<std::string_view> ids_;
};

/// Brings the entries for traits and defects up to date.
void record_causes(Baseline& baseline, const reports::Run& run, std::span<const cases::Case> cases,
                   const Showing& evidence, const Variant* found) {
  std::string comments;
  for (const Setting& setting : found != nullptr ? found->settings() : std::vector<Setting>()) {
    accept(baseline, setting);
  }
  drop_entries(baseline.traits, comments,
               [&](const auto& name) { return evidence.lacks_trait(name, baseline.traits[name]); });
  std::unordered_set<std::string_view> met;
  for (const reports::CaseResult& result : run.results) {
    const cases::Case& c = cases[result.case_index];
    if (!result.defect.empty() && !is_breakdown(result.outcome) &&
        feature_waiver(baseline, c, result.outcome) == nullptr &&
        met.insert(result.defect).second) {
      Waiver& entry = baseline.defects[result.defect];
      entry.example = entry.example && !evidence.lacks_defect(entry) ? entry.example
                                                                     : Example{c.query, c.subject};
    }
  }
  drop_entries(baseline.defects, comments,
               [&](const auto& id) { return evidence.lacks_defect(baseline.defects[id]); });
  baseline.closing_comments.insert(0, comments);
}

}  // namespace

void drop_entries(std::map<std::string, Waiver>& entries, std::string& comments,
                  const std::function<bool(const std::string&)>& drops) {
  for (auto entry = entries.begin(); entry != entries.end();) {
    comments += entry->second.comments;
    if (drops(entry->first)) {
      entry = entries.erase(entry);
    } else {
      (entry++)->second.comments = std::exchange(comments, {});
    }
  }
}

std::vector<Setting> settings_of(const Baseline& baseline) {
  std::vector<Setting> settings;
  for (const auto& [name, entry] : baseline.traits) {
    const Example example = entry.example.value_or(Example());
    settings.push_back({name, entry.value, example.query, example.subject});
  }
  return settings;
}

void accept(Baseline& baseline, const Setting& setting) {
  Waiver& entry = baseline.traits[setting.name];
  entry.value = setting.value;
  entry.example = {setting.query, setting.subject};
}

bool is_breakdown(cases::Outcome outcome) {
  using enum cases::Outcome;
  return outcome == crash || outcome == timeout || outcome == bad_reply;
}

bool accepts(const Baseline& baseline, const cases::Case& c, cases::Outcome outcome) {
  return case_waiver(baseline, c, outcome) != nullptr ||
         feature_waiver(baseline, c, outcome) != nullptr;
}

bool accepts(const Baseline& baseline, const cases::Case& c, const reports::CaseResult& result) {
  return waiver_for(baseline, c, result) != nullptr;
}

void waive(reports::Run& run, std::span<const cases::Case> cases, const Baseline& baseline,
           const Variant* found) {
  const std::vector<const Waiver*> by_trait = trait_waivers(baseline, run, cases, found);
  for (std::size_t i = 0; i < run.results.size(); ++i) {
    reports::CaseResult& result = run.results[i];
    if (result.outcome == cases::Outcome::same) {
      continue;
    }
    const Waiver* waiver = waiver_for(baseline, cases[result.case_index], result);
    waiver = waiver != nullptr ? waiver : by_trait[i];
    result.waiver = waiver != nullptr ? std::optional(waiver->reason) : std::nullopt;
  }
}

std::vector<std::string> stale_entries(const Baseline& baseline, const reports::Run& run,
                                       std::span<const cases::Case> cases, Coverage coverage,
                                       const Variant* found) {
  const Showing evidence(run, cases, coverage, found);
  std::vector<std::string> stale;
  for (const auto& [area, waiver] : baseline.features) {
    if (evidence.clears(area)) {
      stale.push_back(fmt::format("feature {} has no failing case", utf8::visible(area)));
    }
  }
  for (const auto& [name, waiver] : baseline.traits) {
    if (evidence.lacks_trait(name, waiver)) {
      stale.push_back(fmt::format("trait {} is no longer {}", utf8::visible(name), waiver.value));
    }
  }
  for (const auto& [id, waiver] : baseline.defects) {
    if (evidence.lacks_defect(waiver)) {
      stale.push_back(fmt::format("defect {} no longer shows", utf8::visible(id)));
    }
  }
  std::unordered_map<std::string_view, cases::Outcome> outcomes;
  for (const reports::CaseResult& result : run.results) {
    if (baseline.cases.contains(cases[result.case_index].id)) {
      outcomes[cases[result.case_index].id] = result.outcome;
    }
  }
  for (const auto& [id, waiver] : baseline.cases) {
    const auto ran = outcomes.find(id);
    if (ran != outcomes.end() && ran->second == cases::Outcome::same) {
      stale.push_back(fmt::format("case {} now passes", utf8::visible(id)));
    } else if (evidence.lacks(id)) {
      stale.push_back(fmt::format("case {} is no longer run", utf8::visible(id)));
    }
  }
  return stale;
}

Baseline record(const Baseline& old, const reports::Run& run, std::span<const cases::Case> cases,
                Coverage coverage, const Variant* found) {
  const Showing evidence(run, cases, coverage, found);
  Baseline next = old;
  std::string comments;
  drop_entries(next.features, comments, [&](const auto& area) { return evidence.clears(area); });

  const bool by_cause = old.format > 1;
  if (by_cause) {
    record_causes(next, run, cases, evidence, found);
  }
  const std::vector<const Waiver*> by_trait = trait_waivers(next, run, cases, found);

  std::unordered_set<std::string_view> needless;
  for (std::size_t i = 0; i < run.results.size(); ++i) {
    const reports::CaseResult& result = run.results[i];
    const cases::Case& c = cases[result.case_index];
    const auto before = old.cases.find(c.id);
    const bool has_reason = before != old.cases.end() && !before->second.reason.empty();
    const bool is_covered = by_trait[i] != nullptr || defect_waiver(next, result) != nullptr ||
                            feature_waiver(next, c, result.outcome) != nullptr;
    if (result.outcome == cases::Outcome::same || (is_covered && !has_reason)) {
      needless.insert(c.id);
      continue;
    }
    Waiver& waiver = next.cases[c.id];
    if (has_reason && is_breakdown(result.outcome) && waiver.outcome != result.outcome) {
      // It was given for something else, so it must not accept this.
      waiver.comments += "# Before: " + std::exchange(waiver.reason, {}) + '\n';
    }
    waiver.outcome = result.outcome;
    if (by_cause) {
      const bool has_result =
          result.actual && !std::holds_alternative<cases::Failure>(*result.actual);
      waiver.example = {c.query, c.subject, has_result ? answer_on_record(*result.actual) : ""};
    }
  }
  drop_entries(next.cases, comments,
               [&](const auto& id) { return needless.contains(id) || evidence.lacks(id); });
  next.closing_comments.insert(0, comments);
  return next;
}

void borrow(Baseline& baseline, const Baseline& other, std::span<const cases::Case> cases) {
  for (const auto kind :
       {&Baseline::features, &Baseline::traits, &Baseline::defects, &Baseline::findings}) {
    (baseline.*kind).insert((other.*kind).begin(), (other.*kind).end());
  }
  for (const cases::Case& c : cases) {
    const auto lent = other.cases.find(c.id);
    if (lent == other.cases.end()) {
      continue;
    }
    Waiver& own = baseline.cases.insert(*lent).first->second;
    if (own.reason.empty()) {
      own.outcome = lent->second.outcome;
      own.reason = lent->second.reason;
      own.example = lent->second.example;
    }
  }
}

}  // namespace rexam::harness
