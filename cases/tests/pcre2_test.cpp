#include "suites.hpp"

namespace rexam::cases {
namespace {

TEST(Pcre2Output, ReadsPatternsSubjectsAndResults) {
  const Suite suite = suite_from(R"(# A comment
#newline_default lf any

/(x)?(y)\/(z)?/
    wy/
 0: y/
 1: <unset>
 2: y
\= Expect no match
    \
No match

!x # one
 y!xi,mark
XY
 0: XY

/x/g
    xyx
 0: x
 0: x

/x(/
Failed: error 114 at offset 2: missing closing parenthesis
    x

/x/\
Failed: error 101 at offset 2: \ at end of pattern
)",
                                 "pcre2");
  EXPECT_THAT(
      summaries(suite),
      testing::ElementsAre(R"(/(x)?(y)\/(z)?/ wy/: "y/" at 1-3, group 1 unset, group 2 "y" at 1-2)",
                           R"(/(x)?(y)\/(z)?/ : no match)", R"(/(?ix)x # one\n y/ XY: "XY" at 0-2)",
                           R"(/x/ xyx: 2 matches: "x" at 0-1; "x" at 2-3)", "/x(/ : rejected",
                           R"(/x\/ : rejected)"));
  EXPECT_EQ(suite.cases[0].note, "From f, line 5.");
  EXPECT_EQ(suite.skipped, Reasons());
}

TEST(Pcre2Output, DecodesSubjects) {
  const Suite suite = suite_from(R"(/.+/s
    \t\x41\101\o{101}\x{41}\[xy]{2}\$\\x09\=mark
 0: \x09AAAAxyxy$\x09

/.+/utf
    \x{e9}\xc3\xa9
 0: \x{e9}\x{e9}

/.+/subject_literal
    \t\=x
 0: \t\=x
)",
                                 "pcre2");
  ASSERT_EQ(suite.cases.size(), 3);
  EXPECT_EQ(suite.cases[0].subject, "\tAAAAxyxy$\\x09");
  EXPECT_EQ(suite.cases[1].subject, "\u00E9\u00E9");
  EXPECT_EQ(suite.cases[2].subject, "\\t\\=x");
  for (const Case& c : suite.cases) {
    EXPECT_TRUE(c.expected == Answer(Groups{Span{0, c.subject.size()}})) << c.subject;
  }
}

TEST(Pcre2Output, ComparesByTextOnlyWhereThePlaceIsOpen) {
  const Suite suite = suite_from(
      "/x$/\n  xx\n 0: x\n  yx\n 0: x\n\n"
      "/(?<=x)x/aftertext\n  xxx\n 0: x\n 0+ x\n",
      "pcre2");
  ASSERT_EQ(suite.cases.size(), 3);
  EXPECT_EQ(judge(suite.cases[0], Groups{Span{1, 2}}), Outcome::same);
  EXPECT_EQ(suite.cases[0].detail, Detail::texts);
  EXPECT_EQ(suite.cases[1].detail, Detail::groups);
  EXPECT_EQ(judge(suite.cases[2], Groups{Span{1, 2}}), Outcome::same);
  EXPECT_EQ(judge(suite.cases[2], Groups{Span{2, 3}}), Outcome::different);
}

TEST(Pcre2Output, FollowsDefaultsAndPassesOverInformation) {
  const Suite suite = suite_from(R"(#pattern caseless,dupnames

/(*LF)x/I,xx
Capture group count = 0
Options: caseless
    y
No match

#pattern -caseless,-dupnames

/x/B
------------------------------------------------------------------
        Bra
------------------------------------------------------------------
    y
No match
)",
                                 "pcre2");
  EXPECT_THAT(summaries(suite),
              testing::ElementsAre("/(*LF)(?ixxJ)x/ y: no match", "/x/ y: no match"));
}

