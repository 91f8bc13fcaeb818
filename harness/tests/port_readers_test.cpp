// The readers that find patterns in users' files, called without the program.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "cli/sources/harvest.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

using cli::ListedPattern;
using testing::ElementsAre;

std::vector<ListedPattern> read_patterns(const std::string& name, const std::string& text,
                                         cli::HarvestOptions options = {.keys = {"k"}}) {
  cli::Harvest harvest(std::move(options));
  harvest.add_file(name, text);
  return harvest.patterns();
}

/// A skipped one is "?".
std::vector<std::string> texts_of(const std::vector<ListedPattern>& entries) {
  std::vector<std::string> texts;
  texts.reserve(entries.size());
  for (const ListedPattern& entry : entries) {
    texts.push_back(entry.skipped ? "?" : entry.pattern);
  }
  return texts;
}

std::vector<std::string> places_of(const std::vector<ListedPattern>& entries) {
  std::vector<std::string> places;
  for (const ListedPattern& entry : entries) {
    const cli::Position position = entry.position_of(0);
    places.push_back(fmt::format("{}:{}", position.line, position.column));
  }
  return places;
}

std::string sample_file(const std::string& name) {
  return spec::read_text(REXAM_SOURCE_DIR "/harness/tests/patterns/" + name);
}

std::string refusal_of(const std::string& name, const std::string& text) try {
  read_patterns(name, text);
  return "accepted";
} catch (const spec::FileError& error) {
  return error.what();
}

/// A file with one pattern, and one `@` in both.
struct QuotedPattern {
  std::string name;
  std::string text;
  std::string pattern;
};

