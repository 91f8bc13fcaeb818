// Recursion and subroutine calls. The answers follow from "Recursive patterns" and "Groups as
// subroutines" in PCRE2's manual.

#include <gtest/gtest.h>

#include "rows.hpp"

namespace rexam::testing {
namespace {

TEST(Calls, HaveEverySpelling) {
  expect_found({
      {"pcre2 boost", "(a|b)(?1)", "ab", "0-2 0-1"},
      {"pcre2 boost", "(a|b)(?-1)(?+1)(c)", "abcc", "0-4 0-1 3-4"},
      {"pcre2 boost", "(?<n>a|b)(?&n)(?P>n)", "aba", "0-3 0-1"},
      {"pcre2 boost", "a(?R)?b(?0)?", "aabb", "0-4"},
      {"pcre2", R"((?<n>a|b)\g<1>\g'n'\g<-1>)", "abab", "0-4 0-1"},
      {"pcre2 boost", "(a)(?2)", "", "syntax"},
      {"pcre2", "(a)(?-2)", "", "syntax"},
      {"pcre2", "(a)(?+0)", "", "syntax"},
      {"pcre2", "(a)(?&n)", "", "syntax"},
      {"go python", "(a)(?1)", "", "syntax"},
  });
}

TEST(Calls, MatchAsTheirGroupDoesAndPutItsGroupsBack) {
  expect_found({
      {"pcre2 boost", "^(a|ab)(?1)c", "aabc", "0-4 0-1"},
      {"pcre2 boost", R"(^((.)(?1)\2|.?)$)", "abcba", "0-5 0-5 0-1"},
      {"pcre2", R"(^(.)(\1|a(?2)))", "bab", "0-3 0-1 1-3"},
      {"pcre2", "(a)(?i)(?1)", "aA", "none"},
      {"pcre2", "(a){0}(?1)", "a", "0-1 -"},
      {"pcre2", "(?|(a)|(b))(?1)", "bbba", "2-4 2-3"},
      {"pcre2", R"((?(DEFINE)(a\Kb))(?1)c)", "abc", "1-3 -"},
      {"pcre2", "(ab)c(?<=(?1).)", "abc", "0-3 0-2"},
      {"boost", "(a)(?<=(?1))", "a", "unsupported"},
      {"pcre2", "(a(?<=(?1)))", "", "syntax"},
      {"pcre2 boost", "^(?:(?1)*b(a?))", "aab", "0-3 3-3"},
  });
}

TEST(Calls, CanBeTested) {
  expect_found({
      {"pcre2 boost", "((?(R)a|b))(?1)", "aaba", "2-4 2-3"},
      {"pcre2 boost", "((?(R1)a|b))((?1)(?(R1)c|d))(?2)", "badad", "0-5 0-1 1-3"},
      {"pcre2 boost", "(?<n>(?(R&n)a|b))(?1)", "ba", "0-2 0-1"},
      {"pcre2", "(?<R>x)?(?(R)a|b)", "xa", "0-2 0-1"},
      {"pcre2", "(?(R2)a|b)", "", "syntax"},
  });
}

TEST(Calls, ThatNeverEndHaveNoAnswerUnlessAPreferredWayMatches) {
  expect_found({
      {"pcre2", "(?R)", "a", "limit"},
      {"pcre2", "((?1)a|b)", "ba", "limit"},
      {"pcre2", "((?2))(b?(?1))", "a", "limit"},
      {"pcre2", "(b|(?1)a)", "ba", "0-1 0-1"},
      {"boost", "(b|(?1)a)", "ba", "unsupported"},
  });
}

TEST(Calls, NestAsDeepAsMemoryAllows) {
  const std::string nested = repeated("(", 5000) + "x" + repeated(")", 5000);
  for (const char* pattern : {R"(\((?:[^()]|(?R))*\))", R"(\((?>[^()]+|(?R))*+\))"}) {
    EXPECT_EQ(found(in("pcre2"), pattern, "(" + nested), "1-10002");
  }
  Options small = in("pcre2");
  small.limits.search_memory = 100'000;
  EXPECT_EQ(found(small, R"(\((?:x|(?R))*\))", nested), "limit");
}

TEST(Calls, ShareTheirWorkAndKeepToTheBudget) {
  // Backtracking takes exponential time over this.
  const std::string pattern = "^(a(?1)?(?1)?)b";
  EXPECT_EQ(found(in("pcre2"), pattern, repeated("a", 40)), "none");
  Options small = in("pcre2");
  small.limits.backreference_steps = 50'000;
  EXPECT_EQ(found(small, pattern, repeated("a", 400)), "limit");
  EXPECT_EQ(found(small, R"(^(?1)!(\w+){0})", repeated("a", 3000) + "!"), "0-3001 -");
}

}  // namespace
}  // namespace rexam::testing
