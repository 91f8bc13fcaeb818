// The expected answers follow each engine's own documentation.
#include "rexam/harness/linked.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "rexam/cases/json.hpp"

namespace rexam::harness {
namespace {

/// The answer as in the protocol, or just the kind of an error.
std::string linked_answer(std::string_view target, const cases::Query& query,
                          const std::string& subject) {
  const cases::Answer answer = linked_engine(target)->ask(query, {&subject, 1}).front();
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure != nullptr ? std::string(to_string(failure->kind)) : cases::to_json(answer).dump();
}

class EveryLinkedEngine : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    if (GetParam() == std::string_view("pcre2-jit") && !pcre2_has_jit()) {
      GTEST_SKIP() << "this PCRE2 has no JIT";
    }
  }

  static std::string ask(const cases::Query& query, const std::string& subject) {
    return linked_answer(GetParam(), query, subject);
  }
};

TEST_P(EveryLinkedEngine, ListsEveryGroupInBytes) {
  EXPECT_EQ(ask({cases::Op::find, "(x)?(.)(y)?"}, "\u00E9"), "[[0,2],null,[0,2],null]");
  EXPECT_EQ(ask({cases::Op::find, "(a*)"}, ""), "[[0,0],[0,0]]");
  EXPECT_EQ(ask({cases::Op::find, "b"}, std::string("a\0b", 3)), "[[2,3]]");
  EXPECT_EQ(ask({cases::Op::find, "b"}, "a"), "null");
}

TEST_P(EveryLinkedEngine, TakesItsOwnFlagsOnly) {
  EXPECT_EQ(ask({cases::Op::find, "^b.", "ims"}, "a\nB\n"), "[[2,4]]");
  EXPECT_EQ(ask({cases::Op::find, "a", "g"}, "a"), "syntax");
  EXPECT_EQ(ask({cases::Op::find, "a", "i)("}, "a"), "syntax");
}

TEST_P(EveryLinkedEngine, TellsARejectionFromWhatItDoesNotOffer) {
  EXPECT_EQ(ask({cases::Op::find, "a("}, "a"), "syntax");
  EXPECT_EQ(ask({cases::Op::extract, "a"}, "a"), "unsupported");
}

TEST_P(EveryLinkedEngine, ReplacesUpToTheLimit) {
  const std::string group = GetParam() == std::string_view("re2") ? "<\\1>" : "<$1>";
  EXPECT_EQ(ask({cases::Op::replace, "(.)", "", group}, "a\u00E9c"), "\"<a><\u00E9><c>\"");
  EXPECT_EQ(ask({cases::Op::replace, "(.)", "", group, 2}, "a\u00E9c"), "\"<a><\u00E9>c\"");
  EXPECT_EQ(ask({cases::Op::replace, "(.)", "", group, 1}, "abc"), "\"<a>bc\"");
  EXPECT_EQ(ask({cases::Op::replace, "(.)", "", group, 0}, "abc"), "\"abc\"");
  EXPECT_EQ(ask({cases::Op::replace, "b", "", "", 1}, "abc"), "\"ac\"");
  const std::string large(500, 'x');
  EXPECT_EQ(ask({cases::Op::replace, "a", "", large, 2}, "aaa"), '"' + large + large + "a\"");
}

TEST_P(EveryLinkedEngine, ALimitThatIsNotReachedChangesNothing) {
  for (const char* pattern : {"a*", "", "|a", "\\b", "a|$"}) {
    EXPECT_EQ(ask({cases::Op::replace, pattern, "", "-", 99}, "ba\u00E9aa"),
              ask({cases::Op::replace, pattern, "", "-"}, "ba\u00E9aa"))
        << pattern;
  }
}

INSTANTIATE_TEST_SUITE_P(Linked, EveryLinkedEngine,
                         testing::Values("re2", "pcre2", "pcre2-jit", "boost"));

