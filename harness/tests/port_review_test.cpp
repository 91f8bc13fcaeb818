// `rexam port` as a step of a code review: its terms, SARIF, baselines and terminal.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/sources/harvest.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

class PortReview : public testing::Test {
 protected:
  using Json = nlohmann::json;

  Finished port(const std::string& arguments) const {
    return scratch.run("rexam port " + arguments);
  }

  static std::vector<Json> objects_in(const std::string& text) {
    std::vector<Json> objects;
    for (std::istringstream in(text); !(in >> std::ws).eof();) {
      in >> objects.emplace_back();
    }
    return objects;
  }

  /// As a reader of SARIF would, from the last result to the first.
  void apply_fixes(const Json& results) const {
    for (auto result = results.rbegin(); result != results.rend(); ++result) {
      for (const Json& fix : result->value("fixes", Json::array())) {
        const Json& change = fix["artifactChanges"][0];
        const std::string name = change["artifactLocation"]["uri"];
        std::string text = scratch.read(name);
        const cli::SourceFile file(name, text);
        for (auto at = change["replacements"].rbegin(); at != change["replacements"].rend(); ++at) {
          const Json& region = at->at("deletedRegion");
          const std::size_t begin = file.offset_of({region["startLine"], region["startColumn"]});
          const std::size_t end = file.offset_of({region["endLine"], region["endColumn"]});
          text.replace(begin, end - begin, at->at("insertedContent")["text"].get<std::string>());
        }
        scratch.write(name, text);
      }
    }
  }

  Scratch scratch;
};

TEST_F(PortReview, TheFixesPutTheTranslationsIntoTheFiles) {
  for (const char* name : {"module.tf", "api.yaml"}) {
    std::filesystem::copy(std::string(REXAM_SOURCE_DIR "/harness/tests/patterns/") + name,
                          scratch.path(name));
  }
  scratch.write("more.tf", R"(é = [replace(a, "/(\\d)/", "$${1}é"), regex("a$", b)])");
  const Finished run = port("--to python@3.13 --json --sarif out.sarif .");
  EXPECT_EQ(run.status, 1) << run.err;
  const std::vector<Json> lines = objects_in(run.out);
  apply_fixes(Json::parse(scratch.read("out.sarif"))["runs"][0]["results"]);

  cli::Harvest fixed({});
  fixed.add_path(scratch.path(""));
  ASSERT_EQ(lines.size(), 13);
  ASSERT_EQ(fixed.patterns().size(), lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const cli::ListedPattern& entry = fixed.patterns()[i];
    EXPECT_EQ(entry.skipped ? Json() : Json(entry.pattern),
              lines[i][lines[i]["as_is"] == "differs" ? "translation" : "pattern"]);
  }
  EXPECT_EQ(fixed.patterns()[11].replacement->value,
            lines[11]["template"]["translation"].get<std::string>());
  EXPECT_EQ(lines[0]["causes"][1]["column"], 32);
  EXPECT_EQ(lines[11]["template"]["causes"][0]["column"], 29);
  EXPECT_EQ(lines[9]["as_is"], "skipped");
  EXPECT_EQ(lines[0]["terms"].dump(), R"({"compare":"match","subjects":[]})");
  EXPECT_EQ(lines[5]["terms"]["compare"], "groups");
}

TEST_F(PortReview, TextStaysTextInSarif) {
  scratch.write("a b#.txt", "[a](b){2}```\\d\x1B\n");
  const Json log = Json::parse(port("--from go --to rust --sarif - 'a b#.txt'").out);
  const Json& result = log["runs"][0]["results"].at(0);
  const Json& place = result["locations"][0]["physicalLocation"];
  EXPECT_EQ(place["artifactLocation"]["uri"], "a%20b%23.txt");
  EXPECT_EQ(place["region"].dump(),
            R"({"endColumn":15,"endLine":1,"startColumn":13,"startLine":1})");
  EXPECT_THAT(result["message"]["text"].get<std::string>(), testing::HasSubstr(R"(\[a\](b){{2}})"));
  EXPECT_THAT(result["message"]["markdown"].get<std::string>(), testing::StartsWith("````text\n"));
  EXPECT_THAT(result["message"].dump(), testing::Not(testing::HasSubstr("\\u001b")));
}

