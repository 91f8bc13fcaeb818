// What may follow a backslash in a template.

#include "replace/template_parser.hpp"

namespace rexam::replace {

using syntax::is_digit;
using traits::TemplateBackslash;

bool TemplateParser::read_case_escape() {
  if (rules_.case_escapes == traits::CaseEscapes::none) {
    return false;
  }
  for (const auto& [letter, kind] : {std::pair{"U", Kind::upper},
                                     {"L", Kind::lower},
                                     {"u", Kind::upper_first},
                                     {"l", Kind::lower_first}}) {
    if (eat(letter)) {
      add(kind);
      return true;
    }
  }
  const bool ends = rules_.case_escapes == traits::CaseEscapes::until_end && eat("E");
  if (ends) {
    add(Kind::end_case);
  }
  return ends;
}

// One of `letters`, as in `\n`.
bool TemplateParser::read_control_letter(std::string_view letters) {
  constexpr std::string_view known = "abefnrtv";
  constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v";
  const bool found = letters.find(rest()[0]) != std::string_view::npos;
  if (found) {
    add_text(meanings.substr(known.find(take_character()), 1));
  }
  return found;
}

// After `\x`.
void TemplateParser::read_hex_code() {
  const std::size_t begin = at_;
  const bool braced = eat("{");
  const syntax::Number code = take_number(16, braced ? SIZE_MAX : 2);
  const bool whole =
      (code.digits > 0 || (braced && dialect_.escapes.empty_hex_braces)) && (!braced || eat("}"));
  if (rules_.backslash == TemplateBackslash::basic_escapes) {
    if (!whole || (!braced && code.digits < 2)) {
      fail(ErrorCode::bad_hex_escape, "expected 2 hex digits, or some in braces");
    }
    if (code.value > 0xFFFF) {
      fail(ErrorCode::bad_code_point, "this character code is too large");
    }
  }
  if (!whole) {
    at_ = begin;
    return add_text("x");
  }
  if (code.value > utf8::max_code_point || utf8::is_surrogate(code.value)) {
    lacks("escapes for what is not a character");
  }
  add_character(code.value);
}

bool TemplateParser::read_character_escape() {
  const bool all = rules_.backslash == TemplateBackslash::c_escapes;
  if (all && eat("0")) {
    add_character(take_number(8, 3).value);
  } else if (all && rest().size() > 1 && eat("c")) {
    add_character(peek() % 32);
    take_character();
  } else if (eat("x")) {
    read_hex_code();
  } else {
    return read_control_letter(all ? "aefnrtv" : "aefnrt");
  }
  return true;
}

bool TemplateParser::read_sed_escape() {
  const std::size_t letter = at_;
  if (rest().size() > 1 && eat("c")) {
    const char32_t c = utf8::decode(take_character(), 0).value;
    add_character(syntax::is_ascii_letter(c) ? c % 32 : c ^ 0x40U);
    return true;
  }
  const unsigned base = eat("d") ? 10 : eat("o") ? 8 : eat("x") ? 16 : 0;
  const syntax::Number code = take_number(base, base == 16 ? 2 : 3);
  if (code.digits == 0) {
    at_ = letter;
    return read_control_letter("afnrtv");
  }
  if (code.value > 0x7F) {
    lacks("escapes for part of a character");
  }
  add_character(code.value);
  return true;
}

// `\&` is an ampersand, `\\&` a backslash and the match, `\\\&` a backslash and an ampersand.
void TemplateParser::read_awk_backslash() {
  if (eat("\\\\&")) {
    add_text("\\&");
  } else if (eat("\\\\\\")) {
    add_text("\\\\");
  } else if (eat("&")) {
    add_text("&");
  } else {
    at_ += rest().starts_with("\\&") ? 1 : 0;
    add_text("\\");
  }
}

// After `\g`.
void TemplateParser::read_marked_group() {
  const std::optional<std::string_view> name = eat("<") ? take_until('>') : std::nullopt;
  if (!name) {
    fail(ErrorCode::bad_template, "expected a group's number or name in <>");
  }
  const std::optional<std::uint32_t> number = is_number(*name) || dialect_.references.loose_numbers
                                                  ? syntax::loose_number(*name, version_)
                                                  : std::nullopt;
  number ? add_numbered(*number) : add_named(*name);
}

void TemplateParser::read_reserved_escape() {
  const std::size_t first = at_;
  const bool zero = peek() == '0';
  if (const syntax::Number code = take_number(8, 3); zero || code.digits == 3) {
    return code.value <= 0377 ? add_character(code.value)
                              : fail(ErrorCode::bad_code_point, "this octal code is above 377");
  }
  at_ = first;
  if (is_digit(peek())) {
    add_numbered(take_number(10, 2).value);
  } else if (eat("g")) {
    read_marked_group();
  } else if (!read_control_letter("abfnrtv")) {
    const std::string_view next = take_character();
    if (syntax::is_ascii_letter(next[0])) {
      fail(ErrorCode::bad_template, "a template has no such escape");
    }
    add_text(next == "\\" ? "\\" : "\\" + std::string(next));
  }
}

void TemplateParser::read_backslash() {
  using enum TemplateBackslash;
  const TemplateBackslash rule = rules_.backslash;
  const bool escapes = rule == basic_escapes || rule == c_escapes;
  const bool octal = escapes && peek() == '0';
  if (read_case_escape()) {
    return;
  }
  if (rest().empty() && rule >= quotes_not_last) {
    fail(ErrorCode::bad_template, "the template ends in a backslash");
  }
  if (rules_.backslash_groups && is_digit(peek()) && !octal) {
    add_reference(take_character());
  } else if (rule == quotes_ampersand) {
    read_awk_backslash();
  } else if (rule == letters_reserved) {
    read_reserved_escape();
  } else if (rule == quotes_backslash && peek() != '\\') {
    fail(ErrorCode::bad_template, "expected a digit or a backslash after this");
  } else if (rule == literal || rest().empty()) {
    add_text("\\");
  } else if (rule == sed_escapes ? !read_sed_escape() : !escapes || !read_character_escape()) {
    add_text(take_character());
  }
}

}  // namespace rexam::replace
