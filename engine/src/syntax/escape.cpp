// A backslash and what follows it. The dialect's escape table says what each character means.

#include <string>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"
#include "unicode/classes.hpp"
#include "unicode/properties.hpp"

namespace rexam::syntax {
namespace {

using Mark = Scanner::Mark;

Literal code_point(const Reader& in, std::uint32_t value, Mark start) {
  const traits::Units units = in.dialect.matching.units;
  const char32_t last = units == traits::Units::utf16   ? 0xFFFF
                        : units == traits::Units::bytes ? 0xFF
                                                        : utf8::max_code_point;
  if (value > (in.dialect.escapes.beyond_unicode ? INT32_MAX : last)) {
    in.fail(ErrorCode::bad_code_point, start, "this character code is too large");
  }
  if (utf8::is_surrogate(value) && !in.dialect.escapes.surrogates) {
    in.fail(ErrorCode::bad_code_point, start, "a surrogate is not a character");
  }
  return {value};
}

void skip_code_space(Reader& in) {
  if (in.dialect.flags.space_in_codes) {
    in.skip_space();
  }
}

Number read_spaced_number(Reader& in, unsigned base, std::size_t most_digits) {
  Number number;
  while (number.digits < most_digits) {
    skip_code_space(in);
    if (!in.digit(base)) {
      break;
    }
    number.append(in.take_number(base, 1).value, base);
  }
  return number;
}

// At the digits.
Literal read_braced_code(Reader& in, unsigned base, Mark start) {
  const Number number = read_spaced_number(in, base, SIZE_MAX);
  in.skip_brace_space();
  const bool may_be_empty = base == 16 && in.dialect.escapes.empty_hex_braces;
  if (in.take() != '}' || (number.digits == 0 && !may_be_empty)) {
    in.fail(base == 8 ? ErrorCode::bad_escape : ErrorCode::bad_hex_escape, start,
            base == 8 ? "expected octal digits and }" : "expected hex digits and }");
  }
  return code_point(in, number.value, start);
}

// Reads the `\uDE00` of `\uD83D\uDE00`.
char32_t with_low_surrogate(Reader& in, char32_t high, Context context) {
  const Mark after = in.mark();
  if (escape_ahead(in, context) == Escape::four_hex) {
    in.take_symbol();
    const Number low = read_spaced_number(in, 16, 4);
    if (const std::optional<char32_t> both = utf8::from_surrogates(high, low.value)) {
      return *both;
    }
  }
  in.rewind(after);
  return high;
}

Literal read_hex(Reader& in, Escape meaning, Context context, Mark start) {
  const traits::Escapes& rules = in.dialect.escapes;
  const std::size_t most = meaning == Escape::hex ? 2 : meaning == Escape::four_hex ? 4 : 8;
  const std::size_t fewest = meaning == Escape::hex               ? rules.fewest_hex_digits
                             : meaning == Escape::up_to_eight_hex ? 1
                                                                  : most;
  skip_code_space(in);
  if (in.peek() == '{' && (meaning == Escape::hex ? rules.braced_hex : rules.braced_unicode)) {
    in.take();
    in.skip_brace_space();
    return read_braced_code(in, 16, start);
  }
  const Number number = read_spaced_number(in, 16, most);
  if (number.digits < fewest && rules.malformed == traits::Stray::literal) {
    in.rewind(start);
    return {in.take_symbol()};
  }
  if (number.digits < fewest) {
    in.take();
    in.fail(ErrorCode::bad_hex_escape, start, "expected " + std::to_string(most) + " hex digits");
  }
  const bool bytes = !in.modes.unicode && in.dialect.flags.unicode_off == traits::UnicodeOff::bytes;
  if (bytes && meaning == Escape::hex && number.value > 0x7F) {
    in.fail(ErrorCode::partial_character, start, "with flag u off, this is part of a character");
  }
  if (!in.modes.unicode && in.dialect.flags.unicode_off == traits::UnicodeOff::any_bytes &&
      meaning == Escape::hex) {
    return {number.value, number.value > 0x7F};
  }
  const bool pairs = meaning == Escape::four_hex && rules.surrogate_pairs;
  return code_point(in, pairs ? with_low_surrogate(in, number.value, context) : number.value,
                    start);
}

void skip_escape_space(Reader& in, Context context) {
  if (context == Context::outside || in.dialect.flags.space_in_classes) {
    in.skip_inner_space();
  }
}

Literal read_control(Reader& in, Context context, Mark start) {
  const char32_t c = in.take();
  const traits::ControlEscape rule = in.dialect.escapes.control;
  if (rule == traits::ControlEscape::flip_any && c != Scanner::end) {
    return {c ^ 0x40U};
  }
  if (is_ascii_letter(c) || (rule == traits::ControlEscape::low_five_bits && c != Scanner::end)) {
    return {c % 32};
  }
  if (rule == traits::ControlEscape::flip_bit_6 && c >= ' ' && c <= '~') {
    return {c ^ 0x40U};
  }
  if (in.dialect.escapes.malformed == traits::Stray::literal) {
    if (context == Context::in_class && (is_digit(c) || c == '_')) {
      return {c % 32};
    }
    in.rewind(start);
    return {in.take()};  // Here it is the backslash that is text.
  }
  in.fail(ErrorCode::bad_escape, start, "expected a letter after \\c");
}

bool eat_caret(Reader& in) {
  const traits::Properties& rules = in.dialect.properties;
  const Mark start = in.mark();
  while (rules.loose_caret && unicode::is_filler_in_name(in.peek())) {
    in.take();
  }
  if (rules.caret_negates && in.eat('^')) {
    return true;
  }
  in.rewind(start);
  return false;
}

Property read_property(Reader& in, Escape meaning, Mark start) {
  Property property{.negated = meaning == Escape::not_property};
  const Mark letter = in.mark();
  if (in.eat('{')) {
    if (eat_caret(in)) {
      property.negated = !property.negated;
    }
    const std::optional<Span> name = in.take_until('}');
    if (!name) {
      in.fail(ErrorCode::bad_escape, start, "this property has no closing }");
    }
    if (in.dialect.escapes.quotes_first && in.text(*name).find("\\Q") != std::string_view::npos) {
      unsupported(*name, "quotations inside another construct");
    }
    property.name = *name;
  } else if (!in.dialect.properties.one_letter) {
    in.fail(ErrorCode::bad_escape, start, "expected a name in braces");
  } else if (is_ascii_letter(in.take())) {
    property.name = in.since(letter);
  } else {
    in.fail(ErrorCode::bad_escape, start, "expected a letter or a name in braces");
  }
  return property;
}

Assertion read_boundary(Reader& in, Mark start) {
  if (in.dialect.escapes.grapheme_boundary && in.eat("{g}")) {
    unsupported(in.since(start), "boundaries of graphemes");
  }
  const Mark brace = in.mark();
  if (!in.dialect.escapes.braced_boundary || !in.eat('{')) {
    return Assertion::word_boundary;
  }
  std::string name;
  for (in.skip_inner_space(); is_ascii_letter(in.peek()) || in.peek() == '-';
       in.skip_inner_space()) {
    name += static_cast<char>(in.take());
  }
  if (name.empty()) {
    in.rewind(brace);
    return Assertion::word_boundary;
  }
  const std::optional<Assertion> kind = look_up(braced_boundaries, std::string_view(name));
  if (kind && in.eat('}')) {
    return *kind;
  }
  in.take_until('}');
  in.fail(ErrorCode::bad_escape, start, "expected start, end, start-half or end-half");
}

// `\N`, unless braces make it a character's name.
Construct read_not_newline(Reader& in, Context context, Mark start) {
  const Mark brace = in.mark();
  if (in.eat('{')) {
    in.skip_brace_space();
    if (in.dialect.matching.units != traits::Units::bytes && in.eat("U+")) {
      return read_braced_code(in, 16, start);
    }
    in.rewind(brace);
  }
  if (context == Context::in_class) {
    in.lacks(ErrorCode::unknown_escape, start, "escape \\N in a class");
  }
  if (in.peek() == '{' && in.operator_ahead() == Operator::open_count) {
    const bool count = read_repeat(in, Operand::present).has_value();
    in.rewind(brace);
    if (!count) {
      in.lacks(ErrorCode::bad_escape, start, "characters by name");
    }
  }
  return Shorthand{ShorthandKind::newline, true};
}

// At the first digit.
Construct read_digits(Reader& in, Escape meaning, Mark start) {
  if (const std::optional<Backreference> reference = read_digit_reference(in, meaning, start)) {
    return *reference;
  }
  if (meaning == Escape::lone_nul && is_digit(in.peek(1))) {
    in.take_number(10);
    in.lacks(ErrorCode::bad_escape, start, "octal escapes");
  }
  const bool zero_first = meaning == Escape::zero_then_octal || meaning == Escape::zero_then_digits;
  const Number number = meaning == Escape::zero_then_digits ? read_spaced_number(in, 8, 4)
                                                            : in.take_number(8, zero_first ? 4 : 3);
  if (meaning == Escape::long_octal && number.digits < 2) {
    in.lacks(ErrorCode::no_backreferences, start, "backreferences");
  }
  if (meaning == Escape::zero_then_digits && number.digits < 2) {
    in.fail(ErrorCode::bad_escape, start, "expected an octal digit after \\0");
  }
  const traits::LargeOctal rule = in.dialect.escapes.large_octal;
  if (number.value > 0377 &&
      (rule == traits::LargeOctal::rejected ||
       (rule == traits::LargeOctal::code && in.dialect.matching.units == traits::Units::bytes))) {
    in.fail(ErrorCode::bad_code_point, start, "this octal code is above 377");
  }
  if (number.value > 0377 && rule == traits::LargeOctal::two_digits) {
    in.back_up();
    return Literal{number.value / 8};
  }
  return Literal{number.digits > 0 ? number.value : in.take()};
}

bool starts_with_digit(Escape meaning) {
  using enum Escape;
  constexpr std::array meanings{octal,
                                long_octal,
                                zero_then_octal,
                                lone_nul,
                                zero_then_digits,
                                digit_reference,
                                longest_reference,
                                reference_or_octal,
                                decimal_reference,
                                two_digit_reference};
  return std::ranges::find(meanings, meaning) != meanings.end();
}

[[noreturn]] void refuse_named_character(Reader& in, Mark start) {
  if (!in.eat('{') || in.take_until('}').value_or(Span{}).empty()) {
    in.fail(ErrorCode::bad_escape, start, "expected a character's name in braces");
  }
  unsupported(in.since(start), "characters by name");
}

[[noreturn]] void reject_escape(const Reader& in, char32_t c, Context context, Mark start) {
  if (c == Scanner::end) {
    in.fail(ErrorCode::trailing_backslash, start, "the pattern ends in a backslash");
  }
  if (c >= '1' && c <= '9' && context == Context::outside) {
    in.lacks(ErrorCode::no_backreferences, start, "backreferences");
  }
  const std::string spelling = utf8::visible(in.text(in.since(start)));
  in.lacks(ErrorCode::unknown_escape, start,
           "escape " + spelling + (context == Context::in_class ? " in a class" : ""));
}

// One that is just its letter.
std::optional<Construct> whole_escape(Escape meaning) {
  constexpr auto others = std::to_array<std::pair<Escape, Construct>>({
      {Escape::line_break, LineBreak{}},
      {Escape::reset_start, ResetStart{}},
      {Escape::grapheme, Grapheme{}},
      {Escape::dot, Dot{}},
      {Escape::ignored, Empty{}},
  });
  if (const std::optional<char32_t> control = look_up(character_escapes, meaning)) {
    return Literal{*control};
  }
  if (const std::optional<Shorthand> shorthand = look_up(class_escapes, meaning)) {
    return *shorthand;
  }
  if (const std::optional<Assertion> position = look_up(position_escapes, meaning)) {
    return *position;
  }
  return look_up(others, meaning);
}

Construct read_escaped(Reader& in, Escape meaning, Context context, Mark start) {
  if (starts_with_digit(meaning)) {
    return read_digits(in, meaning, start);
  }
  const char32_t c = in.take();
  switch (meaning) {
    case Escape::literal:
      if (c < 0x80 && in.dialect.escapes.outside[c] == Escape::angle_reference) {
        refuse_reference_in_class(in, start);
      }
      return Literal{c};
    case Escape::control:
      skip_escape_space(in, context);
      return read_control(in, context, start);
    case Escape::hex:
    case Escape::four_hex:
    case Escape::eight_hex:
    case Escape::up_to_eight_hex:
      return read_hex(in, meaning, context, start);
    case Escape::braced_octal:
      if (!in.eat('{')) {
        in.fail(ErrorCode::bad_escape, start, "expected octal digits in braces");
      }
      in.skip_brace_space();
      return read_braced_code(in, 8, start);
    case Escape::property:
    case Escape::not_property:
      skip_escape_space(in, context);
      return read_property(in, meaning, start);
    case Escape::word_boundary:
      return read_boundary(in, start);
    case Escape::not_newline:
      return read_not_newline(in, context, start);
    case Escape::relative_reference:
      return read_relative_reference(in, start);
    case Escape::named_reference:
      return read_named_reference(in, start);
    case Escape::any_reference:
      return read_any_reference(in, start);
    case Escape::angle_reference: {
      const std::optional<Backreference> reference = read_angle_reference(in, start);
      return reference ? Construct(*reference) : Literal{c};
    }
    case Escape::named_character:
      refuse_named_character(in, start);
    case Escape::unsupported:
      unsupported(in.since(start), in.text(in.since(start)));
    default:
      break;
  }
  if (const std::optional<Construct> construct = whole_escape(meaning)) {
    return *construct;
  }
  reject_escape(in, c, context, start);
}

}  // namespace

Escape escape_ahead(const Reader& in, Context context) {
  if (in.peek() != '\\' || (context == Context::in_class && !in.dialect.brackets.escapes)) {
    return Escape::literal;
  }
  const traits::Escapes& rules = in.dialect.escapes;
  const traits::EscapeTable& table = context == Context::outside ? rules.outside : rules.in_class;
  const char32_t c = in.peek(1);
  if (c < traits::EscapeTable::size) {
    return table[c];
  }
  if (context == Context::in_class && !rules.non_ascii_in_class) {
    return Escape::rejected;
  }
  if (rules.non_ascii == traits::QuotedNonAscii::punctuation) {
    static unicode::ByVersion<CharSet> punctuation(
        [](unicode::Version v) { return unicode::category("P", v); });
    return punctuation[in.dialect.classes.unicode].contains(c) ? Escape::literal : Escape::rejected;
  }
  const bool quoted = rules.non_ascii == traits::QuotedNonAscii::literal && c != Scanner::end;
  return quoted ? Escape::literal : Escape::rejected;
}

Node read_escape(Reader& in, Context context) {
  const Mark start = in.mark();
  const Escape meaning = escape_ahead(in, context);
  in.take();
  const Construct construct = read_escaped(in, meaning, context, start);
  return in.node(construct, start);
}

std::vector<Node> read_quotation(Reader& in) {
  in.take();
  in.take();
  std::vector<Node> literals;
  while (!in.at_end() && !in.eat("\\E")) {
    const Mark start = in.mark();
    const Literal literal{in.take()};
    literals.push_back(in.node(literal, start));
  }
  return literals;
}

}  // namespace rexam::syntax
