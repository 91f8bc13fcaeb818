#include "rexam/fuzz/porting.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "rexam/fuzz/generator.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

port::Terms lesser_terms(Random& random) {
  return {random.below(4) == 0 ? port::Agreement::span : port::Agreement::match,
          random.below(4) == 0, random.below(4) == 0};
}

// --gtest_random_seed=N draws other patterns.
TEST(Porting, TheReferenceBearsOutEveryClaimBetweenAllDialects) {
  Random random(static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed)));
  int same = 0;
  int translated = 0;
  for (const Dialect& from : dialects()) {
    const Generator generator(from);
    for (const Dialect& to : dialects()) {
      port::Porter porter(from, to, {300'000});
      if (&from != &to) {
        const Mix mix = varied_mix(random);
        const cases::Query query = generator.query(random, mix);
        const port::Terms terms = random.percent(50) ? port::Terms() : lesser_terms(random);
        const port::Outcome outcome = porter.ask({query.pattern, query.flags, {}, terms});
        same += outcome.as_is == port::Verdict::same ? 1 : 0;
        translated += outcome.translation ? 1 : 0;
        const std::vector<std::string> subjects = generator.subjects(random, mix, query, 12);
        EXPECT_EQ(port_fault(from, to, query, outcome, subjects).value_or(""), "")
            << utf8::visible(query.pattern) << " with flags " << query.flags << " from "
            << from.name << " to " << to.name;
      }
    }
  }
  EXPECT_GT(same, 30);
  EXPECT_GT(translated, 30);
}

TEST(Porting, AWrongClaimIsCaught) {
  const Dialect& from = *find_dialect("pcre2");
  const Dialect& to = *find_dialect("rust");
  const cases::Query query{cases::Op::find, "\\d"};
  const std::vector<std::string> subjects{"9"};
  const port::Outcome right = port::Porter(from, to).port(query.pattern);
  EXPECT_FALSE(port_fault(from, to, query, right, subjects));

  port::Outcome wrong = right;
  wrong.translation = "[0-8]";
  EXPECT_THAT(port_fault(from, to, query, wrong, subjects).value_or(""),
              testing::HasSubstr("[0-8]"));
  wrong = right;
  wrong.witness->subject = "1";
  EXPECT_THAT(port_fault(from, to, query, wrong, subjects).value_or(""),
              testing::HasSubstr("witness"));
}

}  // namespace
}  // namespace rexam::fuzz
