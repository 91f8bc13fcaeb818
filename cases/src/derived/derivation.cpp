#include "derived/derivation.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "rexam/cases/content_id.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/printer.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

/// Takes away the groups, for a dialect that does not specify them.
void keep_overall_spans(Answer& answer) {
  if (auto* match = std::get_if<Groups>(&answer); match != nullptr && !match->empty()) {
    match->resize(1);
  } else if (auto* matches = std::get_if<std::vector<Groups>>(&answer)) {
    for (Groups& groups : *matches) {
      groups.resize(1);
    }
  }
}

}  // namespace

Derivation::Derivation(const Dialect& dialect, FeatureTest is_wanted)
    : dialect_(dialect), is_wanted_(std::move(is_wanted)) {
  const auto opens = [](const auto& row) { return row.meaning > traits::Opener::unsupported; };
  if (dialect.operators != traits::Operators() ||
      std::ranges::any_of(dialect.groups.openers.rows(), opens)) {
    usual_ = dialect;
    usual_->operators = {};
    usual_->groups.openers = {};
  }
}

Query Derivation::respelled(Query query) const {
  if (!usual_) {
    return query;
  }
  if (const Result<syntax::Tree> tree = syntax::parse(query.pattern, {*usual_, query.flags})) {
    const Result<std::string> own = syntax::print(*tree, query.pattern, {dialect_, query.flags});
    query.pattern = own ? *own : query.pattern;
  }
  return query;
}

bool Derivation::finds(std::string_view pattern, const std::string& subject,
                       std::string_view match) const {
  const Answer answer =
      ask_reference(dialect_, respelled({.pattern = std::string(pattern)}), subject);
  const auto* groups = std::get_if<Groups>(&answer);
  return groups != nullptr && !groups->empty() && groups->front()->of(subject) == match;
}

std::optional<Query> Derivation::under_flag(char flag, const std::string& pattern) const {
  const std::string letter(1, flag);
  if (Regex::compile("a", {.dialect = dialect_, .flags = letter})) {
    return Query{.pattern = pattern, .flags = letter};
  }
  if (const std::string prefix = "(?" + letter + ")"; finds(prefix + "a", "a", "a")) {
    return Query{.pattern = prefix + pattern};
  }
  return std::nullopt;
}

void Derivation::add(std::string_view feature, const Query& query,
                     std::span<const std::string> subjects, std::string_view note) {
  add_in_family(feature, feature, query, subjects, note);
  if (usual_) {
    add_in_family(feature, feature, respelled(query), subjects, note);
  }
}

void Derivation::add_example(const Trait& trait, const TraitExample& example) {
  const Query query = query_of(example);
  const std::string note = "An example of the trait " + trait.name + ".";
  add_in_family("trait", trait.feature, query, {&example.subject, 1}, note);
  if (usual_) {
    add_in_family("trait", trait.feature, respelled(query), {&example.subject, 1}, note);
  }
}

void Derivation::add_in_family(std::string_view family, std::string_view feature,
                               const Query& query, std::span<const std::string> subjects,
                               std::string_view note) {
  std::vector<Case>& batch = batch_of(query);
  const std::string id_start = "derived/" + std::string(family) + "/";
  if (!is_wanted_(feature)) {
    // An example belongs to the first trait that has it, wanted or not.
    if (family != feature) {
      ids_.insert(id_start + content_id(query, subjects.front()));
    }
    return;
  }
  std::vector<Answer> answers = required_answers(dialect_, query, subjects);
  bool has_rejection = false;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    if (const auto* failure = std::get_if<Failure>(&answers[i])) {
      if (failure->kind != FailureKind::syntax || std::exchange(has_rejection, true)) {
        continue;
      }
    }
    std::string id = id_start + content_id(query, subjects[i]);
    if (!ids_.insert(id).second) {
      continue;
    }
    Case& c = batch.emplace_back(Case{.id = std::move(id),
                                      .feature = std::string(feature),
                                      .dialect = std::string(dialect_.name),
                                      .query = query,
                                      .subject = subjects[i],
                                      .expected = std::move(answers[i]),
                                      .detail = detail_of(dialect_),
                                      .note = std::string(note)});
    if (c.detail == Detail::span_only) {
      keep_overall_spans(c.expected);
    }
  }
}

void Derivation::add_finds(std::string_view feature, const Texts& patterns, const Texts& subjects) {
  for (const std::string& pattern : patterns) {
    add(feature, {.pattern = pattern}, subjects);
  }
}

void Derivation::add_finds_under(char flag, std::string_view feature, const Texts& patterns,
                                 const Texts& subjects) {
  if (const std::optional<Query> start = under_flag(flag, "")) {
    for (const std::string& pattern : patterns) {
      add(feature, {.pattern = start->pattern + pattern, .flags = start->flags}, subjects);
    }
  }
}

void Derivation::add_written(const Case& c) {
  std::vector<Case>& batch = batch_of(c.query);
  if (is_wanted_(c.feature)) {
    batch.push_back(c);
  }
}

std::vector<Case> Derivation::finish() && {
  std::size_t count = 0;
  for (const std::vector<Case>& batch : batches_) {
    count += batch.size();
  }
  std::vector<Case> cases;
  cases.reserve(count);
  for (std::vector<Case>& batch : batches_) {
    std::ranges::move(batch, std::back_inserter(cases));
    batch = std::vector<Case>();
  }
  return cases;
}

std::vector<Case>& Derivation::batch_of(const Query& query) {
  const auto [entry, added] = batch_numbers_.try_emplace(query, batches_.size());
  return added ? batches_.emplace_back() : batches_[entry->second];
}

Texts fill(const Texts& forms, char hole, const Texts& pieces) {
  Texts filled;
  for (const std::string& form : forms) {
    for (const std::string& piece : pieces) {
      std::string& text = filled.emplace_back();
      for (const char& c : form) {
        text += c == hole ? std::string_view(piece) : std::string_view(&c, 1);
      }
    }
  }
  return filled;
}

Texts texts_over(const Texts& letters, std::size_t length) {
  Texts texts = {""};
  std::size_t extended = 0;
  for (std::size_t round = 0; round < length; ++round) {
    for (const std::size_t end = texts.size(); extended < end; ++extended) {
      for (const std::string& letter : letters) {
        texts.push_back(texts[extended] + letter);
      }
    }
  }
  return texts;
}

Texts each_character(std::u32string_view characters) {
  Texts texts;
  for (const char32_t c : characters) {
    utf8::append(texts.emplace_back(), c);
  }
  return texts;
}

Texts texts_between(char32_t first, char32_t last) {
  std::u32string characters;
  for (char32_t c = first; c <= last; ++c) {
    characters += c;
  }
  return each_character(characters);
}

}  // namespace rexam::cases
