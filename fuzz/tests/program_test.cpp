// `rexam fuzz`, as a user runs it.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "scratch.hpp"

namespace rexam::fuzz {
namespace {

using testing::HasSubstr;

std::string on_planted(std::string_view fault) {
  return " --adapter \"'" REXAM_PLANTED_ADAPTER "' " + std::string(fault) + "\" ";
}

nlohmann::ordered_json first_finding(const harness::Scratch& scratch) {
  const std::string lines = scratch.read("rexam-findings/findings.jsonl");
  return nlohmann::ordered_json::parse(lines.substr(0, lines.find('\n')));
}

TEST(FuzzProgram, TheReferenceAsAnAdapterGivesNoFinding) {
  const harness::Scratch scratch;
  const harness::Finished run =
      scratch.run("rexam fuzz --adapter 'rexam serve --dialect boost' --seed 1 --runs 150");
  EXPECT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("against the dialect boost@1.74, with --seed 1\n"));
  EXPECT_EQ(run.last_line(), "0 new and 0 known findings in rexam-findings/findings.jsonl");
  EXPECT_EQ(scratch.read("rexam-findings/findings.jsonl"), "");
}

TEST(FuzzProgram, ACrashIsShrunkAndReplays) {
  const harness::Scratch scratch;
  scratch.write("patterns.txt", "a+\r\n\r\nx(?=(y|z){2,}?\\d)\r\n");
  EXPECT_EQ(scratch.run("rexam fuzz --patterns patterns.txt" + on_planted("crash")).status, 1);
  const auto finding = first_finding(scratch);
  EXPECT_EQ(finding["pattern"], "(?=a*?)");
  EXPECT_EQ(finding["actual"]["error"], "crash");
  EXPECT_TRUE(finding["known"].is_null());

  const std::string check = "rexam check --cases rexam-findings/findings.jsonl";
  EXPECT_EQ(scratch.run(check + on_planted("crash")).last_line(), "0 passed, 1 failed, 0 skipped");
  EXPECT_EQ(scratch.run(check + on_planted("none")).last_line(), "1 passed, 0 failed, 0 skipped");
}

TEST(FuzzProgram, AHangIsAFinding) {
  const harness::Scratch scratch;
  scratch.write("patterns.jsonl", R"({"pattern": "(a)\\1*"})");
  EXPECT_EQ(
      scratch
          .run("rexam fuzz --patterns patterns.jsonl --timeout 0.5 --seed 1" + on_planted("hang"))
          .status,
      1);
  EXPECT_EQ(first_finding(scratch)["actual"]["error"], "timeout");
}

TEST(FuzzProgram, ACampaignFullOfHangsEndsOnTimeAndReportsOne) {
  const harness::Scratch scratch;
  // Waiting in full for even one of them would outlast `timeout`.
  const harness::Finished run = scratch.run(
      R"(timeout 50 rexam fuzz --seconds 10 --timeout 60 --seed 1 -j 1 -d go --adapter \
         "sed -u '/\"pattern\":\"[^\"][^\"]/e sleep 600' | rexam serve -d go")");
  EXPECT_EQ(run.status, 1) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("NEW: timeout"));
}

TEST(FuzzProgram, ABaselineAcceptsEachCauseInAnyFormButNoNewOne) {
  const harness::Scratch scratch;
  scratch.write("engine.toml", "format = 1\nbase = 'go'\n[traits]\ngroups.lookahead = true\n");
  const auto fuzz = [&](const char* bugs, const char* patterns, const char* option) {
    scratch.write("engine.sh", std::string("sed -u '") + bugs + "' | rexam serve -d engine.toml");
    scratch.write("patterns.txt", patterns);
    return scratch.run(
        std::string("rexam fuzz --adapter 'sh engine.sh' -d go --seed 1 --patterns patterns.txt ") +
        option + " known.txt");
  };
  const char* const lazy = "s/+?/+/";
  const harness::Finished first = fuzz(lazy, "a(?=b)\n(?!c)d\nab+?\n(x+?)x*\n", "--write-baseline");
  EXPECT_EQ(first.status, 0) << first.err;
  EXPECT_THAT(first.out,
              HasSubstr("NEW: accepted, 2 times. The engine has groups.lookahead = yes."));
  EXPECT_THAT(first.last_line(), HasSubstr("2 new and 0 known"));
  EXPECT_THAT(scratch.read("known.txt"),
              HasSubstr(R"(finding end { pattern = "a+?", subject = "aa" })"));

  const char* const others = "(?=y)y+\n[yz]+?\nc{2}\n";
  EXPECT_EQ(fuzz(lazy, others, "--baseline").status, 0);
  const harness::Finished planted = fuzz("s/+?/+/; s/{2}/{3}/", others, "--baseline");
  EXPECT_EQ(planted.status, 1);
  EXPECT_THAT(planted.out, testing::AllOf(HasSubstr("a{2}"), testing::Not(HasSubstr("+?"))));
  EXPECT_THAT(fuzz("", others, "--baseline").out, HasSubstr("Entries not needed: 1."));
}

