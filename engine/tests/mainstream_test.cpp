// The rules on which ECMAScript, Python, Java and POSIX part. Each answer is the standard's, or
// that of the real engine.

#include <gmock/gmock.h>

#include "rexam/releases.hpp"
#include "rows.hpp"

namespace rexam::testing {
namespace {

TEST(Mainstream, EmptyIterations) {
  expect_found({
      {"ecmascript ecmascript-u ecmascript-v", "(|a)*", "a", "0-1 0-1"},
      {"python java", "(|a)*", "a", "0-0 0-0"},
      {"ecmascript", "(|a)?", "a", "0-1 0-1"},
      {"python java", "(a*)*", "a", "0-1 1-1"},
      {"ecmascript posix-ere", "(a*)*", "a", "0-1 0-1"},
      {"java", "(?:^|a){2}$", "a", "none"},
      {"ecmascript python", "(?:^|a){2}$", "a", "0-1"},
      {"java ecmascript", "()*", "", "0-0 -"},
      {"python", "(|a){1,2}b", "ab", "0-2 0-1"},
      {"python", "(?:()|a)*b", "ab", "0-2 1-1"},
  });
}

TEST(Mainstream, CapturesAndReferences) {
  expect_found({
      {"ecmascript", "(?:(a)|b)*", "ab", "0-2 -"},
      {"python java", "(?:(a)|b)*", "ab", "0-2 0-1"},
      {"java python ecmascript", "(?!(a))|", "a", "0-0 -"},
      {"java", "(?:([0-9]))*$", "42x", "3-3 -"},
      {"python", "(?:xy?z)*+", "xq", "0-0"},
      {"ecmascript", R"((a)?\1)", "b", "0-0 -"},
      {"python java gnu-ere", R"((a)?\1)", "b", "none"},
      {"java", R"((a\1?)+)", "aaa", "0-3 1-3"},
      {"ecmascript", R"((a\1?)+)", "aaa", "0-3 2-3"},
      {"python", R"((a\1?)+)", "aaa", "syntax"},
      {"gnu-ere", R"((a)|b\1)", "a", "syntax"},
  });
}

TEST(Mainstream, UnitsAndCodePoints) {
  expect_found({
      {"ecmascript", "^..$", "😀", "0-4"},
      {"ecmascript", "[😀]", "😁", "0-2"},
      {"ecmascript", "^.$", "😀", "0-4", "u"},
      {"ecmascript-u ecmascript-v python java", "^.$", "😀", "0-4"},
      {"ecmascript-u java", R"(\B)", "a😀b", "none"},
      {"ecmascript-u java", R"(\uD83D\uDE00)", "😀", "0-4"},
  });
}

TEST(Mainstream, ReplacingJoinsTheHalvesOfTwoCharacters) {
  EXPECT_EQ(Regex(".a.", in("ecmascript")).replace("\U00010300a\U00010428", ""), "\U00010028");
  EXPECT_EQ(Regex("(.)(.)", in("ecmascript")).replace("\U00010428", "$1$2"), "\U00010428");
}

TEST(Mainstream, JavaResolvesQuotationsAndSpacesInsideEscapes) {
  expect_found({
      {"java", R"(a{2\Q\E})", "aa", "unsupported"},
      {"java", R"(a{\Q}\E)", "aa", "syntax"},
      {"java", R"((\Q\E?c))", "a", "unsupported"},
      {"java", R"([a&\Q\E&b])", "a", "unsupported"},
      {"java", R"(\01\Q\E1)", "\t", "unsupported"},
      {"java", R"(\x6\Q1\E)", "a", "syntax"},
      {"java", R"((a)\1\Q1.\E+[\Q^]\E-a]\Q\E)", "aa1.._", "0-6 0-1"},
      {"java", R"(\p{L\Q\E})", "a", "unsupported"},
      {"java", "(?x i)a", "A", "0-1"},
      {"java", R"(\0 10 1)", "A", "0-1", "x"},
  });
}

TEST(Mainstream, CaseFolding) {
  expect_found({
      {"ecmascript ecmascript-u python", "é", "É", "0-2", "i"},
      {"java", "é", "É", "none", "i"},
      {"java", "é", "É", "0-2", "iu"},
      {"ecmascript-u ecmascript-v python", "k", "\u212A", "0-3", "i"},
      {"ecmascript java", "k", "\u212A", "none", "i"},
      {"ecmascript ecmascript-u", R"((σ)\1)", "σς", "0-4 0-2", "i"},
      {"python java", R"((σ)\1)", "σς", "none", "i"},
      {"python", "i", "İ", "0-2", "i"},
      {"ecmascript ecmascript-u java", "i", "İ", "none", "i"},
      {"ecmascript-u", R"(\P{Lu})", "A", "0-1", "i"},
      {"ecmascript-v", R"(\P{Lu})", "A", "none", "i"},
  });
}

TEST(Mainstream, Lookbehind) {
  expect_found({
      {"ecmascript", "(?<=(.){2})", "ab", "2-2 0-1"},
      {"python java", "(?<=(.){2})", "ab", "2-2 1-2"},
      {"ecmascript", R"((?<=\1(a)))", "aa", "2-2 1-2"},
      {"java", "(?<=(a+))$", "aa", "2-2 1-2"},
      {"ecmascript", "(?<=(a+))$", "aa", "2-2 0-2"},
      {"python", "(?<=a|bc)", "a", "syntax"},
  });
}

TEST(Mainstream, ClassesUnderFlagV) {
  expect_found({
      {"ecmascript-v", R"([a\q{abc|ab}])", "abc", "0-3"},
      {"ecmascript-v", R"([\q{ab|cd}--\q{ab}])", "abcd", "2-4"},
      {"ecmascript-v", R"((?<=[\q{ab|b}]))", "ab", "2-2"},
      {"ecmascript-v", R"(\p{Emoji_Keycap_Sequence})", "1\uFE0F\u20E3", "0-7"},
      {"ecmascript-v", R"([^\q{ab}])", "a", "syntax"},
      {"ecmascript-v", "[a--b&&c]", "a", "syntax"},
      {"ecmascript-v", "[(]", "(", "syntax"},
      {"ecmascript", R"([\w--a])", "ab", "1-2", "v"},
  });
}

TEST(Mainstream, AShortestRepeatCompetesOnlyWithWaysThroughOne) {
  expect_found({
      {"posix-ere gawk@5.4", "a+?|", "aa", "0-1"},
      {"posix-ere gawk@5.4", "a+?*", "aa", "0-1"},
      {"posix-ere gawk@5.4", "a*?|", "aa", "0-0"},
      {"posix-ere gawk@5.4", "a{2,}?|a", "aaa", "0-2"},
      {"posix-ere gawk@5.4", "a+?|aa", "aaa", "0-2"},
      {"posix-ere gawk@5.4", "a+?|a", "aa", "0-1"},
      {"posix-ere gawk@5.4", "a.+?c|b+?", "abbcc", "0-4"},
      {"posix-ere", "(a+?)|(a)", "a", "0-1 - 0-1"},
  });
}

TEST(Mainstream, PosixSubmatches) {
  expect_found({
      {"posix-ere", "(a|aa)a?", "aa", "0-2 0-2"},
      {"posix-ere", "(a|aa)*", "aa", "0-2 0-2"},
      {"posix-ere", "((a)|b)*", "ab", "0-2 1-2 -"},
      {"posix-ere gnu-ere", "(^a)+", "aa", "0-1 0-1"},
      {"posix-ere gnu-ere", ".^", "\n", "none"},
      {"posix-ere", "(a.*?)(b*)", "abb", "0-3 0-1 1-3"},
      {"posix-bre", R"(\(a*\)\(ab\)*\(b*\))", "aabb", "0-4 0-2 - 2-4"},
      {"posix-bre", R"(\(a*\)b\1)", "aaba", "1-4 1-2"},
      {"posix-bre gnu-bre", "*a^$b+", "*a^$b+", "0-6"},
  });
}

TEST(Mainstream, SplitAndReplace) {
  const auto pieces = [](const char* dialect, const char* pattern, const char* subject) {
    const auto all = Regex(pattern, in(dialect)).split(subject);
    return std::vector<std::string>(all.begin(), all.end());
  };
  using ::testing::ElementsAre;
  EXPECT_THAT(pieces("ecmascript", "(,)|x*", "a,b"), ElementsAre("a", ",", "b"));
  EXPECT_THAT(pieces("python", "x*", "ab"), ElementsAre("", "a", "b", ""));
  EXPECT_THAT(pieces("java", ",", ",a,,"), ElementsAre("", "a"));
  EXPECT_EQ(Regex("(?<n>b)", in("ecmascript")).replace("abc", "$<n>$2$`$$"), "ab$2a$c");
  EXPECT_EQ(Regex("(?P<n>b)", in("python")).replace("abc", R"(\g<n>\1$1\n)"), "abb$1\nc");
  EXPECT_EQ(Regex("(?<n>b)", in("java")).replace("abc", R"(${n}$12\$)"), "abb2$c");
  EXPECT_EQ(Regex("(b)", in("posix-ere")).replace("abc", R"(&\1\&)"), "abb&c");
}

TEST(Mainstream, WhatPosixLeavesUndefinedIsFound) {
  const auto is_undefined = [](const char* dialect, const char* pattern) {
    return syntax::find_undefined(pattern, in(dialect)).has_value();
  };
  for (const char* pattern : {"a**", "a|", R"(\w)", R"((a)\1)", "a{256}"}) {
    EXPECT_TRUE(is_undefined("posix-ere", pattern)) << pattern;
    EXPECT_FALSE(is_undefined("gnu-ere", pattern)) << pattern;
  }
  EXPECT_FALSE(is_undefined("posix-ere", R"((a|b)*\.[[:digit:]]{1,255})"));
  EXPECT_FALSE(is_undefined("posix-bre", R"(\(a\)\1)"));
  EXPECT_TRUE(is_undefined("posix-bre", R"(a\+)"));
}

// The three files each list the editions, so they could drift apart.
TEST(Mainstream, AFlagLeadsToTheSameEditionOfTheOtherDialect) {
  for (const std::string flag : {"u", "v"}) {
    for (const Dialect& edition : releases_of(*find_dialect("ecmascript-" + flag))) {
      const Dialect& plain = *find_dialect("ecmascript@" + std::string(edition.release));
      for (const TraitDifference& difference : differences(dialect_under(plain, flag), edition)) {
        EXPECT_EQ(difference.name, "flags.option_letters") << edition.name;
      }
    }
  }
}

}  // namespace
}  // namespace rexam::testing