TEST(Pcre2Output, WritesLineEndsAsSettings) {
  const Suite suite = suite_from(
      "/x/newline=CRLF,bsr=anycrlf\n  y\nNo match\n\n/x/newline=odd\n  y\nNo match\n\n"
      "#newline_default cr any\n/x/\n  y\nNo match\n\n/x/newline=lf\n  y\nNo match\n",
      "pcre2");
  EXPECT_THAT(summaries(suite), testing::ElementsAre("/(*CRLF)(*BSR_ANYCRLF)x/ y: no match",
                                                     "/(*CR)x/ y: no match", "/x/ y: no match"));
}

TEST(Pcre2Output, CountsWhatDoesNotApply) {
  const Suite suite = suite_from(R"(/x/anchored
    yx
No match

/xy/
    x\=ps
Partial match: x
    xy\=find_limits
Minimum match limit = 2
 0: xy
    \xe9
No match
    \[x]{99999999999}
No match
    z
Failed: error -47: match limit exceeded

/\x{100}/
Failed: error 134 at offset 6: character code point value in \x{} or \o{} is too large

#pop
    x
 0: x
)",
                                 "pcre2");
  EXPECT_THAT(suite.cases, testing::IsEmpty());
  EXPECT_EQ(suite.skipped, (Reasons{{"needs an option that an adapter cannot be given", 3},
                                    {"matches bytes beyond ASCII, not characters", 1},
                                    {"has a malformed or huge subject", 1},
                                    {"ends in neither a match nor a failure to match", 1},
                                    {"depends on how PCRE2 is set up", 1},
                                    {"uses a saved pattern", 1}}));
}

TEST(Pcre2Output, MistakesAreNamedWithTheirLine) {
  EXPECT_EQ(suite_error("/x/\n  x\n 0: y\n"), "f:3: this result is no part of its subject");
  EXPECT_EQ(suite_error("/x/\n  x\n 0: x\n\n/y\n"), "f:5: the pattern has no closing /");
  EXPECT_THAT(suite_error("/x/\n  x\n"), testing::HasSubstr("give the testoutput file instead"));
}

TEST(Pcre2Output, SkipsWhatIsForAnotherBuildOfTheLibrary) {
  const std::string test = "/x/\n  x\n 0: x\n\n";
  const auto skipped = [](const std::string& name, const std::string& text) {
    return parse_suite(text, name, *find_dialect("pcre2")).skipped;
  };
  const Reasons wide{{"written for PCRE2's 16- or 32-bit library", 1}};
  EXPECT_EQ(skipped("data/testoutput12-16", test), wide);
  EXPECT_EQ(skipped("testoutput8-32-2", test), wide);
  EXPECT_EQ(skipped("testoutput8-8-2", test), Reasons());
  EXPECT_EQ(skipped("f", "# For the EBCDIC build.\n\n" + test),
            (Reasons{{"written for PCRE2 in EBCDIC", 1}}));
  EXPECT_EQ(skipped("f", test + "# Not in EBCDIC.\n\n" + test), Reasons());

  const Suite mixed = suite_from("#if ebcdic\n" + test + "#endif\n#if !ebcdic\n" + test +
                                     "#if !unicode\n" + test + "#endif\n#endif\n" + test,
                                 "pcre2");
  EXPECT_EQ(mixed.cases.size(), 2);
  EXPECT_EQ(mixed.skipped, (Reasons{{"depends on how PCRE2 is set up", 2}}));
}

TEST(Pcre2Output, KeepsACasingVerbAtTheFront) {
  const Suite suite = suite_from(R"(/(*TURKISH_CASING)i/i,utf
    I
No match

/(*TURKISH_CASING)i/i
Failed: error 204 at offset 0: PCRE2_EXTRA_TURKISH_CASING require Unicode (UTF or UCP) mode
)",
                                 "pcre2");
  EXPECT_THAT(summaries(suite), testing::ElementsAre("/(*TURKISH_CASING)(?i)i/ I: no match"));
  EXPECT_EQ(suite.skipped, (Reasons{{"depends on how PCRE2 is set up", 1}}));
}

}  // namespace
}  // namespace rexam::cases
