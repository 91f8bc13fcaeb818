// Backreferences, calls and conditions, by number, by distance and by name. Whether a group that
// comes later exists is settled once the whole pattern has been read.

#include <algorithm>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

void check_visible(const Reader& in, std::uint32_t number, Scanner::Mark start) {
  const std::optional<std::uint32_t> before = in.groups.before_lookbehind;
  if (before && !in.dialect.references.within_lookbehind &&
      (number > *before || !in.groups.closed[number])) {
    in.fail(ErrorCode::complex_lookbehind, start,
            "a lookbehind can refer only to a group that has closed before it");
  }
}

Backreference by_number(const Reader& in, std::uint32_t number, Scanner::Mark start) {
  const std::vector<bool>& closed = in.groups.closed;
  if (number == 0) {
    in.fail(ErrorCode::missing_group, start, "there is no such group to refer to");
  }
  if (in.dialect.references.referable == traits::Referable::closed &&
      (number >= closed.size() || !closed[number])) {
    in.fail(ErrorCode::group_not_closed, start,
            "no group " + std::to_string(number) + " has closed before this");
  }
  check_visible(in, number, start);
  return {.number = number};
}

// Reads a mark that may open a name, if one comes next, and gives the one that closes it.
std::optional<char32_t> eat_opening_mark(Reader& in) {
  for (const std::string_view marks : name_marks) {
    if (in.eat(marks[0])) {
      return marks[1];
    }
  }
  return std::nullopt;
}

std::optional<std::uint32_t> read_signed_number(Reader& in) {
  const char32_t sign = in.peek();
  const bool relative = sign == '-' || sign == '+';
  if (!in.digit(10, relative ? 1 : 0)) {
    return std::nullopt;
  }
  if (relative) {
    in.take();
  }
  const std::uint32_t number = in.take_number(10).value;
  const std::uint32_t current = in.groups.current;
  if (!relative || number == 0 || number > Number::huge - current) {
    return number;
  }
  return sign == '+' ? current + number : number <= current ? current + 1 - number : 0;
}

// In a tree, a reference with no name is one by number.
Span nameable(const Reader& in, Span name, Scanner::Mark start) {
  if (name.empty()) {
    unsupported(in.since(start), "references to a group whose name is empty");
  }
  return name;
}

void skip_digits_before_condition(Reader& in) {
  const Scanner::Mark digits = in.mark();
  in.take_number(10);
  if (std::u32string_view(U"<'DR").find(in.peek()) == std::u32string_view::npos) {
    in.rewind(digits);
  }
}

Span read_marked_condition(Reader& in, Scanner::Mark start) {
  const std::u32string closer(1, *eat_opening_mark(in));
  const bool either = in.dialect.groups.mixed_condition_marks;
  return nameable(in, read_group_name(in, either ? closer + U">'" : closer, start), start);
}

bool takes_angle_references(Reader& in) {
  in.assumed.has_names = true;
  return in.dialect.escapes.malformed == traits::Stray::rejected ||
         (in.census && in.census->has_names);
}

// A number, or the name of a group that has opened.
Condition read_plain_condition(Reader& in, Scanner::Mark start) {
  const std::optional<Span> test = in.take_until(')');
  const std::string_view text = in.text(test.value_or(Span{}));
  const bool digits = std::ranges::all_of(text, [](char c) { return is_digit(c); });
  const std::uint32_t number = digits || in.dialect.references.loose_numbers
                                   ? loose_number(text, in.dialect.classes.unicode).value_or(0)
                                   : 0;
  const auto named = in.groups.numbers.find(text);
  if (number == 0 && (text.empty() || named == in.groups.numbers.end())) {
    in.fail(ErrorCode::bad_condition, start,
            "expected a group's number, or the name of one that has opened, and )");
  }
  check_visible(in, number > 0 ? number : named->second.front(), start);
  return {{number > 0 ? Span{} : *test, number}};
}

// `R)`, `R1)` or `R&name)`, unless that is the name of a group.
std::optional<Condition> read_call_condition(Reader& in, Scanner::Mark start) {
  const Scanner::Mark letter = in.mark();
  if (!in.dialect.groups.has(&traits::Groups::recursion) || !in.eat('R')) {
    return std::nullopt;
  }
  if (in.eat('&')) {
    return Condition{read_named_call(in, ')', start).group, true};
  }
  const std::uint32_t number = in.take_number(10).value;
  const bool is_name = in.dialect.groups.bare_name_conditions &&
                       in.groups.numbers.contains(in.text(in.since(letter)));
  if (!is_name && in.eat(')')) {
    return Condition{{.number = number}, true};
  }
  in.rewind(letter);
  return std::nullopt;
}

}  // namespace

Backreference read_reference_name(Reader& in, char32_t closer, Scanner::Mark start) {
  const Span name = read_group_name(in, {&closer, 1}, start);
  const auto named = in.groups.numbers.find(in.text(name));
  if (in.dialect.references.referable == traits::Referable::closed &&
      (named == in.groups.numbers.end() || !in.groups.closed[named->second.front()])) {
    in.fail(ErrorCode::group_not_closed, start, "no group of this name has closed before this");
  }
  if (named != in.groups.numbers.end()) {
    check_visible(in, named->second.front(), start);
  } else if (in.dialect.references.referable >= traits::Referable::opened_or_numbered) {
    in.fail(ErrorCode::missing_group, start, "no group of this name has opened before this");
  }
  return {.name = nameable(in, name, start)};
}

