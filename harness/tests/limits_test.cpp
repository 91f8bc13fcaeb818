// The limits, as a user of the programs meets and sets them.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "rexam/spec/files.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

TEST(ProgramLimits, EachCanBeSetAndIsNamedWhenPassed) {
  const Scratch scratch;
  scratch.write("long", std::string(2000, 'a'));
  scratch.write("schema", R"({"type": "string", "pattern": "a"})");
  scratch.write("case.toml", "[[case]]\nid = 'a'\npattern = '((a))'\nsubject = ''\nfind = []\n");
  struct Row {
    std::string limit;
    std::string command;
  };
  for (const auto& [limit, command] : std::vector<Row>{
           {"pattern_length", "rexam match aa b"},
           {"nesting", "rexam match '((a))' b"},
           {"repeat_count", "rexam match 'a{2}' b"},
           {"program_size", "rexam match aa b"},
           {"backreference_steps", R"(rexam match '(a*)\1b' aaaa)"},
           {"search_memory", R"(rexam match '(a)\1b' aa)"},
           {"line_size", "rexam match b --file long"},
           {"subject_size", "rexam match b --whole --file long"},
           {"case_file_size", "rexam list cases --cases case.toml"},
           {"document_size", "rexam port --to go - <schema"},
           {"file_size", "rexam port --from go --to re2 long"},
       }) {
    EXPECT_LT(scratch.run(command).status, 2) << command;
    const Finished limited = scratch.run(fmt::format("REXAM_LIMITS={}=1 {}", limit, command));
    EXPECT_EQ(limited.status, 2) << command;
    EXPECT_THAT(limited.err, testing::HasSubstr("over the " + limit + " limit of 1"));
    EXPECT_THAT(limited.err, testing::HasSubstr("REXAM_LIMITS"));
  }
}

TEST(ProgramLimits, ReachTheWorkers) {
  const Scratch scratch;
  scratch.write("case.toml", "[[case]]\nid = 'a'\npattern = '((a))'\nsubject = ''\nfind = []\n");
  const Finished run =
      scratch.run("REXAM_LIMITS=nesting=1 rexam check -t reference -d go --cases case.toml");
  EXPECT_THAT(run.out, testing::HasSubstr("limit"));
  EXPECT_THAT(run.last_line(), testing::StartsWith("0 passed"));
}

TEST(ProgramLimits, AServerAnswersALineThatIsTooLongAndGoesOn) {
  const Scratch scratch;
  scratch.write("requests",
                std::string(2000, 'a') + "\n" + R"({"op":"find","pattern":"a","subjects":["a"]})");
  const Finished run = scratch.run("REXAM_LIMITS=line_size=1K rexam serve -d go <requests");
  EXPECT_THAT(run.out, testing::StartsWith(R"({"error":"limit","message":"line 1 is over the )"));
  EXPECT_EQ(run.last_line(), R"({"results":[[[0,1]]]})");
}

TEST(ProgramLimits, ABadSettingStopsEveryCommand) {
  const Finished run = Scratch().run("REXAM_LIMITS=nestin=1 rexam list dialects");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, testing::HasSubstr("REXAM_LIMITS: 'nestin=1' names no limit"));
}

TEST(ProgramLimits, TheManualGivesEachDefault) {
  const std::string page = spec::read_text(REXAM_SOURCE_DIR "/docs/limits.md");
  spec::ProgramLimits defaults;
  for (const auto& [name, value] : spec::fields_of(defaults)) {
    const std::string row = "\n| `" + std::string(name) + "` | ";
    ASSERT_THAT(page, testing::HasSubstr(row));
    const std::size_t at = page.find(row) + row.size();
    const spec::ProgramLimits stated =
        spec::parse_limits("file_size=" + page.substr(at, page.find(' ', at) - at));
    EXPECT_EQ(stated.file_size, *value) << name;
  }
}

}  // namespace
}  // namespace rexam::harness
