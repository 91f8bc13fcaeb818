#include "table/testimony.hpp"

#include <algorithm>

#include "table/readings.hpp"
#include "table/trials.hpp"

namespace rexam::reports {
namespace {

/// It gave up, or does not offer the operation. That is no evidence either way.
bool abstains(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure != nullptr && (failure->kind == cases::FailureKind::unsupported ||
                                failure->kind == cases::FailureKind::limit);
}

/// Whether each of the model's answers is among the engine's, but for those that it does not know.
bool bears_out(std::span<const Trial> given, std::span<const Trial> model, cases::Detail detail) {
  return std::ranges::all_of(model, [&](const Trial& wanted) {
    return abstains(wanted.answer) || std::ranges::any_of(given, [&](const Trial& got) {
             return got.query == wanted.query && got.subject == wanted.subject &&
                    cases::judge(wanted.answer, got.answer, detail) == cases::Outcome::same;
           });
  });
}

/// The value of the trait that would give these answers.
Reading other_value(const Trait& trait, const Dialect& dialect, std::vector<Trial> given) {
  const bool lists_values = trait.table.empty() && trait.kind != TraitKind::bound;
  for (std::size_t i = 0; lists_values && i < trait.values.size(); ++i) {
    const std::vector<Trial> tried = trials_with_value(given, dialect, trait, trait.values[i]);
    if (std::ranges::none_of(tried, abstains, &Trial::answer) &&
        bears_out(given, tried, cases::detail_of(dialect))) {
      return value_reading(trait, trait.values[i], std::move(given));
    }
  }
  return {Support::value, "other", std::move(given)};
}

std::optional<Finding> held_to_dialect(const Topic& topic, const Dialect& dialect,
                                       std::vector<Trial> model, std::vector<Trial> given) {
  const cases::Detail detail = cases::detail_of(dialect);
  if (!topic.trait) {
    const Reading expected = reading_of(topic, std::move(model));
    Reading reading = reading_of(topic, given);
    if (expected.text == undefined) {
      return std::nullopt;
    }
    const bool agrees = (reading.text == expected.text || expected.text == not_modelled) &&
                        bears_out(given, expected.trials, detail);
    return Finding{std::move(reading), agrees};
  }
  if (std::ranges::any_of(model, abstains, &Trial::answer)) {
    return std::nullopt;
  }
  const Trait& trait = *topic.trait;
  if (bears_out(given, model, detail)) {
    return Finding{value_reading(trait, trait_value(dialect, trait.name), std::move(given))};
  }
  return Finding{other_value(trait, dialect, std::move(given)), false};
}

}  // namespace

Testimony::Testimony(const Hearing& hearing) : hearing_(&hearing) {
  std::vector<const CaseResult*> results(hearing.cases.size());
  for (const CaseResult& result : hearing.run.results) {
    results.at(result.case_index) = &result;
  }
  for (std::size_t i = 0; i < results.size(); ++i) {
    by_topic_[hearing.cases[i].id].push_back({&hearing.cases[i], results[i]});
  }
}

std::optional<Finding> Testimony::on(const Topic& topic) const {
  const auto exchanges = by_topic_.find(topic.heading.id);
  if (exchanges == by_topic_.end()) {
    return std::nullopt;
  }
  std::vector<Trial> model;
  std::vector<Trial> given;
  std::string defect;
  for (const auto& [asked, result] : exchanges->second) {
    if (result == nullptr || (result->actual && abstains(*result->actual))) {
      return std::nullopt;
    }
    model.push_back({asked->query, asked->subject, asked->expected});
    given.push_back({asked->query, asked->subject, result->actual.value_or(asked->expected)});
    defect = defect.empty() ? result->defect : defect;
  }
  if (!hearing_->dialect) {
    const auto needed = topic.needs.empty() ? std::nullopt : on(topic_named(topic.needs));
    const bool arises = !needed || can_build_on(topic_named(topic.needs), needed->reading);
    return Finding{arises ? reading_of(topic, std::move(given)) : no_reading()};
  }
  std::optional<Finding> finding =
      held_to_dialect(topic, *hearing_->dialect, std::move(model), std::move(given));
  if (finding && !finding->agrees) {
    finding->defect = defect;
  }
  return finding;
}

}  // namespace rexam::reports