const std::vector<QuotedPattern>& quoted_patterns() {
  static const std::vector<QuotedPattern> rows{
      {"p", "\né\\d@\n", "é\\d@"},
      {"p.jsonl",
       "# a\n"
       R"({"a": "pattern", "\u0070attern": "\u00e9\\@", "flags": "i"})",
       "é\\@"},
      {"p.json", R"(/* é " */ {"é": [1, {}], "k": "\ud83d\ude00\/\n@",} // ")", "😀/\n@"},
      {"p.json", "{\"a\": \"\\ud800\"}\n{\"k\": [\"@\"]}\n", "@"},
      {"p.yaml", "é: 😀\nk: a\n\n   b   c\n   d@ # e\n", "a\nb   c d@"},
      {"p.yaml", "k: &a !!str # b\n  'it''s\n   a\\@'\nl: {k: *a}\n", "it's a\\@"},
      {"p.yaml", "k: \"\\x41\\U0001F600\\\n   \\ \\t\\\"@\"\n", "A😀 \t\"@"},
      {"p.yaml", "k: \"\\uD83D\\uDE00\\\\uD800@\"\n", "😀\\uD800@"},
      {"p.yaml", "k: '[\\uD800-\\uDBFF\\uE000]@'\n", "[\\uD800-\\uDBFF\\uE000]@"},
      {"p.yaml", "k: | # a\n  #b\n\n    c@\n\nl: 1\n", "#b\n\n  c@\n"},
      {"p.yaml", "a: 1\n---\nk:\n- >2-\n   a\n  b\n  @\n# c\n", " a\nb @"},
      {"p.yaml", "type: object\npatternProperties: {é+@: {}}\n", "é+@"},
      {"p.toml", "\"é\".k = \"\\u00e9\\\"\\\\@\" # a\n", "é\"\\@"},
      {"p.toml", "a = { 'é' = 1, k = [\n  'a\\@',\n] }\n", "a\\@"},
      {"p.toml", "[[a]]\nk = \"\"\"\na \\  \n\n   \"b\n@\"\"\"\"\n", "a \"b\n@\""},
      {"p.toml", "k = '''\n'a'\n  \\@'''''\n", "'a'\n  \\@''"},
      {"p.tf", R"(a = "é${regex("\\$$${1}%%{\u00e9\"@", b)}")", "\\$${1}%{é\"@"},
      {"p.tf", R"(a = replace(b, /* c */ "/\t/@/", ""))", "\t/@"},
      {"p.tf", "a = regex(<<-A\n      \\d$${\n\n    A@\n  A\n, b)\n", "  \\d${\n\nA@\n"},
      {"p.tf", "k = <<A \n  \"@\nA", "  \"@\n"},
  };
  return rows;
}

TEST(PatternFiles, PointThroughEachQuotingHoweverTheyAreSaved) {
  for (const auto& [name, text, pattern] : quoted_patterns()) {
    const std::string before = text.substr(0, text.find('@'));
    const cli::Position expected{
        1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
        1 + utf8::decode_all(before.substr(before.rfind('\n') + 1)).size()};
    std::string from_windows = "\xEF\xBB\xBF";
    for (const char c : text) {
      from_windows += c == '\n' ? "\r\n" : std::string(1, c);
    }
    for (const std::string& saved : {text, from_windows}) {
      const std::vector<ListedPattern> found = read_patterns(name, saved);
      ASSERT_THAT(texts_of(found), ElementsAre(pattern)) << text;
      EXPECT_EQ(found[0].position_of(pattern.find('@')), expected) << text;
    }
  }
}

TEST(PatternFiles, ReadAFixBackInEachQuoting) {
  for (const auto& [name, text, pattern] : quoted_patterns()) {
    const ListedPattern entry = read_patterns(name, text).at(0);
    for (const std::string translation :
         {R"(a\z)", R"(['"]/: #'')", "'''$${1}%{", " \t\u2028\U000E0001\x7F😀", "a\n", "true"}) {
      const std::vector<cli::Edit> edits = entry.edits_for(translation, std::nullopt);
      ASSERT_EQ(edits.empty(), name == "p" && translation == "a\n");
      std::string fixed = text;
      std::for_each(edits.rbegin(), edits.rend(), [&](const cli::Edit& edit) {
        fixed.replace(edit.span.begin, edit.span.size(), edit.text);
      });
      const std::vector<ListedPattern> found = read_patterns(name, fixed);
      ASSERT_THAT(texts_of(found), ElementsAre(edits.empty() ? pattern : translation)) << fixed;
      EXPECT_EQ(found[0].flags.value_or(""), "");
    }
  }
}

TEST(PatternFiles, TheSamplesHoldWhatTheirCommentsSay) {
  const std::vector<ListedPattern> module = read_patterns("m.tf", sample_file("module.tf"));
  EXPECT_THAT(places_of(module),
              ElementsAre("5:32", "11:20", "13:6", "16:41", "18:20", "19:19", "21:5"));
  EXPECT_EQ(module[0].use, cli::Use::test);
  EXPECT_EQ(module[3].replacement->value, "-");
  EXPECT_EQ(module[5].skipped, cli::built_at_run_time);
  EXPECT_THAT(
      texts_of(read_patterns("a.yml", sample_file("api.yaml"))),
      ElementsAre(R"(^[A-Z]{3}-\d{4}$)", R"(^(?!-)[\w-]{1,39}$)", R"(^\S(.*\S)?$)", "^x-.+"));
  EXPECT_THAT(places_of(read_patterns("r.toml", sample_file("rules.toml"), {.keys = {"regex"}})),
              ElementsAre("4:12", "8:12", "12:12", "16:10", "20:12"));
}

TEST(PatternFiles, TerraformHasPatternsOnlyInCalls) {
  EXPECT_THAT(texts_of(read_patterns("m.tf", R"tf(
    // regex("no", a)
    a = [my-regex("no", a), provider::x::regex("no", a), "regex(\"no\", $${regex(a)})"]
    b = [replace(a, "/", ""), replace(a, "/no", ""), replace(a, "/${no}", "")]
    c = [core::regex(("1"), a), replace(regex("2", a), "/3/", b), { for m in regexall("4", a) : m => m }]
    d = <<-A
      %{ if can(regex("5", a)) } regex("no", a) %{ endif }
    A
    e = [regex(local.a, b), regex("${a}", b), replace(a, "/${b}/", ""), replace(a, var.b, "")]
  )tf")),
              ElementsAre("1", "2", "3", "4", "5", "?", "?", "?", "?"));
}

TEST(PatternFiles, OnlyTheWholeArgumentOfCanIsATest) {
  for (const auto& [call, use] : {std::pair{R"(can((regex("a", b))))", cli::Use::test},
                                  {R"(can(regex("a", b)[1]))", cli::Use::unknown},
                                  {R"(can(tonumber(regex("a", b))))", cli::Use::unknown},
                                  {R"(can(replace(b, "/a/", c)))", cli::Use::replace}}) {
    EXPECT_EQ(read_patterns("m.tf", std::string("a = ") + call).at(0).use, use) << call;
  }
}

TEST(PatternFiles, AKeyGivesStringsAndListsOfThem) {
  EXPECT_THAT(texts_of(read_patterns("m.tf", R"(
    variable "k" { default = "1" }
    variable "a" { type = object({ k = string, l = object({ k = optional(string) }) }) }
    locals {
      a = { k = "2", "k" : ["3", var.a], l = "no" }
      b = a.k == "no" ? k : "no"
      k = "${a}"
    })")),
              ElementsAre("1", "2", "3", "?", "?"));
  EXPECT_THAT(texts_of(read_patterns("r.yaml",
                                     "- k: [a, 1, null, 'true', no, {k: b}]\n- k:\n- k: !Sub c\n"
                                     "- &m {k: d}\n- {<<: *m}\n- k: {l: e}\n")),
              ElementsAre("a", "true", "no", "b", "?", "d"));
}

TEST(PatternFiles, ASchemaHasPatternsOnlyAsKeywords) {
  EXPECT_THAT(texts_of(read_patterns("s.yaml", R"(
properties:
  pattern: {pattern: '1', default: {pattern: no}, const: {type: string, pattern: no}}
  default: {items: [{pattern: '2'}], enum: [{pattern: no}], examples: [{pattern: no}]}
  properties: {not: {pattern: '3'}, errorMessage: {pattern: no}, $ref: '#/x-a/b~1%7B/0'}
  patternProperties: {patternProperties: {'4': {propertyNames: {pattern: '5'}}}}
x-a: {'b/{': [{pattern: '6'}, {pattern: no}]}
)")),
              ElementsAre("1", "2", "3", "4", "5", "6"));
}

TEST(PatternFiles, AnApiHasSchemasUnderAnyName) {
  EXPECT_THAT(texts_of(read_patterns("s.yaml", R"(
swagger: '2.0'
x-shared: {a: &a {pattern: '1'}, b: &b {pattern: no}, c: {type: string, pattern: no}}
paths:
  /a:
    get:
      parameters:
        - {in: query, type: array, items: {pattern: '2'}}
        - {in: query, schema: {<<: [*a, *b]}, example: {type: string, pattern: no}}
      responses:
        default:
          headers: {example: {schema: {pattern: '3'}}}
          examples: {a: {schema: {pattern: no}}}
definitions: {example: &self {pattern: '4', items: *self}}
---
kind: CustomResourceDefinition
spec: {pattern: no, versions: [{schema: {openAPIV3Schema: {properties: {a: {pattern: '5'}}}}}]}
---
User: {type: object, properties: {a: {pattern: '6'}}}
rules: [{id: a, type: regex, pattern: no}]
)")),
              ElementsAre("1", "2", "3", "4", "5", "6"));
  EXPECT_EQ(read_patterns("s.json", R"({"type": "string", "pattern": "a"})").at(0).dialect,
            "ecmascript-u");
}

TEST(PatternFiles, ALiteralIsUnwrappedOnRequest) {
  const std::vector<ListedPattern> found =
      read_patterns("p", " /a[/]\\//gis,\nb/c\n", {.slashes = cli::Slashes::unwrapped});
  ASSERT_THAT(texts_of(found), ElementsAre("a[/]\\/", "b/c"));
  EXPECT_EQ(found[0].flags, "is");
  EXPECT_EQ(found[0].position_of(1).column, 4);
  EXPECT_EQ(found[0].edits_for("(?i)a", std::nullopt).at(0).text, " /(?i)a/g,");
}

TEST(PatternFiles, AFaultIsNamedWithItsPlace) {
  std::string bomb = "a0: &a0 [x, x]\n";
  for (int i = 1; i < 40; ++i) {
    bomb += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
  }
  const std::string deep(300, '[');
  for (const auto& [name, text, refusal] : std::vector<std::array<std::string, 3>>{
           {"p.tf", "a = \"é\\d\"", "p.tf:1:7: Terraform has no escape \\d"},
           {"p.tf", "a = \"b\nc\"", "p.tf:1:5: this string is not closed"},
           {"p.tf", "a = <<A\nb\n", "p.tf:1:5: this heredoc has no line A"},
           {"p.tf", "a {\n b = (]\n}", "p.tf:2:6: this ( has no )"},
           {"p.tf", deep, "p.tf:1:257: this is nested more than 256 deep"},
           {"p.json", "{\n\"é\": tru }", "p.json:2:9: this is not JSON: invalid literal"},
           {"p.json", deep, "p.json:1:257: this is nested more than 256 deep"},
           {"p.yaml", "é: [\nb: c", "p.yaml:2:5: this is not YAML"},
           {"p.yaml", "a: &a b\n---\nc: *a", "p.yaml:3:4: no anchor &a"},
           {"p.yaml", "a: \xE9", "p.yaml:1:4: byte 0xE9 is not UTF-8"},
           {"p.yaml", deep, "p.yaml:1:257: this is nested more than 256 deep"},
           {"p.yaml", bomb, "p.yaml:21:12: the file has more than 4194304 values"},
           {"p.toml", "a = 'b\n", "p.toml:1:7: "},
           {"p.py", "a = 1", "p.py: seems to be source code. rexam reads Terraform"}}) {
    EXPECT_THAT(refusal_of(name, text), testing::StartsWith(refusal));
  }
}

TEST(PatternFiles, TheLikelyKeysAreNamed) {
  cli::Harvest harvest({});
  harvest.add_file("r.yaml", "- {id: a, allow: ['^a$', '\\d+'], name_regex: b, version: ^1.2}");
  harvest.add_file("a.yaml", sample_file("api.yaml"));
  EXPECT_THAT(
      harvest.notes(),
      ElementsAre(testing::EndsWith(": --key allow (2 strings), --key name_regex (1 string)")));
}

TEST(PatternFiles, AFolderIsSearchedInOrderWithoutWhatIsForeign) {
  const Scratch scratch;
  for (const char* folder : {"a", "a/.terraform", "node_modules", "old"}) {
    std::filesystem::create_directory(scratch.path(folder));
    scratch.write(std::string(folder) + "/m.tf", fmt::format("k = \"{}\"", folder));
  }
  scratch.write("b.json", R"({"k": "b"})");
  scratch.write("A.YML", "k: A");
  scratch.write("list.txt", "a");
  scratch.write("template.yaml", "{{ if }}\n- a");
  scratch.write("broken.yaml", "k: [");
  std::filesystem::create_directory_symlink("..", scratch.path("a/loop"));
  std::filesystem::create_symlink("b.json", scratch.path("c.json"));
  std::filesystem::create_symlink("absent", scratch.path("d.json"));
  cli::Harvest harvest({.keys = {"k"}, .excluded = {"ol?"}});
  harvest.add_path(scratch.path(""));
  harvest.add_path(scratch.path("b.json"));
  EXPECT_THAT(texts_of(harvest.patterns()), ElementsAre("A", "a", "b"));
  EXPECT_THAT(harvest.errors(),
              ElementsAre(testing::HasSubstr("broken.yaml:1:5: this is not YAML")));
}

}  // namespace
}  // namespace rexam::harness
