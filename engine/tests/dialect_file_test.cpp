#include "rexam/dialect_file.hpp"

#include <gmock/gmock.h>

#include "rexam/port.hpp"
#include "rexam/schema.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

using ::testing::HasSubstr;

Options like(const std::string& base, const std::string& traits) {
  const Result<Dialect> dialect =
      read_dialect("format = 1\nbase = '" + base + "'\n[traits]\n" + traits, "dir/mine.toml");
  EXPECT_TRUE(dialect) << dialect.error().message;
  return {*dialect};
}

const std::string basic_operators = R"(
  operators = { '(' = "none", ')' = "none", '|' = "none", '{' = "none", '}' = "none", '+' = "none", '\(' = "open_group", '\)' = "close_group", '\|' = "alternation", '\{' = "open_count", '\}' = "close_count", '\+' = "plus" }
)";

TEST(DialectFile, CanLeaveOutUnicodeAndConstructs) {
  const Options lite = like("rust",
                            "classes.folding = 'ascii'\nbrackets.nesting = 'rejected'\n"
                            "brackets.operators = 'rejected'\nproperties.any = false");
  EXPECT_EQ(found(lite, "(?i)é|k", "É\u212AK"), "5-6");
  for (const char* pattern : {"[a[b]]", "[a&&b]", "[+--]", "[a~~b]", R"(\p{Any})"}) {
    EXPECT_EQ(found(lite, pattern, ""), "syntax") << pattern;
  }
  EXPECT_EQ(found(lite, R"([[:alpha:]\[&-]+)", "a[&-"), "0-4");
}

TEST(DialectFile, CanHaveWhatDotNetHas) {
  const Options net = like("pcre2",
                           "groups.names_numbered_last = true\ngroups.duplicate_names = true\n"
                           "brackets.subtraction = true\nclasses.boundary = 'categories'\n"
                           "templates.missing_group = 'as_written'");
  EXPECT_EQ(found(net, R"((?<n>a)(b)\1)", "abb"), "0-3 1-2 0-1");
  EXPECT_EQ(found(net, "(?<n>a)|(?<n>b)", "b"), "0-1 0-1");
  EXPECT_EQ(found(net, "[a-z-[aeiou]]+", "abcde"), "1-4");
  EXPECT_EQ(found(net, "[a-z-[e]x]", ""), "syntax");
  EXPECT_EQ(found(net, R"(a\b)", "aé aⅧ"), "4-5");
  EXPECT_EQ(Regex("(a)", net).replace("a", "$1${2}"), "a${2}");
}

TEST(DialectFile, IsItsBaseWithDifferences) {
  const Options mine = like("RUST",
                            "classes.digit = 'ascii'\ngroups.lookahead = true\n"
                            "repeats.max_count = 3\nflags.inline_letters = 'i'");
  EXPECT_EQ(mine.dialect.name, "mine");
  EXPECT_EQ(mine.dialect.base, "rust");
  EXPECT_EQ(differences(in("rust").dialect, mine.dialect).size(), 4);
  EXPECT_EQ(found(mine, "(?i)\\d(?=A)", "\u0663a1a"), "3-4");
  EXPECT_EQ(Regex::compile("a{4}", mine).error().message, "mine has no counts above 3");
}

TEST(DialectFile, NeverTakesTheNameOfABuiltinDialect) {
  EXPECT_EQ(read_dialect("format = 1\nbase = 'go'", "Rust.toml")->name, "Rust.toml");
  EXPECT_EQ(read_dialect("format = 1\nbase = 'go'\nname = 'go-lite'")->name, "go-lite");
}

TEST(DialectFile, TablesGiveOtherSpellingsWithNoCode) {
  const Options basic = like("pcre2", basic_operators);
  EXPECT_EQ(found(basic, R"(\(a\|b\)\{2\}(+)\1)", "ab(+)b"), "0-6 1-2");
  const Options other = like("rust",
                             "flags.m = 'dot_all'\nflags.a = 'ascii'\n"
                             "flags.inline_letters = 'ma'\nopeners.'(?~' = 'atomic'");
  EXPECT_EQ(found(other, "(?m).(?a)\\w", "\né\na"), "3-5");
  EXPECT_EQ(found(other, "(?~a*)a", "aa"), "none");

  EXPECT_EQ(port::Porter(in("pcre2").dialect, basic.dialect).port(R"((a|b){2}\(c+)").translation,
            R"(\(a\|b\)\{2\}(c\+)");
  EXPECT_EQ(port::Porter(basic.dialect, in("go").dialect).port(R"(\(a\|+\)\{2\})").translation,
            R"((a|\+){2})");
  EXPECT_EQ(port::Porter(in("rust").dialect, other.dialect).port("(?s)a.").translation, "(?m)a.");
}

