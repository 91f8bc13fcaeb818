#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "rexam/reports/render.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/utf8.hpp"
#include "samples.hpp"

namespace rexam::reports {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

TEST(TerminalReport, TellsTheOutcomesApartWithoutColour) {
  const std::string text = terminal_report(compatibility_sample(), {});
  EXPECT_THAT(text, ContainsRegex("repeat.star \\(2\\) +✓ +✓ +≠✗2\n"));
  EXPECT_THAT(text, ContainsRegex("anchor.caret \\(2\\) +✓ +✓– +✓–\n"));
  EXPECT_THAT(text, HasSubstr("≠ silently different, ✗ rejected"));
  EXPECT_THAT(text, Not(HasSubstr("\x1b")));
  EXPECT_THAT(terminal_report(compatibility_sample(), {Colour::on}),
              HasSubstr("\x1b[31m≠✗2\x1b[0m"));
}

TEST(TerminalReport, EndsOnScoresThatLeaveOutSilenceAndWhatIsNotOffered) {
  const std::string text = terminal_report(compatibility_sample(), {});
  EXPECT_THAT(text,
              ContainsRegex("go +80% .*\n +re2 +100% .*\n +pcre2 +50% .*\n +\\(cases\\) +5\n$"));
  EXPECT_THAT(terminal_scores(compatibility_sample(), {}),
              testing::AllOf(testing::Not(HasSubstr("repeat.star")), ContainsRegex("go +80%")));
  EXPECT_THAT(text.substr(text.find("where the document is silent")),
              ContainsRegex("literal.empty \\(1\\) +✓ +≠1 +✓\n"));
}

TEST(TerminalReport, NeverRoundsUpToAFullScore) {
  Results results = compatibility_sample();
  for (int i = 0; i < 1000; ++i) {
    results.runs[0].results.push_back({.case_index = results.cases.size()});
    results.cases.push_back(results.cases[0]);
  }
  EXPECT_THAT(terminal_report(results, {}), ContainsRegex("\n  go +99% "));
}

TEST(TerminalReport, ShowsTheModelledVersionOnlyWhereItDiffers) {
  Results results = compatibility_sample();
  results.runs[2].target.version = spec::find_engine("pcre2")->version + ".1";
  const std::string text = terminal_report(results, {});
  EXPECT_THAT(text, HasSubstr("9.9 (modelled: " + spec::find_engine("go")->version + ")\n"));
  EXPECT_THAT(text, HasSubstr(results.runs[2].target.version + "\n"));
  EXPECT_THAT(terminal_report(conformance_sample(), {}), Not(HasSubstr("modelled")));
}

TEST(TerminalReport, ListsWhatIsNotInstalled) {
  EXPECT_THAT(terminal_report(compatibility_sample(), {}),
              ContainsRegex("Not installed.*rust +\\./run setup rust\n"));
}

TEST(TerminalReport, TiesAContradictionToItsErratum) {
  Results results = compatibility_sample();
  EXPECT_THAT(terminal_report(results, {}),
              ContainsRegex("Where go contradicts the terraform document  1 statement\n"
                            "  terraform.class.posix.print \\(1 case\\)\n.*"
                            "document   no match\n    engine     \" \" at 0-1\n"
                            "    erratum    The document equates print"));
  results.runs[0].results[3] = wrong_result(3, cases::Outcome::different, cases::Groups());
  EXPECT_THAT(terminal_report(results, {}), HasSubstr("erratum    none is recorded"));
  results.runs[0].results[3].defect = "boost.negated-classes-intersect";
  EXPECT_THAT(terminal_report(results, {}),
              HasSubstr("0-1\n    engine     no match\n    defect     Two negated classes"));
  results.runs.erase(results.runs.begin());
  EXPECT_THAT(terminal_report(results, {}), Not(HasSubstr("contradicts")));
}

Results twelve_engines() {
  Results results = compatibility_sample();
  results.cases[0].feature = results.cases[1].feature = "class.set.symmetric-difference";
  const Run model = results.runs.back();
  results.runs.clear();
  for (const char* name : {"re2", "pcre2", "pcre2-jit", "boost", "go", "rust", "phobos", "tregexpr",
                           "gawk", "python", "node", "std"}) {
    results.runs.emplace_back(model).target.name = name;
  }
  return results;
}

TEST(TerminalReport, FitsTwelveEnginesInOneTableOfAHundredColumns) {
  EXPECT_THAT(terminal_report(twelve_engines(), {}),
              ContainsRegex("symmetric-difference \\(2\\)\n( +≠✗2){12}\n"));
}

TEST(TerminalReport, KeepsToTheWidth) {
  for (const std::size_t width : {60U, 80U, 100U}) {
    std::istringstream lines(terminal_report(twelve_engines(), {.width = width}));
    for (std::string line; std::getline(lines, line);) {
      EXPECT_LE(utf8::decode_all(line).size(), width) << line;
    }
  }
}

TEST(TerminalReport, SumsUpAConformanceRun) {
  EXPECT_THAT(terminal_report(conformance_sample(), {}),
              ContainsRegex("mine +0.3 +go +1 +3 +4 +✗ Failed\n$"));
}

TEST(TerminalReport, CountsWhatAnEngineLacksOfItsOwnDialectAsAFailure) {
  Results results = conformance_sample();
  results.runs[0].results = {wrong_result(0, cases::Outcome::unsupported,
                                          cases::Failure{cases::FailureKind::unsupported, ""})};
  EXPECT_EQ(tally(results.runs[0]).failed, 1U);
  EXPECT_THAT(terminal_report(results, {}), ContainsRegex("literal.char \\(1\\) +–1\n"));
}

TEST(TerminalReport, SaysSoIfNothingWasRun) {
  EXPECT_EQ(terminal_report({}, {}), "No engine was run.\n");
}

TEST(TerminalFailures, ShowTheSmallestOfEachFeatureAndWhatWasSkipped) {
  const Results results = conformance_sample();
  EXPECT_EQ(terminal_failures(results, results.runs[0], {}, 1),
            R"(dot.any  The dot matches one character  (1 failed)
  ! crashed  derived/crash
    pattern    .
    subject    "x"
    expected   "x" at 0-1
    actual     crashed: signal 11
    replay     rexam check --adapter './my engine' --dialect go --id derived/crash

repeat.star  x*  (2 failed)
  ≠ silently different  terraform/short
    statement  )" +
                spec::find_statement("terraform.repeat.star")->text +
                R"(
    pattern    a*
    subject    "aa"
    expected   "aa" at 0-2
    actual     "a" at 0-1
    replay     rexam check --adapter './my engine' --dialect go --id terraform/short
  and 1 more

Skipped
       3  no split
       1  waived: not yet

)");
}

