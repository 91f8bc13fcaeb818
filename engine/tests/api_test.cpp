#include <gmock/gmock.h>

#include <algorithm>
#include <ranges>

#include "rexam/extract.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

using ::testing::ElementsAre;

static_assert(std::ranges::input_range<Matches>);

TEST(Api, AMatchViewsTheSubject) {
  const std::string subject = "x: a = 42;";
  const Match match = *Regex(R"((?P<name>\w+) = (?P<sign>-)?(\d+))").find(subject);
  EXPECT_EQ(match.before(), "x: ");
  EXPECT_EQ(match.text().data(), subject.data() + 3);
  EXPECT_EQ(match.after(), ";");
  EXPECT_EQ(match.size(), 4U);
  EXPECT_EQ(match.group("name"), "a");
  EXPECT_EQ(match.group(3), "42");
  EXPECT_EQ(match.group("sign"), std::nullopt);
  EXPECT_EQ(match.group("other"), std::nullopt);
  EXPECT_EQ(match.group(""), std::nullopt);
  EXPECT_EQ(match.group(4), std::nullopt);
}

TEST(Api, GroupsAreNamedInOrder) {
  const Regex regex("(?P<b>x)(y)(?P<a>z)");
  EXPECT_EQ(regex.group_count(), 3U);
  EXPECT_THAT(std::vector(regex.group_names().begin(), regex.group_names().end()),
              ElementsAre("", "b", "", "a"));
}

TEST(Api, ASearchFromAnOffsetSeesTheWholeSubject) {
  EXPECT_EQ(Regex("^a").find("aa", 1), std::nullopt);
  EXPECT_EQ(Regex("(?<=a)a").find("aa", 1)->span(), (Span{1, 2}));
  EXPECT_EQ(Regex(".").find("éx", 1)->span(), (Span{2, 3}));
  EXPECT_EQ(Regex("").find("a", 1)->span(), (Span{1, 1}));
  EXPECT_EQ(Regex("").find("a", 2), std::nullopt);
}

TEST(Api, LeftmostLongestIsAnOption) {
  Options options;
  EXPECT_EQ(found(options, "a|ab", "ab"), "0-1");
  options.dialect.matching.preference = traits::Preference::longest;
  EXPECT_EQ(found(options, "a|ab", "ab"), "0-2");
  options.dialect.escapes.outside.set("K", traits::Escape::reset_start);
  EXPECT_EQ(found(options, "a\\K", "ab"), "unsupported");
}

TEST(Api, ReplacesByFunctionAndIntoASink) {
  const Regex number("[0-9]+");
  const Replacer next = [](const Match& match) {
    return std::to_string(std::stoi(std::string(match.text())) + 1);
  };
  EXPECT_EQ(number.replace("9 of 19", next), "10 of 20");
  EXPECT_EQ(number.replace("9 of 19", next, 1), "10 of 19");
  EXPECT_EQ(number.replace("9 of 19", next, 0), "9 of 19");
  std::string out = "> ";
  const Sink sink = [&](std::string_view piece) { out += piece; };
  number.replace_into(sink, "1 2;", "<$&>", 1);
  number.replace_into(sink, "1 2", next);
  EXPECT_EQ(out, "> <1> 2;2 3");
}

TEST(Api, FlagGChoosesBetweenFirstAndAll) {
  EXPECT_EQ(Regex("a", in("dlang")).count_by_flags(), 1U);
  EXPECT_EQ(Regex("a", in("dlang", "g")).count_by_flags(), all_matches);
}

TEST(Api, ExtractsEveryMatchAsRegexallDoes) {
  EXPECT_THAT(extract_all(Regex("[a-z]+", in("terraform")), "ab1c"),
              ElementsAre(HostValue("ab"), HostValue("c")));
  EXPECT_THAT(extract_all(Regex("(a)|(b)", in("terraform")), "b"),
              ElementsAre(HostValue(CaptureList{std::nullopt, "b"})));
  EXPECT_THAT(extract_all(Regex("x", in("terraform")), "ab"), ElementsAre());
  EXPECT_THROW(extract(Regex("(?P<n>a)(b)", in("go")), "ab"), Exception);
}

TEST(Api, TemplatesFollowTheDialect) {
  const auto replaced = [](const char* dialect, const char* replacement) {
    return Regex("(ab)(x)?", in(dialect)).replace("-ab-", replacement);
  };
  EXPECT_EQ(replaced("union", "\\U$1 \\u${1}$`$$"), "-AB Ab-$-");
  EXPECT_EQ(replaced("go", "$1_x|${1}_x|$01"), "-|ab_x|-");
  EXPECT_EQ(replaced("rust", "$01"), "-ab-");
  EXPECT_EQ(replaced("re2", "\\1$1\\\\"), "-ab$1\\-");
  EXPECT_EQ(replaced("boost", "$+{1}"), "--");  // It is a name, and no group has it.
  EXPECT_EQ(replaced("boost", "$+{"), replaced("boost", "$+\\{"));
  EXPECT_EQ(replaced("boost", "\\U$1$MATCH\\E\\1\\0101$+"), "-ABABabA-");
  EXPECT_EQ(replaced("tregexpr", "\\t\\U$1$1"), "-\tABab-");
  EXPECT_THROW(replaced("pcre2", "$2"), Exception);
}

TEST(Api, AnInvalidByteIsOneReplacementCharacter) {
  EXPECT_EQ(all_found({}, ".", "a\xFF\xC3\xE2\x82é"), "0-1 1-2 2-3 3-4 4-5 5-7");
  EXPECT_EQ(all_found({}, "(?<=\\x{FFFD})", "\xED\xA0\x80é\x80"), "1-1 2-2 3-3 6-6");
  EXPECT_EQ(Regex("(.+)").replace("a\xFF", "\\U$1"), "A\xFF");
}

TEST(Api, UnionTakesABracketLiterallyWhereNestingWouldNotClose) {
  EXPECT_EQ(found({}, "[a[b]]", "b]"), "0-1");
  EXPECT_EQ(found({}, "[a[b]", "["), "0-1");
  EXPECT_EQ(found({}, "[^]", "\n"), "0-1");
  EXPECT_EQ(found({}, "[^]]", "]x"), "1-2");
  EXPECT_EQ(found({}, "[^[.ch.]]+", "acbch"), "0-3");
}

}  // namespace
}  // namespace rexam::testing
