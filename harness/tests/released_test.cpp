// What the release wrote still opens whole, and what it printed and accepted has only grown.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <sstream>

#include "rexam/harness/baseline.hpp"
#include "rexam/reports/results.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

/// These fields hold words for people, or name dialects, of which there may be more.
constexpr auto open_fields = std::to_array<std::string_view>(
    {"dialects", "guarantee", "message", "summary", "title", "values", "version"});

/// `now` without the fields that `then` lacks, and with `then`'s value in each open field.
nlohmann::json cut_down(nlohmann::json now, const nlohmann::json& then) {
  if (now.is_array() && then.is_array() && now.size() == then.size()) {
    for (std::size_t i = 0; i < now.size(); ++i) {
      now[i] = cut_down(now[i], then[i]);
    }
  } else if (now.is_object() && then.is_object()) {
    nlohmann::json kept = nlohmann::json::object();
    for (const auto& [key, value] : then.items()) {
      if (now.contains(key)) {
        // More dialects may give more answers.
        while (key == "groups" && now[key].size() > value.size()) {
          now[key].erase(value.size());
        }
        const bool is_open = std::ranges::count(open_fields, key) > 0;
        kept[key] = is_open && now[key].type() == value.type() ? value : cut_down(now[key], value);
      }
    }
    return kept;
  }
  return now;
}

void expect_only_growth(const std::string& now, const std::string& then) {
  const auto values_in = [](const std::string& text) {
    nlohmann::json values = nlohmann::json::array();
    for (std::istringstream in(text); !(in >> std::ws).eof();) {
      in >> values.emplace_back();
    }
    return values;
  };
  ASSERT_FALSE(values_in(then).empty());
  EXPECT_EQ(cut_down(values_in(now), values_in(then)), values_in(then));
}

class Released : public testing::Test {
 protected:
  Released() {
    std::filesystem::copy(REXAM_SOURCE_DIR "/harness/tests/released", scratch.path(""));
  }

  Finished check(const std::string& options) const {
    return scratch.run("rexam check --target reference --dialect go " + options);
  }

  Scratch scratch;
};

TEST_F(Released, CaseFilesHoldTheSameCases) {
  for (const std::string file : {"cases.toml", "cases.jsonl"}) {
    expect_only_growth(scratch.run("rexam list cases --json --dialect go --cases " + file).out,
                       scratch.read("cases.jsonl"));
  }
}

TEST_F(Released, ABaselineWaivesTheSameAndIsRewrittenAsItWas) {
  const std::string known = scratch.read("known.txt");
  EXPECT_EQ(to_text(parse_baseline(known, "known.txt")), known);
  const Finished run = check("--cases cases.toml --strict --write-baseline known.txt --json new");
  EXPECT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_EQ(run.last_line(), "5 passed, 0 failed, 4 skipped");
  EXPECT_EQ(scratch.read("known.txt"), known);
  expect_only_growth(scratch.read("new"), scratch.read("results.json"));
}

TEST_F(Released, ResultsOpenWhole) {
  for (const char* file : {"results.json", "part-1.json", "part-2.json", "merged.json"}) {
    expect_only_growth(reports::to_json_text(reports::read_results(scratch.path(file))),
                       scratch.read(file));
  }
  EXPECT_EQ(scratch.run("rexam diff results.json merged.json").out, "No answer changed.\n");
}

TEST_F(Released, AnOldShardMergesWithANewOne) {
  check("--cases cases.toml --shard 2/2 --json part-2.json");
  ASSERT_EQ(scratch.run("rexam report part-1.json part-2.json --out out").status, 0);
  expect_only_growth(scratch.read("out/results.json"), scratch.read("merged.json"));
}

TEST_F(Released, FindingsReplay) {
  const std::string replay = "rexam check --cases findings.jsonl --dialect rust --adapter ";
  EXPECT_EQ(scratch.run(replay + "'rexam serve -d rust'").last_line(),
            "4 passed, 0 failed, 0 skipped");
  EXPECT_EQ(scratch.run(replay + "'rexam serve -d re2'").last_line(),
            "0 passed, 4 failed, 0 skipped");
}

TEST_F(Released, BothSidesOfTheProtocolSayWhatTheySaid) {
  expect_only_growth(scratch.run("rexam serve --dialect go <requests.jsonl").out,
                     scratch.read("replies.jsonl"));

  scratch.write("replay.sh", R"(exec 3<replies.jsonl
while read -r request && read -r reply <&3; do
  printf '%s\n' "$request" >>asked; printf '%s\n' "$reply"
done)");
  EXPECT_EQ(scratch.run("rexam check --cases cases.toml --adapter 'sh replay.sh'").last_line(),
            "5 passed, 3 failed, 1 skipped");
  // Questions about the causes of the failures follow.
  expect_only_growth(scratch.run("head -n $(wc -l <requests.jsonl) asked").out,
                     scratch.read("requests.jsonl"));
}

TEST_F(Released, CommandsPrintTheFieldsThatTheyPrinted) {
  std::vector<std::pair<std::string, std::string>> transcript;
  std::istringstream lines(scratch.read("commands.txt"));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("$ ")) {
      transcript.emplace_back(line.substr(2), "");
    } else {
      transcript.back().second += line + '\n';
    }
  }
  ASSERT_EQ(transcript.size(), 14U);
  for (const auto& [command, output] : transcript) {
    SCOPED_TRACE(command);
    expect_only_growth(scratch.run(command).out, output);
  }
}

TEST_F(Released, CommandsKeepTheirOptions) {
  std::istringstream lines(scratch.read("options.txt"));
  std::size_t options = 0;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string command;
    words >> command;
    const std::string help = scratch.run("rexam " + command + " --help").out;
    for (std::string option; words >> option; ++options) {
      EXPECT_THAT(help, testing::ContainsRegex("\n +(-[a-z], *)?" + option + "[, ]")) << command;
    }
  }
  EXPECT_GT(options, 100U);
}

}  // namespace
}  // namespace rexam::harness
