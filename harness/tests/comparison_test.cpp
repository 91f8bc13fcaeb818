#include "rexam/harness/comparison.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "rexam/harness/names.hpp"

namespace rexam::harness {
namespace {

std::vector<std::string> traits_between(const char* from, const char* to, const char* pattern,
                                        const char* subject) {
  std::vector<std::string> names;
  for (const TraitDifference& trait : separating_traits(dialect_named(from), dialect_named(to),
                                                        {cases::Op::find, pattern}, subject)) {
    names.push_back(trait.name);
  }
  return names;
}

TEST(Comparison, NamesOnlyTheTraitsThatMatter) {
  using testing::HasSubstr;
  EXPECT_THAT(traits_between("go", "pcre2", "a", "a"), testing::IsEmpty());
  EXPECT_THAT(traits_between("go", "gawk", "a|ab", "ab"),
              testing::ElementsAre(HasSubstr("preference")));
  EXPECT_THAT(traits_between("go", "pcre2", "(?=a)a$", "a\n"),
              testing::UnorderedElementsAre(HasSubstr("lookahead"), HasSubstr("dollar")));
}

TEST(Comparison, GroupsByAnswerAndFlagsAnEngineThatLeavesItsDialect) {
  const std::vector<Dialect> three{dialect_named("awk"), dialect_named("go"), dialect_named("re2")};
  const cases::Answer first = cases::Groups{Span{0, 1}};
  const std::vector<EngineAnswer> engines{{"right", &three[1], first},
                                          {"wrong", &three[2], cases::Groups()},
                                          {"free", nullptr, cases::Groups()}};
  const Comparison comparison = compare({cases::Op::find, "a|ab"}, "ab", three, engines);
  ASSERT_EQ(comparison.camps.size(), 3U);
  EXPECT_THAT(comparison.camps[0].dialects, testing::ElementsAre(&three[1], &three[2]));
  EXPECT_THAT(comparison.camps[0].engines, testing::ElementsAre("right"));
  EXPECT_EQ(comparison.camps[1].separation.value().to->name, "awk");
  EXPECT_THAT(comparison.camps[2].engines, testing::ElementsAre("wrong", "free"));
  ASSERT_EQ(comparison.departures.size(), 1U);
  EXPECT_EQ(comparison.departures[0].engine.name, "wrong");
  EXPECT_EQ(comparison.departures[0].expected, first);
}

TEST(Comparison, GroupsThatADialectLeavesOpenDoNotSeparateIt) {
  const std::vector<Dialect> two{dialect_named("gawk"), dialect_named("pcre2")};
  EXPECT_EQ(compare({cases::Op::find, "(a*)+"}, "aab", two, {}).camps.size(), 1U);
}

}  // namespace
}  // namespace rexam::harness
