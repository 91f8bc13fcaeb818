// The dialects that match bytes.

#include <gtest/gtest.h>

#include <random>

#include "rexam/port.hpp"
#include "rows.hpp"

namespace rexam::testing {
namespace {

TEST(Bytes, AreTheCharactersOfBothPatternAndSubject) {
  constexpr const char* all = "pcre2-bytes re2-latin1 boost-bytes";
  expect_found({
      {all, "^..$", "\u00E9", "0-2"},
      {all, "\u00E9+", "\xC3\xA9\xA9", "0-3"},
      {all, R"([\x80-\xFF]\xFF)", "a\xFE\xFF", "1-3"},
      {all, "\xFF", "\xFE\xFF", "1-2"},
      {all, R"(\x{100})", "", "syntax"},
      {all, R"(\C)", "\xFF", "0-1"},
      {all, R"((?i)\xC9|\w)", "\xE9", "none"},
      {"re2-latin1@2023", R"((?i)\xC9\pL)", "\xE9\xB5", "0-2"},
  });
}

TEST(Bytes, BeyondAsciiEndAGroupsNameInATemplate) {
  EXPECT_EQ(Regex("(?<n>a)", in("pcre2-bytes")).replace("a", "$n\u00E9"), "a\u00E9");
}

TEST(Bytes, InBoostFollowTheCLocale) {
  expect_found({
      {"boost-bytes", "[[:blank:]][[=a=]][[:ALPHA:]]", "\vAb", "0-3"},
      {"boost-bytes", "[[:al pha:]]", "a", "syntax"},
      {"boost-bytes", R"((a{ 1, 2}),+2\g{-1})", "a,2a", "0-4 0-1"},
      {"boost-bytes", "a{1,+2}", "a", "unsupported"},
      {"boost-bytes", R"(\x{0x61})", "a", "unsupported"},
  });
}

TEST(Bytes, MayStandBesideCharacters) {
  expect_found({
      {"rust-bytes", ".", "\xFF\xC3\xA9", "1-3"},
      {"rust-bytes", R"((?-u:\xFF.)\xFF)", "\xFF\xFE\xC3\xBF", "0-4"},
      {"rust-bytes", R"((?-u)[^a]+)", "a\xFF\xC3", "1-3"},
      {"rust-bytes", "(?-u)[\u00E9]", "", "syntax"},
      {"rust-bytes", R"(\b\w+\b)", "\xFF\xC3\xA9\xFF", "1-3"},
      {"rust-bytes", R"(\B)", "\u00E9", "none"},
      {"re2", R"(\C\C.)", "\u00E9\u00E9", "0-4"},
      {"re2", R"(^\C.)", "\u00E9a", "none"},
  });
  EXPECT_EQ(all_found(in("rust-bytes"), "", "\u00E9"), "0-0 1-1 2-2");
}

TEST(Bytes, GetTheSameAnswersFromTheFastTiers) {
  std::mt19937 random(3);
  std::string subject;
  for (int i = 0; i < 20'000; ++i) {
    subject += "aab \n\xC3\xC3\xA9\xA9\xE9\xFF"[random() % 11];
  }
  for (const char* dialect : {"pcre2-bytes", "rust-bytes"}) {
    for (const char* pattern :
         {"\u00E9a", R"(\xFF\xE9b)", "[^a]+b", R"((\w+) (.))", "(?m)^.{3}$"}) {
      Options plain = in(dialect);
      plain.tiers = Tiers::simulation_only;
      EXPECT_EQ(all_found(in(dialect), pattern, subject), all_found(plain, pattern, subject))
          << dialect << ": " << pattern;
    }
  }
}

TEST(Bytes, ArePortedOnUtf8Text) {
  const auto ported = [](const char* from, const char* to, const char* pattern) {
    return port::Porter(*find_dialect(from), *find_dialect(to)).port(pattern);
  };
  for (const char* pattern : {"ab+", "caf\u00E9", "<[^>]*>", "a.*"}) {
    EXPECT_EQ(ported("go", "pcre2-bytes", pattern).as_is, port::Verdict::same) << pattern;
  }
  const port::Outcome dot = ported("go", "re2-latin1", "a.b");
  EXPECT_EQ(dot.witness.value().subject, "a\u00E9b");
  EXPECT_EQ(dot.causes.at(0).traits.at(0).name, "matching.units");
  EXPECT_EQ(ported("go", "re2-latin1", "\u00E9+").translation, "(?:\u00E9)+");
  EXPECT_EQ(ported("re2-latin1", "go", R"(\xC3\xA9)").as_is, port::Verdict::differs);
  EXPECT_EQ(ported("rust", "rust-bytes", R"(\b\w+)").as_is, port::Verdict::same);
}

}  // namespace
}  // namespace rexam::testing
