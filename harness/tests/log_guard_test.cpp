// Users' text gives no orders to a CI system's runner.
#include "cli/log_guard.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "rexam/regex.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

std::string guarded(const std::string& text) {
  std::ostringstream out;
  const cli::LogGuard guard(out);
  out << text << std::flush;
  return out.str();
}

TEST(LogGuard, MarksOnlyWhatARunnerWouldObey) {
  EXPECT_EQ(guarded("::a::\n  ::b::\n\t\u3000::c::"), "| ::a::\n| ::b::\n\t\u3000| ::c::");
  EXPECT_EQ(guarded("x ###[Error]y ##vso[task"), "x ##\\u0023[Error]y #\\u0023vso[task");
  const std::string harmless = "std::regex\n: :\n##[a-z]+ ## [error]\n##[";
  EXPECT_EQ(guarded(harmless), harmless);
}

TEST(LogGuard, SeesAMarkWhereverItsBufferEnds) {
  for (std::size_t length = 16'360; length < 16'400; ++length) {
    const std::string filler(length, 'x');
    ASSERT_TRUE(guarded(fmt::format("{0}\n::a##[error]{0}", filler)) ==
                fmt::format("{0}\n| ::a#\\u0023[error]{0}", filler))
        << length;
  }
}

TEST(LogGuard, StandsBeforeEveryCommandThatPrintsForPeople) {
  const Scratch scratch;
  scratch.write(
      "cases.jsonl",
      R"({"id":"::error::id","op":"find","pattern":"##[error]","subject":"","expected":[[0,0]]})");
  scratch.write("named.sh", R"(echo '{"name":"::error::name","version":"1","ops":["find"]}'
read -r line; while read -r line; do echo '{"results":[null]}'; done)");
  const Regex order(R"((?m)^\s*::|##\[error)");
  for (const char* script :
       {R"(rexam port --from pcre2 --to rust --pattern '::error::\d+')",
        "rexam match '::error::(' a", "rexam match '.+' '##[error]'", "rexam split x '##[error]'",
        "rexam list cases --cases cases.jsonl", "rexam compare --dialects-only '.+' '##[error]'",
        "rexam check --adapter 'echo; echo ::error::words >&2'",
        "rexam fuzz --adapter 'echo ::error::words >&2'",
        "rexam check --adapter 'sh named.sh' --cases cases.jsonl --json results.json",
        "rexam report results.json"}) {
    const Finished finished = scratch.run(script);
    const std::string log = finished.out + finished.err;
    EXPECT_THAT(log, testing::ContainsRegex("::error::|\\[error\\]")) << script;
    EXPECT_FALSE(order.is_match(log)) << script << '\n' << log;
  }
}

TEST(LogGuard, LeavesDataAsItIs) {
  const Scratch scratch;
  EXPECT_EQ(scratch.run("rexam replace x y '::error::##[error]x'").out, "::error::##[error]y\n");
  EXPECT_EQ(nlohmann::json::parse(scratch.run("rexam match --json a '##[error]'").out)["subject"],
            "##[error]");
}

}  // namespace
}  // namespace rexam::harness
