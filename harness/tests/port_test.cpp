// `rexam port` from outside.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "rexam/cases/verdict.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

class PortCommand : public testing::Test {
 protected:
  std::vector<nlohmann::json> lines_of(const std::string& arguments) {
    std::istringstream out(scratch.run("rexam port --json " + arguments).out);
    std::vector<nlohmann::json> lines;
    for (std::string line; std::getline(out, line);) {
      lines.push_back(nlohmann::json::parse(line));
    }
    return lines;
  }

  nlohmann::json ported(const std::string& from, const std::string& to, const char* pattern) {
    scratch.write("one.txt", pattern);
    return lines_of("--from " + from + " --to " + to + " one.txt").at(0);
  }

  Scratch scratch;
};

struct ReportedTrouble {
  const char* from;
  const char* to;
  const char* pattern;
  const char* verdict;
  const char* construct;
  const char* trait;
  /// The reported subject, on which a translation must answer as the source does.
  const char* subject;
  bool has_translation;
};

// From the trackers of Terraform (36794), TiDB (70823), Rust's regex (559), GoAWK (131) and Tilix
// (844).
TEST_F(PortCommand, ExplainsPubliclyReportedTrouble) {
  for (const ReportedTrouble& row : std::vector<ReportedTrouble>{
           {"pcre2", "go", "^(?!tmp)[a-z]+$", "rejected", "(?!", "groups.lookahead", "prod", false},
           {"pcre2", "go", "done$", "differs", "$", "lines.dollar_before_final_newline", "done\n",
            false},
           {"pcre2", "rust", "[0-9]++7", "differs", "[0-9]++", "repeats.possessive", "127", false},
           {"gawk", "go", "\\bcat\\b", "differs", "\\b", "escapes.\\b", "a cat", true},
           {"pcre2", "phobos", "[a-z\\_]+", "rejected", "\\_", "escapes.[\\_]", "my_var", true}}) {
    SCOPED_TRACE(row.pattern);
    const nlohmann::json line = ported(row.from, row.to, row.pattern);
    EXPECT_EQ(line["as_is"], row.verdict);
    EXPECT_EQ(line["causes"][0]["text"], row.construct);
    EXPECT_EQ(line["causes"][0]["traits"][0]["name"], row.trait);
    ASSERT_EQ(line["translation"].is_string(), row.has_translation);
    if (row.has_translation) {
      const std::string subject = row.subject;
      EXPECT_EQ(
          cases::ask_reference(*find_dialect(row.to), {.pattern = line["translation"]}, subject),
          cases::ask_reference(*find_dialect(row.from), {.pattern = row.pattern}, subject));
    }
  }
}

// From the tracker of Spice (14158).
TEST_F(PortCommand, WarnsOfAKnownDefectOfTheTarget) {
  const nlohmann::json line = ported("rust", "re2", "^(?:[Kk]|m)g$");
  EXPECT_EQ(line["as_is"], "same");
  EXPECT_THAT(line["defects"].dump(), testing::HasSubstr("re2.case-pair-gains-third-case"));
  EXPECT_TRUE(ported("rust", "re2", "^kg$")["defects"].empty());
}

TEST_F(PortCommand, IsAGateThatPointsIntoTheFile) {
  scratch.write("p.txt", "abc\r\n\r\né\\d\r\n");
  const Finished finished = scratch.run("rexam port --from pcre2 --to rust p.txt");
  EXPECT_EQ(finished.status, 1);
  EXPECT_EQ(finished.out,
            R"(p.txt:3:2: differs in rust: \d matches U+0660 (٠) in rust, but not in pcre2
  é\d
   ^^
  trait:       classes.digit is ascii in pcre2, but unicode in rust
  subject:     "é٠"
  pcre2:       no match
  rust:        "é٠" at 0-4
  translation: é[0-9]

patterns  translated  cause          for example
       1           1  classes.digit  \d matches U+0660 (٠) in rust, but not in pcre2
Releases: from pcre2@10.42..10.47 to rust@1.13
Compared: the first match and its groups, on every subject
pcre2 to rust: 2 patterns: 1 same, 1 differs, 0 rejected, 0 unknown, 0 invalid; 1 translated, 0 with advice
)");
  EXPECT_EQ(scratch.run("rexam port --from pcre2 --to go --to re2 - < p.txt").status, 0);
}

TEST_F(PortCommand, ABadLineDoesNotStopTheRest) {
  scratch.write("p",
                "{\"pattern\": \n{\"pattern\": 3}\n{\"pattern\": \"\xFF\"}\n{\"pattern\": \"(\"}\n"
                R"({"note": "pattern", "pattern": "\u00e9\\.\\d", "flags": "i"})");
  const std::vector<nlohmann::json> lines = lines_of("--from pcre2 --to rust p");
  ASSERT_EQ(lines.size(), 5U);
  for (std::size_t i = 0; i < 4; ++i) {
    EXPECT_EQ(lines[i]["as_is"], "invalid");
    EXPECT_EQ(lines[i]["line"], i + 1);
  }
  EXPECT_EQ(lines[4]["translation"], "(?i)é\\.[0-9]");
  EXPECT_EQ(lines[4]["column"], 42);
}

