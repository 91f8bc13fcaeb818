#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "porting.hpp"

namespace rexam::port {
namespace {

struct Translation {
  const char* from;
  const char* to;
  const char* pattern;
  const char* expected;
};

void expect_translations(const std::vector<Translation>& rows) {
  for (const Translation& row : rows) {
    EXPECT_EQ(ported(row.from, row.to, row.pattern).translation.value_or("none"), row.expected)
        << row.pattern << " from " << row.from << " to " << row.to;
  }
}

TEST(Translation, RespellsCharactersAndClasses) {
  expect_translations({
      {"pcre2", "rust", R"((\d+)\.x{2,}?)", R"(([0-9]+)\.x{2,}?)"},
      {"pcre2", "rust", R"([\w.-]+)", R"([0-9A-Z_a-z.-]+)"},
      {"pcre2", "rust", "a{b}", R"(a\{b})"},
      {"pcre2", "rust", "[[a]", R"([\[a])"},
      {"pcre2", "rust", R"(\Qa.b\E+)", R"(a\.b+)"},
      {"pcre2", "rust", R"((?i)a\w)", R"((?i)a(?-i:[0-9A-Z_a-z]))"},
      {"pcre2", "go", R"(\e\s)", R"(\x1B[\t-\r ])"},
      {"pcre2", "phobos", R"([a-z\_]+)", "[a-z_]+"},
      {"tremor", "re2", R"(\d)", R"(\p{Nd})"},
      // Unicode 15.0 added the digits of Kawi and Nag Mundari.
      {"tremor", "pcre2", R"(\d)", R"([\p{Nd}\x{11F50}-\x{11F59}\x{1E4F0}-\x{1E4F9}])"},
      {"rust", "go", "[a-z&&[^c-x]]", "[abyz]"},
      {"rust", "pcre2", R"(\u00e9)", "é"},
      {"go", "boost", "a.b", R"(a[^\n]b)"},
      {"go", "pcre2", "a{01}", R"(a\{01\})"},
      {"gawk", "go", R"(\bcat)", R"(\x08cat)"},
  });
}

TEST(Translation, RespellsPositions) {
  expect_translations({
      {"go", "pcre2", "^a$", R"(^a\z)"},
      {"go", "boost", "^a$", R"(\Aa\z)"},
      {"pcre2", "boost", "a$", R"(a(?=\n?\z))"},
      {"pcre2", "rust", R"(\ba)", R"((?-u:\b)a)"},
      {"pcre2", "go", R"((?<![^\n])a)", "(?m:^)a"},
      {"pcre2", "go", R"((?<!\w)cat(?!\w))", R"(\bcat\b)"},
      {"pcre2", "go", "[[:<:]]a[[:>:]]", R"(\ba\b)"},
      {"pcre2", "go", "a|b(?!)", R"(a|b[^\s\S])"},
      {"pcre2", "phobos", "(?(?=a)ab|c)", "(?:(?=a)ab|(?!(?=a))c)"},
      {"pcre2", "go", "(?!x)[a-z]", "[a-wyz]"},
      {"pcre2", "boost", "(?<!a|bc)d", "(?:(?<!a)(?<!bc))d"},
  });
}

TEST(Translation, RespellsGroupsFlagsAndRepeats) {
  expect_translations({
      {"go", "re2", "(?<year>[0-9]+)", "(?P<year>[0-9]+)"},
      {"pcre2", "boost", "(?P<q>a+)(?P=q)", R"((?<q>a+)\1)"},
      {"pcre2", "go", "(?x) a + (b) # comment", "a+(b)"},
      {"pcre2", "rust", "(?x) \\d + # digits", "(?x) [0-9] + # digits"},
      {"go", "gawk", "(?i)ab", "[Aa][Bb]"},
      {"go", "boost", "(?U)a+b+?", "a+?b+"},
      {"pcre2", "go", "(?>[0-9]+)a++b", "(?:[0-9]+)a+b"},
      {"pcre2", "phobos", "a++[ab]", "a+(?!a)[ab]"},
      {"rust", "go", "a{2}{3}", "(?:a{2}){3}"},
      {"pcre2", "go", "a{2500}", "a{1000}a{1000}a{500}"},
      {"go", "awk", "a{2,3}", "aaa?"},
  });
}

TEST(Translation, SplitsCountsThatAreOverTheTargetsBound) {
  expect_translations({
      {"pcre2", "go", "(?:[xy]{2}){0,700}", "(?:[xy]{2}){0,500}(?:[xy]{2}){0,200}"},
      {"pcre2", "go", "a{1500,}?b", "a{1000}a{500,}?b"},
      {"pcre2", "go", "([ab]){1002}", "(?:[ab]){1000}(?:[ab])([ab])"},
  });
}

TEST(Translation, TakesInTheFlagsGivenBesideThePattern) {
  EXPECT_EQ(ported("pcre2", "rust", R"(a\d)", "i").translation, "(?i)a[0-9]");
  EXPECT_EQ(ported("pcre2", "go", "a b", "x").translation, "ab");
}

TEST(Translation, SaysWhenANameIsLost) {
  const Outcome outcome = ported("go", "terraform", "(?P<a>x)(y)");
  EXPECT_EQ(outcome.translation, "(x)(y)");
  EXPECT_THAT(outcome.notes, testing::Contains("group 1 loses its name, a"));
}

TEST(Translation, ANearOneIsOnlyAdvice) {
  const Outcome dollar = ported("pcre2", "rust", R"(^\d+$)");
  EXPECT_FALSE(dollar.translation);
  EXPECT_EQ(dollar.obstacles.at(0).spans[0], (Span{4, 5}));
  EXPECT_EQ(dollar.advice.value().pattern, "^[0-9]+$");
  EXPECT_EQ(dollar.advice.value().guarantee, "is the same unless the subject ends in a newline");

  EXPECT_EQ(ported("rust", "re2", R"(\bx)").advice.value().guarantee,
            "is the same on ASCII subjects");

  const Outcome look = ported("pcre2", "go", R"((?<!\\)x(?=yz))");
  EXPECT_FALSE(look.translation);
  EXPECT_EQ(look.advice.value().pattern, R"((?:^|[^\\])xyz)");
  EXPECT_EQ(look.advice.value().guarantee,
            "matches the same subjects, if not the same text in them");
}

TEST(Translation, SaysWhatStandsInTheWay) {
  const auto obstacle = [](const char* from, const char* to, const char* pattern) {
    const Outcome outcome = ported(from, to, pattern);
    return outcome.translation ? "none" : outcome.obstacles.at(0).message;
  };
  EXPECT_THAT(obstacle("pcre2", "go", R"((.)\1)"), testing::HasSubstr("no backreference"));
  EXPECT_THAT(obstacle("pcre2", "go", "a++[ab]"), testing::HasSubstr("no possessive repeats"));
  EXPECT_THAT(obstacle("go", "gawk", "a|ab"), testing::HasSubstr("longest match wins in gawk"));
  EXPECT_THAT(obstacle("pcre2", "go", R"((a*)+\h)"),
              testing::HasSubstr("can repeat an empty match"));
}

// What one pattern has paid for must not let the next get further.
TEST(Translation, DoesNotDependOnEarlierPatterns) {
  for (std::size_t steps = 1000; steps < 10'000'000; steps *= 3) {
    Porter porter(named("rust"), named("re2"), {steps});
    const std::optional<std::string> first = porter.port(R"(\d\s)").translation;
    porter.port(R"(\d)");
    porter.port(R"(\s)");
    EXPECT_EQ(porter.port(R"(\d\s)").translation, first) << steps;
  }
}

}  // namespace
}  // namespace rexam::port
