// The corners of the syntax, where an engine most easily accepts too much or reads one construct
// as another. Unlike the other families, these are tried in every dialect, whether it has the
// construct or not.
#include "derived/derivation.hpp"

namespace rexam::cases {
namespace {

void derive_every_escape(Derivation& d) {
  for (const std::string& text : texts_between(0, 127)) {
    const char c = text.front();
    const Texts patterns = {"\\" + text, "[\\" + text + "]"};
    if (c < ' ' || c > '~') {
      d.add_finds("escape.punctuation", patterns, {text});
    } else if (c >= '0' && c <= '9') {
      d.add_finds("escape.octal", patterns, {text, std::string(1, static_cast<char>(c - '0'))});
    } else if ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') {
      // The first match tells a literal from a class, and the classes from one another.
      d.add_finds("escape.unknown", patterns, {text, "-\t\n 5aA", "aA5 \n\t-"});
    }
  }
}

void derive_numeric_escapes(Derivation& d) {
  for (char c = '1'; c <= '9'; ++c) {
    const std::string escape = {'\\', c};
    const std::string letters = "abcdefghi";
    d.add_finds("backreference.numbered", {"(a)(b)(c)(d)(e)(f)(g)(h)(i)" + escape},
                {letters + letters[c - '1'], letters + c});
    const std::string octal(1, static_cast<char>((c - '0') * 8 + 1));
    d.add_finds("escape.octal", {escape + "1", "[" + escape + "1]"}, {octal, "1"});
  }
  // Whether a second digit belongs to the reference.
  d.add_finds("backreference.numbered",
              fill({"(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)X"}, 'X', {"\\10", "\\11", "\\12"}),
              fill({"abcdefghijkX"}, 'X', {"a0", "a1", "a2", "j", "k", "\n"}));
  d.add_finds("escape.octal", {"\\0101", "[\\0101]", "\\o{101}", "[\\o{101}]"}, {"A", "\b1"});
  d.add_finds("escape.hex", {"\\x9", "\\x411", "\\xg", "[\\x41-\\x43]"}, {"\t", "A1", "B", "D"});
  d.add_finds("escape.hex.braced", {"\\x{}", "\\x{110000}", "\\x{D800}", "\\u{41}", "[\\N{U+41}]"},
              {"A"});
  d.add_finds("escape.control", {"\\ca", "\\c1", "\\c?"}, {"\x01", "\x11", "q", "\x1F", "\x7F"});
  d.add_finds("class.space.unicode", {"\\h", "\\H"}, {"\t", "\x1F", "\u00A0", "\u180E", "\u3000"});
  d.add_finds("anchor.line-breaks", {"\\R", "\\N"}, {"\r\n", "\n", "\r", "\f", "\u2028"});
}

void derive_bracket_corners(Derivation& d) {
  const Texts members = each_character(U"[]-^:\\aZ");
  d.add_finds("class.bracket", {"[]a]", "[^]a]", "[]-a]", "[a[]", "[Z-[]"}, members);
  d.add_finds("class.hyphen",
              {"[-a]", "[a-]", "[^-a]", "[--a]", "[a-c-e]", "[Z+--a]", "[a---]", "[\\d\\E-a]"},
              members);
  d.add_finds("class.set.empty", {"[a--]", "[a||]", "[&&a]"}, members);
  d.add_finds("escape.quote", {"[a\\E]", "[\\Q]\\E]"}, members);
  d.add_finds("class.caret", {"[a^]", "[^^]"}, members);
  d.add_finds("class.unclosed", {"[", "[a", "[^", "[a-", "[]", "[^]"}, {"a", "["});
  d.add_finds("class.posix.syntax",
              {"[[:a]", "[[:a]:]]", "[:a:]", "[[:a:]]", "[[:<:]]a", "[[:Ll:]]", "[:-[:]"},
              {"a", ":", "a]", "a:]]"});
}

void derive_group_corners(Derivation& d) {
  d.add_finds("group.numbering", {"(?|(a)|(b))"}, {"a", "b"});
  d.add_finds("group.comment", {"a(?#c)*", "a*(?#c)?", "(?#c"}, {"aa"});
  d.add_finds("repeat.no-operand",
              {"(?=a)*a", "(?=a)+", "a(?i)*", "(*a)", "a|*", "(?i)*a", "(*F)?a"}, {"aa", "*a"});
  d.add_finds("group.atomic", {"(*atomic:a+)a", "(?>)a"}, {"aa"});
  d.add_finds("lookahead.positive", {"(*pla:a)", "(?=)a"}, {"ba"});
  d.add_finds("group.unset", {"(a)?(?(1)b|c)", "(a)?(?(-1)b|c)"}, {"ab", "ac", "b", "c"});
  d.add_finds(
      "group.named.characters",
      fill({"(?P<X>a)", "(?<X>a)"}, 'X', {"1", "_", "a-b", "a.b", "\u00E9", std::string(33, 'n')}),
      {"a"});
  d.add_finds("group.named.duplicate", {"(?<n>a)|(?<n>b)"}, {"b"});
  d.add_finds("group.named.mixed", {"(?<n>a)(b)"}, {"ab"});
  d.add_finds("repeat.count.limit", {"(a{2}){501}"}, {"a"});
  d.add_finds("backreference.unset", {"\\1(a)", "(a\\1)", "(a)\\2", "(?:\\1b|(a))+"}, {"aab"});
  d.add_finds("backreference.named",
              {"(?P<n>a)(?P=n)", "(?P<n>a)\\k<n>", "(?<n>a)(?P=n)", "(?<n>a)\\k<n>", "(a)\\g{-1}",
               "(a)\\k<1>"},
              {"aa", "ab"});
  d.add_finds("flag.clear", {"(?i)(?^)a", "(?i-s-m)a"}, {"a", "A"});
  d.add_finds("flag.extended.class", {"(?xx)[a b]"}, {"a", " "});
  d.add_finds_under(
      'x', "flag.extended",
      {"a\vb", "a\fb", "a\u00A0b", "a\u2028b", "a{ 1}b", "a* ?b", "( ?:a)b", "(? :a)b", "a\037b"},
      {"ab"});
  d.add_finds("property.name",
              fill({"\\p{X}"}, 'X',
                   {"IsGreek", "greek", "Grek", "sc=Greek", "scx=Greek", "gc=Ll", "L&", "LC", "Xan",
                    "bc=L", "Letter", "l l", "punct", "Alpha", "ASCII", "InGreekAndCoptic", ""}),
              {"\u03B1", "-"});
  d.add_finds("property.script", {"\\p{Han}"}, {"\u3001"});
}

void derive_template_corners(Derivation& d) {
  for (const std::string& replacement :
       Texts{"$1\u00E9", "$01", "${ 1}", "${1", "${}", "${-}", "$x", "$+", "$MATCH", "$-"}) {
    d.add("template.group", {.op = Op::replace, .pattern = "(a)", .replacement = replacement},
          Texts{"a", "b"});
  }
  d.add("template.group.missing", {.op = Op::replace, .pattern = "a", .replacement = "$1"},
        Texts{"a", "b"});
}

}  // namespace

void derive_syntax(Derivation& derivation) {
  derive_every_escape(derivation);
  derive_numeric_escapes(derivation);
  derive_bracket_corners(derivation);
  derive_group_corners(derivation);
  derive_template_corners(derivation);
}

}  // namespace rexam::cases
