// PCRE2's leading settings, and graphemes. The answers follow from its manual and from UAX 29.

#include <gtest/gtest.h>

#include "rexam/dialect_file.hpp"
#include "rexam/printer.hpp"
#include "rexam/releases.hpp"
#include "rows.hpp"

namespace rexam::testing {
namespace {

TEST(Settings, UcpWidensTheClasses) {
  expect_found({
      {"pcre2", R"((*UCP)\d\s\w\b)", "\u0663\u180E\u00E9", "0-7"},
      {"pcre2-ucp pcre2-ucp@10.42", "[[:alpha:]][[:punct:]]", "\u00E9\u20AC\u00E9$", "5-8"},
      {"pcre2-ucp@10.42", R"(\w)", "\u0301", "none"},
      {"pcre2-ucp@10.43", R"(\w)", "\u0301", "0-2"},
      {"pcre2-bytes", R"((*UCP)(?i)\xC9\w)", "\xE9\xB5", "0-2"},
      {"pcre2-bytes", "(*UTF)^.$", "\u00E9", "0-2"},
      {"pcre2", "a(*UCP)", "a", "unsupported"},
  });
}

TEST(Settings, ChooseWhatEndsALine) {
  expect_found({
      {"pcre2", "(*CR)a.$", "a\n\r", "0-2"},
      {"pcre2", "(*CR)(*LF)a.", "a\na\r", "2-4"},
      {"pcre2", "(*CRLF).+", "\r\ra\n\r\n", "0-4"},
      {"pcre2", "(*CRLF)(?m)^a$", "\na\r\na\r\n", "4-5"},
      {"pcre2", "(*CRLF)(?x)a#\nb\r\nc", "ac", "0-2"},
      {"pcre2", "(*ANYCRLF)a$", "a\r\n", "0-1"},
      {"pcre2", "(*ANY)(?m)^b", "a\u2028b", "4-5"},
      {"pcre2", R"((*BSR_ANYCRLF)\R)", "\f\r\n", "1-3"},
      {"pcre2", R"((*CRLF)\sa)", "\r\na", "none"},
      {"pcre2", R"((*CRLF)\na)", "\r\na", "1-3"},
  });
  EXPECT_EQ(all_found(in("pcre2"), "(*ANY)", "\r\n"), "0-0 2-2");
}

TEST(Settings, ArePrintedAgain) {
  const std::string pattern = "(*UCP)(*CR)(a)(?1)\\X";
  EXPECT_EQ(*syntax::print(*syntax::parse(pattern, in("pcre2")), pattern, in("pcre2")), pattern);
}

TEST(Printing, KeepsWhatNormalisingWouldChangeAndTheFlagsAroundASetExpression) {
  const auto printed = [](const char* dialect, std::string_view pattern) {
    return *syntax::print(*syntax::parse(pattern, in(dialect)), pattern, in(dialect));
  };
  EXPECT_EQ(printed("terraform", R"(\x{212A})"), R"(\x{212A})");
  EXPECT_EQ(printed("pcre2@10.47", "(?:(?[[a]-[b]])*)"), "(?:(?[[a]-[b]])*)");
}

TEST(Settings, AndReleasesMayComeFromTheBase) {
  EXPECT_EQ(releases_of(*find_dialect("pcre2-ucp")).size(),
            releases_of(*find_dialect("pcre2")).size());
  const Result<Dialect> own = read_dialect(
      "format = 1\nbase = 'pcre2'\nbase_releases = true\nrelease = '10.43'\n"
      "[with_setting.WIDE]\nclasses.digit = 'unicode'\n",
      "own.toml");
  EXPECT_EQ(found({*own}, R"((*WIDE)\d{,1})", "\u0663"), "0-2");
  EXPECT_FALSE(read_dialect("format = 1\nbase = 'go'\nbase_settings = '(*UCP)'\n", "own.toml"));
}

TEST(Graphemes, FollowTheDialectsRules) {
  expect_rows(
      {
          {"pcre2 java", R"(\X)", "e\u0301\r\n\r\u0301", "0-3 3-5 5-6 6-8"},
          {"pcre2 java", R"(\X)", "\u1100\u1161\u11A8\uAC01\u1161", "0-9 9-12 12-15"},
          {"pcre2 java", R"(\X)", "\u0600a\u0903\u0600\n", "0-6 6-8 8-9"},
          {"pcre2 java", R"(\X)", "\U0001F1E9\U0001F1EA\U0001F1EB", "0-8 8-12"},
          {"pcre2 java", R"(\X)", "\U0001F600\u200D\U0001F600\U0001F600", "0-11 11-15"},
          {"java", R"(\X)", "\u0915\u094D\u0937", "0-9"},
          {"java@17 pcre2@latest", R"(\X)", "\u0915\u094D\u0937", "0-6 6-9"},
          {"pcre2 java boost", "\\X\u0301", "e\u0301", "none"},
          {"boost", R"(\X)", "\u0301e\u0301\r\n", "2-5 5-6 6-7"},
      },
      all_found);
}

}  // namespace
}  // namespace rexam::testing