TEST(Linked, EachHasItsOwnRuleForEmptyMatches) {
  const cases::Query star{cases::Op::find_all, "a*"};
  EXPECT_EQ(linked_answer("re2", star, "a\u00E9"), "[[[0,1]],[[3,3]]]");
  EXPECT_EQ(linked_answer("pcre2", star, "a\u00E9"), "[[[0,1]],[[1,1]],[[3,3]]]");
  const cases::Query empty_first{cases::Op::find_all, "|a"};
  EXPECT_EQ(linked_answer("re2", empty_first, "a"), "[[[0,0]],[[1,1]]]");
  EXPECT_EQ(linked_answer("pcre2", empty_first, "a"), "[[[0,0]],[[0,1]],[[1,1]]]");
  EXPECT_EQ(linked_answer("boost", empty_first, "a"), "[[[0,0]],[[0,1]],[[1,1]]]");
}

TEST(Linked, EachHasItsOwnTemplates) {
  EXPECT_EQ(linked_answer("re2", {cases::Op::replace, "(a)", "", "\\2"}, "a"), "syntax");
  EXPECT_EQ(linked_answer("pcre2", {cases::Op::replace, "(a)", "", "$2"}, "a"), "syntax");
  EXPECT_EQ(linked_answer("boost", {cases::Op::replace, "(a)", "", "\\U$&$2"}, "a"), "\"A\"");
}

TEST(Linked, OnlyBoostSplits) {
  const cases::Query comma{cases::Op::split, ","};
  EXPECT_EQ(linked_answer("boost", comma, ",a,,b,"), R"(["","a","","b"])");
  EXPECT_EQ(linked_answer("re2", comma, "a"), "unsupported");
  EXPECT_EQ(linked_answer("pcre2", comma, "a"), "unsupported");
}

TEST(Linked, AFixedBoundIsSyntaxAndAResourceIsALimit) {
  EXPECT_EQ(linked_answer("re2", {cases::Op::find, "a{1001}"}, "a"), "syntax");
  EXPECT_EQ(linked_answer("re2", {cases::Op::find, "\\pL{1000}"}, "a"), "limit");
  EXPECT_EQ(linked_answer("pcre2", {cases::Op::find, "a{65536}"}, "a"), "syntax");
  const std::string hard = std::string(40, 'a') + "!b";
  EXPECT_EQ(linked_answer("pcre2", {cases::Op::find, "(*LIMIT_MATCH=999)^(a+)+b"}, hard), "limit");
  EXPECT_EQ(linked_answer("boost", {cases::Op::find, "^(a|b)*$"}, std::string(200'000, 'a')),
            "limit");
}

TEST(Linked, Pcre2ChecksTheSubjectOnceButEveryOffset) {
  EXPECT_EQ(linked_answer("pcre2", {cases::Op::find_all, "a"}, "aa\xFF"), "syntax");
  EXPECT_EQ(linked_answer("pcre2", {cases::Op::find_all, "\\C"}, "a\u00E9"), "syntax");
}

TEST(Linked, TheJitHasALargeStackAndSaysWhatItDoesNotCompile) {
  if (!pcre2_has_jit()) {
    GTEST_SKIP() << "this PCRE2 has no JIT";
  }
  const std::string letters(200'000, 'a');
  EXPECT_EQ(linked_answer("pcre2-jit", {cases::Op::find, "(a|b)*"}, letters),
            "[[0,200000],[199999,200000]]");
  EXPECT_EQ(linked_answer("pcre2-jit", {cases::Op::replace, "(a|b)+", "", "x"}, letters), "\"x\"");
  EXPECT_EQ(linked_answer("pcre2-jit", {cases::Op::find, "(a|b)*"}, std::string(8'000'000, 'a')),
            "limit");
  EXPECT_EQ(linked_answer("pcre2-jit", {cases::Op::find, "a\\C"}, "ab"), "unsupported");
}

}  // namespace
}  // namespace rexam::harness
