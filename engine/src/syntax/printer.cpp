#include "rexam/printer.hpp"

#include <charconv>

#include "rexam/normalization.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"
#include "unicode/classes.hpp"

namespace rexam::syntax {
namespace {

void append(Spellings& spellings, const Spellings& more, std::string_view tail = "") {
  for (const std::string& head : more) {
    spellings.push_back(head + std::string(tail));
  }
}

std::string digits_of(char32_t c, int base, std::size_t fewest = 1) {
  std::array<char, 12> digits{};
  std::string text(
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), std::uint32_t{c}, base).ptr);
  for (char& digit : text) {
    digit = static_cast<char>(digit >= 'a' ? digit - 'a' + 'A' : digit);
  }
  return std::string(fewest - std::min(fewest, text.size()), '0') + text;
}

bool is_plain_to_read(char32_t c, const Dialect& dialect) {
  if (c < 0x80) {
    return c >= ' ' && c <= '~';
  }
  static const CharSet unseen = unicode::category("C", unicode::for_display) |
                                unicode::category("Z", unicode::for_display) |
                                unicode::category("M", unicode::for_display);
  if (c > utf8::max_code_point || unseen.contains(c)) {
    return false;
  }
  const std::string raw = utf8::encode({&c, 1});
  return normalized(raw, dialect) == raw;
}

// Then its UTF-8 would not be read as that code.
bool is_byte(char32_t c, Context context, const Modes& modes, const Dialect& dialect) {
  return c > 0x7F && (dialect.matching.units == traits::Units::bytes ||
                      (context == Context::in_class && !modes.unicode &&
                       dialect.flags.unicode_off == traits::UnicodeOff::any_bytes));
}

}  // namespace

const traits::EscapeTable& Printer::table(Context context) const {
  return context == Context::outside ? dialect_.escapes.outside : dialect_.escapes.in_class;
}

std::string Printer::symbol(Operator meaning) const {
  for (char c = '!'; c <= '~'; ++c) {
    if (dialect_.operators.bare[c] == meaning) {
      return {c};
    }
    if (dialect_.operators.escaped[c] == meaning) {
      return {'\\', c};
    }
  }
  return "";
}

Spellings Printer::escapes(std::initializer_list<Escape> meanings, Context context) const {
  Spellings made;
  for (char c = '!'; c <= '~' && (context == Context::outside || dialect_.brackets.escapes); ++c) {
    if (std::ranges::find(meanings, table(context)[c]) != meanings.end() &&
        (context == Context::in_class || dialect_.operators.escaped[c] == Operator::none)) {
      made.push_back({'\\', c});
    }
  }
  std::ranges::sort(made, {}, [](const std::string& text) {
    return std::pair(!is_ascii_letter(text[1]), text[1]);
  });
  return made;
}

bool Printer::is_special(char32_t c, Context context, const Modes& modes) const {
  const auto among = [c](std::u32string_view list) { return list.find(c) != list.npos; };
  const bool ignored = modes.extended && (c == '#' || is_ignored_space(c, dialect_));
  if (context == Context::outside) {
    return ignored || among(U"\\]") || (c < 0x80 && dialect_.operators.bare[c] != Operator::none);
  }
  const traits::Brackets& rules = dialect_.brackets;
  if (!rules.escapes) {
    return among(U"[]^-");
  }
  if (rules.operators == traits::SetOperators::unmixed) {
    return c == '\\' || among(class_set_marks) || among(class_set_doubles);
  }
  const bool operators = rules.operators != traits::SetOperators::none || rules.union_operator;
  return among(U"\\[]^-") || (modes.extended_classes && among(U" \t")) ||
         (operators && among(U"&~|")) || (rules.dot_is_any && c == '.') ||
         (ignored && (dialect_.flags.space_in_classes || modes.extended_classes));
}

