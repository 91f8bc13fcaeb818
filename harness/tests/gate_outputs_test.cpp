// What the gate does to the user's files, and that all its outputs give one verdict.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "scratch.hpp"

namespace rexam::harness {
namespace {

using testing::HasSubstr;
using testing::Not;

class GateOutputs : public testing::Test {
 protected:
  GateOutputs() {
    scratch.write("right.toml", searches("right", 1, "z", "[[0, 1]]"));
    scratch.write("wrong.toml", searches("wrong", 8, "z", "[]"));
  }

  /// Cases that look for `z`, each with a pattern of its own.
  static std::string searches(const char* name, int count, const char* subject, const char* find) {
    std::string text;
    for (int i = 0; i < count; ++i) {
      text += fmt::format(
          "[[case]]\nid = '{0}-{1}'\npattern = 'z|{0}{1}'\nsubject = '{2}'\nfind = {3}\n", name, i,
          subject, find);
    }
    return text;
  }

  static std::string wrong_entries() {
    std::string text;
    for (int i = 0; i < 8; ++i) {
      text += fmt::format("case wrong-{} different\n", i);
    }
    return text;
  }

  Finished check(const std::string& options) const {
    return scratch.run("rexam check --adapter \"$IMP\" --dialect go " + options);
  }

  /// Runs the gate, and expects the status, every file and the report to say this.
  void expect_verdict(const std::string& options, bool passes,
                      const std::string& ground = "") const {
    SCOPED_TRACE(options);
    const Finished run = check(options + " --json r.json --junit r.xml --markdown r.md");
    EXPECT_EQ(run.status, passes ? 0 : 1) << run.err;
    const std::string verdict = passes ? "✓ Passed" : "✗ Failed";
    EXPECT_THAT(scratch.read("r.md"), testing::StartsWith("## " + verdict));
    EXPECT_EQ(scratch.run("grep -q -e '<failure' -e '<error' r.xml").status, passes ? 1 : 0);
    EXPECT_THAT(scratch.read("r.json"),
                HasSubstr(passes ? R"("verdict":"passed")" : R"("verdict":"failed")"));
    EXPECT_THAT(scratch.run("rexam report r.json --out out").out, HasSubstr(verdict));
    EXPECT_THAT(scratch.read("out/report.md"), HasSubstr(verdict));
    EXPECT_THAT(scratch.read("out/index.html"), HasSubstr(passes ? ">✓ passes<" : ">✗ fails<"));
    for (const std::string& text :
         {run.out, scratch.read("r.md"), scratch.read("r.xml"), scratch.read("out/index.html")}) {
      EXPECT_THAT(text, HasSubstr(ground));
    }
  }

