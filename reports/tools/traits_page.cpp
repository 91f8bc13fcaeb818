// docs/traits.md, from the schema.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <utility>

#include "markdown/markup.hpp"
#include "page.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/schema.hpp"
#include "rexam/utf8.hpp"

namespace rexam::reports {
namespace {

constexpr std::string_view traits_introduction = R"(# Traits

<!-- Written from engine/src/schema by the build target `traits-page`. -->

A trait is one way in which two dialects can differ. A [dialect file](dialects.md#your-own-dialect) sets traits by the
names on this page, `rexam compare` uses them to explain a difference, and `rexam list traits` prints them.

Each trait has examples that tell its values apart. The answers here are the reference's, in the named dialect with
only that trait changed. `rexam check` puts the same examples to your engine.
)";

constexpr std::string_view tables_introduction = R"(
## Tables

Four families of traits say what a piece of punctuation or a letter stands for. Each entry is a trait of its own; one
of each family is shown here. [Dialects](dialects.md#tables) says how to write them in a file.
)";

std::string example_in_words(const TraitExample& example) {
  const cases::Query query = cases::query_of(example);
  const auto shown = [](std::string_view text) {
    constexpr std::size_t longest = 60;
    return text.empty()
               ? "the empty string"
               : markup::code(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
  };
  return fmt::format("{} {}{} in {}{}", markup::plain(to_string(query.op)), shown(query.pattern),
                     query.flags.empty() ? "" : " with flags " + shown(query.flags),
                     shown(example.subject),
                     query.op == cases::Op::replace ? " by " + shown(query.replacement) : "");
}

std::string answer_in_words(const TraitExample& example, const Dialect& dialect) {
  const cases::Answer answer =
      cases::ask_reference(dialect, cases::query_of(example), example.subject);
  const auto* failure = std::get_if<cases::Failure>(&answer);
  if (failure != nullptr) {
    return failure->kind == cases::FailureKind::syntax ? "rejected" : "not run";
  }
  constexpr std::size_t longest = 100;
  const std::string words = cases::describe(answer, example.subject);
  return markup::plain(words.size() > longest ? words.substr(0, words.find(',')) + ", ..." : words);
}

/// The examples that add something to those before them, and each value's answers to those.
std::string trait_entry(const Trait& trait) {
  std::vector<std::vector<std::string>> answers(trait.values.size());
  std::vector<std::string> head{"Value"};
  std::string list;
  for (const TraitExample& example : trait.examples) {
    std::vector<std::vector<std::string>> more = answers;
    for (std::size_t i = 0; i < more.size(); ++i) {
      Dialect dialect = *find_dialect(trait.shown_in);
      set_trait(dialect, trait.name, trait.values[i]);
      more[i].push_back(answer_in_words(example, dialect));
    }
    if (std::set(more.begin(), more.end()).size() >
        std::set(answers.begin(), answers.end()).size()) {
      answers = std::move(more);
      list += fmt::format("{}. {}\n", head.size(), example_in_words(example));
      head.push_back(fmt::format("Example {}", head.size()));
    }
  }
  std::string table = markup::table_head(head, head.size());
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const bool yes_or_no = trait.kind == TraitKind::yes_or_no;
    answers[i].insert(answers[i].begin(),
                      markup::code(yes_or_no ? (i == 0 ? "false" : "true") : trait.values[i]));
    table += markup::table_row(answers[i]);
  }
  return fmt::format("\n### {}\n\n{} In `{}`:\n\n{}\n{}", markup::code(trait.name),
                     markup::prose(trait.meaning), trait.shown_in, list, table);
}

}  // namespace

std::string page_text() {
  std::string page(traits_introduction);
  std::string area;
  for (const Trait& trait : all_traits()) {
    if (const std::string own = trait.name.substr(0, trait.name.find('.')); trait.table.empty()) {
      page += std::exchange(area, own) == own ? "" : "\n## " + own + "\n";
      page += trait_entry(trait);
    }
  }
  page += tables_introduction;
  for (const char* name :
       {"escapes.\\q", "escapes.[\\0]", "escapes.\\1", "operators.\\(", "openers.(?=", "flags.U"}) {
    const Trait trait = trait_named(name);
    page += fmt::format("\n### {}\n\n{}\n\nValues: `{}`.\n", markup::code(trait.name),
                        markup::prose(trait.meaning), fmt::join(trait.values, "`, `"));
  }
  return page;
}

}  // namespace rexam::reports