TEST(FuzzProgram, WhatAFreshProcessGetsRightIsNoFinding) {
  const harness::Scratch scratch;
  scratch.write("patterns.txt", "a\nb\nc\nd\ne\nf\ng\nh\ni\nj\n(a)\n");
  const harness::Finished run =
      scratch.run("rexam fuzz --patterns patterns.txt --seed 1" + on_planted("stateful"));
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_THAT(run.out, HasSubstr("no verdict: a fresh process did not answer so again"));
}

TEST(FuzzProgram, AKilledRunKeepsItsFindings) {
  const harness::Scratch scratch;
  scratch.run(
      "rexam fuzz --adapter 'rexam serve --dialect re2' --dialect rust --seed 1 --seconds 60 "
      "--jobs 1 &\n"
      "until test -s rexam-findings/findings.jsonl; do kill -0 $!; sleep 0.05; done; kill -9 $!");
  EXPECT_EQ(first_finding(scratch)["dialect"], "rust");
}

TEST(FuzzProgram, NoCampaignDestroysAnothersFindings) {
  const harness::Scratch scratch;
  const std::string fuzz =
      "rexam fuzz --adapter 'rexam serve -d re2' -d rust --seed 1 --patterns emoji.txt";
  scratch.write("emoji.txt", "\\p{Emoji}\n");
  scratch.write("rexam-findings/findings.jsonl", "earlier\n");
  // A shared lock is what a running campaign holds.
  scratch.run("flock --shared rexam-findings/findings.jsonl " + fuzz);
  const std::string joined = scratch.read("rexam-findings/findings.jsonl");
  ASSERT_THAT(joined, testing::StartsWith("earlier\n{"));

  for (int again = 0; again < 2; ++again) {
    scratch.run(fuzz);
    EXPECT_EQ("earlier\n" + scratch.read("rexam-findings/findings.jsonl"), joined);
    EXPECT_EQ(scratch.read("rexam-findings/findings.jsonl~"), joined);
  }
}

TEST(FuzzProgram, SaysWhenItChecksOnlyLaws) {
  const harness::Scratch scratch;
  const harness::Finished run = scratch.run(
      R"(rexam fuzz --seed 1 --runs 100 --adapter "rexam serve --dialect go | sed -u 's/\"dialect\":\"go\",//'")");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("against laws"));
  EXPECT_THAT(run.out, HasSubstr("It claims no modelled dialect"));
}

TEST(FuzzProgram, RefusesWhatMakesNoSense) {
  const harness::Scratch scratch;
  scratch.write("array.txt", R"(["a", "b"])");
  scratch.write("bad.jsonl", "{\"pattern\": \"a\"}\n[]\n");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "either --target or --adapter"},
           {"--target pcr2", "did you mean 'pcre2'?"},
           {"--target re2 --runs 0", "must be above 0"},
           {"--target re2 --seed x", "--seed takes a whole number"},
           {"--target re2 --patterns bad.jsonl", "bad.jsonl:2: "},
           {"--target re2 --patterns array.txt", "seems to be one JSON array"},
           {"--target re2 --out bad.jsonl", "cannot make the folder"},
           {"--adapter true", "hello"}}) {
    const harness::Finished run = scratch.run("rexam fuzz " + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace rexam::fuzz
