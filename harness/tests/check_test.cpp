// The gate from outside, mostly on a few cases of its own so that each run is short.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "rexam/reports/results.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

using testing::HasSubstr;

std::string case_table(const std::string& id, const std::string& pattern,
                       const std::string& subject, const std::string& expected) {
  return "[[case]]\nid = '" + id + "'\npattern = '" + pattern + "'\nsubject = '" + subject + "'\n" +
         expected + "\n";
}

class Check : public testing::Test {
 protected:
  Check() {
    scratch.write("few.toml", case_table("seven", "\\d", "7", "find = [[0, 1]]") +
                                  case_table("lazy", "a+?", "aa", "find = [[0, 1]]") +
                                  case_table("none", "a", "b", "find = []") +
                                  case_table("pieces", ",", "a,b", "split = ['a', 'b']"));
  }

  /// Runs the few cases on the adapter with a planted fault.
  Finished check(const std::string& fault, const std::string& options = "") {
    return scratch.run("rexam check --cases few.toml --adapter \"$FAULTY " + fault + "\" " +
                       options);
  }

  static void expect_end(const Finished& finished, int status, const std::string& last_line) {
    EXPECT_EQ(finished.status, status) << finished.out << finished.err;
    EXPECT_EQ(finished.last_line(), last_line) << finished.err;
  }

  Scratch scratch;
};

TEST_F(Check, ACaseBeyondTheReferenceIsSkippedOnlyForAnEngineThatLacksItToo) {
  scratch.write("output", "/a+(*COMMIT)b+/\n  aabb\n 0: aabb\n\n/a/\n  a\n 0: a\n");
  const std::string command = "rexam check --cases output --dialect pcre2 --target ";
  expect_end(scratch.run(command + "reference"), 0, "1 passed, 0 failed, 1 skipped");
  expect_end(scratch.run(command + "pcre2"), 0, "2 passed, 0 failed, 0 skipped");
}

TEST_F(Check, AFailureComesWithACommandThatReplaysIt) {
  expect_end(check(""), 0, "4 passed, 0 failed, 0 skipped");
  const Finished failed = check("digit-lacks-7", "--junit junit.xml --markdown summary.md");
  expect_end(failed, 1, "3 passed, 1 failed, 0 skipped");
  EXPECT_THAT(scratch.read("junit.xml"), HasSubstr("<failure"));
  EXPECT_THAT(scratch.read("summary.md"), HasSubstr("seven"));

  const std::size_t start = failed.out.find("rexam check");
  ASSERT_NE(start, std::string::npos);
  const std::string replay = failed.out.substr(start, failed.out.find('\n', start) - start);
  EXPECT_THAT(replay, HasSubstr("--dialect pcre2"));
  expect_end(scratch.run(replay), 1, "0 passed, 1 failed, 0 skipped");
}

TEST_F(Check, ABaselineLetsOnlyNewFailuresFail) {
  expect_end(check("digit-lacks-7", "--write-baseline known.txt"), 0,
             "3 passed, 0 failed, 1 skipped");
  expect_end(check("digit-lacks-7", "--baseline known.txt --strict"), 0,
             "3 passed, 0 failed, 1 skipped");
  expect_end(check("lazy-plus-is-greedy", "--baseline known.txt"), 1,
             "3 passed, 1 failed, 0 skipped");
  expect_end(check("digit-lacks-7", "--baseline known.txt --id '*seven'"), 1,
             "0 passed, 0 failed, 1 skipped");
  const Finished mended = check("", "--baseline known.txt");
  expect_end(mended, 0, "4 passed, 0 failed, 0 skipped");
  EXPECT_THAT(mended.out, HasSubstr("seven now passes"));
  expect_end(check("", "--baseline known.txt --strict"), 1, "4 passed, 0 failed, 0 skipped");

  scratch.run(R"(sed 's/$/\r/' known.txt | iconv -f utf-8 -t utf-16 >windows.txt)");
  expect_end(check("digit-lacks-7", "--baseline windows.txt"), 0, "3 passed, 0 failed, 1 skipped");
  EXPECT_EQ(check("", "--baseline absent.txt").status, 2);
}

TEST_F(Check, WhatTheAdapterDoesNotOfferIsSkippedWithItsReason) {
  const Finished finished = scratch.run("rexam check --target re2 --cases few.toml");
  expect_end(finished, 0, "3 passed, 0 failed, 1 skipped");
  EXPECT_THAT(finished.out, HasSubstr("does not offer split"));
}

TEST_F(Check, UnsupportedFailsUnlessItIsACountedReplace) {
  scratch.write("two.toml",
                case_table("all", "a", "aa", "template = ''\nreplace = ''") +
                    case_table("some", "a", "aa", "template = ''\nlimit = 2\nreplace = ''"));
  scratch.write("refuse.sh", R"(read -r line; echo '{"name":"x","ops":["find","replace"]}'
while read -r line; do echo '{"error":"unsupported"}'; done)");
  expect_end(scratch.run("rexam check --adapter 'sh refuse.sh' --cases two.toml"), 1,
             "0 passed, 1 failed, 1 skipped");
}

