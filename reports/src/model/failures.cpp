#include "model/failures.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "rexam/reports/render.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/utf8.hpp"

namespace rexam::reports {
namespace {

std::size_t feature_rank(std::string_view id) {
  static const auto ranks = [] {
    std::unordered_map<std::string_view, std::size_t> by_id;
    for (const spec::Feature& feature : spec::features()) {
      by_id.emplace(feature.id, by_id.size());
    }
    return by_id;
  }();
  const auto found = ranks.find(id);
  return found != ranks.end() ? found->second : ranks.size() + (id.empty() ? 1 : 0);
}

std::size_t input_size(const cases::Case& c) {
  return c.query.pattern.size() + c.query.flags.size() + c.query.replacement.size() +
         c.subject.size();
}

}  // namespace

bool FeatureOrder::operator()(std::string_view a, std::string_view b) const {
  return a != b && std::pair(feature_rank(a), a) < std::pair(feature_rank(b), b);
}

std::string feature_name(std::string_view id) {
  return id.empty() ? "(no feature)" : utf8::visible(id);
}

std::string_view feature_title(std::string_view id) {
  const spec::Feature* feature = spec::find_feature(id);
  return feature ? std::string_view(feature->title) : std::string_view();
}

bool has_smaller_input(const cases::Case& a, const cases::Case& b) {
  return std::forward_as_tuple(input_size(a), a.id) < std::forward_as_tuple(input_size(b), b.id);
}

void sort_smallest_first(const Results& results, std::vector<const CaseResult*>& list) {
  std::ranges::sort(list, [&](const CaseResult* a, const CaseResult* b) {
    return has_smaller_input(results.cases[a->case_index], results.cases[b->case_index]);
  });
}

Standing standing_of(const CaseResult& result) {
  if (result.outcome == cases::Outcome::same) {
    return Standing::passed;
  }
  return result.waiver ? Standing::waived : Standing::failed;
}

std::string waiver_text(const CaseResult& result) {
  if (standing_of(result) != Standing::waived) {
    return "";
  }
  return result.waiver->empty() ? "waived" : "waived: " + *result.waiver;
}

ByFeature<std::vector<const CaseResult*>> failures_by_feature(const Results& results,
                                                              const Run& run) {
  ByFeature<std::vector<const CaseResult*>> failures;
  for (const CaseResult& result : run.results) {
    if (standing_of(result) == Standing::failed) {
      failures[results.cases[result.case_index].feature].push_back(&result);
    }
  }
  for (auto& [feature, list] : failures) {
    sort_smallest_first(results, list);
  }
  return failures;
}

std::map<std::string, std::size_t> skip_reasons(const Run& run) {
  std::map<std::string, std::size_t> reasons = run.skipped;
  for (const CaseResult& result : run.results) {
    if (standing_of(result) == Standing::waived) {
      ++reasons[waiver_text(result)];
    }
  }
  return reasons;
}

Tally tally(const Run& run) {
  Tally sum;
  for (const CaseResult& result : run.results) {
    sum.passed += standing_of(result) == Standing::passed ? 1 : 0;
    sum.failed += standing_of(result) == Standing::failed ? 1 : 0;
  }
  for (const auto& [reason, count] : skip_reasons(run)) {
    sum.skipped += count;
  }
  return sum;
}

std::vector<std::string> other_grounds(const Run& run) {
  std::vector<std::string> grounds = run.objections;
  if (run.results.empty()) {
    grounds.emplace_back("no case was run");
  } else if (const Tally sum = tally(run); sum.passed == 0 && sum.failed == 0) {
    grounds.emplace_back("no case passed, so the run proves nothing");
  }
  return grounds;
}

Verdict verdict_of(const Run& run) {
  if (run.results.empty()) {
    return Verdict::not_run;
  }
  return tally(run).failed == 0 && other_grounds(run).empty() ? Verdict::passed : Verdict::failed;
}

}  // namespace rexam::reports
