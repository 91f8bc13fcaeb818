// Spellings come from the printer. Names and the syntax inside classes are put to the reference,
// and kept if it reads them as the construct that they are meant to be.
#include "generate/lexicon.hpp"

#include <algorithm>
#include <ranges>

#include "rexam/regex.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

using traits::Escape;
using Candidates = std::initializer_list<std::string_view>;

/// Each has had the same category, script and cases since Unicode 6.1.
constexpr std::u32string_view stray_characters =
    U"abczABZkKsSiI019_ "
    U"-.,!$^*+?|(){}[]\\#&~:<=/\a\b\t\n\v\f\r\x01\x1B\x1F\x7F\u0085\u00A0\u00B5\u00DF"
    U"\u00C9\u00E9\u00FF\u0100\u0178\u017F\u01C5\u0301\u03A3\u03B1\u03C2\u03C3\u042F\u044F\u0663"
    U"\u1E9E\u2003\u2028\u2029\u203F\u20AC\u212A\u2167\u4E2D\uFF21\uFFFD\U00010300\U00010400"
    U"\U00010428"
    U"\U0001D7CF\U0001F600";

/// Adds each candidate that, in place of the `%` of `frame`, makes a pattern with a node of
/// `shape`.
void add_readable(Spellings& spellings, const Dialect& dialect, std::string_view frame,
                  std::string_view shape, const Spellings& candidates) {
  const spec::Shape wanted(shape);
  for (const std::string& candidate : candidates) {
    const std::string pattern = std::string(frame).replace(frame.find('%'), 1, candidate);
    const Result<spec::Parsed> parsed = spec::parse_pattern(pattern, "", dialect);
    if (parsed && !wanted.find(*parsed).empty() && Regex::compile(pattern, parsed->options)) {
      spellings.push_back(candidate);
    }
  }
}

NamedClasses properties_of(const Dialect& dialect, syntax::Context context) {
  constexpr std::string_view names =
      "L N P C Lu Ll Lt Lo Nd Mn Zs Cc Sc Any ASCII Latin Greek Cyrillic Han Old_Italic Letter "
      "Alphabetic White_Space sc=Greek gc=Lu InBasicLatin L& Xan Xwd Xsp alnum "
      "scx=Latn Emoji Basic_Emoji Emoji_Keycap_Sequence Alpha Lower Punct IsLatin IsUppercase IsLl "
      "javaLowerCase Xuc Xps bc=L";
  const syntax::Printer printer(dialect);
  const std::string frame = context == syntax::Context::outside ? "%" : printer.bracket("%");
  NamedClasses properties;
  for (const auto word : std::views::split(names, ' ')) {
    const std::string_view name(word.begin(), word.end());
    for (const bool negated : {false, true}) {
      add_readable(negated ? properties.negated : properties.plain, dialect, frame, "property",
                   printer.properties(name, negated, context));
    }
  }
  return properties;
}

Vocabulary vocabulary_of(const Dialect& dialect, syntax::Context context) {
  using enum Escape;
  const syntax::Printer printer(dialect);
  return {context,
          {printer.escapes({digit, space, word, horizontal_space, vertical_space, lower, upper},
                           context),
           printer.escapes({not_digit, not_space, not_word, not_horizontal_space,
                            not_vertical_space, not_lower, not_upper, not_newline},
                           context)},
          properties_of(dialect, context)};
}

NamedClasses posix_classes_of(const Dialect& dialect) {
  const std::string frame = syntax::Printer(dialect).bracket("%");
  NamedClasses posix;
  for (const std::string_view name :
       {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
        "space", "upper", "word", "xdigit"}) {
    add_readable(posix.plain, dialect, frame, "posix", {syntax::Printer::posix(name)});
    add_readable(posix.negated, dialect, frame, "posix", {syntax::Printer::posix(name, true)});
  }
  return posix;
}

/// The spellings of each in turn. A kind that is named twice is drawn twice as often.
Spellings assertions_of(const syntax::Printer& printer,
                        std::initializer_list<syntax::Assertion> kinds) {
  Spellings all;
  for (const syntax::Assertion kind : kinds) {
    std::ranges::move(printer.assertions(kind), std::back_inserter(all));
  }
  return all;
}

