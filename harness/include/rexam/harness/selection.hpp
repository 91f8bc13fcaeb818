// Which of a suite's cases one run takes.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/reports/results.hpp"

namespace rexam::harness {

/// A case must fit one of the features, if there are any, and one of the ids, if there are any.
struct Filter {
  /// A feature's id, or its leading segments: "class" and "class.posix" take "class.posix.print".
  std::vector<std::string> features;
  /// A case's id, or a shell wildcard pattern.
  std::vector<std::string> ids;

  bool empty() const { return features.empty() && ids.empty(); }
};

/// Whether `feature` is `area` or lies below it.
bool is_within(std::string_view feature, std::string_view area);

/// Throws `std::invalid_argument` if a feature or an id fits no case, since that is a typo.
void keep_matching(std::vector<cases::Case>& cases, const Filter& filter);

/// The same for a dialect's conformance cases, of which it derives no more than it must.
std::vector<cases::Case> matching_cases(const Dialect& dialect, const Filter& filter);

/// Reads "2/4". Throws `std::invalid_argument`.
reports::Shard parse_shard(std::string_view text);
/// Deals the cases out in turn, so that shards differ in size by one at most.
void keep_shard(std::vector<cases::Case>& cases, reports::Shard shard);

/// Differs between two lists of cases unless they ask the same things under the same ids.
std::string fingerprint(std::span<const cases::Case> cases);

}  // namespace rexam::harness
