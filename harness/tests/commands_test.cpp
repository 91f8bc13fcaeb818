// The program from outside: every command but `check`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "rexam/cases/case.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/harness/targets.hpp"
#include "rexam/reports/results.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

using testing::HasSubstr;

class Program : public testing::Test {
 protected:
  void expect_output(const std::string& script, int status, const std::string& out) {
    const Finished finished = scratch.run(script);
    EXPECT_EQ(finished.status, status) << script << '\n' << finished.err;
    EXPECT_EQ(finished.out, out) << script;
  }

  void expect_error(const std::string& script, const std::string& message) {
    const Finished finished = scratch.run(script);
    EXPECT_EQ(finished.status, 2) << script;
    EXPECT_THAT(finished.err, HasSubstr(message)) << script;
  }

  Scratch scratch;
};

TEST_F(Program, EveryCommandHasHelpWithAnExample) {
  const std::string overview = scratch.run("rexam --help").out;
  for (const char* name : {"match", "replace", "split", "compare", "list", "serve", "check",
                           "report", "diff", "generate"}) {
    EXPECT_THAT(overview, HasSubstr(std::string("\n  ") + name));
    const Finished help = scratch.run(std::string("rexam ") + name + " --help");
    EXPECT_EQ(help.status, 0);
    EXPECT_THAT(help.out, testing::AllOf(HasSubstr("Usage: rexam"), HasSubstr("Example")));
  }
}

TEST_F(Program, ATypoGetsASuggestion) {
  expect_error("rexam macth a a", "did you mean 'match'?");
  expect_error("rexam match --dialect terrafrom a a", "did you mean 'terraform'?");
  expect_error("rexam match --dialetc go a a", "did you mean '--dialect'?");
  expect_error("rexam check --target pcre", "did you mean 'pcre2'?");
  expect_error("rexam list dialect", "did you mean 'dialects'?");
  expect_error("rexam match", "PATTERN is missing");
  expect_error("rexam replace --limit -1 a b c", "--limit takes a whole number");
}

TEST_F(Program, GenerateWritesAHeaderOrLeavesTheOldOne) {
  expect_output("rexam generate -d go --flags i --name a::b --pattern '[a,b]' --out p.hpp", 0, "");
  const std::string header = scratch.read("p.hpp");
  EXPECT_THAT(header, HasSubstr("StaticRegex b{"));
  EXPECT_THAT(header, HasSubstr(R"("[a,b]")"));
  expect_error("rexam generate -d go --name a --pattern '(?=a)' --out p.hpp",
               "go has no lookahead");
  expect_error("rexam generate --name int --pattern a --out p.hpp", "int is a keyword");
  expect_error("rexam generate --name a --out p.hpp", "--pattern is missing");
  EXPECT_EQ(scratch.read("p.hpp"), header);
  EXPECT_THAT(scratch.run(R"(rexam generate --name a --pattern '(a)\1' --out p.hpp)").err,
              HasSubstr("a falls back to the engine"));
}

TEST_F(Program, MatchShowsGroups) {
  expect_output("rexam match '(?P<n>a)(x)?' ba", 0,
                "\"a\" at 1-2\n  group 1 \"n\": \"a\" at 1-2\n  group 2: unset\n");
  expect_output("rexam match --all --flags i a b aA", 0, "2: \"a\" at 0-1\n2: \"A\" at 1-2\n");
  expect_output("rexam match --longest 'a|ab' ab", 0, "\"ab\" at 0-2\n");
  expect_output("rexam match --dialect AWK 'a|ab' ab", 0, "\"ab\" at 0-2\n");
  expect_output("rexam match a b", 1, "no match\n");
  expect_output(
      "rexam match --json '(b)?a' a ''", 0,
      "{\"subject\":\"a\",\"result\":[[0,1],null]}\n{\"subject\":\"\",\"result\":null}\n");
  expect_output("rexam match -d terraform --extract --all '(a)(b)?' aab", 0,
                "[[\"a\",null],[\"a\",\"b\"]]\n");
}

TEST_F(Program, CountCountsWhatItsHelpSays) {
  expect_output("rexam match --count a aaa b a", 0, "2\n");
  expect_output("rexam match --count --all a aaa b a", 0, "4\n");
  EXPECT_THAT(scratch.run("rexam match --help").out, HasSubstr("how many subjects match"));
}

TEST_F(Program, LongJsonIsTheSameAsIfItWereBuiltWhole) {
  // A character, and then an invalid byte, lie across the places where the text is cut.
  const std::string subject =
      std::string(65'535, 'a') + "\u20AC\"" + std::string(65'534, 'b') + "\xE2\x82";
  scratch.write("long", subject);
  for (const auto& [command, query] : std::vector<std::pair<std::string, cases::Query>>{
           {"match --all '(a{9})|b{9}'", {cases::Op::find_all, "(a{9})|b{9}"}},
           {"replace 'a\\B' '<$0>' --limit 3", {cases::Op::replace, "a\\B", "", "<$0>", 3}},
           {"split '\"'", {cases::Op::split, "\""}}}) {
    const nlohmann::ordered_json whole{
        {"subject", cases::text_to_json(subject)},
        {"result", cases::to_json(cases::ask_reference(default_dialect(), query, subject))}};
    EXPECT_TRUE(scratch.run("rexam " + command + " --json --whole -f long").out ==
                whole.dump() + '\n')
        << command;
  }
}

TEST_F(Program, OperandsAreTakenAsTheyAre) {
  expect_output("rexam match '[a,b]+' '[a,b]'", 0, "\"a,b\" at 1-4\n");
  expect_output("rexam match '' ''", 0, "\"\" at 0-0\n");
  expect_output("rexam match -- '-+' --help", 0, "\"--\" at 0-2\n");
}

