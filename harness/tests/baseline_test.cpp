#include "rexam/harness/baseline.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "rexam/spec/files.hpp"

namespace rexam::harness {
namespace {

using cases::Outcome;

const std::vector<cases::Case> four_cases{{.id = "a", .feature = "class.posix.print"},
                                          {.id = "b", .feature = "class.range"},
                                          {.id = "c", .feature = "dot.any"},
                                          {.id = "d e#%", .feature = "dot.any"}};

reports::Run run_with(const std::vector<Outcome>& outcomes) {
  reports::Run run;
  for (const Outcome outcome : outcomes) {
    run.results.push_back({run.results.size(), outcome});
  }
  return run;
}

Baseline baseline_of(const std::string& entries) {
  return parse_baseline("rexam-baseline 1\n" + entries, "known.txt");
}

std::string entries_of(const Baseline& baseline) {
  const std::string text = to_text(baseline);
  return text.substr(text.find('\n') + 1);
}

std::vector<std::optional<std::string>> waivers(const std::string& entries,
                                                const std::vector<Outcome>& outcomes) {
  reports::Run run = run_with(outcomes);
  waive(run, four_cases, baseline_of(entries));
  std::vector<std::optional<std::string>> reasons;
  reasons.reserve(outcomes.size());
  for (const reports::CaseResult& result : run.results) {
    reasons.push_back(result.waiver);
  }
  return reasons;
}

TEST(Baseline, FailingInAnotherWayIsANewFailure) {
  EXPECT_THAT(waivers("case a rejected # later\ncase b rejected\ncase c\n",
                      {Outcome::rejected, Outcome::different, Outcome::limit, Outcome::different}),
              testing::ElementsAre("later", std::nullopt, "", std::nullopt));
}

TEST(Baseline, AFeatureCoversWhatIsBelowIt) {
  EXPECT_THAT(waivers("feature class # all\nfeature class.posix # some\n",
                      {Outcome::different, Outcome::unsupported, Outcome::different}),
              testing::ElementsAre("some", "all", std::nullopt));
}

TEST(Baseline, ABreakdownNeedsItsOwnEntryAndAReason) {
  EXPECT_THAT(
      waivers("feature class # x\ncase b # x\ncase c crash\ncase d%20e%23%25 timeout # known\n",
              {Outcome::crash, Outcome::bad_reply, Outcome::crash, Outcome::timeout}),
      testing::ElementsAre(std::nullopt, std::nullopt, std::nullopt, "known"));
}

TEST(Baseline, EntriesThatAreNotNeededAreNamed) {
  const Baseline baseline = baseline_of("feature dot\ncase a\ncase b\ncase gone\n");
  const reports::Run run = run_with({Outcome::same, Outcome::different, Outcome::same});
  EXPECT_THAT(stale_entries(baseline, run, four_cases, Coverage::whole),
              testing::ElementsAre("feature dot has no failing case", "case a now passes",
                                   "case gone is no longer run"));
  EXPECT_THAT(stale_entries(baseline, run, four_cases, Coverage::part),
              testing::ElementsAre("case a now passes"));
}

TEST(Baseline, RewritingKeepsReasonsCommentsAndWhatAPartDidNotRun) {
  const Baseline old = baseline_of(
      "case gone\n# Ask upstream.\ncase c rejected #  see #7 \ncase b\n\nfeature class.posix # "
      "no\n");
  const reports::Run run =
      run_with({Outcome::different, Outcome::same, Outcome::different, Outcome::crash});
  const std::string expected =
      "feature class.posix  # no\n# Ask upstream.\ncase c different  # see #7\n"
      "case d%20e%23%25 crash\n";
  EXPECT_EQ(entries_of(record(old, run, four_cases, Coverage::whole)), expected);
  EXPECT_EQ(entries_of(record(old, run, four_cases, Coverage::part)), expected + "case gone\n");
  EXPECT_EQ(entries_of(baseline_of(expected)), expected);
}

TEST(Baseline, ACaseThatCouldNotBeAskedKeepsItsEntry) {
  const std::string entries = "feature dot  # later\ncase b different  # ours\n";
  const reports::Run run = run_with({Outcome::same});
  EXPECT_EQ(entries_of(record(baseline_of(entries), run, four_cases, Coverage::whole)), entries);
  EXPECT_THAT(stale_entries(baseline_of(entries), run, four_cases, Coverage::whole),
              testing::IsEmpty());
}

TEST(Baseline, TheBuiltInCasesHaveNoSayAboutAUsersOwn) {
  const Baseline old = baseline_of("case awk/gone\ncase derived/x/0\ncase mine\ncase pcre2/0\n");
  const reports::Run run = run_with({Outcome::same});
  EXPECT_EQ(entries_of(record(old, run, four_cases, Coverage::built_in)),
            "case mine\ncase pcre2/0\n");
  EXPECT_THAT(
      stale_entries(old, run, four_cases, Coverage::built_in),
      testing::ElementsAre("case awk/gone is no longer run", "case derived/x/0 is no longer run"));
}

TEST(Baseline, RewritingLosesNoneOfTheUsersWordsAboutWhatStillFails) {
  const Baseline old = parse_baseline(
      "# Top.\nrexam-baseline 1 # Ours.\nfeature class\n# Section.\ncase a\ncase b # why\n"
      "case c different # wrong\n# Last.\ncase d%20e%23%25\n",
      "known.txt");
  const reports::Run run =
      run_with({Outcome::same, Outcome::different, Outcome::crash, Outcome::same});
  EXPECT_EQ(to_text(record(old, run, four_cases, Coverage::whole)),
            "# Top.\nrexam-baseline 1 # Ours.\nfeature class\n# Section.\ncase b different  # why\n"
            "# Before: wrong\ncase c crash\n# Last.\n");
}

TEST(Baseline, AnErrorNamesTheLine) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"case a\n", "known.txt:1: a baseline begins with"},
           {"\nrexam-baseline 3\n", "known.txt:2: baseline format version 3"},
           {"rexam-baseline 1\na different\n", "known.txt:2: expected"},
           {"rexam-baseline 1\ncase a because\n", "known.txt:2: 'because'"},
           {"rexam-baseline 1\ncase a\ncase a\n", "known.txt:3: a is listed twice"},
           {"rexam-baseline 1\nfeature dot.ayn\n", "did you mean 'dot.any'"}}) {
    const std::string& file = text;
    EXPECT_THAT([&] { parse_baseline(file, "known.txt"); },
                testing::ThrowsMessage<spec::FileError>(testing::HasSubstr(message)));
  }
}

}  // namespace
}  // namespace rexam::harness
