// `*`, `+`, `?` and counts, with the `?` or `+` that may follow them.

#include <string>

#include "fail.hpp"
#include "syntax/parse.hpp"
#include "syntax/reader.hpp"
#include "unicode/classes.hpp"

namespace rexam::syntax {
namespace {

using traits::CountSpaces;
using traits::Stray;

enum class Bound { minimum, maximum };

void skip_count_space(Reader& in) {
  if (in.dialect.repeats.spaces_in_count == CountSpaces::blanks_anywhere) {
    return in.skip_blanks();
  }
  while (unicode::spaces(traits::SpaceClass::white_space).contains(in.peek())) {
    in.take();
  }
}

std::optional<std::uint32_t> read_bound(Reader& in, Bound bound) {
  const CountSpaces spaces = in.dialect.repeats.spaces_in_count;
  const bool anywhere = spaces == CountSpaces::anywhere || spaces == CountSpaces::blanks_anywhere;
  const bool around = anywhere || spaces == CountSpaces::around_numbers;
  in.skip_inner_space();
  const Scanner::Mark start = in.mark();
  if (around) {
    skip_count_space(in);
  }
  if (!in.digit(10)) {
    if (!anywhere) {
      in.rewind(start);
    }
    return std::nullopt;
  }
  if (in.peek() == '0' && is_digit(in.peek(1)) && !in.dialect.repeats.leading_zeros) {
    return std::nullopt;
  }
  Number number;
  while (in.digit(10)) {
    number.append(in.take_number(10, 1).value, 10);
    in.skip_inner_space();
  }
  if (around || (spaces == CountSpaces::after_maximum && bound == Bound::maximum)) {
    skip_count_space(in);
  }
  return number.value;
}

// After `{`. Nothing if the rest is not a well-formed count.
std::optional<Repeat> read_count(Reader& in) {
  const std::optional<std::uint32_t> min = read_bound(in, Bound::minimum);
  Repeat repeat{.min = min.value_or(0), .max = min.value_or(0), .counted = true};
  const bool open = in.dialect.repeats.open_minimum && in.peek() == ',';
  if (!min && !open) {
    return std::nullopt;
  }
  if (in.eat(',')) {
    repeat.max = read_bound(in, Bound::maximum).value_or(unbounded);
  }
  if (!min && repeat.max == unbounded && !in.dialect.repeats.open_at_both_ends) {
    return std::nullopt;
  }
  return in.eat_operator(Operator::close_count) ? std::optional(repeat) : std::nullopt;
}

Repeat checked_count(const Reader& in, Repeat repeat, Span span) {
  if (repeat.min > repeat.max) {
    reject(ErrorCode::backward_count, span, "this count's minimum is above its maximum");
  }
  if (in.dialect.repeats.huge_counts && repeat.max >= huge_count) {
    repeat.max = unbounded;
    if (repeat.min >= huge_count) {
      return repeat;
    }
  }
  const std::uint32_t largest = repeat.max == unbounded ? repeat.min : repeat.max;
  const std::uint32_t allowed = in.dialect.repeats.max_count;
  if (largest > allowed) {
    lacks(in.dialect, ErrorCode::large_count, span, "counts above " + std::to_string(allowed));
  }
  if (largest > in.limits.repeat_count) {
    over_limit("repeat_count", in.limits.repeat_count, span);
  }
  return repeat;
}

// A brace is a count, a literal or an error, by what is inside it and what comes before.
std::optional<Repeat> read_braces(Reader& in, Operand operand) {
  const traits::Repeats& rules = in.dialect.repeats;
  const Scanner::Mark start = in.mark();
  if (!rules.counted) {
    return std::nullopt;
  }
  in.take_symbol();
  const bool empty = in.operator_ahead() == Operator::close_count;
  const bool committed = rules.digit_starts_count && is_digit(in.peek());
  const std::optional<Repeat> repeat = read_count(in);
  const Stray malformed = (empty || in.peek() == ',') && rules.empty_count == Stray::rejected
                              ? Stray::rejected
                              : rules.malformed_count;
  if (repeat && operand == Operand::present) {
    return checked_count(in, *repeat, in.since(start));
  }
  if (repeat && rules.count_with_no_operand == Stray::rejected) {
    in.fail(ErrorCode::nothing_to_repeat, start, "there is nothing here to repeat");
  }
  const Stray rule = operand == Operand::present ? malformed : rules.brace_with_no_operand;
  if (!repeat && (committed || rule == Stray::rejected)) {
    in.fail(ErrorCode::bad_count, start, "this is not a count; a literal brace is written \\{");
  }
  in.rewind(start);
  return std::nullopt;
}

std::optional<Repeat> read_symbol(Reader& in, Operand operand) {
  const Scanner::Mark start = in.mark();
  if (operand == Operand::missing && in.dialect.repeats.no_operand == Stray::literal) {
    return std::nullopt;
  }
  const Operator symbol = in.operator_ahead();
  in.take_symbol();
  if (operand == Operand::missing) {
    in.fail(ErrorCode::nothing_to_repeat, start, "there is nothing here to repeat");
  }
  return Repeat{.min = symbol == Operator::plus ? 1U : 0U,
                .max = symbol == Operator::optional ? 1 : unbounded};
}

// Where a stray `\E` is ignored text, so is `\Q\E`.
bool skip_quote_end(Reader& in) {
  const Scanner::Mark start = in.mark();
  if (escape_ahead(in, Context::outside) == Escape::quote) {
    in.take_symbol();
  }
  if (escape_ahead(in, Context::outside) != Escape::ignored) {
    in.rewind(start);
    return false;
  }
  in.take_symbol();
  return true;
}

Greed read_greed(Reader& in, const Repeat& repeat) {
  const traits::Repeats& rules = in.dialect.repeats;
  const Scanner::Mark after = in.mark();
  if (rules.gap_before_mode) {
    const bool comments = rules.after_comment == traits::Gap::previous_item;
    while (in.skip_space() || (comments && in.skip_comment()) || skip_quote_end(in)) {
    }
  } else if (repeat.counted) {
    in.skip_inner_space();
  }
  if (rules.possessive && in.eat_operator(Operator::plus)) {
    return Greed::possessive;
  }
  if (rules.shortest && in.eat_operator(Operator::optional)) {
    return Greed::lazy;
  }
  if (rules.lazy && in.eat_operator(Operator::optional)) {
    return in.modes.ungreedy && in.dialect.flags.ungreedy_swaps ? Greed::greedy : Greed::lazy;
  }
  in.rewind(after);
  return in.modes.ungreedy ? Greed::lazy : Greed::greedy;
}

}  // namespace

std::optional<Repeat> read_repeat(Reader& in, Operand operand) {
  std::optional<Repeat> repeat = in.operator_ahead() == Operator::open_count
                                     ? read_braces(in, operand)
                                     : read_symbol(in, operand);
  if (repeat) {
    repeat->greed = read_greed(in, *repeat);
  }
  return repeat;
}

}  // namespace rexam::syntax
