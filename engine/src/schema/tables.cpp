// The traits that are entries of a table: escapes, operators, group openers and flag letters.
// In the examples, `@` stands for the entry's own spelling.

#include "rexam/utf8.hpp"
#include "schema/rows.hpp"
#include "syntax/openers.hpp"
#include "syntax/scanner.hpp"

namespace rexam::schema {
namespace {

using enum Operation;
using syntax::is_ascii_letter;
using syntax::is_digit;
using traits::Escape;
using Keys = std::vector<std::string>;

bool is_mark(char c) {
  return c > ' ' && c <= '~' && !is_ascii_letter(c) && !is_digit(c);
}

void add_examples(Trait& trait, std::string_view key, std::initializer_list<Shown> examples) {
  const auto filled = [key](std::string_view text) {
    std::string made;
    for (const char& c : text) {
      made += c == '@' ? key : std::string_view(&c, 1);
    }
    return made;
  };
  for (const Shown& shown : examples) {
    trait.examples.push_back(
        {filled(shown.pattern), filled(shown.subject), shown.operation, "", filled(shown.flags)});
  }
}

// A key is `\d`, or `[\d]` for the same inside a class.
struct EscapeKey {
  explicit EscapeKey(std::string_view key)
      : in_class(key[0] == '['), escape(key.substr(in_class ? 1 : 0, 2)), c(escape[1]) {}