Spellings Printer::codes(char32_t c, Context context, const Modes& modes) const {
  const traits::Escapes& rules = dialect_.escapes;
  Spellings made;
  const auto add = [&](bool fits, Escape meaning, const std::string& tail) {
    append(made, fits ? escapes({meaning}, context) : Spellings(), tail);
  };
  // In some dialects and modes a short code stands for a byte.
  const bool bytes = rules.numeric == traits::NumericEscapes::expanded_first ||
                     (!modes.unicode && dialect_.flags.unicode_off == traits::UnicodeOff::bytes) ||
                     (!modes.unicode && context == Context::outside &&
                      dialect_.flags.unicode_off == traits::UnicodeOff::any_bytes);
  if (c > 0xFF && dialect_.matching.units == traits::Units::bytes) {
    return made;
  }
  const bool is_short = c <= (bytes ? 0x7F : 0xFF);
  add(is_short, Escape::hex, digits_of(c, 16, 2));
  for (const auto& [meaning, value] : character_escapes) {
    add(c == value, meaning, "");
  }
  // Everyone knows `\t` and `\n`, but `\b` and `\e` are easily misread.
  if (c >= '\t' && c <= '\r') {
    std::ranges::reverse(made);
  }
  add(!is_short && rules.braced_hex, Escape::hex, "{" + digits_of(c, 16) + "}");
  add(c <= 0xFFFF, Escape::four_hex, digits_of(c, 16, 4));
  add(true, Escape::eight_hex, digits_of(c, 16, 8));
  add(!utf8::is_surrogate(c), Escape::up_to_eight_hex, digits_of(c, 16, 8));
  add(rules.braced_unicode && c > 0xFFFF && rules.surrogate_pairs, Escape::four_hex,
      "{" + digits_of(c, 16) + "}");
  const bool has_escapes = context == Context::outside || dialect_.brackets.escapes;
  const Escape digit = is_short && has_escapes ? table(context)['0' + c / 64] : Escape::rejected;
  if (digit == Escape::octal || digit == Escape::long_octal) {
    made.push_back("\\" + digits_of(c, 8, 3));
  }
  add(c < 0x80, Escape::zero_then_octal, digits_of(c, 8, 3));
  add(c < 0x100, Escape::zero_then_digits, digits_of(c, 8, 3));
  add(true, Escape::braced_octal, "{" + digits_of(c, 8) + "}");
  add(c >= 1 && c <= 26, Escape::control, {static_cast<char>('@' + c)});
  return made;
}

Spellings Printer::characters(char32_t c, Context context, const Modes& modes) const {
  if (is_byte(c, context, modes, dialect_)) {
    return codes(c, context, modes);
  }
  const std::string raw = c <= utf8::max_code_point ? utf8::encode({&c, 1}) : "";
  const bool bare = is_plain_to_read(c, dialect_) && !is_special(c, context, modes);
  Spellings made(bare ? 1 : 0, raw);
  const bool mark = c >= ' ' && c <= '~' && !is_ascii_letter(c) && !is_digit(c);
  if (context == Context::in_class && !dialect_.brackets.escapes) {
    made.resize(made.size() + (mark ? 1 : 0), "[." + raw + ".]");
  } else if (mark && table(context)[c] == Escape::literal &&
             (context == Context::in_class || dialect_.operators.escaped[c] == Operator::none)) {
    made.push_back("\\" + raw);
  }
  append(made, codes(c, context, modes));
  append(made, Spellings(!bare && !raw.empty() && !utf8::is_surrogate(c) ? 1 : 0, raw));
  return made;
}

std::string Printer::character(char32_t c, Context context, const Modes& modes) const {
  const bool bare = is_plain_to_read(c, dialect_) && !is_special(c, context, modes) &&
                    !is_byte(c, context, modes, dialect_);
  return bare ? utf8::encode({&c, 1}) : usual(characters(c, context, modes));
}

Spellings Printer::shorthands(Shorthand shorthand, Context context) const {
  for (const auto& [meaning, known] : class_escapes) {
    if (known.kind == shorthand.kind && known.negated == shorthand.negated) {
      return escapes({meaning}, context);
    }
  }
  return {};
}

