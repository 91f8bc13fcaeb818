#include "rexam/harness/diagnosis.hpp"

#include <algorithm>

#include "inquiry.hpp"
#include "rexam/cases/recorded.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/printer.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

using spec::Symptom;

Symptom symptom_in_match(const cases::Groups& expected, const cases::Groups& actual) {
  const auto start = [](const cases::Groups& match) {
    return match.empty() || !match.front() ? std::string::npos : match.front()->begin;
  };
  if (start(expected) != start(actual)) {
    return start(actual) > start(expected) ? Symptom::missed : Symptom::spurious;
  }
  return expected.front() == actual.front() ? Symptom::groups : Symptom::end;
}

Symptom symptom_in_result(const cases::Answer& expected, const cases::Answer& actual,
                          cases::Detail detail) {
  if (expected.index() != actual.index()) {
    return Symptom::bad_reply;
  }
  if (const auto* match = std::get_if<cases::Groups>(&expected)) {
    return symptom_in_match(*match, std::get<cases::Groups>(actual));
  }
  const auto* wanted = std::get_if<std::vector<cases::Groups>>(&expected);
  if (wanted == nullptr) {
    return Symptom::text;
  }
  const auto& got = std::get<std::vector<cases::Groups>>(actual);
  const auto [right, wrong] =
      std::ranges::mismatch(*wanted, got, [&](const cases::Groups& a, const cases::Groups& b) {
        return cases::judge(a, b, detail) == cases::Outcome::same;
      });
  if (right == wanted->end() || wrong == got.end()) {
    return wrong == got.end() ? Symptom::missed : Symptom::spurious;
  }
  return symptom_in_match(*right, *wrong);
}

/// The defects that the pattern fits, and those that lie in templates alone.
std::vector<const spec::Defect*> suspects_of(std::string_view target, const cases::Query& query) {
  std::vector<const spec::Defect*> suspects =
      spec::defects_fitting(target, query.pattern, query.flags);
  for (const spec::Defect& defect : spec::defects()) {
    if (query.op == cases::Op::replace && !defect.signature.shape && !defect.signature.text &&
        spec::has_defect(target, defect)) {
      suspects.push_back(&defect);
    }
  }
  return suspects;
}

/// A record says what the engine answers to its own input, so any other answer there is new.
bool contradicts_a_record(std::span<const spec::Defect* const> suspects, const cases::Query& query,
                          const std::string& subject, const cases::Answer& actual) {
  return std::ranges::any_of(suspects, [&](const spec::Defect* defect) {
    return subject == defect->subject && query == cases::query_of(*defect) &&
           !is_same_answer(cases::recorded_answer(*defect, defect->actual), actual,
                           cases::detail_of(*find_dialect(defect->dialect)));
  });
}

bool is_same_failure(const cases::Answer& first, const cases::Answer& second) {
  const auto* one = std::get_if<cases::Failure>(&first);
  const auto* other = std::get_if<cases::Failure>(&second);
  return one != nullptr && other != nullptr && one->kind == other->kind &&
         one->message == other->message;
}

/// The query for the matches that another operation works on. A split tries every place, whatever
/// flag y says.
cases::Query search_behind(const cases::Query& query, const Dialect& dialect) {
  cases::Query search{cases::Op::find_all, query.pattern, query.flags};
  std::erase_if(search.flags, [&](char letter) {
    return query.op == cases::Op::split && dialect.flags.meaning_of(letter) == traits::Flag::sticky;
  });
  return search;
}

/// If `find_all` gave right matches but too few, the text in which it found no more.
std::optional<std::string> rest_given_up(const Dialect& dialect, const std::string& subject,
                                         cases::Answer expected, const cases::Answer& actual) {
  const auto* got = std::get_if<std::vector<cases::Groups>>(&actual);
  auto* wanted = std::get_if<std::vector<cases::Groups>>(&expected);
  if (wanted == nullptr || got == nullptr || got->empty() || got->size() >= wanted->size()) {
    return std::nullopt;
  }
  wanted->resize(got->size());
  const Span last = wanted->back().front().value_or(Span());
  const std::size_t step =
      last.empty() && last.end < subject.size() ? utf8::decode(subject, last.end).width : 0;
  return is_same_answer(expected, actual, cases::detail_of(dialect))
             ? std::optional(subject.substr(last.end + step))
             : std::nullopt;
}

/// `a` for `[a]`, `[a-a]` and `(?:a)`.
void unwrap_characters(syntax::Node& node) {
  const auto* bracket = node.as<syntax::Bracket>();
  const auto* group = node.as<syntax::Group>();
  if (bracket == nullptr) {
    std::ranges::for_each(node.children, unwrap_characters);
  }
  const bool only_wraps =
      bracket != nullptr
          ? !bracket->negated
          : group != nullptr && group->kind == syntax::GroupKind::plain && group->label.empty();
  if (!only_wraps || node.children.size() != 1) {
    return;
  }
  syntax::Node only = node.children[0];
  if (const auto* range = only.as<syntax::Range>();
      range != nullptr && range->first == range->last) {
    only.construct = syntax::Literal{range->first};
  }
  if (only.is<syntax::Literal>()) {
    node = std::move(only);
  }
}

