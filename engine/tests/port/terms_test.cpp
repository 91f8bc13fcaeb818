// Ports that ask for less than the same groups on every subject.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "porting.hpp"
#include "rexam/releases.hpp"

namespace rexam::port {
namespace {

constexpr Terms only_match{Agreement::match};

TEST(Terms, DecideWhatCountsAsADifference) {
  const auto verdict = [](const Terms& terms, std::string_view first, std::string_view second) {
    return compare({first, named("pcre2")}, {second, named("pcre2")}, {}, terms).verdict;
  };
  EXPECT_EQ(verdict({}, "(a)b", "a(b)"), Verdict::differs);
  EXPECT_EQ(verdict({Agreement::span}, "(a)b", "a(b)"), Verdict::same);
  EXPECT_EQ(verdict({Agreement::span}, "a+", "a"), Verdict::differs);
  EXPECT_EQ(verdict(only_match, "a+", "a"), Verdict::same);
  EXPECT_EQ(verdict(only_match, "a$", R"(a\z)"), Verdict::differs);
  EXPECT_EQ(verdict({.is_line = true}, "a$", R"(a\z)"), Verdict::same);
  EXPECT_EQ(verdict({.is_line = true}, R"(\d)", R"(\p{Nd})"), Verdict::differs);
  EXPECT_EQ(verdict({.is_ascii = true}, R"(\d)", R"(\p{Nd})"), Verdict::same);
}

TEST(Terms, LetTheMatchAloneDoWithoutLookaroundAndBackreferences) {
  for (const auto& [pattern, expected] : std::initializer_list<std::array<const char*, 2>>{
           {"^([a-z]+)$", R"(^([a-z]+)\n?$)"},
           {"^(?!-)[a-z-]{1,8}$", R"(^[a-z][a-z-]{0,7}\n?$)"},
           {"^(?!-)[a-z0-9-]{1,63}(?<!-)$", R"(^(?:[0-9a-z][a-z0-9-]{0,61})?[0-9a-z]\n?$)"},
           {"^([0-9]([.](?!$)|$)){3}$", R"(^[0-9][.][0-9][.][0-9]\n?$)"},
           {R"((?<!\\)')", R"((?:^|[^\\])')"},
           {"(?<=a)b(?!c)", "ab(?:$|[^c])"},
           {R"(\bcat)", R"((?:[^\p{L}\p{N}_]|^)cat)"},
           {R"(src=(["'])(.+?)\1)", R"(src=(?:".+"|'.+'))"},
           {R"((.+)-\1)", "none"}}) {
    EXPECT_EQ(ported_under(only_match, "python@3.12", "go", pattern).translation.value_or("none"),
              expected);
  }
}

TEST(Terms, ABackreferenceIsTheObstacleWhereADollarIsNot) {
  const Outcome outcome = ported_under(only_match, "python", "go", R"(^(.+)-\1$)");
  ASSERT_EQ(outcome.obstacles.size(), 1U);
  EXPECT_THAT(outcome.obstacles[0].message, testing::HasSubstr("backreference"));
}

TEST(Terms, ALongTranslationAndLostGroupsAreMentioned) {
  const Outcome outcome =
      ported_under(only_match, "pcre2", "go", "^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(.{5,})$");
  EXPECT_TRUE(outcome.translation);
  EXPECT_THAT(outcome.warnings, testing::ElementsAre(testing::HasSubstr("over 500")));
  EXPECT_THAT(outcome.notes, testing::ElementsAre(testing::HasSubstr("groups are left out")));
}

TEST(Terms, OnlyAMatchMayLeaveOutCharactersThatTheSourcesReleasesDisagreeOn) {
  Porter porter(releases_of(named("python")), releases_of(named("go")));
  const Outcome digits = porter.ask({R"(^\d+\Z)", {}, {}, only_match});
  EXPECT_EQ(digits.translation, R"(^\p{Nd}+$)");
  EXPECT_THAT(digits.notes, testing::ElementsAre(testing::HasSubstr("after 14.0")));
  EXPECT_FALSE(porter.port(R"(^\d+\Z)").translation);
  EXPECT_THAT(porter.ask({R"(\d*a\Z)", {}, {}, only_match}).notes, testing::IsEmpty());
}

}  // namespace
}  // namespace rexam::port
