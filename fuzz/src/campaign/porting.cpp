#include "rexam/fuzz/porting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "rexam/cases/agreement.hpp"
#include "rexam/normalization.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

bool is_refused(const Dialect& dialect, const cases::Query& query) {
  const Result<Regex> regex = Regex::compile(query.pattern, {dialect, query.flags});
  return !regex && regex.error().kind == ErrorKind::syntax;
}

bool is_limit(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure != nullptr && failure->kind == cases::FailureKind::limit;
}

bool points_into(const std::vector<port::Cause>& causes, std::string_view pattern) {
  return std::ranges::all_of(causes, [&](const port::Cause& cause) {
    return !cause.message.empty() && !cause.spans.empty() &&
           std::ranges::all_of(cause.spans, [&](Span span) {
             return span.begin <= span.end && span.end <= pattern.size();
           });
  });
}

std::optional<std::string> fault_of_form(const Dialect& from, const Dialect& to,
                                         const cases::Query& query, const port::Outcome& outcome) {
  using port::Verdict;
  const Verdict verdict = outcome.as_is;
  if (outcome.causes.empty() != (verdict == Verdict::same) ||
      !points_into(outcome.causes, query.pattern) ||
      !points_into(outcome.obstacles, query.pattern)) {
    return "the causes do not fit the verdict or the pattern";
  }
  if (outcome.witness.has_value() != (verdict == Verdict::differs)) {
    return "a witness does not go with the verdict";
  }
  if ((verdict == Verdict::differs || verdict == Verdict::rejected) &&
      outcome.translation.has_value() != outcome.obstacles.empty()) {
    return "there must be either a translation or an obstacle";
  }
  if (verdict != Verdict::unknown &&
      (is_refused(from, query) != (verdict == Verdict::invalid) ||
       (verdict != Verdict::invalid && is_refused(to, query) != (verdict == Verdict::rejected)))) {
    return "the verdict is wrong about who accepts the pattern";
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> port_fault(const Dialect& from, const Dialect& to,
                                      const cases::Query& query, const port::Outcome& outcome,
                                      std::span<const std::string> subjects) {
  if (std::optional<std::string> fault = fault_of_form(from, to, query, outcome)) {
    return fault;
  }
  const port::Terms& terms = outcome.terms;
  const auto agree = [&](const cases::Answer& a, const cases::Answer& b) {
    return cases::judge(a, b, terms.agreement) == cases::Outcome::same;
  };
  const cases::Query as_is{cases::Op::find, query.pattern, query.flags};
  std::vector<std::string> tried(subjects.begin(), subjects.end());
  if (from.matching.normalization != to.matching.normalization) {
    for (std::string& subject : tried) {
      subject = normalized(normalized(subject, from), to);
    }
  }
  std::erase_if(tried, [&](const std::string& subject) {
    const bool on_any_bytes =
        from.matching.units == traits::Units::bytes && to.matching.units == traits::Units::bytes;
    return !terms.admits(subject) ||
           (!on_any_bytes && utf8::find_invalid(subject) != std::string_view::npos);
  });
  if (const auto& witness = outcome.witness) {
    if (agree(witness->from, witness->to) || !terms.admits(witness->subject) ||
        !agree(cases::ask_reference(from, as_is, witness->subject), witness->from) ||
        !agree(cases::ask_reference(to, as_is, witness->subject), witness->to)) {
      return fmt::format("the witness \"{}\" is none", utf8::visible(witness->subject));
    }
    tried.push_back(witness->subject);
  }
  if (outcome.as_is != port::Verdict::same && !outcome.translation) {
    return std::nullopt;
  }
  const cases::Query ported =
      outcome.translation ? cases::Query{cases::Op::find, *outcome.translation} : as_is;
  const std::vector<cases::Answer> ours = cases::ask_reference(from, as_is, tried);
  const std::vector<cases::Answer> theirs = cases::ask_reference(to, ported, tried);
  for (std::size_t i = 0; i < tried.size(); ++i) {
    if (!agree(ours[i], theirs[i]) && !is_limit(ours[i]) && !is_limit(theirs[i])) {
      return fmt::format("on \"{}\", {} gives {} and not {}", utf8::visible(tried[i]),
                         utf8::visible(ported.pattern), cases::describe(theirs[i], tried[i]),
                         cases::describe(ours[i], tried[i]));
    }
  }
  return std::nullopt;
}

}  // namespace rexam::fuzz