TEST(TerminalFailures, AbridgeALongTextAndKeepItsEnd) {
  Results results = conformance_sample();
  results.runs[0].results[3].actual =
      cases::Failure{cases::FailureKind::crash, std::string(100'000, 'x') + "out of memory"};
  const std::string text = terminal_failures(results, results.runs[0], {}, 1);
  EXPECT_LT(text.size(), 2000U);
  EXPECT_THAT(text, HasSubstr("xxout of memory\n"));
}

TEST(TerminalDiff, FindsNoChangeInAnotherOrderVersionOrWaiver) {
  Results after = conformance_sample();
  std::ranges::reverse(after.runs[0].results);
  after.runs[0].target.version = "0.4";
  after.runs[0].results[0].waiver.reset();
  EXPECT_FALSE(terminal_diff(conformance_sample(), after, {}).changed);
}

TEST(TerminalDiff, SortsEachKindOfChangeUnderItsFeature) {
  Results after = conformance_sample();
  after.cases.push_back(find_case("derived/new", "dot.any", ".", "", cases::Groups()));
  after.runs[0].results = {wrong_result(0, cases::Outcome::different, cases::Groups()),
                           {.case_index = 1},
                           wrong_result(2, cases::Outcome::different, match_at(0, 0)),
                           after.runs[0].results[4],
                           {.case_index = 5}};
  const Diff diff = terminal_diff(conformance_sample(), after, {});
  EXPECT_TRUE(diff.changed);
  EXPECT_THAT(diff.text,
              ContainsRegex("literal.char[^\n]*\n  newly failing  derived/pass\n.*"
                            "dot.any[^\n]*\n  no longer run  derived/crash\n"
                            "  added and passing  derived/new\n.*"
                            "repeat.star[^\n]*\n  failing differently  terraform/short\n.*"
                            "before     \"a\" at 0-1\n    now        \"\" at 0-0\n"
                            "  fixed  derived/long\n"));
  EXPECT_THAT(diff.text, testing::EndsWith("1 newly failing, 1 failing differently, 1 fixed, "
                                           "1 no longer run, 1 added and passing\n"));
}

TEST(TerminalDiff, PairsEnginesByName) {
  Results after = compatibility_sample();
  std::ranges::reverse(after.runs);
  EXPECT_FALSE(terminal_diff(compatibility_sample(), after, {}).changed);
  after.runs[0].target.name = "boost";
  const Diff diff = terminal_diff(compatibility_sample(), after, {});
  EXPECT_TRUE(diff.changed);
  EXPECT_EQ(diff.text,
            "boost 10.42  is only in the new file\n\npcre2 10.42  is only in the old file\n");
}

TEST(TerminalCauses, FitAScreenUnlessAllAreAskedFor) {
  Results results;
  reports::Run& run = results.runs.emplace_back();
  for (std::size_t i = 0; i < 100; ++i) {
    results.cases.push_back({.id = std::to_string(i), .query = {.pattern = "a"}});
    run.results.push_back({.case_index = i,
                           .outcome = cases::Outcome::different,
                           .actual = cases::Groups{Span{0, 0}},
                           .like = std::to_string(i / 2)});
  }
  const std::string screen = terminal_causes(results, run, {}, Length::screen);
  EXPECT_LE(std::ranges::count(screen, '\n'), 52);
  EXPECT_THAT(screen, testing::ContainsRegex("^2 cases: .*replay.*And [0-9]+ more causes"));
  const std::string all = terminal_causes(results, run, {}, Length::all);
  EXPECT_THAT(all, testing::AllOf(testing::HasSubstr("--id 98"),
                                  testing::Not(testing::HasSubstr("more cause"))));
}

}  // namespace
}  // namespace rexam::reports
