#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "porting.hpp"

namespace rexam::port {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Each as its text, and the traits behind it.
std::vector<std::string> causes_of(const Outcome& outcome, std::string_view pattern) {
  std::vector<std::string> found;
  for (const Cause& cause : outcome.causes) {
    found.emplace_back(cause.spans[0].of(pattern));
    for (const TraitDifference& trait : cause.traits) {
      found.back() += " " + trait.name;
    }
  }
  return found;
}

struct Difference {
  const char* from;
  const char* to;
  const char* pattern;
  std::string subject;
  const char* cause;
};

TEST(Verdict, ADifferenceHasAShortestWitnessAndACause) {
  for (const Difference& row : std::vector<Difference>{
           {"pcre2", "go", "done$", "done\n", "$ lines.dollar_before_final_newline"},
           {"pcre2", "go", "a\\sb", "a\vb", "\\s classes.space"},
           {"pcre2", "rust", "x\\d", "x٠", "\\d classes.digit"},
           {"rust", "re2", "\\bx", "éx", "\\b classes.word"},
           {"pcre2", "rust", "[0-9]++7", "07", "[0-9]++ repeats.possessive repeats.stacked"},
           {"gawk", "go", "\\bcat", "cat", "\\b escapes.\\b"},
           {"pcre2", "gawk", "\\h", "h", "\\h escapes.\\h"},
           {"gawk", "pcre2", "\\h", "h", "\\h escapes.\\h"},
           {"go", "gawk", "a|ab", "ab", "a|ab matching.preference"},
           {"go", "boost", "a.b", "a\nb", ". flags.dot_all_by_default"},
           {"pcre2", "go", "(a*)+", "a", "(a*)+ repeats.empty_loop"},
           {"dlang", "phobos", "(?:(a)|b)+", "ab", "(?:(a)|b)+ repeats.clears_captures"},
           {"go", "tregexpr", "[^a]", "\U00010000", "[^a] matching.units"},
           {"go", "renamer", "a", std::string("\0a", 2), "a lines.nul"},
           {"pcre2", "phobos", "(a)?b\\1", "b", "\\1 references.unset"},
           {"pcre2", "rust", "[a&&b]", "a", "[a&&b] brackets.operators"}}) {
    const Outcome outcome = ported(row.from, row.to, row.pattern);
    ASSERT_EQ(outcome.as_is, Verdict::differs) << row.pattern;
    EXPECT_EQ(outcome.witness->subject, row.subject) << row.pattern;
    EXPECT_THAT(causes_of(outcome, row.pattern), ElementsAre(row.cause));
  }
}

TEST(Verdict, AWitnessCarriesBothAnswers) {
  const Witness witness = ported("pcre2", "go", "(a)(b)?$").witness.value();
  EXPECT_EQ(witness.from, (Answer{Span{0, 1}, Span{0, 1}, std::nullopt}));
  EXPECT_EQ(witness.to, Answer());
}

TEST(Verdict, RestsOnEachDialectsVersionOfUnicode) {
  const char* const letter = R"(\pL)";
  EXPECT_THAT(causes_of(ported("go", "rust", letter), letter),
              ::testing::ElementsAre("\\pL classes.unicode"));
  EXPECT_EQ(ported("go", "re2", letter).as_is, Verdict::same);
  // 14.0 and 15.0 fold case alike, and 9.0 does not.
  EXPECT_EQ(ported("pcre2", "union", R"((?i)([^\n])\1)").as_is, Verdict::same);
  EXPECT_NE(ported("tregexpr", "renamer", R"((?i)([^\n])\1)").as_is, Verdict::same);
}

TEST(Verdict, NamesEveryCauseThatMattersAndNoOther) {
  const std::string_view both = "\\d+x$";
  EXPECT_THAT(causes_of(ported("pcre2", "rust", both), both),
              ElementsAre("\\d classes.digit", "$ lines.dollar_before_final_newline"));
  // The repeat has taken any final newline before $ is tried.
  const std::string_view one = "\\d[^x]*$";
  EXPECT_THAT(causes_of(ported("pcre2", "rust", one), one), ElementsAre("\\d classes.digit"));
  EXPECT_THAT(ported("pcre2", "rust", "\\d-\\d").causes[0].spans,
              ElementsAre(Span{0, 2}, Span{3, 5}));
}

TEST(Verdict, ADifferenceInSpellingThatCannotShowIsTheSame) {
  EXPECT_EQ(ported("pcre2", "go", "a[^x]*$").as_is, Verdict::same);
  EXPECT_EQ(ported("pcre2", "go", "[\\s\\S]").as_is, Verdict::same);
  EXPECT_EQ(ported("pcre2", "rust", "[0-9]++a").as_is, Verdict::same);
  EXPECT_EQ(ported("go", "gawk", "(ab|a)(c)").as_is, Verdict::same);
  EXPECT_EQ(ported("go", "tregexpr", "\"[^\"]*\"").as_is, Verdict::same);
  EXPECT_EQ(ported("pcre2", "boost", "([a-z]{1,60000})(?<!x)\\1").as_is, Verdict::same);
}

TEST(Verdict, CoversPosixsGroups) {
  for (const char* pattern :
       {"^([a-z]+)@([a-z.]+)", "([a-z=]*)=([a-z=]*)", "((a|b)c)+(d)?", "a+b"}) {
    EXPECT_EQ(ported("go", "posix-ere", pattern).as_is, Verdict::same) << pattern;
  }
  const Outcome outcome = ported("go", "posix-ere", "(a|ab)(b*)");
  ASSERT_EQ(outcome.as_is, Verdict::differs);
  EXPECT_EQ(outcome.witness->subject, "ab");
  EXPECT_EQ(outcome.witness->to, (Answer{Span{0, 2}, Span{0, 2}, Span{2, 2}}));
  EXPECT_EQ(ported("posix-ere", "posix-bre", "(a|ab)(b*)").translation, R"(\(a\|ab\)\(b*\))");
}

TEST(Verdict, WarnsOfWhatTheStandardLeavesUndefined) {
  EXPECT_THAT(ported("gnu-ere", "posix-ere", R"(a\w)").notes,
              ElementsAre(HasSubstr(R"(the standard leaves \w undefined)")));
}

TEST(Verdict, ARejectionNamesTheConstruct) {
  const std::string_view pattern = "^(?!tmp)[a-z]+";
  const Outcome outcome = ported("pcre2", "go", pattern);
  EXPECT_EQ(outcome.as_is, Verdict::rejected);
  EXPECT_THAT(causes_of(outcome, pattern), ElementsAre("(?! groups.lookahead"));
  EXPECT_EQ(outcome.causes[0].message, "go has no lookahead");
}

TEST(Verdict, ARejectionBlamesAnEscapeThatHasChangedItsKind) {
  for (const char* pattern : {R"([\v-\r])", R"(a[\t-\v])"}) {
    const Cause cause = ported("go", "pcre2", pattern).causes.at(0);
    EXPECT_EQ(cause.spans.at(0).of(pattern), R"(\v)");
    EXPECT_EQ(cause.traits.at(0).name, R"(escapes.[\v])");
    EXPECT_THAT(cause.message, testing::HasSubstr("U+000B in go, but a class in pcre2"));
  }
  EXPECT_EQ(ported("go", "pcre2", R"(\v[\d-x])").causes.at(0).traits.at(0).name,
            "brackets.hyphen_after_class");
}

TEST(Verdict, NamesNoCauseThatAnotherTraitUndoes) {
  const std::vector<Cause> causes = ported("go", "java", R"((?i)[\w.-])").causes;
  ASSERT_EQ(causes.size(), 1U);
  EXPECT_THAT(causes[0].message, testing::HasSubstr("U+017F (ſ) in go, but not in java"));
}

TEST(Verdict, WarnsNearAnEnginesSizeLimit) {
  using testing::ElementsAre;
  using testing::HasSubstr;
  // The crate compiles up to 209 of `\w`, and RE2 up to 448 of `\pL`.
  EXPECT_THAT(ported("go", "rust", R"(tok[\w-]{50,1000})").warnings,
              ElementsAre(HasSubstr("the pattern comes to about 480% of the regex crate's")));
  EXPECT_THAT(ported("rust", "re2", R"(\w{450})").warnings,
              testing::Contains(HasSubstr("the translation comes to about")));
  EXPECT_THAT(ported("go", "re2", R"(\pL{400})").warnings, testing::Contains(HasSubstr("RE2's")));
  EXPECT_THAT(ported("rust", "rust", R"(\w{100})").warnings, ElementsAre());
  EXPECT_THAT(ported("re2", "go", R"(\pL{1000})").warnings, ElementsAre());
}

TEST(Verdict, WhatTheSourceRejectsIsInvalid) {
  EXPECT_EQ(ported("go", "pcre2", "(?=a)").as_is, Verdict::invalid);
  EXPECT_EQ(ported("go", "pcre2", "a", "x").as_is, Verdict::invalid);
  EXPECT_EQ(ported("go", "pcre2", "\xFF").as_is, Verdict::invalid);
}

TEST(Verdict, WhatTheReferenceLacksIsUnknownUnlessTheTargetRejectsIt) {
  EXPECT_EQ(ported("pcre2", "boost", "a(?R)?b").as_is, Verdict::unknown);
  EXPECT_EQ(ported("pcre2", "go", "a(?R)?b").as_is, Verdict::rejected);
}

TEST(Verdict, IsUnknownWhenTheStepsRunOut) {
  const Outcome outcome = Porter(named("pcre2"), named("go"), {100}).port("a+b$");
  EXPECT_EQ(outcome.as_is, Verdict::unknown);
  EXPECT_THAT(outcome.causes[0].message, HasSubstr("ran out of steps"));
  EXPECT_FALSE(outcome.translation);
}

}  // namespace
}  // namespace rexam::port
