// Where the implemented dialects part from one another. Each answer is the real engine's.

#include <gtest/gtest.h>

#include <sstream>

#include "support.hpp"

namespace rexam::testing {
namespace {

struct Row {
  // Separated by spaces.
  const char* dialects;
  const char* pattern;
  const char* subject;
  const char* answer;
};

template <typename Ask>
void expect_rows(std::initializer_list<Row> rows, Ask ask) {
  for (const Row& row : rows) {
    std::istringstream names(row.dialects);
    for (std::string name; names >> name;) {
      EXPECT_EQ(ask(in(name), row.pattern, row.subject), row.answer) << name << ": " << row.pattern;
    }
  }
}

void expect_found(std::initializer_list<Row> rows) {
  expect_rows(rows, found);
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
      {"tregexpr", "(x*)*", "y", "syntax"},
  });
}

TEST(Implemented, RejectionsInCorners) {
  expect_found({
      {"pcre2", "(x)(?<=\\1)", "x", "0-1 0-1"},
      {"pcre2", "((?<!\\1))", "x", "syntax"},
      {"pcre2", "(?<!\\1)(\\2)?(x)", "x", "0-1 - 0-1"},
      {"pcre2", "(?<!\\1)(\\2)(\\1)", "x", "syntax"},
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
      {"gawk", "x{\\8}", "xxxxxxxxx", "0-8"},
      {"rust", "(?-u)[x--y]", "x", "0-1"},
      {"rust", "(?-u)[x--\u044F]", "x", "syntax"},
      {"rust", "(?-u)[x&&\\D]", "x", "syntax"},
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
      {"pcre2", "(?<=x|yy)z", "yyz", "2-3"},
      {"boost", "(?<=x|yy)z", "yyz", "syntax"},
      {"pcre2", "(?<=(?:x|yy))z", "yyz", "syntax"},
      {"pcre2 boost", "(?=(x+))\\1y", "xxy", "0-3 0-2"},
      {"boost", "(?=)", "", "syntax"},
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
      {"pcre2", "(*pla:x)(*MARK:m).", "yx", "1-2"},
      {"pcre2 boost", "(x)(?(1)x|y|z)", "xx", "syntax"},
      {"pcre2", "(?(2)x)", "x", "syntax"},
      {"go rust union", "(x)(?(1)x)", "xx", "syntax"},
  });
}

TEST(Implemented, WhatTheEngineLacksIsNotMisread) {
  for (const char* pattern :
       {"(x)(?1)", "x(?R)?", "(?<n>x)(?&n)", "(?(R)x)", "x(*SKIP)y", "\\X", "(x)\\g<1>"}) {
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
      {"boost", "(?i)\\p{Lu}", "ª", "0-2"},
  });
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
