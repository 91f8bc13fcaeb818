// Alternation, groups, anchors, lookaround, backreferences and flags, each against every short
// subject over the few letters that it can tell apart.
#include "derived/derivation.hpp"

namespace rexam::cases {
namespace {

void derive_alternation(Derivation& d, const Texts& subjects) {
  const Texts branches = {"a", "b", "ab", "ba", "aa"};
  d.add_finds("alternation.preference",
              fill(fill({"X|Y", "(X|Y)b", "(X|Y)(b?)$"}, 'X', branches), 'Y', branches), subjects);
  d.add_finds("alternation.empty", fill({"X|", "|X", "(X|)b", "(|X)b", "b||X"}, 'X', {"a", "ab"}),
              subjects);
  d.add_finds("alternation.basic", {"a|b|c", "c|b|a", "ab|ac|ad", "a|ab|abc", "abc|ab|a", "ba|ca"},
              {"", "a", "b", "c", "d", "ab", "ac", "ad", "abc", "ca", "cba"});
  d.add_finds("alternation.precedence", {"^a|b", "a|b$", "^a|b$", "^(a|b)$", "ab|b*"}, subjects);
  d.add_finds("search.leftmost", {"a", "ab", "aab", "aba", "b+", "a.", ".b", "a*b", "b|ab"},
              texts_over({"a", "b"}, 4));
}

void derive_groups(Derivation& d, const Texts& subjects) {
  d.add_finds("group.capture", {"(a)", "(a)(b)", "a(b)a", "(a*)(b*)", "(.*)(b)", "()a", "a()"},
              subjects);
  d.add_finds("group.numbering", {"((a)(b))", "(a(b))(a)?", "((a)|(b))(.)", "(((a)))"}, subjects);
  d.add_finds("group.unset",
              {"(a)|b", "a|(b)", "(a)|(b)", "(a)?b", "(a?)b", "(a)?(b)", "(a)(b)?", "(a)*(b)*",
               "(a(b)?)", "(a)b|aa", "(a)(a)|(a)(b)"},
              subjects);
  d.add_finds("group.repeated",
              {"(.)+", "(a|b)*", "((a)|b)+", "((a)|(b))*", "(a(b)?)+", "((a)?b)*", "(.)*b"},
              subjects);
  d.add_finds("group.numbering", {"(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)?"},
              {"abcdefghijk", "abcdefghijkl"});
  if (d.finds("(?:a)", "a", "a")) {
    d.add_finds("group.non-capturing",
                {"(?:a)(b)", "(?:ab)+", "(?:a|b)(a)", "(?:(a)|b)+", "(a(?:b))", "(?:a|ab)(?:b|a)$"},
                subjects);
  }
  if (d.finds("(?P<n>a)", "a", "a")) {
    d.add_finds("group.named", {"(?P<x>a)(?P<y>b)?", "(?P<y>a|(?P<x>b))", "(?P<x>a)(b)"}, subjects);
  }
  if (d.finds("(?>a)", "a", "a")) {
    d.add_finds("group.atomic", {"(?>a*)a", "(?>a|ab)a", "(?>ab|a)b", "(?>(a)|b)+", "(?>a*?)b"},
                subjects);
  }
}

void add_anchor(Derivation& d, std::string_view feature, const std::string& anchor,
                const Texts& subjects) {
  d.add_finds(feature, fill({"X", "Xa", "aX"}, 'X', {anchor}), subjects);
  d.add(feature, {.op = Op::find_all, .pattern = anchor}, subjects);
}

void derive_anchors(Derivation& d) {
  Texts lines = texts_over({"a", "\n"}, 3);
  lines.insert(lines.end(), {"b", "ba", "ab", "b\na", "a\nb", "b\na\n"});
  add_anchor(d, "anchor.caret", "^", lines);
  add_anchor(d, "anchor.dollar", "$", lines);
  d.add_finds("anchor.position", {"^$", "$^", "a^", "$a", "^^a", "a$$", "(^a)", "(a$)", "(^|b)a"},
              lines);
  Texts anchors = {"^", "$"};
  for (const auto& [feature, anchor] :
       {std::pair{"anchor.text-start", "\\A"}, std::pair{"anchor.text-end", "\\z"},
        std::pair{"anchor.text-end.capital", "\\Z"}}) {
    if (d.finds(anchor, "a", "")) {
      add_anchor(d, feature, anchor, lines);
      anchors.emplace_back(anchor);
    }
  }
  d.add_finds_under('m', "flag.multi-line", fill({"X", "Xa", "aX", "\nX", "X\n"}, 'X', anchors),
                    lines);

  const Texts breaks = {"\n", "\r", "\r\n", "\n\r", "\v", "\f", "\xC2\x85", "\u2028", "\u2029"};
  const Texts broken = fill({"aX", "Xa", "aXa", "bXaXb"}, 'X', breaks);
  d.add_finds("anchor.line-breaks", {"^a", "a$"}, broken);
  d.add_finds_under('m', "anchor.line-breaks", {"^a", "a$", "^$"}, broken);
  // A dialect may start with these flags on.
  d.add_finds("flag.clear", {"(?-m)^a", "(?-m)a$", "(?-s)a."}, broken);
  for (const std::string& anchor : Texts{"^", "$"}) {
    if (std::optional<Query> query = d.under_flag('m', anchor)) {
      query->op = Op::find_all;
      d.add("flag.multi-line", *query, lines);
      d.add("anchor.line-breaks", *query, broken);
    }
  }
}

void derive_boundaries(Derivation& d) {
  const Texts words = texts_over({"a", "-"}, 4);
  if (d.finds("a\\b", "a", "a")) {
    add_anchor(d, "boundary.word", "\\b", words);
  }
  if (d.finds("a\\B", "aa", "a")) {
    add_anchor(d, "boundary.word.negated", "\\B", words);
  }
  if (d.finds("\\<a", "a", "a")) {
    add_anchor(d, "boundary.word.edges", "\\<", words);
    add_anchor(d, "boundary.word.edges", "\\>", words);
  }
}

void derive_lookaround(Derivation& d, const Texts& subjects) {
  const Texts bodies = {"a", "ab", "a|b", "^", "$"};
  const Texts forms = {"(?KX)", "(?KX).", ".(?KX)"};
  if (d.finds("a(?=b)", "ab", "a")) {
    d.add_finds("lookahead.positive", fill(fill(forms, 'K', {"="}), 'X', bodies), subjects);
    d.add_finds("lookahead.negative", fill(fill(forms, 'K', {"!"}), 'X', bodies), subjects);
    d.add_finds("lookaround.captures", {"(?=(a+))a", "(?=(a)|(b))", "(?!(a)a)(.)"}, subjects);
    d.add_finds("lookaround.nested", {"(?=a(?!b))", "(?!(?!a))", "(?=.(?=b))a"}, subjects);
  }
  if (d.finds("(?<=a)b", "ab", "b")) {
    d.add_finds("lookbehind.positive", fill(fill(forms, 'K', {"<="}), 'X', bodies), subjects);
    d.add_finds("lookbehind.negative", fill(fill(forms, 'K', {"<!"}), 'X', bodies), subjects);
    d.add_finds("lookbehind.variable-length", {"(?<=a+)b", "(?<=^a*)b", "(?<=b|aa).", "(?<!ab?)b"},
                subjects);
    d.add_finds("lookaround.captures", {"(?<=(a))b", "(?<=(.)(.))"}, subjects);
    d.add_finds("lookaround.nested", {"(?<=(?<!b)a).", "(?=.(?<=b))"}, subjects);
  }
}

void derive_backreferences(Derivation& d) {
  if (!d.finds("(a)\\1", "aa", "aa")) {
    return;
  }
  const Texts subjects = texts_over({"a", "b"}, 4);
  d.add_finds("backreference.numbered",
              {R"((.)\1)", R"((.)(.)\2\1)", R"((.+)\1)", R"((a*)b\1)", R"(^(a|ab).\1)"}, subjects);
  d.add_finds("backreference.repeated", {R"((.)\1+)", R"((.)\1*b)", R"(((.)\2)+)", R"((.)+\1)"},
              subjects);
  d.add_finds("backreference.unset", {R"((a)?b\1)", R"((a?)b\1)", R"(((a)|b)\2)"}, subjects);
  d.add_finds_under('i', "backreference.case", {R"((.)\1)"}, texts_over({"a", "A", "b"}, 2));
}

void derive_flags(Derivation& d) {
  const Texts cased = texts_over({"a", "A", "b", "B"}, 2);
  d.add_finds("literal.case", {"ab", "Ab", "[a][B]"}, cased);
  d.add_finds_under('i', "flag.ignore-case", {"ab", "AB", "a+", "(a|B)b"}, cased);
  if (d.finds("(?i)a", "A", "A")) {
    d.add_finds("flag.inline", {"(?i)ab", "a(?i)b", "((?i)a)b", "a(?i)a|b"}, cased);
    d.add_finds("flag.scoped", {"(?i:a)b", "a(?i:b)", "(?i:a|b)b"}, cased);
    d.add_finds("flag.clear", {"(?i)a(?-i)b", "(?i)(?-i:a)b", "(?i)((?-i)a)b"}, cased);
    d.add_finds("flag.combined", {"(?is)a.", "(?im)^a$", "(?ms)^.$", "(?i-s)a.", "(?s)(?i)a."},
                texts_over({"A", "\n"}, 3));
  }
  d.add_finds_under('s', "flag.dot-all", {"a.b", ".+", "^.$", "[^a]"},
                    {"\n", "a\nb", "a\rb", "a\r\nb", "a\u2028b"});
  d.add_finds_under('U', "flag.ungreedy",
                    fill({"aQ", "aQ?", "(aQ)(a*)b"}, 'Q', {"*", "+", "?", "{1,2}", "{2,}"}),
                    {"b", "ab", "aab", "aaab"});
  d.add_finds_under('x', "flag.extended", {"a b", "a\tb", "a\nb", " ab ", "a\\ b", "( a | b )b"},
                    {"ab", "a b", "a\tb", "a\nb", "bb"});
  d.add_finds_under('x', "flag.extended.comment", {"a#b", "a#c\nb", "a\\#b"}, {"a", "ab", "a#b"});
  d.add_finds_under('x', "flag.extended.class", {"[a b]", "[^ a]"}, {"a", "b", " "});
}

}  // namespace

void derive_structure(Derivation& derivation) {
  const Texts subjects = texts_over({"a", "b"}, 3);
  derive_alternation(derivation, subjects);
  derive_groups(derivation, subjects);
  derive_anchors(derivation);
  derive_boundaries(derivation);
  derive_lookaround(derivation, subjects);
  derive_backreferences(derivation);
  derive_flags(derivation);
}

}  // namespace rexam::cases