// Only between marks may there be a name.
Backreference read_any_reference(Reader& in, Scanner::Mark start) {
  const std::optional<char32_t> closer = eat_opening_mark(in);
  in.skip_brace_space(closer.value_or(0));
  const bool ahead = in.peek() == '+';
  const std::optional<std::uint32_t> number = read_signed_number(in);
  if (number && ahead && in.dialect.references.referable >= traits::Referable::opened_or_numbered) {
    in.lacks(ErrorCode::bad_reference, start, "references to a later group by its distance");
  }
  in.skip_brace_space(closer.value_or(0));
  if (!number && closer) {
    return read_reference_name(in, *closer, start);
  }
  if (!number || (closer && !in.eat(*closer))) {
    in.fail(ErrorCode::bad_reference, start, "expected a group's number, or its name in braces");
  }
  return by_number(in, *number, start);
}

std::optional<Backreference> read_digit_reference(Reader& in, Escape meaning, Scanner::Mark start) {
  const Scanner::Mark first = in.mark();
  if (meaning == Escape::reference_or_octal) {
    const bool cannot_be_octal = in.peek() >= '8';
    const std::uint32_t number = in.take_number(10).value;
    if (number < 10 || cannot_be_octal || number <= in.groups.current) {
      return by_number(in, number, start);
    }
    in.rewind(first);
  } else if (meaning == Escape::digit_reference) {
    return by_number(in, in.take_number(10, 1).value, start);
  } else if (meaning == Escape::longest_reference) {
    std::uint32_t number = in.take_number(10, 1).value;
    while (is_digit(in.peek()) && number * 10 + (in.peek() - '0') <= in.groups.current) {
      number = number * 10 + (in.take() - '0');
    }
    return by_number(in, number, start);
  } else if (meaning == Escape::two_digit_reference) {
    if (!in.digit(8) || !in.digit(8, 1) || !in.digit(8, 2)) {
      return by_number(in, in.take_number(10, 2).value, start);
    }
  } else if (meaning == Escape::decimal_reference) {
    const std::uint32_t number = in.take_number(10).value;
    if (!in.census || number <= in.census->groups) {
      in.assumed.groups = std::max(in.assumed.groups, number);
      return by_number(in, number, start);
    }
    in.rewind(first);
  }
  return std::nullopt;
}

void refuse_reference_in_class(Reader& in, Scanner::Mark start) {
  if (takes_angle_references(in)) {
    in.fail(ErrorCode::bad_reference, start, "a backreference cannot stand in a class");
  }
}

std::optional<Backreference> read_angle_reference(Reader& in, Scanner::Mark start) {
  if (!takes_angle_references(in)) {
    return std::nullopt;
  }
  in.skip_inner_space();
  if (in.take() != '<') {
    in.fail(ErrorCode::bad_reference, start, "expected a group's name in <>");
  }
  return read_reference_name(in, '>', start);
}

Call read_named_call(Reader& in, char32_t closer, Scanner::Mark start) {
  return {{.name = nameable(in, read_group_name(in, {&closer, 1}, start), start)}};
}

Call read_call(Reader& in, char32_t closer, Scanner::Mark start) {
  const bool goes_back = in.peek() == '-';
  const bool is_relative = goes_back || in.peek() == '+';
  const std::optional<std::uint32_t> number = read_signed_number(in);
  if (!number) {
    return read_named_call(in, closer, start);
  }
  if (!in.eat(closer)) {
    if (goes_back && closer == ')' && in.dialect.groups.digits_before_condition) {
      unsupported(in.since(start), "text after the number of a call");
    }
    in.fail(ErrorCode::bad_reference, start,
            "expected a group's number and " + utf8::encode({&closer, 1}));
  }
  if (is_relative && number == 0U) {
    in.fail(ErrorCode::missing_group, start, "there is no such group to call");
  }
  return {{.number = *number}};
}

Construct read_relative_reference(Reader& in, Scanner::Mark start) {
  if (in.peek() == '<' || in.peek() == '\'') {
    return read_call(in, *eat_opening_mark(in), start);
  }
  return read_any_reference(in, start);
}

Condition read_condition(Reader& in, Scanner::Mark start) {
  if (in.dialect.groups.plain_conditions) {
    return read_plain_condition(in, start);
  }
  if (in.dialect.groups.digits_before_condition) {
    skip_digits_before_condition(in);
  }
  if (in.eat("DEFINE)")) {
    return {};
  }
  if (const std::optional<Condition> on_call = read_call_condition(in, start)) {
    return *on_call;
  }
  if (in.looking_at("VERSION")) {
    unsupported(in.since(start), "conditions on a version");
  }
  if ((in.peek() == '-' || in.peek() == '+') && !in.dialect.groups.relative_conditions) {
    in.take();
    in.lacks(ErrorCode::bad_condition, start, "conditions on a group by its distance");
  }
  Condition condition;
  if (const std::optional<std::uint32_t> number = read_signed_number(in)) {
    if (*number == 0) {
      in.fail(ErrorCode::missing_group, start, "there is no such group to test");
    }
    condition.group.number = *number;
  } else if (in.peek() == '<' || in.peek() == '\'') {
    condition.group.name = read_marked_condition(in, start);
  } else if (in.dialect.groups.bare_name_conditions) {
    return {{.name = nameable(in, read_group_name(in, U")", start), start)}};
  }
  if ((condition.group.number == 0 && condition.group.name.empty()) || !in.eat(')')) {
    in.fail(ErrorCode::bad_condition, start, "expected a group's number or name, and )");
  }
  return condition;
}

Backreference read_named_reference(Reader& in, Scanner::Mark start) {
  const std::optional<char32_t> closer = eat_opening_mark(in);
  if (!closer) {
    in.take();
    in.fail(ErrorCode::bad_reference, start, "expected a group's name in <>, {} or ''");
  }
  return read_reference_name(in, *closer, start);
}

}  // namespace rexam::syntax