Spellings template_pieces_of(const traits::Templates& rules) {
  using enum traits::DollarBraces;
  Spellings pieces{"x", "-", "\u00E9"};
  const auto add = [&pieces](bool has, Candidates spellings) {
    if (has) {
      pieces.insert(pieces.end(), spellings.begin(), spellings.end());
    }
  };
  add(rules.dollar != traits::DollarGroups::none, {"$0", "$1", "$1", "$2", "$10", "$n1"});
  add(rules.braces != none && rules.braces != names, {"${0}", "${1}"});
  add(rules.braces != none && rules.braces != numbers, {"${n1}"});
  add(rules.double_dollar, {"$$"});
  add(rules.dollar_ampersand, {"$&"});
  add(rules.context != traits::TextBefore::none, {"$`", "$'"});
  add(rules.whole_subject, {"$_"});
  add(rules.last_group, {"$+"});
  add(rules.perl_variables, {"$+{n1}", "$MATCH", "$PREMATCH", "$POSTMATCH", "$LAST_PAREN_MATCH",
                             "${^MATCH}", "${^PREMATCH}", "${^POSTMATCH}", "${^LAST_PAREN_MATCH}"});
  add(rules.backslash == traits::TemplateBackslash::c_escapes,
      {"\\a\\e\\f", "\\n\\r\\t\\v", "\\x41", "\\x{41}", "\\cA", "\\0101"});
  add(rules.angle_names, {"$<n1>"});
  add(rules.ampersand, {"&", "\\&"});
  add(rules.backslash_groups, {"\\0", "\\1", "\\1", "\\2"});
  add(rules.backslash != traits::TemplateBackslash::literal, {"\\\\"});
  add(rules.case_escapes != traits::CaseEscapes::none, {"\\U", "\\L", "\\u", "\\l"});
  add(rules.case_escapes == traits::CaseEscapes::until_end, {"\\E"});
  add(rules.backslash == traits::TemplateBackslash::letters_reserved,
      {"\\1", "\\2", "\\10", "\\g<0>", "\\g<1>", "\\g<n1>", "\\n", "\\0", "\\101", "\\-"});
  add(rules.dollar >= traits::DollarGroups::two_digits, {"$01", "\\$"});
  return pieces;
}

CharSet characters_known_to(const Dialect& dialect) {
  constexpr std::string_view assigned = R"([^\p{Cn}\p{Cs}])";
  Options options;
  options.dialect.classes.unicode = dialect.classes.unicode;
  return *syntax::members(syntax::parse(assigned, options)->root, assigned, options);
}

}  // namespace

Lexicon::Lexicon(const Dialect& source)
    : dialect(source),
      outside(vocabulary_of(source, syntax::Context::outside)),
      in_class(vocabulary_of(source, syntax::Context::in_class)),
      posix(posix_classes_of(source)),
      has_backreferences(!printer.numbered_references("1").empty()),
      has_calls(!printer.numbered_calls("1").empty()),
      settings(settings_of(source)),
      rarities(printer.escapes({Escape::line_break, Escape::reset_start, Escape::grapheme,
                                Escape::any_byte, Escape::dot})),
      template_pieces(template_pieces_of(source.templates)),
      known(characters_known_to(source)),
      strays(std::u32string(stray_characters) + U'\0') {
  using enum syntax::Assertion;
  anchors = assertions_of(printer, {text_start, search_start, end_or_final_newline,
                                    end_or_final_breaks, text_end, caret, dollar, caret, dollar});
  boundaries =
      assertions_of(printer, {not_word_boundary, word_boundary, word_start, word_end, word_boundary,
                              not_word_boundary, no_word_before, no_word_after});
  using Kind = syntax::GroupKind;
  for (const Kind kind : {Kind::capturing, Kind::capturing, Kind::atomic, Kind::branch_reset,
                          Kind::lookahead, Kind::negative_lookahead, Kind::lookbehind}) {
    if (printer.has(kind)) {
      openers.push_back(syntax::usual(printer.openers(kind)));
    }
  }
  if (const Spellings named = printer.named_openers("n1"); !named.empty()) {
    openers.push_back(named.front());
  }
  add_readable(collations, dialect, printer.bracket("%"), "collating | equivalence",
               {"[.a.]", "[=a=]", "[=e=]"});
  add_readable(set_operators, dialect, printer.bracket("a%b"), "set_operation", {"&&", "--", "~~"});
  if (dialect.brackets.union_operator) {
    set_operators.emplace_back("||");
  }
  std::ranges::move(printer.comments("c"), std::back_inserter(rarities));
  add_readable(rarities, dialect, "%", "fail", {"(*F)"});
  add_readable(rarities, dialect, "%", "set_flags", {"(*:m)"});
  for (const std::string& quote : printer.escapes({Escape::quote})) {
    rarities.insert(rarities.end(), {quote + "a.\\E", quote + "*\\E"});
  }
  std::erase_if(strays, [this](char32_t c) { return !known.contains(c); });
}

std::u32string cases_of(char32_t c) {
  const syntax::Node literal{.construct = syntax::Literal{c}, .modes = {.ignore_case = true}};
  static const Options options;
  const Result<CharSet> members = syntax::members(literal, "", options);
  std::u32string all;
  for (const CharRange range : members->ranges()) {
    for (char32_t member = range.first; member <= range.last; ++member) {
      all += member;
    }
  }
  return all;
}

}  // namespace rexam::fuzz
