#include "table/readings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "rexam/cases/verdict.hpp"
#include "table/trials.hpp"

namespace rexam::reports {
namespace {

/// An answer as reports/rows writes it: the text that was matched or made, `-` for no match, `?`
/// for a group that is unset, `!` for a rejection, and the pieces of a split between bars.
std::optional<std::string> gist_of(const Trial& trial, std::size_t group) {
  if (const auto* match = std::get_if<cases::Groups>(&trial.answer)) {
    const std::optional<Span> span = group < match->size() ? (*match)[group] : std::nullopt;
    if (span && (span->begin > span->end || span->end > trial.subject.size())) {
      return std::nullopt;
    }
    return match->empty() ? "-" : span ? std::string(span->of(trial.subject)) : "?";
  }
  if (const auto* text = std::get_if<std::string>(&trial.answer)) {
    return *text;
  }
  if (const auto* pieces = std::get_if<std::vector<std::string>>(&trial.answer)) {
    return fmt::to_string(fmt::join(*pieces, "|"));
  }
  const bool is_rejected = trial.answer == cases::Answer(cases::Failure());
  return is_rejected ? std::optional<std::string>("!") : std::nullopt;
}

bool fits(const Topic& topic, const Label& label, std::span<const Trial> trials) {
  return std::ranges::equal(label.gists, trials, [&](const std::string& wanted, const Trial& got) {
    const std::optional<std::string> gist = gist_of(got, topic.group);
    return gist &&
           (wanted == "*" || wanted == *gist || (wanted == "+" && *gist != "-" && *gist != "!"));
  });
}

/// The failure that they all share, or null.
const cases::Failure* common_failure(std::span<const Trial> trials) {
  const auto like_the_first = [&](const Trial& trial) { return trial.answer == trials[0].answer; };
  return std::ranges::all_of(trials, like_the_first)
             ? std::get_if<cases::Failure>(&trials[0].answer)
             : nullptr;
}

bool is_undefined(const cases::Failure* failure) {
  return failure != nullptr && failure->kind == cases::FailureKind::unsupported &&
         failure->message.starts_with(undefined);
}

/// A crash, say. It is neither a yes nor a no.
bool broke_down(const Trial& trial) {
  const auto* failure = std::get_if<cases::Failure>(&trial.answer);
  return failure != nullptr && failure->kind > cases::FailureKind::unsupported;
}

/// The first spelling that gives the right answers decides, and the later ones are left out.
Reading construct_reading(const Topic& topic, std::span<const Trial> trials) {
  const std::size_t each = topic.subjects.size();
  Reading reading;
  for (std::size_t i = 0; i < topic.spellings.size(); ++i) {
    const std::span<const Trial> own = trials.subspan(i * each, each);
    const cases::Failure* failure = common_failure(own);
    reading.trials.insert(reading.trials.end(), own.begin(),
                          failure != nullptr ? own.begin() + 1 : own.end());
    if (failure != nullptr && failure->kind == cases::FailureKind::unsupported &&
        !is_undefined(failure)) {
      return {Support::none, std::string(not_modelled), std::move(reading.trials)};
    }
    if (fits(topic, topic.labels[0], own)) {
      reading.support = i == 0 ? Support::yes : Support::respelt;
      reading.text = i == 0 ? "yes" : topic.spellings[i].syntax;
      return reading;
    }
  }
  const cases::Failure* failure = common_failure(trials.first(each));
  if (is_undefined(failure)) {
    return {Support::none, std::string(undefined), std::move(reading.trials)};
  }
  return failure != nullptr ? Reading{Support::no, "no", std::move(reading.trials)}
                            : Reading{Support::misread, "no, silently", std::move(reading.trials)};
}

Reading behaviour_reading(const Topic& topic, std::vector<Trial> trials) {
  for (const Label& label : topic.labels) {
    if (fits(topic, label, trials)) {
      return {Support::value, label.text, std::move(trials)};
    }
  }
  const cases::Failure* failure = common_failure(trials);
  if (failure == nullptr) {
    return {Support::value, "other", std::move(trials)};
  }
  return {Support::none,
          is_undefined(failure) ? std::string(undefined) : no_reading().text,
          {trials[0]}};
}

}  // namespace

Reading no_reading() {
  return {Support::none, "n/a"};
}

Reading reading_of(const Topic& topic, std::vector<Trial> trials) {
  if (std::ranges::any_of(trials, broke_down)) {
    return {Support::none, "no answer", std::move(trials)};
  }
  return topic.heading.kind == RowKind::construct ? construct_reading(topic, trials)
                                                  : behaviour_reading(topic, std::move(trials));
}

Reading value_reading(const Trait& trait, const std::string& value, std::vector<Trial> trials) {
  if (trait.kind == TraitKind::yes_or_no) {
    return {value == "yes" ? Support::yes : Support::no, value, std::move(trials)};
  }
  // The schema says "unlimited" where no bound has been found, which is less than a promise.
  std::string text = value == "unlimited" ? "none known" : value;
  std::ranges::replace(text, '_', ' ');
  return {Support::value, text == "unsupported" ? std::string(not_modelled) : text,
          std::move(trials)};
}

bool can_build_on(const Topic& needed, const Reading& reading) {
  // What a verbatim topic asks about is respelt in the inputs of the others.
  return reading.support == Support::yes ||
         (reading.support == Support::respelt && needed.is_verbatim);
}

Reading model_reading(const Topic& topic, const Dialect& dialect) {
  if (!topic.needs.empty()) {
    const Topic& needed = topic_named(topic.needs);
    if (!can_build_on(needed, model_reading(needed, dialect))) {
      return no_reading();
    }
  }
  if (topic.group > 0 && cases::detail_of(dialect) == cases::Detail::span_only) {
    return {Support::none, "unspecified"};
  }
  std::vector<Trial> trials = trials_of(topic, dialect);
  if (!topic.trait) {
    return reading_of(topic, std::move(trials));
  }
  const Trait& trait = *topic.trait;
  const bool needs_examples =
      topic.heading.tier == Tier::fine &&
      (trait.kind == TraitKind::yes_or_no || trait.kind == TraitKind::choice);
  return needs_examples && trials.empty()
             ? no_reading()
             : value_reading(trait, trait_value(dialect, trait.name), std::move(trials));
}

}  // namespace rexam::reports
