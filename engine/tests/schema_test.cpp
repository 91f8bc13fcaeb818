// The schema is whole, its examples show what they claim to, and each trait says one thing.

#include "rexam/schema.hpp"

#include <gmock/gmock.h>

#include <map>

#include "rexam/extract.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

std::string answer_to(const TraitExample& example, const Dialect& dialect) try {
  using enum TraitExample::Operation;
  const Regex regex(example.pattern, {dialect, example.flags, {}, Tiers::simulation_only});
  std::string answer = regex.count_by_flags() == 1 ? "" : "global ";
  if (example.operation == replace) {
    return regex.replace(example.subject, example.replacement);
  }
  if (example.operation == split) {
    return ::testing::PrintToString(regex.split(example.subject));
  }
  if (example.operation == extract) {
    return std::to_string(rexam::extract(regex, example.subject)->index());
  }
  for (const Match& match : regex.find_all(example.subject)) {
    answer += shown(spans_of(match)) + ", ";
    if (example.operation == find) {
      break;
    }
  }
  return answer;
} catch (const Exception& exception) {
  return std::string(to_string(exception.error().kind));
}

void expect_separated(const Trait& trait) {
  std::map<std::vector<std::string>, std::string> values_by_answers;
  for (const std::string& value : trait.values) {
    Dialect dialect = *find_dialect(trait.shown_in);
    set_trait(dialect, trait.name, value);
    EXPECT_EQ(trait_value(dialect, trait.name), value);
    std::vector<std::string> answers;
    answers.reserve(trait.examples.size());
    for (const TraitExample& example : trait.examples) {
      answers.push_back(answer_to(example, dialect));
    }
    const auto [alike, is_new] = values_by_answers.try_emplace(answers, value);
    EXPECT_TRUE(is_new) << trait.name << ": no example tells " << alike->second << " from "
                        << value;
  }
}

TEST(Schema, TheExamplesOfEachTraitSeparateItsValues) {
  for (const Trait& trait : all_traits()) {
    EXPECT_GE(trait.values.size(), 2) << trait.name;
    EXPECT_TRUE(trait.meaning.ends_with('.')) << trait.name;
    if (trait.table.empty()) {
      expect_separated(trait);
    }
  }
}

// The entries of a table share their examples, so one of each sort stands for the rest.
TEST(Schema, TheExamplesOfEachTableSeparateItsValues) {
  for (const char* name :
       {"escapes.\\q", "escapes.[\\q]", "escapes.\\%", "escapes.\\0", "escapes.\\3",
        "escapes.[\\3]", "operators.%", "operators.\\%", "openers.(?i", "flags.U"}) {
    expect_separated(trait_named(name));
  }
}

struct AnyField {
  template <typename T>
  operator T() const;
};

template <typename Struct, typename... Fields>
constexpr std::size_t field_count() {
  if constexpr (requires { Struct{Fields()..., AnyField()}; }) {
    return field_count<Struct, Fields..., AnyField>();
  }
  return sizeof...(Fields);
}

TEST(Schema, EachFieldOfADialectHasARow) {
  std::map<std::string, std::size_t> rows;
  for (const Trait& trait : all_traits()) {
    rows[trait.name.substr(0, trait.name.find('.'))] += trait.table.empty() ? 1 : 0;
  }
  using namespace traits;
  // Less the tables, `control_flow`, which has a row for each part, and `g`, a table's entry.
  const std::map<std::string, std::size_t> fields{
      {"escapes", field_count<Escapes>() - 2},     {"operators", field_count<Operators>() - 2},
      {"groups", field_count<Groups>() - 2},       {"openers", 0},
      {"repeats", field_count<Repeats>()},         {"brackets", field_count<Brackets>()},
      {"classes", field_count<Classes>()},         {"properties", field_count<Properties>()},
      {"flags", field_count<Flags>() - 2},         {"lines", field_count<Lines>()},
      {"references", field_count<References>()},   {"matching", field_count<Matching>()},
      {"results", field_count<traits::Results>()}, {"templates", field_count<Templates>()}};
  EXPECT_EQ(rows, fields);
}

TEST(Schema, ATraitLeavesItsNeighboursAlone) {
  const std::vector<std::array<const char*, 5>> rows{
      {"pcre2", "repeats.max_count", "2", "(?<=abc)d", "abcd"},
      {"pcre2", "references.python_named", "no", "(?<n>a)(?(n)b)", "ab"},
      {"pcre2", "escapes.\\_", "rejected", "\\é", "é"},
      {"rust", "flags.space_in_classes", "no", "(?x)\\x 41", "A"},
      {"pcre2", "groups.conditionals", "no", "a(*F)|b", "ab"},
      {"pcre2", "groups.verbs", "no", "(*atomic:a)(?(?=b)b)", "ab"},
      {"pcre2", "groups.callouts", "no", "(a)(?1)", "aa"},
      {"pcre2", "groups.duplicate_names", "yes", "(?|(?<m>a)|(?<n>b))", "b"},
      {"pcre2", "references.referable", "any_number", "(?(2)a|b)", "b"},
      {"pcre2", "lines.anchors", "unicode", "(?x)a#\rb", "ab"},
      {"pcre2", "properties.script_extensions", "no", "\\P{Unknown}", "a"},
      {"pcre2", "properties.loose_names", "no", "\\p{Xan}\\p{Script=Latin}", "ab"},
      {"pcre2", "brackets.term_end", "anywhere", "[!-[:alpha:]]", "a]"},
      {"pcre2", "repeats.after_comment", "empty_item", "(?x)a *", "aa"},
      {"go", "repeats.after_flags", "no_operand", "a*\\Q\\E*", "aa"},
      {"rust", "brackets.nesting", "none", "[[:digit:]-z]", "-"},
      {"rust", "properties.category_keys", "no", "\\p{sc!=Greek}", "a"},
      {"rust", "flags.g", "greedy", "(?U)a+?", "aa"},
      {"boost", "brackets.classless_range_end", "no", "[!-[:alpha:]]", "a]"},
  };
  for (const auto& [name, trait, value, pattern, subject] : rows) {
    Options changed = in(name);
    set_trait(changed.dialect, trait, value);
    EXPECT_EQ(differences(in(name).dialect, changed.dialect).size(), 1) << trait;
    EXPECT_EQ(found(changed, pattern, subject), found(in(name), pattern, subject)) << trait;
  }
  Options re2 = in("re2");
  set_trait(re2.dialect, "templates.double_dollar", "yes");
  set_trait(re2.dialect, "templates.case_escapes", "until_end");
  EXPECT_EQ(Regex("a", re2).replace("a", "$$$1\\Ub"), "$$1B");
}

TEST(Schema, TheReleasedSwitchForControlFlowStillDoesAllFour) {
  Options options;
  options.dialect.groups.control_flow = true;
  EXPECT_EQ(found(options, "(a)?(?(1)b|(*F))", "ab"), "0-2 0-1");
  EXPECT_EQ(differences(default_dialect(), options.dialect).size(), 4);
  copy_trait("groups.control_flow", default_dialect(), options.dialect);
  EXPECT_TRUE(options.dialect.groups == default_dialect().groups);
}

constexpr Dialect made_when_compiled() {
  Dialect d{.name = "mine"};
  d.flags.inline_letters = "ix";
  return d;
}
static_assert(made_when_compiled().flags.inline_letters.has('x'));

}  // namespace
}  // namespace rexam::testing
