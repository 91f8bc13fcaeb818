// Where the implemented dialects part from one another. Each answer is the real engine's.

#include <gtest/gtest.h>

#include "rows.hpp"

namespace rexam::testing {
namespace {

TEST(Implemented, TheCLibraryCutsTheNameOfATermAtNul) {
  for (const char* before : {"[[:alpha", "[[=a", "[[."}) {
    const std::string pattern = before + std::string{'\0', before[2], ']', ']'};
    EXPECT_EQ(found(in("gnu-ere"), pattern, "a"), "unsupported") << before;
  }
}

TEST(Implemented, CornersOfLaterGawks) {
  expect_found({
      {"gawk@5.3 gawk@5.4", "\\u41\\uE9", "A\u00E9", "0-3"},
      {"gawk@5.3 gawk@5.4", "\\u000000410", "A0", "0-2"},
      {"gawk@5.3 gawk@5.4", "a\\u2A", "aa", "0-2"},
      {"gawk@5.3 gawk@5.4", "a\\uD800\\uz", "a?uz", "0-4"},
      {"gawk@5.4", "{1", "{1", "syntax"},
      {"gawk gawk@5.4", R"([[:alpha\0:]])", "a", "unsupported"},
      {"gawk", R"([[.a\0.]])", "a", "unsupported"},
      {"gawk", R"([[=\0=]])", "a", "unsupported"},
      {"gawk@5.4", R"([[.a\0.]])", "a", "syntax"},
      {"gawk@5.4", "[[.ch.]]", "ch", "syntax"},
      {"gawk@5.4", "[[=\u03B1=]]", "a", "unsupported"},
      {"gawk@5.4", "[[=a=]-z]", "b", "unsupported"},
  });
  EXPECT_EQ(all_found(in("gawk@5.3", "i"), "\u03A3", "\u03C3\u03C2"), "0-2 2-4");
  EXPECT_EQ(all_found(in("gawk@5.4", "i"), "\u03A3", "\u03C3\u03C2"), "0-2");
  EXPECT_EQ(all_found(in("gawk@5.4", "i"), "\u03C2", "\u03C3\u03A3"), "2-4");
  EXPECT_EQ(all_found(in("gawk@5.3", "i"), "[[:upper:]]", "a\u4E2D"), "0-1 1-4");
  EXPECT_EQ(all_found(in("gawk@5.4", "i"), "[[:upper:]]", "a\u4E2D"), "0-1");
}

TEST(Implemented, EmptyIterations) {
  expect_found({
      {"re2 go rust phobos", "(x*)+", "xxy", "0-2 0-2"},
      {"pcre2 boost", "(x*)+", "xxy", "0-2 2-2"},
      {"re2 go rust pcre2 boost", "(|x)*", "xx", "0-0 0-0"},
      {"phobos", "(|x)*", "xx", "0-2 1-2"},
      {"phobos", "(x*)*", "y", "0-0 -"},
      {"re2 go rust pcre2 phobos", "(|x){1,3}y", "xxy", "0-3 1-2"},
      {"boost", "(|x){1,3}y", "xxy", "0-3 2-2"},
      {"pcre2 boost", "(|x){2}y", "xy", "0-2 0-1"},
      {"boost", "(|x){2,3}y", "xy", "0-2 1-1"},
      {"tregexpr", "(x*)*", "y", "syntax"},
  });
}

TEST(Implemented, WhatBoostLetsThrough) {
  expect_found({
      {"boost", "(x){2,}?+", "xxx", "0-2 1-2"},
      {"boost", "x+?+y", "xxy", "1-3"},
      {"boost", "x+?+?", "x", "syntax"},
      {"boost", "(?<=x+?+)", "x", "syntax"},
      {"boost", "(?i:*)x", "Xx", "1-2"},
      {"boost", "(?i)y|{2}x", "x", "0-1"},
      {"boost", "(?s:*)", "x", "syntax"},
      {"boost", "(?i)(?i:*)", "x", "syntax"},
      {"boost@1.78", "(?i:*)", "x", "syntax"},
      {"boost", "(?(1)*+x)", "x", "unsupported"},
      {"boost", "(?(?=x)*?+x)", "x", "unsupported"},
      {"boost", "(?(1)*x)", "x", "syntax"},
      {"boost boost@1.88", "(?x)x*+#\n*", "x", "unsupported"},
      {"boost@1.89", "(?x)x*+#\n*", "x", "syntax"},
      {"boost", "(?x)x*+ *", "x", "syntax"},
      {"boost", "[^[:^>:]]", "xx", "2-2"},
      {"boost", "[x[:^>:]]", "xx", "syntax"},
      {"boost", "(?''x)", "x", "0-1 0-1"},
      {"boost", "(?<>x)\\k<>", "xx", "unsupported"},
      {"boost", "(x)\\k<>", "xx", "syntax"},
      {"boost", "(?<n>x)?(?(12'n>)y|z)", "xy", "0-2 0-1"},
      {"boost", "(?(1DEFINE)x)y", "xy", "1-2"},
      {"boost", "(?P)(?Pi:x)", "X", "0-1"},
      {"boost", "(?iP)", "x", "syntax"},
      {"boost", "(x{\u0662})\\g\u0967\\x\uFF14\uFF21", "xxxxJ", "0-5 0-2"},
      {"boost", "(x)\\1\u0661", "xx\u0661", "0-4 0-1"},
  });
}

TEST(Implemented, BoostRefersAheadOnlyByNumber) {
  expect_found({
      {"boost@1.78", "(?:\\g{1}y|(x))+", "xxy", "0-3 0-1"},
      {"boost@1.78", "(?<n>\\k<n>y|x)", "x", "0-1 0-1"},
      {"boost@1.78", "\\k<n>|(?<n>x)", "x", "syntax"},
      {"boost@1.78", "\\g{+1}|(x)", "x", "syntax"},
      {"boost@1.78", "\\2|(x)", "x", "syntax"},
  });
}

TEST(Implemented, NamesBeyondAscii) {
  expect_found({
      {"re2", "(?P<\u2167\u203F>x)", "x", "0-1 0-1"},
      {"re2", "(?P<\u24B6>x)", "x", "syntax"},
      {"rust", "(?P<n\u00B2>x)", "x", "0-1 0-1"},
      {"rust", "(?P<\u00B2>x)", "x", "syntax"},
      {"rust", "\\p{L\u00E9l}", "x", "0-1"},
      {"rust", "\\p{gc=Surrogate}", "x", "syntax"},
  });
}

TEST(Implemented, RejectionsInCorners) {
  expect_found({
      {"pcre2", "(x)(?<=\\1)", "x", "0-1 0-1"},
      {"pcre2", "((?<!\\1))", "x", "syntax"},
      {"pcre2", "(?<!\\1)(\\2)?(x)", "x", "0-1 - 0-1"},
      {"pcre2", "(?<!\\1)(\\2)(\\1)", "x", "syntax"},
      {"pcre2", "(\\2)((?=(?<=\\1)))", "x", "syntax"},
      {"pcre2", "(\\2)((?!(?<!\\1))*)", "x", "syntax"},
      {"pcre2", "(x(?=(?<=\\2)))?(y)(?<=\\1)", "y", "none"},
      {"tregexpr", "(?x)a#\u2028b\rc", "ac", "0-2"},
      {"pcre2", "(?|(x))(?<=\\1)", "x", "syntax"},
      {"pcre2 go", "(?)x", "x", "0-1"},
      {"boost rust", "(?)x", "x", "syntax"},
      {"boost", "\\x{D800}", "x", "none"},
      {"boost", "(?i)\\x{110000}|[\\x{7FFFFFFF}x]", "x", "0-1"},
      {"boost", "[b-\\x{110000}]", "a\U0010FFFF", "1-5"},
      {"boost", "\\x{80000000}", "x", "syntax"},
      {"boost", "[+--a]", ",", "0-1"},
      {"boost", "(?(1)a|x)", "x", "0-1"},
      {"boost", "(?|(?<a>x)|(?<b>y))\\k<a>", "yy", "0-2 0-1"},
      {"boost", "(?(<n>)a|x)", "x", "0-1"},
      {"pcre2", "(?(1)a|x)", "x", "syntax"},
      {"boost", "(?<n>x\\k<n>?)", "x", "syntax"},
      {"boost", "\\g{n}?(?<n>x)", "x", "syntax"},
      {"boost", "(?<n>x)(?<n>\\k<n>?)", "x", "0-1 0-1 1-1"},
      {"boost", "[x+--a]", ",", "syntax"},
      {"pcre2 go rust", "\\x{110000}", "x", "syntax"},
      {"pcre2", "[\\d\\E-z]", "-", "0-1"},
      {"pcre2 boost", "[[:<:]]+x", "x", "unsupported"},
      {"pcre2", "x+\\Q\\E\\E?", "xx", "0-1"},
      {"boost", "x+\\Q\\E?", "xx", "syntax"},
      {"boost", "(?x)\x1Fx", "x", "0-1"},
      {"gawk", "x{1,2,}", "x", "syntax"},
      {"gawk", "x{y,,", "x{y,,", "0-5"},
      {"gawk", "x{\\8}", "xxxxxxxxx", "0-8"},
      {"rust", "(?-u)[x--y]", "x", "0-1"},
      {"rust", "(?-u)[x--\u044F]", "x", "syntax"},
      {"rust", "(?-u)[x&&\\D]", "x", "syntax"},
  });
}

TEST(Implemented, PlainGroupsMayCountTowardsTheBound) {
  EXPECT_EQ(found(in("tregexpr"), repeated("(?:x?)", 88) + "(y)", "y"), "0-1 0-1");
  EXPECT_EQ(found(in("tregexpr"), repeated("(?:x?)", 89) + "(y)", "y"), "syntax");
  EXPECT_EQ(found(in("tregexpr"), "(y)" + repeated("(?:x?)", 89), "y"), "syntax");
  EXPECT_EQ(found(in("tregexpr"), repeated("(?i)", 90) + "(y)", "y"), "0-1 0-1");
}

TEST(Implemented, HyphensAndTermsInClasses) {
  expect_found({
      {"gawk", "[x---z]+", "yx-z", "1-4"},
      {"gawk", "[+---]", ",", "none"},
      {"gawk", "[\\134\\a]", "a\a", "1-2"},
      {"pcre2", "[\\Qx\\E^]", "y^", "1-2"},
      {"gawk", "[[.\u00E9.]]", "x", "syntax"},
      {"boost", "(?<=[[.ch.]])", "ch", "syntax"},
      {"gawk", "\\134a", "a", "unsupported"},
      {"gawk", R"(\134\\a)", "\\a", "unsupported"},
      {"gawk", "[x--]", "x", "syntax"},
      {"go pcre2", "[x---]", "x", "syntax"},
      {"boost go", "[A-[:]+", "xZ[:", "1-4"},
      {"boost", "[A-[.C.]]", "DB", "1-2"},
      {"gawk", "[A-[:]", "Z", "syntax"},
      {"boost", "[[.ch.]][[.Ll.]][[.SS.]]", "chLlSS", "0-6"},
      {"boost", "[[.xx.]]", "xx", "unsupported"},
      {"boost", "[[.cH.]]", "cH", "unsupported"},
      {"boost", "[[=space=]]", " ", "unsupported"},
      {"phobos", "[x||]", "x", "syntax"},
      {"phobos", "[||x]", "x", "0-1"},
  });
}

TEST(Implemented, SpacesAndFlagsInOpeners) {
  expect_found({
      {"phobos", "(?x)(? :x)( ? < = x)(? i s )Y", "xy", "0-2"},
      {"phobos", "(?x)(? P < n >x)( ? #c)\\c A", "x\x01", "0-2 0-1"},
      {"phobos", "(?x)(?P<n m>x)", "x", "unsupported"},
      {"phobos", "(?x)[\\p {L}]", "x", "syntax"},
      {"phobos", "(?x i)x", "x", "syntax"},
      {"rust", "(?x)( ?:x)[\\p {L}]", "xy", "0-2"},
      {"rust", "(?x)\\b{ s tart }\\x {78}[y- -]{0, }", "xy-", "0-3"},
      {"rust phobos", "x{0, }", "x", "syntax"},
      {"rust boost phobos", "x{0,1 }", "xx", "0-1"},
      {"phobos", "x{1 }", "x", "syntax"},
      {"boost", "x{0, }", "xx", "0-2"},
      {"rust pcre2 boost", "(?x)(? :x)", "x", "syntax"},
      {"tregexpr", "(?i-s-m)x", "X", "0-1"},
      {"go rust pcre2 boost phobos", "(?i-s-m)x", "X", "syntax"},
  });
}

TEST(Implemented, AtomicGroupsAndPossessiveRepeats) {
  expect_found({
      {"pcre2 boost", "(?>x|xy)z", "xyz", "none"},
      {"pcre2 boost", "(?>xy|x)y", "xyxy", "none"},
      {"pcre2 boost", "x*+x", "xxx", "none"},
      {"pcre2 boost", "(?>(?>x+)y|x)x", "xx", "0-2"},
      {"pcre2 boost", "(x)(?>\\1*)y", "xxxy", "0-4 0-1"},
      {"rust", "x*+x", "xxx", "0-3"},
      {"re2 go phobos tregexpr", "x*+x", "xxx", "syntax"},
  });
}

TEST(Implemented, ReferencesAndGroupSpellings) {
  expect_found({
      {"pcre2 boost", "(?<n>x|y)\\k<n>", "xyy", "1-3 1-2"},
      {"pcre2 boost", "(?'n'x)\\g{n}", "xx", "0-2 0-1"},
      {"pcre2 boost", "(x)(y)\\g{-2}", "xyx", "0-3 0-1 1-2"},
      {"boost", R"((x)\k1\k<1>\k{-1}\g<1>\g'-1')", "xxxxxx", "0-6 0-1"},
      {"boost", "(?<2>x)\\k<2>", "xx", "syntax"},
      {"pcre2", "(x)\\k<1>", "xx", "syntax"},
      {"pcre2", "(?P<n>x)(?P=n)", "xx", "0-2 0-1"},
      {"pcre2", "(?:\\g{+1}y|(x))+", "xxy", "0-3 0-1"},
      {"pcre2", "(x\\1?){3}", "xxxxxx", "0-6 3-6"},
      {"pcre2 boost", "(?|(x)|(y))\\1", "yy", "0-2 0-1"},
      {"pcre2", "(?J)(?:(?<n>x)|(?<n>y))\\k<n>", "yy", "0-2 - 0-1"},
      {"pcre2 rust", "(?<n>x)(?<n>y)", "xy", "syntax"},
      {"pcre2", "(?n)(x)(?<n>y)", "xy", "0-2 1-2"},
      {"pcre2", "(x)\\11", "x\t", "0-2 0-1"},
      {"boost phobos", "\\1(x)", "x", "syntax"},
  });
}

TEST(Implemented, Lookaround) {
  expect_found({
      {"pcre2 boost", "(?:(?=(x)|(y)).)+", "xy", "0-2 0-1 1-2"},
      {"pcre2", "(?<=(x|y){2})z", "xyz", "2-3 1-2"},
      {"phobos", "(?<=(x|y){2})z", "xyz", "2-3 0-1"},
      {"boost", "(?<=(x|y){2})z", "xyz", "syntax"},
      {"boost", "(a)(?-1b)", "aab", "unsupported"},
      {"pcre2", "(a)(?-1b)", "aab", "syntax"},
      {"boost-bytes", R"((a)\g- 1)", "aa", "unsupported"},
      {"boost-bytes", R"((a)\g-1)", "aa", "0-2 0-1"},
      {"boost", "(?<=(*F){2})", "", "syntax"},
      {"pcre2", "(?<=(*F)(?<=a+))", "", "unsupported"},
      {"pcre2", "(?<=(?<=a+)(*F))", "", "syntax"},
      {"pcre2", "(?<=(*F))(?<=(?<=a+))", "", "syntax"},
      {"pcre2", "(?(?#)(?<=x)y)", "y", "0-0"},
      {"boost", "(?(?#)(?<=x)y)", "y", "syntax"},
      {"pcre2", "(?<=x|yy)z", "yyz", "2-3"},
      {"boost", "(?<=x|yy)z", "yyz", "syntax"},
      {"pcre2", "(?<=(?:x|yy))z", "yyz", "syntax"},
      {"pcre2 boost", "(?=(x+))\\1y", "xxy", "0-3 0-2"},
      {"boost", "(?=)", "", "syntax"},
      {"boost", "(?<=(?(DEFINE)x))", "", "syntax"},
      {"boost", "(?<=(?i){2})", "", "syntax"},
      {"boost", "(?<=(?i:{0}))", "", "syntax"},
      {"gawk", "a\\x5C\\x62", "a", "unsupported"},
      {"gawk", "\\134\\y", "a", "unsupported"},
      {"gawk@5.4", "\\134\\0", "a", "unsupported"},
      {"phobos", "(|a)*\\1", "aa", "0-2 0-1"},
      {"phobos", "((a*?)|\\2)*", "a", "0-1 0-1 0-1"},
      {"pcre2", "(?=(\\1*x))+", "xxxx", "0-0 0-4"},
      {"pcre2", "[[:>:]]?", "x", "unsupported"},
      {"boost", "(?x)x\x1Fy", "xy", "0-2"},
  });
}

TEST(Implemented, Conditionals) {
  expect_found({
      {"pcre2 boost", "(<)?x(?(1)>|;)", "<x;", "1-3 -"},
      {"pcre2 boost", "(?<n><)?x(?(<n>)>)", "<x>", "0-3 0-1"},
      {"pcre2 boost", "(?(?=x)xy|z)", "xz", "1-2"},
      {"pcre2 boost", "(?(DEFINE)(x))y", "xy", "1-2 -"},
      {"pcre2", "(?<=x(?(DEFINE)(y))).", "xz", "1-2 -"},
      {"pcre2 boost", "x(*FAIL)|y", "xy", "1-2"},
      {"boost", "(*F)?x", "x", "0-1"},
      {"pcre2", "(*F)?x", "x", "syntax"},
      {"pcre2", "(?<!(*F)x*)(?<=y(*F)x+|z)x", "yxzx", "3-4"},
      {"boost", "(?<!(*F)x*)", "x", "syntax"},
      {"pcre2", "(x)?(?(-1)y|z)", "xz", "1-2 -"},
      {"boost", "(x)?(?(-1)y|z)", "xz", "syntax"},
      {"pcre2", "(*pla:x)(*MARK:m).", "yx", "1-2"},
      {"pcre2 boost", "(x)(?(1)x|y|z)", "xx", "syntax"},
      {"pcre2", "(?(2)x)", "x", "syntax"},
      {"go rust union", "(x)(?(1)x)", "xx", "syntax"},
  });
}

TEST(Implemented, WhatTheEngineLacksIsNotMisread) {
  for (const char* pattern : {"x(*SKIP)y", "(?C1)x", "(*NOTEMPTY)x", "\\C"}) {
    EXPECT_EQ(found(in("pcre2"), pattern, "xx"), "unsupported") << pattern;
  }
}

TEST(Implemented, Escapes) {
  expect_found({
      {"pcre2 boost", "x\\Ky", "xy", "1-2"},
      {"pcre2 boost", "\\R", "\r\n", "0-2"},
      {"pcre2 boost", "\\R\\n", "\r\n", "none"},
      {"pcre2", "(?s)\\N", "\nx", "1-2"},
      {"pcre2", "[\\N{U+41}]\\o{102}", "AB", "0-2"},
      {"pcre2 boost tregexpr", "\\h\\v", "\t\r", "0-2"},
      {"pcre2", "x\\Z", "x\n\n", "none"},
      {"boost", "x\\Z", "x\n\n", "0-1"},
      {"boost", "\\0101", "A", "0-1"},
      {"boost", "\\pL", "Xx", "1-2"},
      {"rust", "\\b{end}", "xy z", "2-2"},
      {"pcre2 boost", "x(?#c)+", "xx", "0-2"},
      {"phobos tregexpr", "x(?#c)+", "xx", "syntax"},
      {"re2 go", "x(?i)+", "xx", "0-2"},
      {"pcre2 rust", "x(?i)+", "xx", "syntax"},
  });
}

TEST(Implemented, Classes) {
  expect_found({
      {"re2 go phobos tregexpr", "[\\d-z]", "-", "0-1"},
      {"pcre2 boost rust", "[\\d-z]", "-", "syntax"},
      {"pcre2", "[\\d\\E-z]", "-", "0-1"},
      {"pcre2", "[\\d-\\E]", "-", "syntax"},
      {"boost gawk", "[a-\\d]", "c", "0-1"},
      {"pcre2", "[x\\Q]\\E]", "]", "0-1"},
      {"pcre2", "[:alpha:]", "a", "syntax"},
      {"tregexpr rust phobos", "x\\w", "x\u0301", "0-3"},
      {"pcre2", "(?xx)[x y]", " ", "none"},
      {"phobos", "[x--]", "x", "syntax"},
      {"rust", "[x--]", "x", "0-1"},
      {"re2 go rust phobos", "(?i)\\p{Lu}", "x", "0-1"},
      {"pcre2", "(?i)\\p{Lu}", "x", "none"},
      {"rust", "(?i)\\p{gc!=Lu}", "xX-", "2-3"},
      {"rust", "\\P{gc!=Lu}", "xX", "1-2"},
      {"pcre2 boost phobos", "\\p{L\tl}", "x", "0-1"},
      {"go rust", "\\p{L\tl}", "x", "syntax"},
      {"rust", "(?x)\\p{L\tl}", "x", "0-1"},
      {"boost", "(?i)\\p{Lu}", "ª", "0-2"},
  });
}

TEST(Implemented, TemplateEscapes) {
  const auto replaced = [](const Options& options, const char* replacement, const char* subject) {
    try {
      return Regex("^.+$", options).replace(subject, replacement);
    } catch (const Exception& exception) {
      return std::string(to_string(exception.error().kind));
    }
  };
  expect_rows(
      {
          {"boost tregexpr", "\\x41\\x{42}", "x", "AB"},
          {"boost", "\\xZ\\x{41", "x", "xZx{41"},
          {"tregexpr", "\\x4", "x", "syntax"},
          {"tregexpr", "\\x{41", "x", "syntax"},
          {"tregexpr", "\\x{10000}", "x", "syntax"},
          {"tregexpr", "\\x", "", ""},
          {"boost tregexpr", "\\x{D800}", "x", "unsupported"},
          {"boost", "\\c1\\cA", "x", "\x11\x01"},
          {"tregexpr", "\\c1\\cA", "x", "c1cA"},
          {"boost", "${MATCH}$LAST_PAREN_MATCH", "x", "x"},
          {"boost", "$^N", "x", "unsupported"},
          {"pcre2", "${*MARK}", "x", "unsupported"},
          {"boost", "\\L$&", "\U00010400X", "\U00010428x"},
          {"tregexpr", "\\L$&", "\U00010400X", "\U00010400x"},
      },
      replaced);
}

TEST(Implemented, SuccessiveMatches) {
  expect_rows(
      {
          {"re2 go rust", "x*", "xyx", "0-1 2-3"},
          {"pcre2 boost tregexpr", "x*", "xyx", "0-1 1-1 2-3 3-3"},
          {"phobos", "x*", "xyx", "0-1 1-1 2-3"},
          {"pcre2 boost", "x??", "x", "0-0 0-1 1-1"},
          {"go phobos", "x??", "x", "0-0 1-1"},
          {"pcre2", "(?<=\\G.)", "xyz", "1-1 2-2 3-3"},
          {"rust", "(?mR)^", "x\r\ny", "0-0 3-3"},
          {"pcre2", "(?m)^", "x\n", "0-0"},
      },
      all_found);
}

}  // namespace
}  // namespace rexam::testing