  bool in_class;
  std::string_view escape;
  char c;
};

bool escape_is_allowed(std::string_view spelling, std::size_t value) {
  const EscapeKey key(spelling);
  const auto meaning = static_cast<Escape>(value);
  const bool is_no_member = (meaning > Escape::not_newline && meaning < Escape::quote) ||
                            meaning >= Escape::decimal_reference;
  if (key.in_class && is_no_member) {
    return false;
  }
  switch (meaning) {
    case Escape::octal:
    case Escape::long_octal:
      return key.c >= '0' && key.c <= '7';
    case Escape::digit_reference:
    case Escape::longest_reference:
    case Escape::reference_or_octal:
    case Escape::decimal_reference:
    case Escape::two_digit_reference:
      return key.c >= '1' && key.c <= '9';
    case Escape::zero_then_octal:
    case Escape::zero_then_digits:
    case Escape::lone_nul:
      return key.c == '0';
    default:
      return true;
  }
}

void describe_escape(Trait& trait, std::string_view spelling) {
  const EscapeKey key(spelling);
  constexpr std::string_view one_of_each = "@\a\b\t\v\f\r\n\x1B 56abAB\n\n";
  trait.meaning = "What `\\" + utf8::visible({&key.c, 1}) + "` stands for " +
                  (key.in_class ? "inside" : "outside") + " a class.";
  trait.feature = is_digit(key.c)          ? "escape.octal"
                  : is_ascii_letter(key.c) ? "escape.unknown"
                                           : "escape.punctuation";
  trait.shown_in = "pcre2";
  if (key.in_class) {
    add_examples(trait, {&key.c, 1},
                 {{"[\\@]", one_of_each, find_all},
                  {"[\\@a]", "\x01"},
                  {"[\\@0041]", "0A\b", find_all},
                  {"[\\@00000041]", "A"},
                  {"[\\@{101}]", "A"},
                  {"[\\@{L}]", "a"},
                  {"[\\@{U+41}]", "A"},
                  {"[a\\@]\\E]", "]"}});
  } else {
    add_examples(trait, {&key.c, 1},
                 {{"\\@", one_of_each, find_all},
                  {"\\@41", "A"},
                  {"\\@a", "aa\x01", find_all},
                  {"a\\@.", "aba."},
                  {"\\@0041", "A\0041"},
                  {"\\@00000041", "A"},
                  {"\\@{101}", "A"},
                  {"\\@{L}", "a"},
                  {"\\@{U+41}", "A"},
                  {"(.)\\@<1>", "abb"},
                  {"(a)\\@{-1}", "aa"},
                  {"(?P<n>a)\\@<n>", "aa"},
                  {"(?P<n>a)\\@{n}", "aa"},
                  {"\\@", "\u00E9\u0301"}});
  }
  if (is_digit(key.c)) {
    const std::string digits = std::string(key.escape) + (key.c == '0' ? "101" : "1");
    trait.examples.push_back(
        {key.in_class ? "[" + digits + "]" : digits,
         key.c == '0' ? "\b1A" : std::string(1, static_cast<char>((key.c - '0') * 8 + 1))});
  }
  // Whether a second digit belongs to a backreference depends on how many groups there are.
  for (const int tens : {1, 10}) {
    if (const int groups = tens * (key.c - '0'); is_digit(key.c) && groups > 0 && !key.in_class) {
      trait.examples.push_back({repeated("(a)", groups) + std::string(key.escape) + "0",
                                repeated("a", groups + 1) + "0"});
    }
  }
}

constexpr Table escape_table{
    "escapes",
    [] {
      Keys keys;
      for (std::size_t code = 0; code < traits::EscapeTable::size; ++code) {
        const std::string escape{'\\', static_cast<char>(code)};
        keys.insert(keys.end(), {escape, "[" + escape + "]"});
      }
      return keys;
    },
    [](std::string_view key) {
      const bool in_class = key.size() == 4 && key.starts_with("[\\") && key.ends_with(']');
      return (in_class || (key.size() == 2 && key[0] == '\\')) && (EscapeKey(key).c & 0x80) == 0;
    },
    names_of<Escape>,
    [](const Dialect& d, std::string_view spelling) {
      const EscapeKey key(spelling);
      return enum_name((key.in_class ? d.escapes.in_class : d.escapes.outside)[key.c]);
    },
    [](Dialect& d, std::string_view spelling, std::size_t value) {
      const EscapeKey key(spelling);
      (key.in_class ? d.escapes.in_class : d.escapes.outside)
          .set({&key.c, 1}, static_cast<Escape>(value));
    },
    escape_is_allowed,
    describe_escape};

bool anything_goes(std::string_view /*key*/, std::size_t /*value*/) {
  return true;
}

bool is_operator_key(std::string_view key) {
  return (key.size() == 1 || (key.size() == 2 && key[0] == '\\')) && is_mark(key.back()) &&
         key.back() != '\\';
}

constexpr Table operator_table{
    "operators",
    [] {
      Keys keys;
      for (char c = '!'; c <= '~'; ++c) {
        if (is_operator_key({&c, 1})) {
          keys.insert(keys.end(), {{c}, {'\\', c}});
        }
      }
      return keys;
    },
    is_operator_key,
    names_of<traits::Operator>,
    [](const Dialect& d, std::string_view key) {
      return enum_name((key.size() == 1 ? d.operators.bare : d.operators.escaped)[key.back()]);
    },
    [](Dialect& d, std::string_view key, std::size_t value) {
      (key.size() == 1 ? d.operators.bare : d.operators.escaped)
          .set(key.substr(key.size() - 1), static_cast<traits::Operator>(value));
    },
    anything_goes,
    [](Trait& trait, std::string_view key) {
      trait.meaning = "Which operator `" + std::string(key) + "` is outside a class, if any.";
      trait.feature = key.size() == 1 ? "literal.char" : "escape.metacharacter";
      trait.shown_in = "pcre2";
      add_examples(trait, key,
                   {{"a@", "aaba@a", find_all},
                    {"@a", "aa\na", find_all},
                    {"@a)", "a"},
                    {"(a@", "a"},
                    {"a@2}", "aa"},
                    {"a{1,2@", "aa"},
                    {"@a]", "a"}});
    }};

constexpr Table opener_table{
    "openers",
    [] {
      Keys keys;
      for (const syntax::KnownOpener& opener : syntax::usual_openers({})) {
        keys.push_back("(" + std::string(opener.spelling));
      }
      return keys;
    },
    [](std::string_view key) {
      return key.size() >= 2 && key.size() <= 23 && key[0] == '(' && is_mark(key[1]) &&
             std::ranges::all_of(key, [](char c) { return c > ' ' && c <= '~'; });
    },
    names_of<traits::Opener>,
    [](const Dialect& d, std::string_view key) {
      return enum_name(d.groups.openers[key.substr(1)]);
    },
    [](Dialect& d, std::string_view key, std::size_t value) {
      d.groups.openers.set(key.substr(1), static_cast<traits::Opener>(value));
    },
    anything_goes,
    [](Trait& trait, std::string_view key) {
      trait.meaning = "What `" + std::string(key) + "` opens; if `usual`, other traits decide.";
      trait.feature = "group.non-capturing";
      trait.shown_in = "pcre2";
      add_examples(trait, key,
                   {{"@a)", "?ab", find_all},
                    {"@)", ""},
                    {"@(a)|(ab))c", "abc"},
                    {"(a)?@1)b|c)", "c"},
                    {"@n>a)", "a"},
                    {"@n'a)", "a"},
                    {"(?P<n>.)@n)", "abb"},
                    {"a@n)*", "aa"},
                    {"a@|b", "ab"},
                    {"@[ab]-[a]])", "ab"}});
    }};

constexpr Table flag_table{
    "flags",
    [] {
      Keys keys;
      for (char c = 'a'; c <= 'z'; ++c) {
        keys.insert(keys.end(), {{c}, {static_cast<char>(c - 'a' + 'A')}});
      }
      return keys;
    },
    [](std::string_view key) { return key.size() == 1 && is_ascii_letter(key[0]); },
    names_of<traits::Flag>,
    [](const Dialect& d, std::string_view key) {
      const bool greedy = key == "g" && d.flags.g == traits::FlagG::greedy;
      return enum_name(greedy ? traits::Flag::greedy : d.flags.meanings[key[0]]);
    },
    [](Dialect& d, std::string_view key, std::size_t value) {
      auto meaning = static_cast<traits::Flag>(value);
      if (key == "g") {  // It has a field of its own.
        const bool greedy = meaning == traits::Flag::greedy;
        d.flags.g = greedy ? traits::FlagG::greedy : traits::FlagG::global;
        meaning = greedy ? traits::Flag::global : meaning;
      }
      d.flags.meanings.set(key, meaning);
    },
    anything_goes,
    [](Trait& trait, std::string_view key) {
      trait.meaning = "What the flag `" + std::string(key) + "` does, where it is accepted.";
      trait.feature = "flag.invalid";
      trait.shown_in = "rust";
      add_examples(trait, key,
                   {{"(?@)(a+) ?", "Aaa "},
                    {"(?@)^ab|\\w|.", "\r\nab", find_all},
                    {"(?@)\\w", "é"},
                    {"(?R)(?@)a.", "a\r"},
                    {"(?i)(?@)k", "\u212A"},
                    {"(?-@)\\w+", "éab"},
                    {"(?-@)^ab|.", "\nab", find_all},
                    {"(?-m)(?-s)(?@)^ab|.", "\u2028\nab", find_all},
                    {"(?@)(?P<n>a)(?P<n>b)", "ab"},
                    {"(a+) ?", "Aaa ", find, "", "@"},
                    {"^ab|\\w+|.", "\r\nabéa", find_all, "", "@"},
                    {"(?m)^a", "\u2028a", find, "", "@"},
                    {"(?i)(?-@)é", "É"},
                    {"(?@)^a", "\ra", find, "", "m"},
                    {"a", "ba", find, "", "@"}});
    }};

}  // namespace

std::span<const Table> tables() {
  static constexpr std::array all{escape_table, operator_table, opener_table, flag_table};
  return all;
}

std::vector<std::string> traits_behind(std::string_view name) {
  if (name == "groups.control_flow") {
    return {"groups.conditionals", "groups.verbs", "groups.recursion", "groups.callouts"};
  }
  const std::string_view key = name.starts_with("escapes.") ? name.substr(8) : "";
  const bool bracketed = key.starts_with("[other_") && key.ends_with(']');
  const std::string_view kind = bracketed ? key.substr(1, key.size() - 2) : key;
  Keys names;
  for (int code = 0; code < 0x80 && (kind.size() == 1 || kind.starts_with("other_")); ++code) {
    const auto c = static_cast<char>(code);
    const std::string_view own_kind = is_ascii_letter(c) ? "other_letters"
                                      : is_digit(c)      ? "other_digits"
                                      : is_mark(c)       ? "other_symbols"
                                                         : "other_controls";
    if (kind == own_kind || kind == std::string_view(&c, 1)) {
      names.push_back(std::string("escapes.[\\") + c + "]");
      names.resize(names.size() + (bracketed ? 0 : 1), std::string("escapes.\\") + c);
    }
  }
  return names.empty() ? Keys{std::string(name)} : names;
}

}  // namespace rexam::schema
