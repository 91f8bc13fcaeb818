// The order in which cases are shown: by feature as in the catalogue, smallest input first.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/reports/results.hpp"

namespace rexam::reports {

/// Catalogue order; then features that it does not know, by name; then "no feature".
struct FeatureOrder {
  bool operator()(std::string_view a, std::string_view b) const;
};

template <typename Value>
using ByFeature = std::map<std::string_view, Value, FeatureOrder>;

/// The id, safe to print, or words for a case that has no feature.
std::string feature_name(std::string_view id);
/// The catalogue's title, or empty.
std::string_view feature_title(std::string_view id);

bool has_smaller_input(const cases::Case& a, const cases::Case& b);
void sort_smallest_first(const Results& results, std::vector<const CaseResult*>& list);

/// What a result means for the gate.
enum class Standing { passed, failed, waived };
Standing standing_of(const CaseResult& result);
/// "waived", with the baseline's reason if it gives one. Empty if the result is not waived.
std::string waiver_text(const CaseResult& result);

/// The failures that are not waived, smallest first.
ByFeature<std::vector<const CaseResult*>> failures_by_feature(const Results& results,
                                                              const Run& run);

/// Why a run does not pass, apart from its failed cases.
std::vector<std::string> other_grounds(const Run& run);

/// Why cases count as skipped, with how many: those that were not run, and waived failures.
std::map<std::string, std::size_t> skip_reasons(const Run& run);

}  // namespace rexam::reports
