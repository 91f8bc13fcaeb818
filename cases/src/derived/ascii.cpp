// Every ASCII character against every class, and in every way that a pattern can spell it. Each
// subject is one character, so a failing case names the character at fault.
#include <fmt/format.h>

#include <array>

#include "derived/derivation.hpp"

namespace rexam::cases {
namespace {

void derive_perl_classes(Derivation& d, const Texts& ascii) {
  struct PerlClass {
    std::string feature;
    std::string escape;
    std::string negated;
    std::string member;
  };
  for (const PerlClass& c :
       {PerlClass{"class.digit", "\\d", "\\D", "5"}, PerlClass{"class.space", "\\s", "\\S", " "},
        PerlClass{"class.word", "\\w", "\\W", "a"}}) {
    if (!d.finds(c.escape, c.member, c.member)) {
      continue;
    }
    d.add_finds(c.feature, {c.escape}, ascii);
    d.add_finds(c.feature + ".negated", {c.negated}, ascii);
    d.add_finds_under('i', "flag.ignore-case.class", {c.escape, c.negated}, ascii);
    if (d.finds("[" + c.escape + "]", c.member, c.member)) {
      d.add_finds("class.escape", fill({"[X]", "[^X]"}, 'X', {c.escape, c.negated}), ascii);
    }
  }
}

void derive_posix_classes(Derivation& d, const Texts& ascii) {
  if (!d.finds("[[:digit:]]", "5", "5")) {
    return;
  }
  const bool has_inner_negation = d.finds("[[:^digit:]]", "z", "z");
  for (const std::string& name :
       Texts{"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print",
             "punct", "space", "upper", "word", "xdigit"}) {
    const std::string plain = "[[:" + name + ":]]";
    const std::string negated = "[^[:" + name + ":]]";
    d.add_finds("class.posix." + name, {plain, negated}, ascii);
    d.add_finds_under('i', "flag.ignore-case.class", {plain}, ascii);
    if (name == "lower" || name == "upper") {
      d.add_finds_under('i', "flag.ignore-case.class", {negated}, ascii);
    }
    if (has_inner_negation) {
      d.add_finds("class.posix.negated", {"[[:^" + name + ":]]"}, ascii);
    }
  }
}

void derive_brackets(Derivation& d, const Texts& ascii) {
  d.add_finds("class.list", {"[amz]"}, ascii);
  d.add_finds("class.range", {"[a-z]", "[A-Z]", "[0-9]", "[ -~]", "[b-dk-m]", "[a-ec-h]", "[m-m]"},
              ascii);
  d.add_finds("class.negated", {"[^a]", "[^a-z]", "[^b-df-h]"}, ascii);
  d.add_finds_under('i', "flag.ignore-case.class", {"[a-z]", "[A-Z]", "[^a]", "[^A-Z]"}, ascii);
  // Ranges that run from letters into punctuation catch folding done by arithmetic.
  d.add_finds_under('i', "flag.ignore-case.class", {"[X-c]", "[@-B]"}, each_character(U"@`_{wxCD"));

  const Texts letters = texts_between('a', 'h');
  if (d.finds("[a-c&&b]", "ab", "b")) {
    const Texts forms = {"[a-eXc-g]", "[a-eX[c-g]]", "[^a-eX[c-g]]", "[a-eX[^c-g]]"};
    d.add_finds("class.set.intersection", fill(forms, 'X', {"&&"}), letters);
    d.add_finds("class.set.difference", fill(forms, 'X', {"--"}), letters);
    d.add_finds("class.set.symmetric-difference", fill(forms, 'X', {"~~"}), letters);
    d.add_finds("class.nested", {"[a[c-d]f]", "[a[^b-g]]", "[^a[c-d]]"}, letters);
  }
}

void derive_dot_and_boundaries(Derivation& d, const Texts& ascii) {
  d.add_finds("dot.any", {"."}, ascii);
  d.add_finds_under('s', "flag.dot-all", {"."}, ascii);
  if (d.finds("a\\b", "a", "a")) {
    d.add_finds("boundary.word", {"^a\\b"}, fill({"aX"}, 'X', ascii));
    d.add_finds("boundary.word", {"\\ba$"}, fill({"Xa"}, 'X', ascii));
    d.add_finds("boundary.word.negated", {"^a\\B"}, fill({"aX"}, 'X', ascii));
  }
}

/// The character, its neighbours, and what differs from it in the bit that letters' cases do.
Texts ascii_around(char32_t c) {
  return each_character(std::u32string{c, (c + 1) % 128, (c + 127) % 128, c ^ 0x20});
}

void derive_literals(Derivation& d) {
  constexpr std::string_view operators = R"(\^$.|?*+()[]{})";
  for (const std::string& text : texts_between(' ', '~')) {
    const char c = text.front();
    const bool is_letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    const bool is_operator = operators.find(c) != std::string_view::npos;
    if (!is_operator) {
      d.add_finds("literal.char", {text}, ascii_around(c));
      d.add_finds_under('i', "flag.ignore-case", {text}, ascii_around(c));
    }
    if (!is_letter && (c < '0' || c > '9')) {
      const Texts subjects = {text, "a", "\\"};
      d.add_finds(is_operator ? "escape.metacharacter" : "escape.punctuation", {"\\" + text},
                  subjects);
      d.add_finds("class.escape", {"[\\" + text + "]"}, subjects);
      d.add_finds("class.metacharacter", {"[b" + text + "]"}, subjects);
    }
  }
}

void derive_escapes(Derivation& d) {
  struct CodeEscape {
    std::string_view feature;
    std::string_view format;
  };
  constexpr std::array spellings = {
      CodeEscape{"escape.hex", "\\x{:02x}"}, CodeEscape{"escape.hex.braced", "\\x{{{:X}}}"},
      CodeEscape{"escape.unicode.short", "\\u{:04X}"},
      CodeEscape{"escape.unicode.long", "\\U{:08x}"}, CodeEscape{"escape.octal", "\\{:03o}"}};
  for (const CodeEscape& spelling : spellings) {
    const auto spell = [&](unsigned c) { return fmt::format(fmt::runtime(spelling.format), c); };
    if (!d.finds(spell('5'), "5", "5")) {
      continue;
    }
    for (char32_t c = 1; c < 128; ++c) {
      d.add_finds(spelling.feature, {spell(c)}, each_character(std::u32string{c, c ^ 1}));
    }
  }
  const Texts controls = texts_between(0, ' ');
  if (d.finds("\\cA", "\x01", "\x01")) {
    for (char c = 'A'; c <= 'Z'; ++c) {
      d.add_finds("escape.control", {std::string("\\c") + c}, ascii_around(c - '@'));
    }
  }
  for (const CodeEscape& named :
       {CodeEscape{"escape.tab", "t"}, CodeEscape{"escape.newline", "n"},
        CodeEscape{"escape.carriage-return", "r"}, CodeEscape{"escape.form-feed", "f"},
        CodeEscape{"escape.vertical-tab", "v"}, CodeEscape{"escape.bell", "a"},
        CodeEscape{"escape.bell", "e"}}) {
    Texts subjects = controls;
    subjects.emplace_back(named.format);
    d.add_finds(named.feature, fill({"\\X", "[\\X]"}, 'X', {subjects.back()}), subjects);
  }
}

}  // namespace

void derive_ascii(Derivation& derivation) {
  const Texts ascii = texts_between(0, 127);
  derive_literals(derivation);
  derive_escapes(derivation);
  derive_brackets(derivation, ascii);
  derive_perl_classes(derivation, ascii);
  derive_posix_classes(derivation, ascii);
  derive_dot_and_boundaries(derivation, ascii);
}

}  // namespace rexam::cases