TEST_F(PortCommand, GivesALineForEachTarget) {
  const std::vector<nlohmann::json> lines =
      lines_of("--from go --to pcre2 --to rust --pattern 'a$'");
  ASSERT_EQ(lines.size(), 2U);
  EXPECT_EQ(lines[0]["witness"], "a\n");
  EXPECT_EQ(lines[0]["answers"].dump(), R"({"from":null,"to":[[0,1]]})");
  EXPECT_EQ(lines[1]["as_is"], "same");
}

TEST_F(PortCommand, PortsATemplate) {
  const Finished finished =
      scratch.run("rexam port --from pcre2 --to go --pattern '(a)' --template '$1_x'");
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.out, testing::HasSubstr("names a group 1_x"));
  EXPECT_THAT(finished.out, testing::HasSubstr("template:    ${1}_x\n"));
}

TEST_F(PortCommand, VerifiesOnTheRealEngines) {
  const nlohmann::json good = lines_of("--from pcre2 --to re2 --verify --pattern 'a\\s'").at(0);
  EXPECT_EQ(good["verification"].dump(), R"({"contradictions":[],"engines":["pcre2","re2"]})");
  // The reference does not model RE2's limit on the size of a program.
  const Finished large =
      scratch.run("rexam port --from go --to re2 --verify --pattern '(?:\\pL\\pL\\pL\\pL){0,999}'");
  EXPECT_EQ(large.status, 1);
  EXPECT_THAT(large.out, testing::HasSubstr("0 verified, 1 contradicted"));
}

TEST_F(PortCommand, CannotRunWithoutDialectsOrPatterns) {
  scratch.write("empty", "\n");
  scratch.write("array", "[\n  {\"pattern\": \"a\"}\n]\n");
  for (const char* arguments :
       {"--to go --pattern a", "--from go --to goo --pattern a", "--from go --to re2",
        "--from go --to re2 absent", "--from go --to re2 empty", "--from go --to re2 array",
        "--from awk --to union --verify empty"}) {
    EXPECT_EQ(scratch.run(std::string("rexam port ") + arguments).status, 2) << arguments;
  }
}

TEST_F(PortCommand, NamesAFileOfAnotherKind) {
  struct Row {
    std::string name, content, kind;
  };
  for (const auto& [name, content, kind] : std::vector<Row>{
           {"p", R"({"regex":"a$"})", "JSON without a field"},
           {"p.jsonl", "{\"regex\":\"a$\"}\n{\"regex\":\"b\"}\n", "JSON without a field"},
           {"p", R"(["a$", "b"])", "one JSON array"},
           {"p", "\r\n [\r\n\"a$\"\r\n]\r\n", "one JSON array"},
           {"p.json", "{\n  \"pattern\": \"a$\"\n}\n", "one JSON object"},
           {"p", "{\n  // cut short\n  \"pattern\": ", "JSON without a field"},
           {"p", "# Rules\nrules:\n  - pattern: a$\n", "YAML"},
           {"p", "---\n- a$\n", "YAML"},
           {"p", "```regex\na$\n```\n", "a Markdown page"},
           {"p.YML", "a\n", "YAML"},
           {"p", "title = 'x'\n\n[[rules]]\nregex = 'a$'\n", "TOML"},
           {"p", "name;Pattern\nend;a$\n", "a table"},
           {"p", "<?xml version=\"1.0\"?>\n", "XML"},
           {"p", "variable \"name\" {\n}\n", "Terraform"},
           {"p", "#!/usr/bin/env python3\n", "source code"},
           {"p", std::string("\x1F\x8B\x08\0a", 5), "binary data"}}) {
    scratch.write(name, content);
    const Finished refused = scratch.run("rexam port --from pcre2 --to go " + name);
    EXPECT_EQ(refused.status, 2) << content;
    EXPECT_THAT(refused.err, testing::HasSubstr(": seems to be " + kind));
    EXPECT_LT(scratch.run("rexam port --from pcre2 --to go --format lines " + name).status, 2)
        << content;
  }
}

TEST_F(PortCommand, TakesPatternsThatOnlyResembleOtherFiles) {
  for (const char* pattern : {"[0]", "[\"']", "[[:alpha:]]", "name = [a-z]+",
                              "\\{\"a\":", "https?:", "---", "/usr/bin", "\"[^\"]*\"", "^/a/$"}) {
    scratch.write("p", std::string(pattern) + "\nb\n");
    const Finished finished = scratch.run("rexam port --from go --to re2 p");
    EXPECT_EQ(finished.status, 0) << pattern;
    EXPECT_EQ(finished.err, "") << pattern;
  }
}

TEST_F(PortCommand, WarnsOfALiteral) {
  for (const char* literal : {"/^a$/i", "/[/]\\//", "r'a+'", "\"^a\",", "qr/a/x"}) {
    scratch.write("p", "b\n" + std::string(literal));
    EXPECT_THAT(scratch.run("rexam port --from pcre2 --to go p").err,
                testing::StartsWith("p:2:1: warning: this looks like a literal"))
        << literal;
  }
}

}  // namespace
}  // namespace rexam::harness