Spellings Printer::properties(std::string_view name, bool negated, Context context) const {
  const Spellings same = escapes({negated ? Escape::not_property : Escape::property}, context);
  const Spellings other = escapes({negated ? Escape::property : Escape::not_property}, context);
  const bool caret = dialect_.properties.caret_negates;
  const bool one_letter =
      dialect_.properties.one_letter && name.size() == 1 && is_ascii_letter(name[0]);
  Spellings made;
  append(made, caret && name.starts_with('^') ? Spellings() : same, "{" + std::string(name) + "}");
  append(made, one_letter ? same : Spellings(), name);
  append(made, caret ? other : Spellings(), "{^" + std::string(name) + "}");
  return made;
}

std::string Printer::posix(std::string_view name, bool negated) {
  return (negated ? "[:^" : "[:") + std::string(name) + ":]";
}

std::string Printer::bracket(std::string_view members, bool negated) const {
  return symbol(Operator::open_class) + (negated ? "^" : "") + std::string(members) + "]";
}

Spellings Printer::assertions(Assertion kind) const {
  Spellings made = kind == Assertion::never ? openers_for(Opener::fail) : Spellings();
  if (kind == Assertion::caret || kind == Assertion::dollar) {
    made.push_back(symbol(kind == Assertion::caret ? Operator::caret : Operator::dollar));
  }
  for (const auto& [meaning, position] : position_escapes) {
    append(made, position == kind ? escapes({meaning}) : Spellings());
  }
  for (const auto& [spelling, edge] : bracketed_edges) {
    append(made, Spellings(edge == kind && dialect_.brackets.word_edges ? 1 : 0), spelling);
  }
  for (const auto& [name, edge] : braced_boundaries) {
    if (edge == kind && dialect_.escapes.braced_boundary) {
      append(made, escapes({Escape::word_boundary}), "{" + std::string(name) + "}");
    }
  }
  return made;
}

Spellings Printer::numbered_references(std::string_view number) const {
  const Escape first = dialect_.escapes.outside[number[0]];
  Spellings made = relative_references(number);
  if (first == Escape::longest_reference || first == Escape::reference_or_octal ||
      first == Escape::decimal_reference ||
      (first == Escape::two_digit_reference && number.size() <= 2) ||
      (first == Escape::digit_reference && number.size() == 1)) {
    // Several digits may be read in other ways, so braces are better for them.
    made.insert(number.size() == 1 ? made.begin() : made.end(), "\\" + std::string(number));
  }
  return made;
}

Spellings Printer::relative_references(std::string_view distance) const {
  const Spellings letters = escapes({Escape::relative_reference, Escape::any_reference});
  Spellings made;
  append(made, letters, "{" + std::string(distance) + "}");
  append(made, letters, distance);
  return made;
}

Spellings Printer::named_references(std::string_view name) const {
  Spellings made;
  for (const std::string_view marks : name_marks) {
    const std::string marked = marks[0] + std::string(name) + marks[1];
    if (name.find(marks[1]) == std::string_view::npos) {
      append(made, escapes({Escape::named_reference, Escape::any_reference}), marked);
      append(made, marks == "{}" ? escapes({Escape::relative_reference}) : Spellings(), marked);
      append(made, marks == "<>" ? escapes({Escape::angle_reference}) : Spellings(), marked);
    }
  }
  append(made, openers_for(Opener::named_reference, std::string(name) + ")"));
  return made;
}

Spellings Printer::numbered_calls(std::string_view number) const {
  Spellings made = number == "0" ? openers_for(Opener::whole_call) : Spellings();
  if (dialect_.groups.extensions && dialect_.groups.has(&traits::Groups::recursion)) {
    made.push_back(symbol(Operator::open_group) + "?" + std::string(number) + ")");
  }
  append(made, escapes({Escape::relative_reference}), "<" + std::string(number) + ">");
  return made;
}