TEST_F(Program, SubjectsComeFromFilesAsPeopleSaveThem) {
  for (const std::string& content :
       {std::string("x\na\n"), std::string("\xEF\xBB\xBFx\r\na"), std::string("x\xE9\na"),
        std::string("\xFF\xFEx\0\r\0\n\0a\0", 10)}) {
    scratch.write("in.txt", content);
    expect_output("rexam match '^a$' --file in.txt", 0, "2: \"a\" at 0-1\n");
  }
  expect_output(R"(printf 'a\nb' | rexam match --whole 'a\sb')", 0, "\"a\\nb\" at 0-3\n");
  expect_output("echo 'a+' >p; echo aaba | rexam match --pattern-file p --all --count", 0, "2\n");
  EXPECT_THAT(scratch.run(R"(printf 'a\ncaf\351' >old.txt; rexam match a -f old.txt)").err,
              HasSubstr("old.txt:2: not UTF-8"));
  EXPECT_THAT(scratch.run("rexam match a --whole -f old.txt").err,
              HasSubstr("old.txt:2: not UTF-8"));
  EXPECT_THAT(scratch.run(R"(printf 'a\0b\0' | rexam match ab)").err, HasSubstr("UTF-16"));
  expect_error("rexam match a --file absent.txt", "absent.txt");
  expect_error("rexam match a --file .", "cannot be read");
}

TEST_F(Program, ARejectedPatternIsShownWithItsPlace) {
  expect_error("rexam match --dialect terraform 'a(?=b)' ab", "  a(?=b)\n   ^");
  expect_error("rexam replace --dialect re2 a 'x\\q' a", "  x\\q\n   ^");
}

TEST_F(Program, ReplaceAndSplit) {
  expect_output("rexam replace -d go '(a)(b)' '${2}$1' abab", 0, "baba\n");
  expect_output(R"(printf 'aa\r\na' | rexam replace --limit 1 a b)", 0, "ba\r\nb");
  expect_output("rexam split ', *' 'a, b,,c'", 0, "\"a\"\n\"b\"\n\"\"\n\"c\"\n");
  expect_error("rexam replace a b a >/dev/full", "cannot write");
}

TEST_F(Program, ListGivesTablesAndJsonLines) {
  EXPECT_THAT(scratch.run("rexam list dialects").out, HasSubstr("awk-posix"));
  EXPECT_THAT(scratch.run("rexam list features --json").out, HasSubstr(R"({"id":"dot.any")"));
  expect_output("rexam list targets --json | wc -l", 0, "25\n");
  const cases::Case& first = cases::builtin_cases().front();
  expect_output("rexam list cases --json --id " + first.id, 0, cases::to_json_line(first) + "\n");
}

TEST_F(Program, ServeSpeaksForALinkedEngine) {
  expect_output(
      R"(echo '{"op":"find","pattern":"a$","subjects":["a\u000a"]}' | rexam serve --target PCRE2)",
      0, "{\"results\":[[[0,1]]]}\n");
}

TEST_F(Program, CompareGroupsDialectsAndEngines) {
  const Finished differing = scratch.run("rexam compare -t re2 -t pcre2 'a|ab' ab");
  EXPECT_EQ(differing.status, 1);
  EXPECT_THAT(differing.out, testing::AllOf(HasSubstr("engines:  re2 pcre2\n"),
                                            HasSubstr("dialects: awk "), HasSubstr("preference")));
  EXPECT_EQ(scratch.run("rexam compare --dialects-only a a").status, 0);
  EXPECT_THAT(scratch.run(R"(rexam compare --adapter "$FAULTY digit-lacks-7" '\d' 7)").out,
              HasSubstr("parts from its own dialect, pcre2"));
}

TEST_F(Program, ReportRunsWhatIsInstalledAndListsTheRest) {
  // A copy of the program has no adapters beside it.
  const Finished finished =
      scratch.run("mkdir bin; cp \"$(command -v rexam)\" bin; bin/rexam report");
  ASSERT_EQ(finished.status, 0) << finished.err;
  EXPECT_THAT(finished.last_line(), testing::EndsWith("/rexam-report/index.html"));
  EXPECT_THAT(finished.out, HasSubstr("./run setup --all"));
  EXPECT_THAT(scratch.read("rexam-report/index.html"), HasSubstr("<html"));
  EXPECT_THAT(scratch.read("rexam-report/report.md"), HasSubstr("pcre2"));

  const reports::Results results = reports::read_results(scratch.path("rexam-report/results.json"));
  EXPECT_EQ(results.runs.size() + results.missing.size(), targets().size() - 1);
  EXPECT_GE(results.missing.size(), 8U);
  for (const reports::Run& run : results.runs) {
    std::size_t accounted_for = run.results.size();
    for (const auto& [reason, count] : run.skipped) {
      accounted_for += count;
    }
    EXPECT_EQ(accounted_for, cases::builtin_cases().size()) << run.target.name;
  }
  expect_error("bin/rexam check --target go", "go is not installed; to get it: ./run setup --all");
  expect_error("bin/rexam fuzz", "rexam-fuzz");
  scratch.write("bin/rexam-fuzz", "#!/bin/sh\necho \"$@\"; exit 1\n");
  expect_output("chmod +x bin/rexam-fuzz; bin/rexam fuzz --seed 7 --help", 1, "--seed 7 --help\n");
}

}  // namespace
}  // namespace rexam::harness
