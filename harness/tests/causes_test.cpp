// The gate's output and its baseline by cause, from outside.
#include <gmock/gmock.h>

#include <algorithm>

#include "rexam/harness/baseline.hpp"
#include "rexam/reports/results.hpp"
#include "rexam/spec/files.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

using testing::HasSubstr;
using testing::Not;

class ByCause : public testing::Test {
 protected:
  ByCause() {
    scratch.write("few.jsonl",
                  R"json({"id":"three","op":"find","pattern":"\\d","subject":"٣","expected":[[0,2]]}
{"id":"threes","op":"find","pattern":"\\d+","subject":"٣٣","expected":[[0,4]]}
{"id":"seven","op":"find","pattern":"\\d","subject":"7","expected":[[0,1]]}
{"id":"ahead","op":"find","pattern":"(?=a)","subject":"a","expected":{"error":"syntax"}}
{"id":"greek","op":"find","pattern":"\\pL","subject":"a","expected":[[0,1]]}
{"id":"range","op":"find","pattern":"[a-c]#","subject":"b#","expected":[[0,2]]}
{"id":"plain","op":"find","pattern":"a","subject":"a","expected":[[0,1]]}
)json");
    set_engine("classes.digit = 'ascii'\ngroups.lookahead = true\nescapes.p = 'rejected'\n",
               "s/a-c]#/x-z]#/");
  }

  /// The reference with other traits, and with a bug that sed puts into the requests.
  void set_engine(const std::string& traits, const std::string& bug) const {
    scratch.write("engine.toml", "format = 1\nbase = 'rust'\n[traits]\n" + traits);
    scratch.write("engine.sh", "sed -u '" + bug + "' | rexam serve --dialect engine.toml");
  }

  Finished check(const std::string& options = "") const {
    return scratch.run("rexam check --adapter 'sh engine.sh' --dialect rust --cases few.jsonl " +
                       options);
  }

  Scratch scratch;
};

TEST_F(ByCause, TheBugComesFirstThenWrongMatchesRefusalsAndLeniency) {
  const Finished run = check("--json results.json --markdown summary.md");
  EXPECT_THAT(scratch.read("summary.md"), HasSubstr("**2 cases:** The engine has classes"));
  EXPECT_THAT(run.out,
              testing::ContainsRegex("^1 case: The engine finds the wrong match, and no trait.*"
                                     "\n2 cases: The engine has classes.digit = ascii.*"
                                     "\n1 case: The engine has escapes[^\n]*p = rejected.*"
                                     "\n1 case: The engine has groups.lookahead = yes"));
  EXPECT_EQ(reports::read_results(scratch.path("results.json")).runs.at(0).results.at(0).trait,
            "classes.digit = ascii");
}

TEST_F(ByCause, ABaselineHasALineForEachCauseAndLetsNothingElseThrough) {
  ASSERT_EQ(check("--write-baseline known.txt").status, 0);
  const std::string known = scratch.read("known.txt");
  EXPECT_EQ(std::ranges::count(known, '\n'), 5) << known;
  EXPECT_THAT(known, HasSubstr(R"(trait classes.digit ascii { pattern = '\d', subject = "٣" })"));
  EXPECT_THAT(
      known,
      HasSubstr(R"(range different { pattern = "[a-c]#", subject = "b#", actual = "null" })"));
  EXPECT_EQ(check("--baseline known.txt").last_line(), "2 passed, 0 failed, 5 skipped");

  // Another wrong answer where the trait gives one, and another for the accepted case.
  set_engine("classes.digit = 'ascii'\n", R"(s/\\\\d+/./; s/\[a-c]#/b/)");
  const Finished changed = check("--baseline known.txt");
  EXPECT_EQ(changed.last_line(), "4 passed, 2 failed, 1 skipped");
  EXPECT_THAT(changed.out, Not(HasSubstr("classes.digit")));
}

TEST(BaselineFormat2, KeepsExamplesReasonsAndComments) {
  const std::string text = R"(rexam-baseline 2
# Not planned
trait escapes.\%23 rejected { pattern = '\#', subject = '#"' }  # a # reason
trait operators.{ none
defect boost.x { pattern = "a", subject = "" }
case mine different { op = "replace", pattern = "a", flags = "i", template = "$0", limit = 1, subject = "\n", actual = "null" }
finding missed { pattern = "[X-c]", flags = "i", subject = "x" }  # reported
)";
  const Baseline baseline = parse_baseline(text, "known.txt");
  EXPECT_EQ(baseline.traits.at("escapes.\\#").reason, "a # reason");
  EXPECT_EQ(to_text(baseline), text);
}

TEST(BaselineFormat2, ABadEntryIsRefusedWithItsLine) {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"2\ntrait clases.digit ascii", "did you mean 'classes.digit'?"},
           {"2\ntrait classes.digit asci", "did you mean 'ascii'?"},
           {"2\nfinding missed", "expected"},
           {"2\nfinding missed { subject = 'a' }", "in the example"},
           {"2\nfinding missed { pattern = 'a }", "in the example"},
           {"1\ntrait classes.digit ascii", "expected"}}) {
    EXPECT_THAT([&] { parse_baseline("rexam-baseline " + lines, "known.txt"); },
                testing::ThrowsMessage<spec::FileError>(
                    testing::AllOf(HasSubstr("known.txt:2"), HasSubstr(message))));
  }
}

TEST(BaselineFormat2, AWholeRunDropsATraitOrADefectThatHasGone) {
  const Baseline old = parse_baseline(
      "rexam-baseline 2\ntrait classes.digit ascii\ntrait groups.atomic yes  # ours\n"
      "defect x.gone { pattern = 'a', subject = 'a' }\ndefect x.unseen { pattern = 'b' }\n",
      "");
  const std::vector<cases::Case> cases{{.id = "one", .query = {.pattern = "a"}, .subject = "a"}};
  const reports::Run run{.results = {{}}};
  const Variant found(*find_dialect("rust"), {{"groups.atomic", "yes"}});
  EXPECT_THAT(stale_entries(old, run, cases, Coverage::whole, &found),
              testing::ElementsAre("trait classes.digit is no longer ascii",
                                   "defect x.gone no longer shows"));
  const Baseline next = record(old, run, cases, Coverage::whole, &found);
  EXPECT_THAT(next.traits, testing::ElementsAre(testing::Pair(
                               "groups.atomic", testing::Field(&Waiver::reason, "ours"))));
  EXPECT_THAT(next.defects, testing::ElementsAre(testing::Key("x.unseen")));
  EXPECT_EQ(record(old, run, cases, Coverage::part, &found).traits.size(), 2);
}

TEST(Infer, RefusesWhatMakesNoSense) {
  const Scratch scratch;
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"--out a.toml", "either --target or --adapter"},
           {"--target re2", "--out needs"},
           {"--target re2 --out absent/a.toml", "absent/a.toml"},
           {"--adapter true --out a.toml", "hello"}}) {
    const Finished run = scratch.run("rexam infer " + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
  EXPECT_FALSE(std::filesystem::exists(scratch.path("a.toml")));
}

}  // namespace
}  // namespace rexam::harness