TEST_F(PortReview, TheTermsDecideTheVerdictAndAreStated) {
  const std::string route = "--from pcre2 --to rust ";
  const Finished narrow = port(route + R"(--subjects ascii --subjects line --pattern '\d$')");
  EXPECT_EQ(narrow.status, 0) << narrow.out;
  EXPECT_THAT(narrow.out, testing::HasSubstr("on every ASCII subject that is one line\n"));
  const Finished verified =
      port("--from pcre2 --to re2 --compare match --verify --pattern '(a*)+'");
  EXPECT_EQ(verified.status, 0) << verified.out;
  EXPECT_THAT(verified.out, testing::HasSubstr("Compared: whether there is a match"));
  EXPECT_THAT(verified.out, testing::HasSubstr("1 verified, 0 contradicted"));
}

TEST_F(PortReview, FlagsMayBeSpeltDifferentlyInTheTarget) {
  scratch.write("p", "/a/gu\n/b/\n");
  const Finished run = port("--from python --to go --literals --rename-flag u= --json p");
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_EQ(objects_in(run.out).at(0)["flags"], "u");
  EXPECT_EQ(objects_in(run.out).at(0)["to_flags"], "");
}

TEST_F(PortReview, ABaselineSurvivesMovesAndKeepsWhatItCannotJudge) {
  const std::string other = "differs { file = \"b\", pattern = \"#\", to = \"rust\" }  # kept\n";
  const std::string digit =
      R"(differs { file = "a", pattern = '\d', from = "go", to = "rust", compare = "groups" })";
  scratch.write("known",
                "\xEF\xBB\xBFrexam-port-baseline 1\r\n" + other + "# above\n" + digit + "\n");
  scratch.write("a", "x\n\n\\d\n");
  const Finished accepted = port("--from go --to rust --baseline known ./a");
  EXPECT_EQ(accepted.status, 0);
  EXPECT_THAT(accepted.last_line(), testing::EndsWith("; 1 accepted by the baseline"));

  scratch.write("a", "\\d+\n");
  const Finished changed = port("--from go --to rust --baseline known a");
  EXPECT_EQ(changed.status, 1);
  EXPECT_THAT(changed.err, testing::HasSubstr("not needed: 1"));

  EXPECT_EQ(port("--from go --to rust --write-baseline known a").status, 0);
  EXPECT_EQ(scratch.read("known"), "rexam-port-baseline 1\n# above\n" +
                                       std::string(digit).insert(digit.find("\\d") + 2, "+") +
                                       '\n' + other);
}

TEST_F(PortReview, SaysWhyItCannotRun) {
  scratch.write("r.toml", "regex = 'a'\n");
  scratch.write("m.tf", "a = regex(b, c)\n");
  scratch.write("newer", "rexam-port-baseline 2\n");
  for (const auto& [arguments, error] :
       {std::pair{"r.toml", "--key regex (1 string)"},
        {"m.tf", "every pattern was skipped"},
        {"--key regex r.toml", "--from is missing, and r.toml"},
        {"--baseline newer m.tf", "newer:1: this has format 2"},
        {"--write-baseline r.toml m.tf", "r.toml:1: this is not a baseline"},
        {"--sarif ./m.tf m.tf", "would overwrite m.tf"}}) {
    const Finished run = port(std::string("--to go ") + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, testing::HasSubstr(error));
  }
  EXPECT_EQ(port("--to go --allow-empty m.tf").status, 0);
}

TEST_F(PortReview, ALongRunIsTheSameOnAnyThreadsAndShortOnATerminal) {
  std::string list;
  for (char letter = 'a'; letter < 'g'; ++letter) {
    list += std::string(1, letter) + "$\nb$\n";
  }
  scratch.write("p", list);
  const std::string command = "rexam port --from go --to pcre2@10.42 p";
  const Finished alone = scratch.run(command + " -j1");
  EXPECT_THAT(alone.out, testing::HasSubstr("\np:12:2: differs"));
  EXPECT_EQ(scratch.run(command + " -j4").out, alone.out);
  if (scratch.run("command -v script").status != 0) {
    GTEST_SKIP() << "script(1) is not installed";
  }
  const std::string screen = scratch.run("TERM=xterm script -qc '" + command + "' log").out;
  EXPECT_THAT(screen, testing::HasSubstr("1 of 12 patterns"));
  EXPECT_LT(screen.find("patterns  translated  cause"), screen.find("p:1:2: differs"));
  EXPECT_THAT(screen, testing::HasSubstr("... and 2 more; --all prints them"));
}

}  // namespace
}  // namespace rexam::harness
