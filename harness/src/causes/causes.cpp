#include "rexam/harness/causes.hpp"

#include <algorithm>
#include <map>

#include "causes/observations.hpp"
#include "rexam/harness/diagnosis.hpp"
#include "rexam/harness/likeness.hpp"

namespace rexam::harness {

Variant name_causes(reports::Run& run, std::span<const cases::Case> cases, const Dialect& dialect,
                    const Baseline& baseline, Client& client) {
  const auto counts = [&](const reports::CaseResult& result) {
    return may_be_a_trait(result) && !accepts(baseline, cases[result.case_index], result);
  };
  std::vector<Setting> settings = settings_of(baseline);
  if (!settings.empty() || std::ranges::any_of(run.results, counts)) {
    settings = fit(dialect, std::move(settings), observations_in(run, cases, counts),
                   asking_sparingly(client), Effort::cautious);
  }
  Variant variant(dialect, std::move(settings));
  const std::vector<const Setting*> causes = explain_run(variant, run, cases, counts);
  for (std::size_t i = 0; i < causes.size(); ++i) {
    run.results[i].trait = causes[i] != nullptr ? causes[i]->text() : "";
  }
  group_alike(run, cases, dialect);
  return variant;
}

void group_alike(reports::Run& run, std::span<const cases::Case> cases, const Dialect& dialect) {
  std::map<Likeness, std::vector<reports::CaseResult*>> alike;
  for (reports::CaseResult& result : run.results) {
    if (result.actual && result.defect.empty() && result.trait.empty()) {
      const cases::Case& c = cases[result.case_index];
      alike[likeness_of(dialect, c.query, c.subject, c.expected,
                        symptom_of(c.expected, *result.actual, c.detail))]
          .push_back(&result);
    }
  }
  for (const auto& [likeness, results] : alike) {
    // Of those that cover it, the one with the fewest constructs, which no other covers in turn.
    const auto rank = [&likeness](const auto& other) {
      return std::pair(!other.first.covers(likeness), other.first.constructs.size());
    };
    const reports::CaseResult& head = *std::ranges::min_element(alike, {}, rank)->second.front();
    for (reports::CaseResult* result : results) {
      result->like = cases[head.case_index].id;
    }
  }
}

}  // namespace rexam::harness
