// The reference's answer to a query, and how another answer stands against the right one.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/dialect.hpp"

namespace rexam::cases {

enum class Outcome {
  same,
  different,
  rejected,
  wrongly_accepted,
  unsupported,
  limit,
  timeout,
  crash,
  bad_reply,
};

/// "same", "wrongly-accepted", "bad-reply" and so on.
std::string_view to_string(Outcome outcome);
std::optional<Outcome> parse_outcome(std::string_view name);

/// Groups missing from the end of a match count as unset.
Outcome judge(const Case& c, const Answer& actual);
/// The same without a subject, and so with `Detail::texts` taken as `Detail::groups`.
Outcome judge(const Answer& expected, const Answer& actual, Detail detail);

/// `span_only` for a leftmost-longest dialect that leaves its groups unspecified.
Detail detail_of(const Dialect& dialect);

/// One answer for each subject, from the plain simulation.
std::vector<Answer> ask_reference(const Dialect& dialect, const Query& query,
                                  std::span<const std::string> subjects);
Answer ask_reference(const Dialect& dialect, const Query& query, const std::string& subject);

/// The same to hold an engine to: `unsupported` where a standard leaves the pattern undefined.
std::vector<Answer> required_answers(const Dialect& dialect, const Query& query,
                                     std::span<const std::string> subjects);

/// The answer to a `replace`, `split` or `extract` if these were the matches. Nothing if the
/// pattern is rejected, or if no search could give them.
std::optional<Answer> answer_given(const Dialect& dialect, const Query& query,
                                   const std::string& subject, std::span<const Groups> matches);

}  // namespace rexam::cases
