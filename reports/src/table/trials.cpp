#include "table/trials.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "rexam/cases/verdict.hpp"
#include "rexam/printer.hpp"

namespace rexam::reports {
namespace {

/// An input for a limit must be small enough to show, and for any engine to take.
constexpr std::uint32_t largest_limit_tried = 65535;
constexpr std::size_t longest_input_tried = 2500;

constexpr auto basic_operators = std::to_array<std::pair<char, traits::Operator>>({
    {'(', traits::Operator::open_group},
    {')', traits::Operator::close_group},
    {'|', traits::Operator::alternation},
    {'+', traits::Operator::plus},
    {'?', traits::Operator::optional},
    {'{', traits::Operator::open_count},
    {'}', traits::Operator::close_count},
});

/// How much of the text's start holds no operator: an escape with its braces, or a class.
std::size_t opaque_length(std::string_view text) {
  if (text.starts_with('[')) {
    return std::min(text.rfind(']'), text.size() - 1) + 1;
  }
  if (!text.starts_with('\\')) {
    return 0;
  }
  const bool has_braces = text.size() > 2 && text[2] == '{';
  return std::min(has_braces ? text.find('}') : 1, text.size() - 1) + 1;
}

/// A pattern is respelt as text, because the dialect may have no tree for it.
std::string with_own_operators(std::string_view pattern, const syntax::Printer& printer) {
  std::string made;
  while (!pattern.empty()) {
    const std::size_t length = std::max<std::size_t>(opaque_length(pattern), 1);
    std::string piece(pattern.substr(0, length));
    for (const auto& [mark, meaning] : basic_operators) {
      if (piece == std::string{mark} && !printer.symbol(meaning).empty()) {
        piece = printer.symbol(meaning);
      }
    }
    made += piece;
    pattern.remove_prefix(length);
  }
  return made;
}

void add_trials(std::vector<Trial>& trials, const Dialect& dialect, const cases::Query& query,
                std::span<const std::string> subjects) {
  std::vector<cases::Answer> answers = cases::required_answers(dialect, query, subjects);
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    // A message names its dialect, and would keep equal readings apart.
    if (auto* failure = std::get_if<cases::Failure>(&answers[i]);
        failure != nullptr && failure->kind == cases::FailureKind::syntax) {
      failure->message.clear();
    }
    trials.push_back({query, subjects[i], std::move(answers[i])});
  }
}

enum class Notation { verbatim, own };

std::vector<Trial> example_trials(std::span<const TraitExample> examples, const Dialect& dialect,
                                  Notation notation) {
  std::vector<Trial> trials;
  for (const TraitExample& example : examples) {
    const cases::Query query = cases::query_of(example);
    add_trials(trials, dialect, notation == Notation::own ? own_spelling(query, dialect) : query,
               {&example.subject, 1});
  }
  return trials;
}

bool is_failure(const Trial& trial) {
  return std::holds_alternative<cases::Failure>(trial.answer);
}

/// Both sides of the bound, if the reference takes the one and not the other.
std::vector<Trial> limit_trials(const Trait& trait, const Dialect& dialect) {
  const std::string value = trait_value(dialect, trait.name);
  if (value == "unlimited" || std::stoull(value) > largest_limit_tried) {
    return {};
  }
  const auto bound = static_cast<std::uint32_t>(std::stoul(value));
  const std::array examples{trait.example_of_size(bound), trait.example_of_size(bound + 1)};
  if (examples[1].pattern.size() + examples[1].subject.size() > longest_input_tried) {
    return {};
  }
  std::vector<Trial> trials = example_trials(examples, dialect, Notation::own);
  return !is_failure(trials[0]) && is_failure(trials[1]) ? trials : std::vector<Trial>();
}

/// An escape has an example for every meaning. The first that matches is the one for its own.
std::vector<Trial> escape_trials(const Trait& trait, const Dialect& dialect) {
  const std::span<const TraitExample> all = trait.examples;
  const std::string value = trait_value(dialect, trait.name);
  for (std::size_t i = 0; i < all.size() && value != "rejected" && value != "unsupported"; ++i) {
    std::vector<Trial> trials = example_trials(all.subspan(i, 1), dialect, Notation::own);
    const cases::Answer& answer = trials[0].answer;
    if (!is_failure(trials[0]) && answer != cases::Answer(cases::Groups()) &&
        answer != cases::Answer(std::vector<cases::Groups>())) {
      return trials;
    }
  }
  return example_trials(all.first(1), dialect, Notation::own);
}

/// The examples, if another value of the trait would change an answer.
std::vector<Trial> choice_trials(const Trait& trait, const Dialect& dialect) {
  const std::string own = trait_value(dialect, trait.name);
  std::vector<Trial> tried;
  for (const Notation notation : {Notation::verbatim, Notation::own}) {
    std::vector<Trial> trials = example_trials(trait.examples, dialect, notation);
    const auto changes = [&](const std::string& value) {
      return value != own && trials_with_value(trials, dialect, trait, value) != trials;
    };
    if (trials != tried && std::ranges::any_of(trait.values, changes)) {
      return trials;
    }
    tried = std::move(trials);
  }
  return {};
}

std::vector<Trial> trait_trials(const Trait& trait, const Dialect& dialect) {
  if (!trait.table.empty()) {
    return escape_trials(trait, dialect);
  }
  switch (trait.kind) {
    case TraitKind::bound:
      return limit_trials(trait, dialect);
    case TraitKind::letters:
      return {};
    default:
      return choice_trials(trait, dialect);
  }
}

}  // namespace

cases::Query own_spelling(cases::Query query, const Dialect& dialect) {
  const syntax::Printer printer(dialect);
  std::string& pattern = query.pattern;
  if (pattern.find("(?") == std::string::npos && pattern.find("(*") == std::string::npos) {
    pattern = with_own_operators(pattern, printer);
    return query;
  }
  const std::string own = syntax::usual(printer.named_openers("n"));
  for (const std::string_view opener : {"(?<n>", "(?P<n>"}) {
    for (std::size_t at = 0; !own.empty() && (at = pattern.find(opener, at)) != std::string::npos;
         at += own.size()) {
      pattern.replace(at, opener.size(), own);
    }
  }
  return query;
}

std::vector<Trial> trials_of(const Topic& topic, const Dialect& dialect) {
  if (topic.trait) {
    return trait_trials(*topic.trait, dialect);
  }
  std::vector<Trial> trials;
  for (const auto& [syntax, query] : topic.spellings) {
    add_trials(trials, dialect, topic.is_verbatim ? query : own_spelling(query, dialect),
               topic.subjects);
  }
  return trials;
}

std::vector<Trial> trials_with_value(std::vector<Trial> trials, Dialect dialect, const Trait& trait,
                                     const std::string& value) {
  set_trait(dialect, trait.name, value);
  for (Trial& trial : trials) {
    trial.answer = cases::required_answers(dialect, trial.query, {&trial.subject, 1}).front();
  }
  return trials;
}

}  // namespace rexam::reports