/// The query with each construct in its usual spelling, if that makes it another.
std::optional<cases::Query> plainly_spelt(cases::Query query, const Dialect& dialect) {
  const Result<spec::Parsed> parsed = spec::parse_pattern(query.pattern, query.flags, dialect);
  if (!parsed) {
    return std::nullopt;
  }
  syntax::Tree tree = parsed->tree;
  unwrap_characters(tree.root);
  const Result<std::string> printed = syntax::print(tree, parsed->pattern, parsed->options);
  if (!printed || *printed == query.pattern) {
    return std::nullopt;
  }
  query.pattern = *printed;
  return query;
}

const spec::Defect* diagnose_among(std::span<const spec::Defect* const> suspects,
                                   std::string_view target, const cases::Query& query,
                                   const std::string& subject, const cases::Answer& actual,
                                   const Ask& ask) {
  if (suspects.empty() || contradicts_a_record(suspects, query, subject, actual)) {
    return nullptr;
  }
  const Dialect& dialect = spec::dialect_of(target, *suspects.front());
  const Inquiry inquiry(dialect, query, subject, actual, ask);
  const std::optional<Symptom> symptom = inquiry.symptom();
  if (!symptom) {
    return nullptr;
  }
  if (const spec::Defect* defect = inquiry.culprit_among(suspects)) {
    return defect;
  }
  if (const auto rest = rest_given_up(dialect, subject, inquiry.expected(), actual)) {
    const cases::Query search{cases::Op::find, query.pattern, query.flags};
    const cases::Answer none = cases::Groups();
    return ask(search, *rest) == none ? diagnose(target, search, *rest, none, ask) : nullptr;
  }
  if (query.op <= cases::Op::find_all || *symptom >= Symptom::crash) {
    return nullptr;
  }
  // A wrong text may come of wrong matches, and so may a template's being checked or not. A
  // rejection that a search gets too is the pattern's.
  const cases::Query search = search_behind(query, dialect);
  const cases::Answer found = ask(search, subject);
  const auto* matches = std::get_if<std::vector<cases::Groups>>(&found);
  const bool follows = matches != nullptr
                           ? cases::answer_given(dialect, query, subject, *matches) == actual
                           : is_same_failure(found, actual);
  return follows ? diagnose(target, search, subject, found, ask) : nullptr;
}

}  // namespace

std::optional<Symptom> symptom_of(const cases::Answer& expected, const cases::Answer& actual,
                                  cases::Detail detail) {
  switch (cases::judge(expected, actual, detail)) {
    case cases::Outcome::different:
      return symptom_in_result(expected, actual, detail);
    case cases::Outcome::rejected:
      return Symptom::rejected;
    case cases::Outcome::wrongly_accepted:
      return Symptom::accepted;
    case cases::Outcome::timeout:
      return Symptom::timeout;
    case cases::Outcome::crash:
      return Symptom::crash;
    case cases::Outcome::bad_reply:
      return Symptom::bad_reply;
    default:
      return std::nullopt;
  }
}

const spec::Defect* diagnose(std::string_view target, const cases::Query& query,
                             const std::string& subject, const cases::Answer& actual,
                             const Ask& ask) {
  const std::vector<const spec::Defect*> suspects = suspects_of(target, query);
  if (const spec::Defect* defect = diagnose_among(suspects, target, query, subject, actual, ask)) {
    return defect;
  }
  // Signatures know the usual spellings. If the answer stays with those, the others are not to
  // blame.
  const auto& defects = spec::defects();
  const auto any = std::ranges::find_if(
      defects, [&](const spec::Defect& defect) { return spec::has_defect(target, defect); });
  const std::optional<cases::Query> plain =
      any != defects.end() ? plainly_spelt(query, spec::dialect_of(target, *any)) : std::nullopt;
  if (!plain || contradicts_a_record(suspects, query, subject, actual)) {
    return nullptr;
  }
  const std::vector<const spec::Defect*> others = suspects_of(target, *plain);
  return !others.empty() && ask(*plain, subject) == actual
             ? diagnose_among(others, target, *plain, subject, actual, ask)
             : nullptr;
}

void name_defects(reports::Run& run, std::span<const cases::Case> cases, Client& client) {
  const Ask ask = [&client](const cases::Query& query, const std::string& subject) {
    return client.ask(query, subject);
  };
  const std::string target = target_at_release(client.hello());
  for (reports::CaseResult& result : run.results) {
    const cases::Case& c = cases[result.case_index];
    if (!result.actual) {
      continue;
    }
    if (const auto* defect = diagnose(target, c.query, c.subject, *result.actual, ask)) {
      result.defect = defect->id;
    }
  }
}

}  // namespace rexam::harness