TEST(DialectFile, ANameForSeveralTraitsGivesWayToANarrowerOne) {
  const Options mine = like("go",
                            "escapes.'\\q' = 'digit'\nescapes.other_letters = 'literal'\n"
                            "escapes.y = 'rejected'\nescapes.'[other_letters]' = 'rejected'");
  EXPECT_EQ(found(mine, "\\q\\j\\s", "1j "), "0-3");
  EXPECT_EQ(found(mine, "\\y", "y"), "syntax");
  EXPECT_EQ(found(mine, "[\\j]", "j"), "syntax");
}

TEST(DialectFile, WhatIsWrittenIsReadBack) {
  Dialect odd = like("go", basic_operators + "openers.\"(?'\\\"\" = 'atomic'").dialect;
  odd.name = "say \"é\\\"";
  std::vector<Dialect> all(dialects().begin(), dialects().end());
  all.push_back(odd);
  for (const Dialect& dialect : all) {
    const Result<Dialect> read = read_dialect(write_dialect(dialect, in("renamer").dialect));
    ASSERT_TRUE(read) << read.error().message;
    EXPECT_THAT(differences(dialect, *read), ::testing::IsEmpty()) << dialect.name;
  }
  EXPECT_EQ(read_dialect(write_dialect(odd, in("go").dialect))->name, odd.name);
}

TEST(DialectFile, ACopyOwnsAllThatItNeeds) {
  Dialect borrower;
  const Regex regex = [&] {
    const Options mine = like("go", "flags.option_letters = 'sU'");
    copy_trait("flags.option_letters", mine.dialect, borrower);
    return Regex("a", mine);
  }();
  EXPECT_EQ(regex.dialect().name, "mine");
  EXPECT_EQ(regex.dialect().file, "dir/mine.toml");
  EXPECT_EQ(borrower.flags.option_letters.text(), "sU");
}

TEST(DialectFile, AFaultHasItsPlaceItsCauseAndTheNearestSpelling) {
  const std::string head = "format = 1\nbase = 'go'\n[traits]\n";
  std::string many_openers = head;
  for (char c = 'a'; c <= 'q'; ++c) {
    many_openers += std::string("openers.'(?") + c + "' = 'plain'\n";
  }
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", ":1:1: not a dialect file"},
      {"format = 2\nnew = 1", ":1:10: this is format 2, and this rexam reads up to 1"},
      {"format = '1'", ":1:10: `format` must be a number"},
      {"format = 1", ":1:1: `base` must name"},
      {"format = 1\nbase = 'pcre'", ":2:8: unknown dialect 'pcre'; did you mean 'pcre2'?"},
      {"format = 1\nbase = 2", ":2:8: `base` must be a string"},
      {"format = 1\nbsae = 'go'", ":2:1: unknown key 'bsae'; did you mean 'base'?"},
      {"format = 1\nbase = 'go'\nclasses.digit = 'ascii'", "traits go below [traits]"},
      {"format = 1\nbase = 'go'\nname = 'RE2'", ":3:8: `name` must be"},
      {"format = 1\nbase = 'go'\nname = \"a\\u001B\"", ":3:8: `name` must be"},
      {"format = 1\nbase = 'go'\ntraits = 1", ":3:10: this must be a table of traits"},
      {head + "clases.digit = 'ascii'",
       ":4:16: unknown trait 'clases.digit'; did you mean 'classes.digit'?"},
      {head + "classes.digit = 'asci'",
       ":4:17: classes.digit: unknown value 'asci'; did you mean 'ascii'?"},
      {head + "groups.lookahead = 1", ":4:20: groups.lookahead takes true or false, not '1'"},
      {head + "repeats.max_count = -1", "takes a whole number from 0 up"},
      {head + "repeats.max_count = 4294967296", "takes a whole number from 0 up"},
      {head + "repeats.max_count = 1.5", ":4:21: repeats.max_count must be true, false"},
      {head + "escapes.fewest_hex_digits = 3", "choices: 0, 1, 2"},
      {head + "flags.inline_letters = 'i-'", "takes ASCII letters"},
      {head + "escapes.'[\\b]' = 'word_boundary'", "unknown value 'word_boundary'"},
      {head + "groups.atomic = true\n'groups.atomic' = false", "groups.atomic is set twice"},
      {head + "groups.atomic = tru", ":4:"},
      {head + "a = '\xFF'", ":4:"},
      {head + repeated("a.", 100'000) + "a = 1", ":4:1: this line has more than 200 dots"},
      {head + "a = " + repeated("[", 100'000), ":4:"},
      {many_openers, ":20:17: a dialect can give at most 16 openers"},
  };
  for (const auto& [text, cause] : faults) {
    const Result<Dialect> dialect = read_dialect(text, "my.toml");
    ASSERT_FALSE(dialect) << cause;
    EXPECT_THAT(dialect.error().message, ::testing::StartsWith("my.toml:"));
    EXPECT_THAT(dialect.error().message, HasSubstr(cause));
    EXPECT_EQ(dialect.error().code, ErrorCode::bad_dialect);
    EXPECT_LE(dialect.error().span.end, text.size());
  }
  EXPECT_THAT(load_dialect("/nowhere/my.toml").error().message, HasSubstr("No such file"));
}

}  // namespace
}  // namespace rexam::testing