  const std::string heading = "rexam-baseline 1\n";
  const std::string both = "--cases right.toml --cases wrong.toml ";
  Scratch scratch;
};

TEST_F(GateOutputs, ARunOfOwnCasesKeepsTheOtherEntries) {
  const std::string others =
      heading + "feature class  # later\n# Ours.\ncase derived/dot.any/0 rejected  # why\n";
  scratch.write("known.txt", others + "case right-0\n");
  EXPECT_EQ(check(both + "--strict --write-baseline known.txt").status, 0);
  EXPECT_EQ(scratch.read("known.txt"), others + wrong_entries());
}

TEST_F(GateOutputs, ShardsThatRunAtOnceKeepEachOthersEntries) {
  // No adapter starts until each shard has read the baseline.
  scratch.write("shards.sh", R"(rm -f ready-*
for i in 1 2; do
  rexam check --cases wrong.toml --dialect go --shard $i/2 --write-baseline known.txt "$@" --adapter \
    "touch ready-$i; until test -e ready-1 -a -e ready-2; do sleep 0.01; done; $IMP" &
done; wait)");
  scratch.run("sh shards.sh");
  const auto without_examples = [&] { return scratch.run("sed 's/ {.*}//' known.txt").out; };
  EXPECT_THAT(without_examples(), testing::EndsWith("#.\n" + wrong_entries()));

  scratch.write("old.txt", heading + "case wrong-6 # six\ncase wrong-7 # seven\n");
  scratch.run("sh shards.sh --baseline old.txt");
  EXPECT_THAT(
      without_examples(),
      testing::EndsWith(
          "wrong-5 different\ncase wrong-6 different  # six\ncase wrong-7 different  # seven\n"));
}

TEST_F(GateOutputs, EveryOutputGivesOneVerdict) {
  scratch.write("known.txt", heading + "case right-0\n" + wrong_entries());
  expect_verdict(both + "--baseline known.txt", true);
  expect_verdict(both, false);
  expect_verdict(both + "--baseline known.txt --strict", false, "case right-0 now passes");
  expect_verdict("--cases wrong.toml --baseline known.txt", false, "no case passed");
}

TEST_F(GateOutputs, TwoRunsOfNothingAreNotTheSame) {
  EXPECT_EQ(check("--cases right.toml --shard 2/2 --json none.json").status, 2);
  EXPECT_THAT(scratch.read("none.json"), HasSubstr(R"("verdict":"not-run")"));
  EXPECT_EQ(scratch.run("rexam diff none.json none.json").status, 2);
}

TEST_F(GateOutputs, ARunStopsAtTheStatedNumberOfBreakdowns) {
  scratch.write("crashes.toml", searches("crash", 4, "crash", "[]"));
  const std::string all =
      "--cases right.toml --cases crashes.toml --cases wrong.toml --max-breakdowns 2 ";
  scratch.write("known.txt", heading + "case wrong-7  # unseen\n");
  const Finished stopped = check(all + "--write-baseline known.txt");
  EXPECT_EQ(stopped.last_line(), "1 passed, 2 failed, 10 skipped");
  EXPECT_THAT(stopped.out, HasSubstr("the last words"));
  EXPECT_EQ(scratch.read("known.txt"),
            heading + "case crash-0 crash\ncase crash-1 crash\ncase wrong-7  # unseen\n");
  expect_verdict(all, false, "stopped after 2 crashes");

  scratch.write(
      "known.txt",
      heading + "case crash-0 crash # a\ncase crash-1 crash # b\ncase crash-2 crash # c\n");
  EXPECT_EQ(check(all + "--baseline known.txt").last_line(), "1 passed, 9 failed, 3 skipped");
}

TEST_F(GateOutputs, WhatCannotBeWrittenIsRefusedBeforeTheAdapterStarts) {
  scratch.write("known.txt", heading);
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"check --junit missing/j.xml", "missing/j.xml: cannot write"},
           {"check --json .", ".: cannot write"},
           {"check --markdown ''", "cannot write"},
           {"check --write-baseline missing/known.txt", "missing/known.txt: cannot write"},
           {"check --json a --junit ./a", "--junit would overwrite a, the file of --json"},
           {"check --baseline known.txt --json known.txt", "the file of --baseline"},
           {"check --cases right.toml --json right.toml", "the file of --cases"},
           {"check --baseline known.txt --write-baseline right.toml", "a baseline begins with"},
           {"report --out known.txt", "cannot make the folder"}}) {
    const Finished refused = scratch.run("rexam " + arguments + " --adapter 'touch started'");
    EXPECT_EQ(refused.status, 2) << arguments;
    EXPECT_THAT(refused.err, HasSubstr(message));
  }
  EXPECT_FALSE(std::filesystem::exists(scratch.path("started")));
}

TEST_F(GateOutputs, AWriteThatFailsCostsNothingElse) {
  const Finished run = check("--cases right.toml --json /dev/full --junit r.xml");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("/dev/full: cannot write"));
  EXPECT_EQ(run.last_line(), "1 passed, 0 failed, 0 skipped");
  EXPECT_THAT(scratch.read("r.xml"),
              testing::AllOf(HasSubstr("right-0"), Not(HasSubstr("<failure"))));
}

}  // namespace
}  // namespace rexam::harness
