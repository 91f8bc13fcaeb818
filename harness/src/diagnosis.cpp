#include "rexam/harness/diagnosis.hpp"
#include "rexam/harness/claim.hpp"

#include <algorithm>
#include <array>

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

/// Whether the engine is right once the pattern is respelt by a repair of each defect in turn.
/// A respelling that the reference cannot read, such as one with an engine's
/// own switch, is held to the answer for the original.
bool is_cured(std::string_view target, std::span<const spec::Defect* const> defects,
              const cases::Query& query, const std::string& subject, const cases::Answer& expected,
              const Ask& ask) {
  const spec::Defect& defect = *defects.front();
  const Dialect& dialect = spec::dialect_of(target, defect);
  const auto cures = [&](const std::string& pattern) {
    cases::Query repair = query;
    repair.pattern = pattern;
    cases::Answer right = cases::ask_reference(dialect, repair, subject);
    const cases::Outcome change = cases::judge(expected, right, cases::Detail::span_only);
    if (change == cases::Outcome::unsupported) {
      right = expected;
    } else if (change != cases::Outcome::same) {
      return false;
    }
    return defects.size() > 1 ? is_cured(target, defects.subspan(1), repair, subject, right, ask)
                              : cases::judge(right, ask(repair, subject),
                                             cases::detail_of(dialect)) == cases::Outcome::same;
  };
  return std::ranges::any_of(spec::repaired(defect, query.pattern, query.flags, subject, target),
                             cures);
}

/// The first that needs no repair or is cured by its own. Failing that, the first of two that
/// meet in this input, so that it takes the repairs of both.
const spec::Defect* culprit_among(std::string_view target,
                                  std::span<const spec::Defect* const> fitting,
                                  const cases::Query& query, const std::string& subject,
                                  const cases::Answer& expected, const Ask& ask) {
  // A pattern that is to be rejected has no matches for a repair to keep.
  const bool rejected =
      std::holds_alternative<cases::Failure>(expected) && query.op != cases::Op::replace;
  for (const spec::Defect* defect : fitting) {
    if (rejected || defect->signature.repairs.empty() ||
        is_cured(target, {&defect, 1}, query, subject, expected, ask)) {
      return defect;
    }
  }
  for (const spec::Defect* first : fitting) {
    for (const spec::Defect* second : fitting) {
      if (first != second &&
          is_cured(target, std::array{first, second}, query, subject, expected, ask)) {
        return first;
      }
    }
  }
  return nullptr;
}

std::optional<std::string_view> message_of(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure != nullptr ? std::optional<std::string_view>(failure->message) : std::nullopt;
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
  std::vector<const spec::Defect*> suspects = suspects_of(target, query);
  if (suspects.empty()) {
    return nullptr;
  }
  const Dialect& dialect = spec::dialect_of(target, *suspects.front());
  const cases::Answer expected = cases::ask_reference(dialect, query, subject);
  const std::optional<Symptom> symptom = symptom_of(expected, actual, cases::detail_of(dialect));
  if (!symptom) {
    return nullptr;
  }
  const auto* refusal = std::get_if<cases::Failure>(&expected);
  const spec::Sighting sighting{to_string(query.op),
                                subject,
                                query.replacement,
                                *symptom,
                                message_of(actual).value_or(""),
                                message_of(expected),
                                refusal != nullptr ? refusal->code : ErrorCode::none};
  std::erase_if(suspects,
                [&](const auto* defect) { return !spec::fits(defect->signature, sighting); });
  if (const spec::Defect* defect = culprit_among(target, suspects, query, subject, expected, ask)) {
    return defect;
  }
  if (query.op <= cases::Op::find_all || *symptom >= Symptom::crash) {
    return nullptr;
  }
  // A wrong text may come of wrong matches, and so may a template's being checked or not.
  const cases::Query matches{cases::Op::find_all, query.pattern, query.flags};
  return diagnose(target, matches, subject, ask(matches, subject), ask);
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
