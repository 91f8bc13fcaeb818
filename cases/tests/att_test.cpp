#include "suites.hpp"

namespace rexam::cases {
namespace {

TEST(AttData, ReadsTestsAndPassesOverControlLines) {
  const Suite suite = suite_from(
      "NOTE\tsome tests\n"
      ": a comment\n"
      "#E\tx\tx\t(0,1)\n"
      "10\n"
      "BE\t(x)y*\t\twxyy\t(1,4)(1,2)\ta remark\n"
      "E\tSAME\tNULL\tNOMATCH\n"
      ":label#1:E3\tx{2,1}\tNULL\tBADBR\n"
      "E$\tx\\ny\t\\x78\\012y\t(0,3)\n",
      "gawk");
  EXPECT_THAT(summaries(suite),
              testing::ElementsAre(R"(/(x)y*/ wxyy: "xyy" at 1-4)", "/(x)y*/ : no match",
                                   "/x{2,1}/ : rejected: BADBR", R"(/x\ny/ x\ny: "x\ny" at 0-3)"));
  EXPECT_EQ(suite.cases[0].note, "From f, line 5.");
  EXPECT_EQ(suite.cases[0].detail, Detail::span_only);
  EXPECT_EQ(suite.skipped, Reasons());
}

TEST(AttData, CountsWhatDoesNotApply) {
  const Suite suite = suite_from(
      "B\t\\(x\\)\tx\t(0,1)\n"
      "Eb\t^x\tx\tNOMATCH\n"
      "En$\t^x\t\\nx\t(1,2)\n"
      "Eu\tx**\tx\t(0,1)\n"
      "E\t[\\n]\tn\t(0,1)\n"
      "E\t.\t\xE9\t(0,1)\n"
      "{E\tx+?\txx\t(0,1)\tno minimal repeats\n"
      "E\tx*?\txx\t(0,0)\n"
      "}\n"
      "{E\t[[:digit:]]\t1\t(0,1)\n"
      "}\n"
      "C\tde_DE\n"
      "E\t[a-c]\tB\t(0,1)\n",
      "awk-posix");
  EXPECT_THAT(summaries(suite), testing::ElementsAre(R"(/[[:digit:]]/ 1: "1" at 0-1)"));
  EXPECT_EQ(suite.skipped, (Reasons{{"not in POSIX's extended syntax", 1},
                                    {"needs an option that an adapter cannot be given", 2},
                                    {"POSIX leaves the answer open", 1},
                                    {"has a backslash that POSIX reads in its own way", 1},
                                    {"matches bytes beyond ASCII, not characters", 1},
                                    {"tests an extension to POSIX", 2},
                                    {"needs another locale", 1}}));
}

TEST(AttData, AnAnswerAppliesWhereItsHomesRulesGiveTheSame) {
  const std::string text =
      "E\tx|xy\txy\t(0,2)\n"
      "E\ty|yx\tyx\t(0,1)\tRE2/Go\n"
      "Ei\tx+\tXx\t(0,2)\n";
  const Suite go = suite_from(text, "go");
  EXPECT_THAT(summaries(go),
              testing::ElementsAre(R"(/y|yx/ yx: "y" at 0-1)", R"(/x+/i Xx: "Xx" at 0-2)"));
  EXPECT_EQ(go.skipped, (Reasons{{"go differs from awk-posix here", 1}}));
  EXPECT_THAT(summaries(suite_from(text, "awk-posix")),
              testing::ElementsAre(R"(/x|xy/ xy: "xy" at 0-2)", R"(/x+/i Xx: "Xx" at 0-2)"));
}

TEST(AttData, APosixDialectGetsItsOwnSyntaxWithTheGroups) {
  const std::string text =
      "B\t\\(x\\)\\1\txx\t(0,2)(0,1)\n"
      "E\t(w)|(x)|(y)\tx\t(0,1)(?,?)(0,1)\n"
      "BEn$\t^x\t\\nx\t(1,2)\n";
  const Suite extended = suite_from(text, "posix-ere");
  ASSERT_EQ(extended.cases.size(), 2);
  EXPECT_EQ(extended.cases[0].expected, Answer(Groups{Span{0, 1}, {}, Span{0, 1}, {}}));
  EXPECT_EQ(extended.cases[0].detail, Detail::groups);
  EXPECT_EQ(extended.cases[1].query.flags, "m");
  const Suite basic = suite_from(text, "gnu-bre");
  EXPECT_EQ(basic.cases.at(0).detail, Detail::span_only);
  EXPECT_EQ(basic.skipped, (Reasons{{"not in POSIX's basic syntax", 1}}));
}

TEST(AttData, AWrongExpectationIsKeptSoThatItFails) {
  EXPECT_THAT(summaries(suite_from("E\tx+\txx\t(0,1)\n", "pcre2")),
              testing::ElementsAre(R"(/x+/ xx: "x" at 0-1)"));
}

TEST(AttData, MistakesAreNamedWithTheirLine) {
  const std::string good = "E\tx\tx\t(0,1)\n";
  EXPECT_THAT(suite_error(good + "E\tx\tx"), testing::StartsWith("f:2: a test needs flags"));
  EXPECT_THAT(suite_error(good + "E x x (0,1)"), testing::StartsWith("f:2: a test needs flags"));
  EXPECT_THAT(suite_error(good + "E\tx\tx\t(0,"), testing::StartsWith("f:2: the outcome `(0,`"));
  EXPECT_EQ(suite_error(good + "E\tx\tx\t(0,2)"), "f:2: the span 0-2 lies outside the subject");
  EXPECT_EQ(suite_error(good + "what"), "f:2: `what` starts neither a test nor a control line");
  EXPECT_EQ(suite_error("E\tSAME\tx\t(0,1)"), "f:1: SAME has no pattern before it");
}

}  // namespace
}  // namespace rexam::cases
