// What the generator refuses, what it says, and what it keeps out of a header.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "rexam/generate.hpp"
#include "rexam/regex.hpp"

namespace rexam::codegen_test {
namespace {

using testing::HasSubstr;
using testing::Not;

GeneratedHeader header_of(const std::vector<NamedPattern>& patterns) {
  return generate_header(patterns);
}

TEST(GeneratedHeader, ReportsEveryErrorAtItsPlace) {
  const GeneratedHeader header =
      header_of({{.name = "a", .pattern = "^(?!x)", .dialect = "go", .place = "list.txt:3"},
                 {.name = "b", .pattern = "fine"},
                 {.name = "c", .pattern = "x", .dialect = "goo", .place = "list.txt:5"},
                 {.name = "d", .pattern = "x", .dialect = "absent.toml", .place = "list.txt:6"},
                 {.name = "e", .pattern = "x", .flags = "%", .place = "list.txt:7"}});
  const Options go{*find_dialect("go")};
  EXPECT_FALSE(header.text);
  EXPECT_THAT(header.messages,
              testing::StartsWith("list.txt:3: " +
                                  describe(Regex::compile("^(?!x)", go).error(), "^(?!x)", go)));
  EXPECT_THAT(header.messages, HasSubstr("list.txt:5: error: unknown dialect 'goo'"));
  EXPECT_THAT(header.messages, HasSubstr("list.txt:6: error: absent.toml: cannot read"));
  EXPECT_THAT(header.messages, HasSubstr("list.txt:7: syntax error"));
}

TEST(GeneratedHeader, RefusesNamesThatCannotBeDeclared) {
  for (const char* name : {"", "1a", "a b", "a;int b", "a\n", "é", "class", "a::and", "::a", "a::",
                           "a:b", "a:::b", "a__b", "_A", "NULL", "std::a", "main", "rexam"}) {
    const GeneratedHeader header = header_of({{name, "a"}});
    EXPECT_FALSE(header.text) << name;
    EXPECT_THAT(header.messages, HasSubstr("cannot name a pattern")) << name;
  }
  EXPECT_FALSE(header_of({{"a", "a"}, {"a", "b"}}).text);
  EXPECT_FALSE(header_of({{"a::b", "a"}, {"a", "b"}}).text);
  EXPECT_TRUE(header_of({{"a::main", "a"}, {"ab", "a"}, {"classes", "a"}}).text);
}

TEST(GeneratedHeader, IsPrintableAsciiWithNoPathInIt) {
  const std::string pattern = std::string("\\Q?\?/\r\u202E") + '\0';
  const std::string text =
      header_of({{.name = "a", .pattern = pattern, .dialect = "pcre2", .place = "/home/me:1"}})
          .text.value();
  EXPECT_TRUE(
      std::ranges::all_of(text, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
  EXPECT_THAT(text, Not(HasSubstr("??")));
  EXPECT_THAT(text, Not(HasSubstr("/home/me")));
}

TEST(GeneratedHeader, SaysWhatFallsBackAndWhy) {
  const std::vector<std::array<std::string, 3>> rows{
      {"pcre2", R"((a)\1)", "to the engine: it has a backreference"},
      {"pcre2", "(a(?1)?b)", "to the engine: it calls a group"},
      {"pcre2", R"(a\G|b)", "to the engine: it tests where the search started"},
      {"pcre2", "(?=(a))", "for find and find_all: it has a group inside a lookaround"},
      {"posix-ere", "(a)", "for find and find_all: its groups"},
      {"re2", "a[ab]{14}c", "to the engine: its automaton would be too large"},
      {"terraform", "a", "its dialect normalises text"}};
  for (const auto& [dialect, pattern, note] : rows) {
    const GeneratedHeader header = header_of({{"a", pattern, dialect}});
    EXPECT_TRUE(header.text) << pattern;
    EXPECT_THAT(header.messages, HasSubstr(note)) << pattern;
  }
  EXPECT_EQ(header_of({{"a", R"(\b(a|b)+(?!cd)$)", "pcre2"}}).messages, "");
}

}  // namespace
}  // namespace rexam::codegen_test
