// Each limit ends in an error that names it, and what is below the limits works.

#include <gmock/gmock.h>

#include "support.hpp"

namespace rexam::testing {
namespace {

using ::testing::HasSubstr;

std::string limit_error(std::string_view pattern, std::string_view subject = "",
                        const Options& options = {}) {
  try {
    Regex(pattern, options).find(subject);
  } catch (const Exception& exception) {
    return exception.error().kind == ErrorKind::limit ? exception.what() : "another error";
  }
  return "no error";
}

std::string nested(std::string_view open, std::string_view close, std::size_t depth) {
  return repeated(open, depth) + "a" + repeated(close, depth);
}

TEST(Limits, PatternLength) {
  EXPECT_THAT(limit_error(std::string(std::size_t{20} << 20, 'a')), HasSubstr("pattern_length"));
}

TEST(Limits, ALongPatternIsNotTriedInEveryDialect) {
  const std::string pattern = std::string(100'000, 'a') + "(";
  const std::string text = describe(Regex::compile(pattern).error(), pattern);
  EXPECT_THAT(text, HasSubstr("no closing )"));
  EXPECT_THAT(text, ::testing::Not(HasSubstr("accepted by")));
}

TEST(Limits, Nesting) {
  EXPECT_THAT(limit_error(nested("(", ")", 200'000)), HasSubstr("nesting"));
  EXPECT_THAT(limit_error(nested("[", "]", 200'000)), HasSubstr("nesting"));
  EXPECT_THAT(limit_error(nested("(?=", ")", 200'000)), HasSubstr("nesting"));
  EXPECT_THAT(limit_error("[a" + repeated("--b", 200'000) + "]"), HasSubstr("nesting"));
  EXPECT_THAT(limit_error("a" + repeated("*", 200'000), "", in("awk")), HasSubstr("nesting"));
}

TEST(Limits, TheDeepestNestingWorks) {
  const std::size_t depth = Limits{}.nesting;
  EXPECT_EQ(found({}, nested("(?:b|c?", ")", depth - 1), "a"), "0-1");
  EXPECT_EQ(found({}, nested("[", "]", depth), "a"), "0-1");
  EXPECT_EQ(found({}, nested("(?=", ")", depth), "ba"), "1-1");
  EXPECT_EQ(found({}, "(a)" + repeated("(?=", depth) + "\\1" + repeated(")", depth), "aa"),
            "0-1 0-1");
  EXPECT_EQ(Regex(nested("(", ")*", 200)).find("aa")->span(), (Span{0, 2}));
}

TEST(Limits, RepeatCount) {
  EXPECT_THAT(limit_error("a{99999999999999999999}"), HasSubstr("repeat_count"));
  EXPECT_EQ(found({}, "^a{50000}", std::string(50'001, 'a')), "0-50000");
}

TEST(Limits, ProgramSize) {
  EXPECT_THAT(limit_error("((a{1000}){1000}){1000}"), HasSubstr("program_size"));
  const Options small{.limits = {.program_size = 10'000}};
  EXPECT_THAT(limit_error("(?:(?:(?:){1000}){1000}){1000}", "", small), HasSubstr("program_size"));
  EXPECT_THAT(limit_error("[" + repeated("\\w", 100) + "]", "", small), HasSubstr("program_size"));
  EXPECT_THAT(limit_error(nested("(", ")*", 200), "", small), HasSubstr("program_size"));
}

TEST(Limits, ManyAlternativesWork) {
  std::string pattern = "none";
  for (int i = 0; i < 10'000; ++i) {
    pattern += "|<" + std::to_string(i) + ">";
  }
  EXPECT_EQ(found({}, pattern, "a <9999>"), "2-8");
}

TEST(Limits, ManyGroupsWork) {
  const std::string subject = "b" + std::string(1000, 'a');
  for (const Tiers tiers : {Tiers::all, Tiers::simulation_only}) {
    const Regex regex(repeated("(a)", 1000), {.tiers = tiers});
    EXPECT_EQ(regex.find(subject)->span(1000), (Span{1000, 1001}));
  }
  EXPECT_EQ(Regex(repeated("()", 20'000) + "(a)").find("ba")->span(20'001), (Span{1, 2}));
}

// With many groups, the simulation finds the start of a match before its groups.
TEST(Limits, ManyGroupsChangeNoMatch) {
  for (const char* dialect : {"pcre2", "boost", "go", "gawk"}) {
    Options options = in(dialect);
    options.tiers = Tiers::simulation_only;
    for (const std::string pattern :
         {"(a|ab)(c|bcd)?", "(|a)*", "a*?", "(?=(a))|b", "\\Ga", "a\\Kb", "(a)\\1", "(?>(a+))b"}) {
      if (Regex::compile(pattern, options)) {
        EXPECT_EQ(all_found(options, pattern + repeated("()", 40), "aabcdxab"),
                  all_found(options, pattern, "aabcdxab"))
            << dialect << ": " << pattern;
      }
    }
  }
}

TEST(Limits, ReferencesToOneNameOfManyGroupsCountTowardsTheSize) {
  Options options = in("pcre2", "J");
  options.limits.program_size = 10'000;
  EXPECT_THAT(limit_error(repeated("(?<n>a)", 200) + repeated("\\k<n>", 200), "", options),
              HasSubstr("program_size"));
}

TEST(Limits, InvalidUtf8IsAnErrorInAPatternAndACharacterInASubject) {
  EXPECT_EQ(found({}, "a\xFF", ""), "syntax");
  EXPECT_EQ(all_found({}, "\\x{FFFD}",
                      "\xC3"
                      "a\xF0\x9F\xFF"),
            "0-1 2-3 3-4 4-5");
  EXPECT_EQ(found({}, R"((?<=.)(.)\1)", "\x80\xFF\xFF"), "1-3 1-2");
  EXPECT_EQ(Regex("a").replace("\xFF"
                               "a\xC3",
                               "\xFE"),
            "\xFF\xFE\xC3");
}

TEST(Limits, BackreferenceSteps) {
  const Options small{.limits = {.backreference_steps = 100'000}};
  EXPECT_THAT(limit_error(R"((a*)(a*)(a*)(a*)\1\2\3\4b)", std::string(5000, 'a'), small),
              HasSubstr("backreference_steps"));
}

TEST(Limits, WorkInProportionToTheSubjectNeverRunsOut) {
  const Options small{.limits = {.backreference_steps = 1000}};
  EXPECT_EQ(found(small, R"(\b(\w+) \1\b)", repeated("some words ", 2000) + "is is"),
            "22000-22005 22000-22002");
  EXPECT_EQ(found(small, R"((["'])(?:(?!\1).)*\1)", "'" + std::string(10'000, 'a') + "'"),
            "0-10002 0-1");
}

TEST(Limits, SearchMemory) {
  const Options small{.limits = {.search_memory = 10'000}, .tiers = Tiers::simulation_only};
  EXPECT_THAT(limit_error("(?=(.*b))a", std::string(100'000, 'a'), small),
              HasSubstr("search_memory"));
  EXPECT_THAT(limit_error(repeated("(a?)", 100) + "\\1", std::string(100, 'a'), small),
              HasSubstr("search_memory"));
}

}  // namespace
}  // namespace rexam::testing
