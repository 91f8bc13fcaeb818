#include "rexam/reports/causes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "model/failures.hpp"
#include "model/outcomes.hpp"
#include "rexam/spec/defects.hpp"
#include "rexam/utf8.hpp"

namespace rexam::reports {
namespace {

enum class Explanation { none, defect, trait };

Explanation explanation_of(const CaseResult& result) {
  return !result.defect.empty() ? Explanation::defect
         : result.trait.empty() ? Explanation::none
                                : Explanation::trait;
}

std::string key_of(const CaseResult& result, const cases::Case& c) {
  if (!result.defect.empty()) {
    return result.defect;
  }
  if (result.trait.empty()) {
    return fmt::format("{} {}", to_string(result.outcome),
                       result.like.empty() ? c.feature : result.like);
  }
  return cause_key(result.trait, result.outcome);
}

std::string sentence_for(const Results& results, std::span<const CaseResult* const> failures) {
  constexpr std::array deeds{"finds the wrong match", "gives the wrong text", "breaks down",
                             "refuses what its dialect allows", "accepts what its dialect rejects"};
  const CaseResult& first = *failures.front();
  const cases::Case& c = results.cases[first.case_index];
  if (!first.defect.empty()) {
    const spec::Defect* defect = spec::find_defect(first.defect);
    return "Known defect " + first.defect + (defect != nullptr ? ": " + defect->summary : ".");
  }
  if (first.trait.empty()) {
    return fmt::format("The engine {}{}{}, and no trait explains it.",
                       deeds.at(static_cast<std::size_t>(hurt_of(first.outcome, c.query.op))),
                       c.feature.empty() ? "" : " in ", c.feature);
  }
  constexpr std::size_t shown = 2;
  std::vector<std::string_view> traits;
  for (const CaseResult* result : failures) {
    if (std::ranges::count(traits, result->trait) == 0) {
      traits.push_back(result->trait);
    }
  }
  const std::size_t more = traits.size() - std::min(traits.size(), shown);
  return fmt::format("The engine has {}{}.",
                     fmt::join(std::span(traits).first(traits.size() - more), ", "),
                     more > 0 ? fmt::format(" and {} more", more) : "");
}

}  // namespace

Hurt hurt_of(cases::Outcome outcome, cases::Op op) {
  if (outcome == cases::Outcome::different) {
    return op <= cases::Op::find_all ? Hurt::wrong_match : Hurt::wrong_text;
  }
  if (outcome == cases::Outcome::wrongly_accepted) {
    return Hurt::leniency;
  }
  return is_breakdown(outcome) ? Hurt::breakdown : Hurt::refusal;
}

std::string cause_key(std::string_view trait, cases::Outcome outcome) {
  const std::string_view section = trait.substr(0, trait.find('.'));
  const std::string_view name = trait.substr(0, trait.rfind(" = "));
  const std::string_view key = name.substr(std::min(section.size() + 1, name.size()));
  const bool is_entry = key.size() == 1 || key.find_first_of("\\(") != std::string_view::npos ||
                        key.find("other_") != std::string_view::npos || key.ends_with("_letters");
  const bool goes_with_section = is_entry || section == "templates" || section == "properties" ||
                                 outcome == cases::Outcome::wrongly_accepted;
  return goes_with_section ? fmt::format("{} {}", section, to_string(outcome)) : std::string(trait);
}

std::vector<Cause> causes_of(const Results& results, const Run& run) {
  const auto case_of = [&](const CaseResult* result) -> const cases::Case& {
    return results.cases[result->case_index];
  };
  const auto harm = [&](const CaseResult* result) {
    return hurt_of(result->outcome, case_of(result).query.op);
  };
  std::map<std::string, Cause> by_key;
  for (const CaseResult& result : run.results) {
    if (standing_of(result) == Standing::failed) {
      by_key[key_of(result, case_of(&result))].failures.push_back(&result);
    }
  }
  std::vector<Cause> causes;
  for (auto& [key, cause] : by_key) {
    std::ranges::sort(cause.failures, [&](const CaseResult* a, const CaseResult* b) {
      return harm(a) != harm(b) ? harm(a) < harm(b) : has_smaller_input(case_of(a), case_of(b));
    });
    cause.sentence = utf8::visible(sentence_for(results, cause.failures));
    causes.push_back(std::move(cause));
  }
  std::ranges::sort(causes, {}, [&](const Cause& cause) {
    const CaseResult* example = cause.failures.front();
    return std::tuple(harm(example), explanation_of(*example), -std::ssize(cause.failures),
                      example);
  });
  return causes;
}

std::string example_text(const cases::Case& c, const CaseResult& result) {
  const std::string input = cases::describe_input(c.query, c.subject);
  const auto words = [&](const cases::Answer& answer) {
    return cases::abridge(cases::describe(answer, c.subject));
  };
  if (result.outcome == cases::Outcome::wrongly_accepted || !result.actual) {
    return fmt::format("{}: {}", input, mark_of(result.outcome).label);
  }
  return result.outcome == cases::Outcome::different
             ? fmt::format("{}: {}; expected {}", input, words(*result.actual), words(c.expected))
             : fmt::format("{}: {}", input, words(*result.actual));
}

}  // namespace rexam::reports