Spellings Printer::named_calls(std::string_view name) const {
  Spellings made = openers_for(Opener::named_call, std::string(name) + ")");
  append(made, escapes({Escape::relative_reference}), "'" + std::string(name) + "'");
  return made;
}

Spellings Printer::openers_for(Opener meaning, std::string_view rest) const {
  Spellings made;
  const auto means_it = [meaning](const KnownOpener& opener) { return opener.meaning == meaning; };
  each_opener(dialect_, means_it, [&](const KnownOpener& opener) {
    const std::size_t length = opener.spelling.size() - (meaning == Opener::conditional ? 1 : 0);
    made.push_back(symbol(Operator::open_group).append(opener.spelling, 0, length).append(rest));
  });
  return made;
}

Spellings Printer::openers(GroupKind kind) const {
  const auto row = std::ranges::find(unnamed_groups, kind, &std::pair<Opener, GroupKind>::second);
  return row == unnamed_groups.end() ? Spellings{symbol(Operator::open_group)}
                                     : openers_for(row->first);
}

Spellings Printer::named_openers(std::string_view name) const {
  Spellings made;
  for (const auto& [meaning, closer] :
       {std::pair{Opener::angle_name, '>'}, std::pair{Opener::quoted_name, '\''}}) {
    if (name.find(closer) == std::string_view::npos) {
      append(made, openers_for(meaning, std::string(name) + closer));
    }
  }
  return made;
}

std::string Printer::closed(std::string_view opener, std::string_view content) const {
  return std::string(opener).append(content) + symbol(Operator::close_group);
}

std::string Printer::group(GroupKind kind, std::string_view content) const {
  const Spellings all = openers(kind);
  return !all.empty()
             ? closed(all.front(), content)
             : group(kind == GroupKind::plain ? GroupKind::capturing : GroupKind::plain, content);
}

std::string Printer::condition(std::string_view group) {
  return "(" + std::string(group) + ")";
}

std::string Printer::alternatives(std::span<const std::string> branches) const {
  const std::string bar = symbol(Operator::alternation);
  std::string made;
  for (const std::string& branch : branches) {
    made += &branch == branches.data() ? branch : bar + branch;
  }
  return made;
}

std::string Printer::alternatives(std::initializer_list<std::string> branches) const {
  return alternatives(std::span(branches));
}

std::string Printer::quantifier(const Repeat& repeat, const Modes& modes) const {
  const auto [min, max, greed, counted] = repeat;
  std::string made;
  if (!counted && min <= 1 && max == unbounded) {
    made = symbol(min == 0 ? Operator::star : Operator::plus);
  } else if (!counted && min == 0 && max == 1) {
    made = symbol(Operator::optional);
  }
  if (made.empty()) {
    made = count(std::to_string(min) + (min == max ? "" : ",") +
                 (min == max || max == unbounded ? "" : std::to_string(max)));
  }
  if (greed == Greed::possessive) {
    return made + symbol(Operator::plus);
  }
  return (greed == Greed::lazy) == modes.ungreedy ? made : made + symbol(Operator::optional);
}

std::string Printer::count(std::string_view numbers) const {
  return symbol(Operator::open_count).append(numbers) + symbol(Operator::close_count);
}

std::string Printer::letter(Flag flag) const {
  const std::string_view letters = dialect_.flags.inline_letters.text();
  const auto found =
      std::ranges::find(letters, flag, [this](char c) { return dialect_.flags.meaning_of(c); });
  return std::string(letters.substr(found - letters.begin(), 1));
}

std::string Printer::flags(std::string_view letters) const {
  return closed(symbol(Operator::open_group) + "?", letters);
}

std::string Printer::flag_opener(std::string_view letters) const {
  return symbol(Operator::open_group) + "?" + std::string(letters) + ":";
}

Spellings Printer::set_expressions(std::string_view expression) const {
  return openers_for(Opener::set_expression, std::string(expression) + "])");
}

Spellings Printer::comments(std::string_view text) const {
  return openers_for(Opener::comment, std::string(text) + ")");
}

}  // namespace rexam::syntax