TEST_F(Check, AnAdaptersWordsNeverReachTheTerminalRaw) {
  scratch.write("loud.sh", R"(read -r line; printf '%s\n' '{"name":"\u001b[2J","version":"\u0007"}'
while read -r line; do printf '%s\n' '{"error":"syntax","message":"\u001b[2J"}'; done)");
  for (const char* script : {"rexam check --adapter 'sh loud.sh' --cases few.toml",
                             "rexam compare --adapter 'sh loud.sh' a a",
                             R"(rexam check --adapter 'printf "\033[2J" >&2')"}) {
    const Finished finished = scratch.run(script);
    EXPECT_THAT(finished.out + finished.err, HasSubstr("[2J")) << script;
    EXPECT_EQ((finished.out + finished.err).find_first_of("\x1b\a"), std::string::npos) << script;
  }
}

TEST_F(Check, ARunOfNoCasesIsNoPass) {
  expect_end(scratch.run("rexam check --target re2 --cases few.toml --id '*pieces'"), 2,
             "0 passed, 0 failed, 1 skipped");
  EXPECT_EQ(check("", "--id nothing").status, 2);
  EXPECT_EQ(check("", "--feature dot").status, 2);
  EXPECT_EQ(check("", "--shard 5/5").status, 2);
  EXPECT_EQ(check("", "--shard 0/5").status, 2);
  EXPECT_EQ(scratch.run("rexam check --adapter true").status, 2);
}

TEST_F(Check, ACrashOrATimeoutIsNoPassEvenWithAFreshBaseline) {
  scratch.write("bad.toml", case_table("one", "z", "crash", "find = []") +
                                case_table("two", "z", "hang", "find = []") +
                                case_table("three", "z", "z", "find = [[0, 1]]"));
  const Finished finished = scratch.run(
      R"(rexam check --adapter "$IMP" --cases bad.toml --timeout 0.5 --write-baseline known.txt)");
  expect_end(finished, 1, "1 passed, 2 failed, 0 skipped");
  EXPECT_THAT(finished.out, HasSubstr("the last words"));
}

TEST_F(Check, ShardsFromGnuParallelMergeIntoTheWholeRun) {
  if (scratch.run("parallel --version | grep -q GNU").status != 0) {
    GTEST_SKIP() << "GNU parallel is not installed";
  }
  const Finished shards = scratch.run(
      R"(HOME=$PWD parallel -q rexam check --adapter "$FAULTY digit-lacks-7" --cases few.toml \
           --shard {}/3 --json part-{}.json ::: 1 2 3)");
  EXPECT_EQ(shards.status, 1) << shards.err;  // The number of jobs that failed.
  check("digit-lacks-7", "--json whole.json");
  check("", "--json honest.json");

  ASSERT_EQ(scratch.run("rexam report part-*.json --out merged").status, 0);
  EXPECT_EQ(reports::read_results(scratch.path("merged/results.json")).runs.at(0).results.size(),
            4U);
  EXPECT_EQ(scratch.run("rexam diff whole.json merged/results.json").status, 0);
  EXPECT_EQ(scratch.run("rexam diff whole.json honest.json").status, 1);
  EXPECT_EQ(scratch.run("rexam report part-1.json part-3.json").status, 2);
  EXPECT_EQ(scratch.run("rexam report part-*.json part-2.json").status, 2);
}

TEST_F(Check, FiltersNarrowTheBuiltInCases) {
  const std::string options = " --dialect terraform --written --feature class.posix";
  const std::string count = scratch.run("rexam list cases" + options + " | wc -l").last_line();
  const Finished finished = scratch.run("rexam check --target reference" + options);
  expect_end(finished, 0, count + " passed, 0 failed, 0 skipped");
  EXPECT_EQ(scratch.run("rexam list cases" + options + " --json | grep -vc class.posix").out,
            "0\n");
}

TEST_F(Check, OnlyATerminalGetsProgressAndColour) {
  if (scratch.run("command -v script").status != 0) {
    GTEST_SKIP() << "script(1) is not installed";
  }
  const std::string on_terminal =
      R"( TERM=xterm script -qc 'rexam check --cases few.toml --adapter "$FAULTY digit-lacks-7"' log)";
  const auto coloured = testing::ContainsRegex("\x1b\\[[0-9;]*m");
  EXPECT_THAT(scratch.run("NO_COLOR=" + on_terminal).out,
              testing::AllOf(coloured, HasSubstr(" of 4 cases")));
  EXPECT_THAT(scratch.run("NO_COLOR=1" + on_terminal).out, testing::Not(coloured));
  const Finished piped = check("digit-lacks-7");
  EXPECT_THAT(piped.out + piped.err, testing::Not(HasSubstr("\x1b")));
}

TEST_F(Check, TheCmakeFunctionMakesTestsThatFailWithTheEngine) {
  scratch.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES NONE)
enable_testing()
include(")" REXAM_SOURCE_DIR R"(/harness/cmake/RexamConformance.cmake")
add_executable(engine IMPORTED)
set_target_properties(engine PROPERTIES IMPORTED_LOCATION "${CMAKE_SOURCE_DIR}/it's mine")
rexam_add_conformance_test(NAME honest ADAPTER engine CASES few.toml SHARDS 2)
rexam_add_conformance_test(NAME faulty ADAPTER engine digit-lacks-7 DIALECT go CASES few.toml)
rexam_add_conformance_test(NAME known ADAPTER engine digit-lacks-7 CASES few.toml
                           BASELINE known.txt STRICT))");
  check("digit-lacks-7", "--write-baseline known.txt");
  const Finished finished = scratch.run(
      R"(ln -s "$FAULTY" "it's mine"; cmake -S . -B build -G Ninja; ctest --test-dir build)");
  EXPECT_THAT(finished.out, HasSubstr("1 tests failed out of 4")) << finished.err;
  EXPECT_THAT(finished.out, HasSubstr("faulty (Failed)"));
}

}  // namespace
}  // namespace rexam::harness
