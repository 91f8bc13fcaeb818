// A pattern as a row of characters, each of which knows where in the source it came from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/dialect.hpp"
#include "rexam/span.hpp"

namespace rexam::syntax {

constexpr bool is_digit(char32_t c) {
  return c >= '0' && c <= '9';
}

constexpr bool is_ascii_letter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// The value of a digit in a base up to 16.
constexpr std::optional<unsigned> digit_value(char32_t c, unsigned base) {
  const unsigned value = is_digit(c) ? c - '0' : is_ascii_letter(c) ? (c | 0x20U) - 'a' + 10 : base;
  return value < base ? std::optional(value) : std::nullopt;
}

/// A run of digits. A value too large for 32 bits stays at `Number::huge`.
struct Number {
  static constexpr std::uint32_t huge = 0xFFFFFFFE;

  std::uint32_t value = 0;
  std::size_t digits = 0;

  constexpr void append(unsigned digit, unsigned base) {
    const std::uint64_t next = std::uint64_t{value} * base + digit;
    value = next > huge ? huge : static_cast<std::uint32_t>(next);
    ++digits;
  }
};

/// A group's number as Python's `int` reads it: with spaces around it, a sign, underscores between
/// its digits, and those of any script. Nothing if it is none, or is negative.
std::optional<std::uint32_t> loose_number(std::string_view text, traits::UnicodeVersion version);

/// The pattern with a backslash before each quoted mark, and no `\Q` or `\E`.
std::string with_quotations_resolved(std::string_view pattern);

class Scanner {
 public:
  /// A place in the row.
  enum class Mark : std::size_t {};
  /// What `peek` and `take` give past the last character.
  static constexpr char32_t end = 0x110000;

  /// Normalises the text, expands numeric escapes and splits characters into bytes or UTF-16 units,
  /// if the dialect does.
  Scanner(std::string_view pattern, const Dialect& dialect);

  bool at_end() const { return index_ >= units_.size(); }
  char32_t peek(std::size_t ahead = 0) const {
    return index_ + ahead < units_.size() ? units_[index_ + ahead].value : end;
  }
  char32_t take() { return at_end() ? end : units_[index_++].value; }
  bool looking_at(std::string_view ascii) const;
  /// These move on if that is what comes next.
  bool eat(char32_t c);
  bool eat(std::string_view ascii);
  /// Moves past spaces and tabs.
  void skip_blanks();
  /// The value of that character as a digit of the dialect, in a base up to 16.
  std::optional<unsigned> digit(unsigned base, std::size_t ahead = 0) const;
  Number take_number(unsigned base, std::size_t most_digits = SIZE_MAX);
  /// Moves past the next `closer`, and gives what came before it. Nothing if there is none.
  std::optional<Span> take_until(char32_t closer);

  Mark mark() const { return Mark{index_}; }
  void rewind(Mark mark) { index_ = static_cast<std::size_t>(mark); }
  void back_up() { --index_; }
  std::size_t offset() const { return offset_of(index_); }
  Span since(Mark mark) const { return {offset_of(static_cast<std::size_t>(mark)), offset()}; }
  std::string_view text(Span span) const { return span.of(pattern_); }

 private:
  struct Unit {
    char32_t value;
    std::uint32_t offset;
  };

  std::size_t offset_of(std::size_t index) const {
    return index < units_.size() ? units_[index].offset : pattern_.size();
  }
  void add(char32_t c, std::size_t offset, traits::Units units);

  std::string_view pattern_;
  std::vector<Unit> units_;
  std::size_t index_ = 0;
  /// Set if the dialect takes the digits of any script.
  const CharSet* unicode_digits_ = nullptr;
};

}  // namespace rexam::syntax
