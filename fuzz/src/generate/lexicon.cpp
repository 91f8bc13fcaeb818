// Escapes come from the dialect's tables. Other spellings are put to the reference, and kept if it
// reads them as the construct that they are meant to be.
#include "generate/lexicon.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rexam/regex.hpp"
#include "rexam/spec/catalogue.hpp"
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

Spellings escapes_for(const traits::EscapeTable& table, std::initializer_list<Escape> meanings) {
  Spellings spellings;
  for (char c = '!'; c <= '~'; ++c) {
    if (std::ranges::find(meanings, table[c]) != meanings.end()) {
      spellings.push_back({'\\', c});
    }
  }
  return spellings;
}

/// Adds each candidate that, in place of the `%` of `frame`, makes a pattern with a node of
/// `shape`.
void add_readable(Spellings& spellings, const Dialect& dialect, std::string_view frame,
                  std::string_view shape, Candidates candidates) {
  const spec::Shape wanted(shape);
  for (const std::string_view candidate : candidates) {
    std::string pattern(frame);
    pattern.replace(pattern.find('%'), 1, candidate);
    std::ranges::replace(pattern, '@', frame.find('@') == std::string_view::npos ? '1' : 'n');
    const Result<spec::Parsed> parsed = spec::parse_pattern(pattern, "", dialect);
    if (parsed && !wanted.find(*parsed).empty() && Regex::compile(pattern, parsed->options)) {
      spellings.emplace_back(candidate);
    }
  }
}

NamedClasses properties_of(const Dialect& dialect, std::string_view frame) {
  NamedClasses properties;
  for (const std::string_view name : {"L",
                                      "N",
                                      "P",
                                      "C",
                                      "{L}",
                                      "{Lu}",
                                      "{Ll}",
                                      "{Lt}",
                                      "{Lo}",
                                      "{Nd}",
                                      "{Mn}",
                                      "{Zs}",
                                      "{Cc}",
                                      "{Sc}",
                                      "{Any}",
                                      "{ASCII}",
                                      "{Latin}",
                                      "{Greek}",
                                      "{Cyrillic}",
                                      "{Han}",
                                      "{Old_Italic}",
                                      "{Letter}",
                                      "{Alphabetic}",
                                      "{White_Space}",
                                      "{sc=Greek}",
                                      "{gc=Lu}",
                                      "{InBasicLatin}",
                                      "{L&}",
                                      "{Xan}",
                                      "{Xwd}",
                                      "{Xsp}",
                                      "{alnum}"}) {
    add_readable(properties.plain, dialect, frame, "property", {fmt::format("\\p{}", name)});
    add_readable(properties.negated, dialect, frame, "property", {fmt::format("\\P{}", name)});
  }
  add_readable(properties.negated, dialect, frame, "property", {"\\p{^Lu}", "\\P{^L}"});
  return properties;
}

Place place_of(const Dialect& dialect, const traits::EscapeTable& table, std::string_view frame,
               std::u32string_view special) {
  return {table,
          {escapes_for(table, {Escape::digit, Escape::space, Escape::word, Escape::horizontal_space,
                               Escape::vertical_space, Escape::lower, Escape::upper}),
           escapes_for(table, {Escape::not_digit, Escape::not_space, Escape::not_word,
                               Escape::not_horizontal_space, Escape::not_vertical_space,
                               Escape::not_lower, Escape::not_upper, Escape::not_newline})},
          properties_of(dialect, frame),
          special};
}

NamedClasses posix_classes_of(const Dialect& dialect) {
  NamedClasses posix;
  for (const std::string_view name :
       {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
        "space", "upper", "word", "xdigit"}) {
    add_readable(posix.plain, dialect, "[%]", "posix", {fmt::format("[:{}:]", name)});
    add_readable(posix.negated, dialect, "[%]", "posix", {fmt::format("[:^{}:]", name)});
  }
  return posix;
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
  add(rules.ampersand, {"&", "\\&"});
  add(rules.backslash_groups, {"\\0", "\\1", "\\1", "\\2"});
  add(rules.backslash != traits::TemplateBackslash::literal, {"\\\\"});
  add(rules.case_escapes != traits::CaseEscapes::none, {"\\U", "\\L", "\\u", "\\l"});
  add(rules.case_escapes == traits::CaseEscapes::until_end, {"\\E"});
  return pieces;
}

CharSet set_of(std::string_view pattern, const Options& options) {
  const Result<syntax::Tree> tree = syntax::parse(pattern, options);
  const Result<CharSet> members = syntax::members(tree->root, pattern, options);
  return members ? *members : CharSet();
}

/// An engine may be newer than the reference, and then the reference's tables set the bound.
CharSet characters_known_to(const spec::Engine* engine) {
  Options options;
  options.dialect.properties.category_keys = true;
  const CharSet assigned = set_of(R"([^\p{Cn}\p{Cs}])", options);
  const CharSet old =
      engine == nullptr ? CharSet() : set_of("\\p{age=" + engine->unicode + "}", options);
  return old.empty() ? assigned : assigned & old;
}

}  // namespace

Lexicon::Lexicon(const Dialect& source)
    : dialect(source),
      outside(place_of(source, source.escapes.outside, "%", U"\\.*+?|(){}[]^$#")),
      in_class(place_of(source, source.escapes.in_class, "[%]", U"\\[]^-#&~|")),
      posix(posix_classes_of(source)),
      anchors(escapes_for(outside.escapes,
                          {Escape::text_start, Escape::text_end, Escape::end_or_final_newline,
                           Escape::end_or_final_breaks, Escape::search_start})),
      boundaries(escapes_for(outside.escapes, {Escape::word_boundary, Escape::not_word_boundary,
                                               Escape::word_start, Escape::word_end})),
      rarities(escapes_for(outside.escapes, {Escape::line_break, Escape::reset_start})),
      template_pieces(template_pieces_of(source.templates)),
      known(characters_known_to(spec::find_engine(source.name))),
      strays(std::u32string(stray_characters) + U'\0') {
  anchors.insert(anchors.end(), {"^", "$", "^", "$"});
  add_readable(boundaries, dialect, "%", "root assertion",
               {"\\b", "\\B", "[[:<:]]", "[[:>:]]", "\\b{start-half}", "\\b{end-half}"});
  add_readable(collations, dialect, "[%]", "collating | equivalence", {"[.a.]", "[=a=]", "[=e=]"});
  add_readable(set_operators, dialect, "[ab%bc]", "set_operation", {"&&", "--", "~~"});
  if (dialect.brackets.union_operator) {
    set_operators.emplace_back("||");
  }
  add_readable(named_openers, dialect, "%@)", "root capturing child(literal)",
               {"(?P<@>", "(?<@>", "(?'@'"});
  add_readable(numbered_references, dialect, "(a)%", "backreference trailing",
               {"\\@", "\\@", "\\@", "\\@", "\\g@", "\\g{@}"});
  add_readable(relative_references, dialect, "(a)%", "backreference trailing", {"\\g{-@}"});
  if (!named_openers.empty()) {
    add_readable(named_references, dialect, named_openers.front() + "a)%", "backreference trailing",
                 {"\\k<@>", "\\g<@>", "\\k{@}", "\\k'@'", "\\g{@}", "(?P=@)"});
  }
  add_readable(rarities, dialect, "a%", "root literal", {"(?#c)"});
  add_readable(rarities, dialect, "%", "root !has(literal /Q/) !has(repeat)",
               {"\\Qa.\\E", "\\Q*\\E"});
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
