#include <gmock/gmock.h>

#include <fstream>
#include <random>

#include "enum_name.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

using ::testing::HasSubstr;

std::string described(const Options& options, std::string_view pattern) {
  return describe(Regex::compile(pattern, options).error(), pattern, options);
}

TEST(Errors, GiveTheKindThePlaceAndAWayOn) {
  EXPECT_EQ(described(in("terraform"), "^(?!tmp)[a-z]+$"),
            "syntax error: terraform has no lookahead\n"
            "  ^(?!tmp)[a-z]+$\n"
            "   ^^^\n"
            "  accepted by: dlang, awk, awk-interval, awk-traditional, union, pcre2, boost, "
            "phobos, gawk, boost-bytes, ecmascript, ecmascript-u, ecmascript-v, gnu-bre, java, "
            "pcre2-bytes, pcre2-ucp, posix-bre, python\n");
  EXPECT_THAT(described({}, "[a"), HasSubstr("accepted by: no dialect"));
  EXPECT_THAT(described(in("go", "ix"), "a"), HasSubstr("go has no flag x\n  ix\n   ^\n"));
}

TEST(Errors, PointAtTheConstruct) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"ab(c", "("},
      {"ab)c", ")"},
      {"a[z-b]", "z-b"},
      {"a[bc", "["},
      {"ab{3,2}", "{3,2}"},
      {"a|*", "*"},
      {"a\\p{Foo}b", "\\p{Foo}"},
      {"(a)\\2", "\\2"},
      {"é\\qb", "\\q"},
      {"(?P<a-b>x)", "-"},
      {"a\\", "\\"},
      {"a\xFFz", "\xFF"},
  };
  for (const auto& [pattern, culprit] : faults) {
    EXPECT_EQ(Regex::compile(pattern).error().span.of(pattern), culprit) << pattern;
  }
}

// The manual is the table of this test, so it can neither lack a code nor show a wrong example.
TEST(Errors, EachCodeIsInTheManualWithAnInputThatGivesIt) {
  const Regex row(R"(^\| `(\w+)` \|[^|]+\|(?: (\S+) \| `(.*?)`(?: by `(.*)`)? \|$)?)");
  std::vector<std::string> codes{"none"};
  std::ifstream page(REXAM_SOURCE_DIR "/docs/errors.md");
  for (std::string line; std::getline(page, line);) {
    const std::optional<Match> match = row.find(line);
    codes.resize(codes.size() + (match ? 1 : 0), std::string(match ? *match->group(1) : ""));
    if (!match || !match->group(2)) {
      continue;
    }
    try {
      const std::string pattern = Regex(R"(\\\|)").replace(*match->group(3), "|");
      Regex(pattern, in(*match->group(2))).replace("a", match->group(4).value_or(""));
      ADD_FAILURE() << line;
    } catch (const Exception& exception) {
      EXPECT_EQ(to_string(exception.error().code), codes.back()) << line;
    }
  }
  EXPECT_THAT(codes, ::testing::ElementsAreArray(names_of<ErrorCode>));
  EXPECT_EQ(Regex::compile("\xFF").error().code, parse_error_code("invalid_utf8"));
  EXPECT_EQ(Regex::compile("", in("renamer")).error().code, ErrorCode::empty_pattern);
  EXPECT_EQ(Regex::compile(repeated("(", 251), in("rust")).error().code, ErrorCode::deep_groups);
  EXPECT_EQ(Regex::compile(repeated("()", 90), in("renamer")).error().code, ErrorCode::many_groups);
}

TEST(Errors, TheCaretAllowsForHowTextIsShown) {
  EXPECT_EQ(underline("\n\x1B(", {2, 3}), "  \\n\\u{1B}(\n          ^\n");
  EXPECT_EQ(underline("é漢)", {5, 6}), "  é漢)\n     ^\n");
  EXPECT_EQ(underline("ab", {2, 2}), "  ab\n    ^\n");
  const std::string many(40, 'a');
  EXPECT_EQ(underline(many + many + ")" + many + many, {80, 81}),
            "  ..." + many + ")" + many + "...\n" + std::string(45, ' ') + "^\n");
}

TEST(Errors, ABadTemplateIsPointedAt) {
  try {
    Regex("(a)").replace("a", "x$2y");
    ADD_FAILURE() << "accepted";
  } catch (const Exception& exception) {
    EXPECT_EQ(exception.error().source, ErrorSource::replacement);
    EXPECT_EQ(exception.error().span, (Span{1, 3}));
  }
}

TEST(Errors, AnyJumbleOfOperatorsCompilesOrIsPointedAt) {
  const std::vector<std::string_view> pieces{
      "(",  ")",  "[",  "]",  "{", "}",  "\\", "?", "*",   "+",    "|",  "^",  "-",  ":",
      "<",  ">",  "=",  "!",  ",", "1",  "a",  "x", "P",   "Q",    "E",  "p",  "k",  "g",
      "&&", "(?", "[:", ":]", "é", "😀", " ",  "#", "(?(", "(?x)", "(*", "[.", ".]", "\xC3"};
  std::mt19937 random(3);
  for (int round = 0; round < 600; ++round) {
    std::string pattern;
    for (auto length = 1 + random() % 7; length > 0; --length) {
      pattern += pieces[random() % pieces.size()];
    }
    for (const Dialect& dialect : dialects()) {
      const Result<Regex> regex = Regex::compile(pattern, {.dialect = dialect});
      const Span place = regex ? Span{} : regex.error().span;
      ASSERT_TRUE(place.begin <= place.end && place.end <= pattern.size())
          << dialect.name << ": " << pattern;
    }
  }
}

}  // namespace
}  // namespace rexam::testing
