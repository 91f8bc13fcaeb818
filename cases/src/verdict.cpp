#include "rexam/cases/verdict.hpp"

#include <algorithm>
#include <array>

#include "names.hpp"

namespace rexam::cases {
namespace {

constexpr std::array<std::string_view, 9> outcome_names = {
    "same",  "different", "rejected", "wrongly-accepted", "unsupported",
    "limit", "timeout",   "crash",    "bad-reply"};

constexpr std::array<std::string_view, 3> detail_names = {"groups", "span-only", "texts"};

Outcome outcome_of(FailureKind kind) {
  switch (kind) {
    case FailureKind::syntax:
      return Outcome::rejected;
    case FailureKind::unsupported:
      return Outcome::unsupported;
    case FailureKind::limit:
      return Outcome::limit;
    case FailureKind::timeout:
      return Outcome::timeout;
    case FailureKind::crash:
      return Outcome::crash;
    case FailureKind::bad_reply:
      break;
  }
  return Outcome::bad_reply;
}

bool same_match(const Groups& a, const Groups& b, Detail detail) {
  const auto group = [](const Groups& groups, std::size_t i) {
    return i < groups.size() ? groups[i] : std::nullopt;
  };
  const std::size_t compared = detail == Detail::span_only ? 1 : std::max(a.size(), b.size());
  for (std::size_t i = 0; i < compared; ++i) {
    if (group(a, i) != group(b, i)) {
      return false;
    }
  }
  return true;
}

bool same_result(const Answer& a, const Answer& b, Detail detail) {
  if (a.index() != b.index()) {
    return false;
  }
  if (const auto* match = std::get_if<Groups>(&a)) {
    return same_match(*match, std::get<Groups>(b), detail);
  }
  if (const auto* matches = std::get_if<std::vector<Groups>>(&a)) {
    return std::ranges::equal(
        *matches, std::get<std::vector<Groups>>(b),
        [&](const Groups& x, const Groups& y) { return same_match(x, y, detail); });
  }
  return a == b;
}

void move_to_first_places(Groups& groups, std::string_view subject) {
  for (std::optional<Span>& span : groups) {
    if (span && span->begin <= span->end && span->end <= subject.size()) {
      const std::size_t begin = subject.find(span->of(subject));
      span = Span{begin, begin + span->size()};
    }
  }
}

/// Moves each span to where its text first stands, so that equal texts have equal spans.
Answer with_first_places(Answer answer, std::string_view subject) {
  if (auto* match = std::get_if<Groups>(&answer)) {
    move_to_first_places(*match, subject);
  } else if (auto* matches = std::get_if<std::vector<Groups>>(&answer)) {
    for (Groups& groups : *matches) {
      move_to_first_places(groups, subject);
    }
  }
  return answer;
}

}  // namespace

std::string_view to_string(Outcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}

std::optional<Outcome> parse_outcome(std::string_view name) {
  return value_named<Outcome>(outcome_names, name);
}

std::string_view to_string(Detail detail) {
  return detail_names.at(static_cast<std::size_t>(detail));
}

std::optional<Detail> parse_detail(std::string_view name) {
  return value_named<Detail>(detail_names, name);
}

Outcome judge(const Case& c, const Answer& actual) {
  if (c.detail != Detail::texts) {
    return judge(c.expected, actual, c.detail);
  }
  return judge(with_first_places(c.expected, c.subject), with_first_places(actual, c.subject),
               Detail::groups);
}

Outcome judge(const Answer& expected, const Answer& actual, Detail detail) {
  const auto* wanted = std::get_if<Failure>(&expected);
  const auto* got = std::get_if<Failure>(&actual);
  if (got != nullptr && got->kind != FailureKind::syntax) {
    return outcome_of(got->kind);
  }
  // Where the right answer is not known, no answer is either right or wrong.
  if (wanted != nullptr && wanted->kind != FailureKind::syntax) {
    return outcome_of(wanted->kind);
  }
  if (wanted != nullptr) {
    return got != nullptr ? Outcome::same : Outcome::wrongly_accepted;
  }
  if (got != nullptr) {
    return Outcome::rejected;
  }
  return same_result(expected, actual, detail) ? Outcome::same : Outcome::different;
}

Detail detail_of(const Dialect& dialect) {
  return dialect.matching.specifies_groups() ? Detail::groups : Detail::span_only;
}

}  // namespace rexam::cases
