// What the writer and the reader of results.json agree on. docs/reports.md describes the format.
#pragma once

#include <cstddef>
#include <string_view>

#include "rexam/reports/results.hpp"

namespace rexam::reports {

inline constexpr std::string_view results_format = "rexam-results";
inline constexpr std::size_t results_version = 1;

constexpr std::string_view to_string(Question question) {
  return question == Question::compatibility ? "compatibility" : "conformance";
}

constexpr std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::passed ? "passed" : verdict == Verdict::failed ? "failed" : "not-run";
}

}  // namespace rexam::reports
