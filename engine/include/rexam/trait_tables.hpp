// The tables of a dialect: what each escape, operator, group opener and flag letter stands for.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string_view>

namespace rexam::traits {

/// A meaning for each ASCII character.
template <typename Meaning>
class AsciiTable {
 public:
  static constexpr std::size_t size = 128;

  constexpr AsciiTable() = default;
  /// Gives each of `characters` the meaning that stands at its place in the list.
  constexpr AsciiTable(std::string_view characters, std::initializer_list<Meaning> meanings) {
    for (std::size_t i = 0; i < meanings.size(); ++i) {
      set(characters.substr(i, 1), meanings.begin()[i]);
    }
  }

  constexpr Meaning operator[](char32_t c) const { return meanings_.at(c); }

  /// Gives each of `characters` one meaning.
  constexpr void set(std::string_view characters, Meaning meaning) {
    for (const char c : characters) {
      meanings_.at(static_cast<std::size_t>(c)) = meaning;
    }
  }

  bool operator==(const AsciiTable&) const = default;

 private:
  std::array<Meaning, size> meanings_{};
};

/// A few ASCII characters, held in place so that a copy of a trait depends on nothing.
template <std::size_t Capacity>
class ShortText {
 public:
  static constexpr std::size_t capacity = Capacity;

  constexpr ShortText() = default;
  constexpr ShortText(const char* text) : ShortText(std::string_view(text)) {}
  constexpr explicit ShortText(std::string_view text) {
    for (const char c : text) {
      characters_.at(size_++) = c;
    }
  }

  constexpr bool has(char32_t c) const {
    return c < 0x80 && std::ranges::count(text(), static_cast<char>(c)) > 0;
  }
  constexpr std::string_view text() const { return {characters_.data(), size_}; }
  bool operator==(const ShortText&) const = default;

 private:
  std::array<char, Capacity> characters_{};
  std::uint8_t size_ = 0;
};

/// A set of flag letters.
using Letters = ShortText<63>;

/// What a backslash and one ASCII character stand for.
enum class Escape : std::uint8_t {
  rejected,
  unsupported,  ///< The dialect has it, and this engine does not.
  literal,
  // One character.
  nul,
  bell,
  backspace,
  tab,
  newline,
  vertical_tab,
  form_feed,
  carriage_return,
  escape,
  control,          ///< `\cA`
  hex,              ///< `\x41`
  four_hex,         ///< `\u0041`
  eight_hex,        ///< `\U00000041`
  octal,            ///< One to three digits.
  long_octal,       ///< Two or three digits: one alone would look like a backreference.
  zero_then_octal,  ///< `\0`, then up to three digits.
  braced_octal,     ///< `\o{101}`
  // A class.
  digit,
  not_digit,
  space,
  not_space,
  word,
  not_word,
  horizontal_space,
  not_horizontal_space,
  vertical_space,
  not_vertical_space,
  lower,
  not_lower,
  upper,
  not_upper,
  property,
  not_property,
  not_newline,
  // A position.
  text_start,
  text_end,
  end_or_final_newline,
  end_or_final_breaks,  ///< Before any number of line breaks that end the subject.
  word_boundary,
  not_word_boundary,
  word_start,
  word_end,
  search_start,
  // A backreference.
  digit_reference,     ///< One digit.
  longest_reference,   ///< As many digits as name a group that is already open.
  reference_or_octal,  ///< Perl's rule: octal from 10 up, unless that many groups are open.
  relative_reference,  ///< `\g1`, `\g{-1}`, `\g{name}`
  named_reference,     ///< `\k<name>`
  any_reference,  ///< A number or a distance, bare or in `{}`, `<>` or `''`; or a name in those.
  // The rest.
  line_break,        ///< `\R`
  reset_start,       ///< `\K`
  quote,             ///< `\Q`, up to `\E`.
  ignored,           ///< A stray `\E`.
  up_to_eight_hex,   ///< `\u41`: one character.
  lone_nul,          ///< `\0`, which no digit may follow.
  zero_then_digits,  ///< `\0`, then one to three octal digits.
  named_character,   ///< `\N{name}`, which this engine reports as unsupported.
  // More backreferences.
  decimal_reference,    ///< All the digits.
  two_digit_reference,  ///< One or two digits; three octal ones are a code.
  angle_reference,      ///< `\k<name>`, with no other marks.
  // More of the rest.
  grapheme,  ///< `\X`
  any_byte,  ///< `\C`
  dot,       ///< The same as `.`.
};

using EscapeTable = AsciiTable<Escape>;

/// What a punctuation mark stands for outside a class.
enum class Operator : std::uint8_t {
  none,  ///< A bare mark is a literal, and an escaped one is looked up among the escapes.
  dot,
  caret,
  dollar,
  open_class,
  open_group,
  close_group,
  alternation,
  star,
  plus,
  optional,
  open_count,
  close_count,
};

struct Operators {
  AsciiTable<Operator> bare{
      ".^$[()|*+?{}",
      {Operator::dot, Operator::caret, Operator::dollar, Operator::open_class, Operator::open_group,
       Operator::close_group, Operator::alternation, Operator::star, Operator::plus,
       Operator::optional, Operator::open_count, Operator::close_count}};
  /// After a backslash, as in the `\(` of a POSIX basic expression.
  AsciiTable<Operator> escaped;

  bool operator==(const Operators&) const = default;
};

/// What the characters after a group's `(` stand for. The examples are the usual spellings.
enum class Opener : std::uint8_t {
  usual,  ///< What it is in Perl, if the dialect has that construct.
  rejected,
  unsupported,          ///< The dialect has it, and this engine does not.
  plain,                ///< `(?:`
  branch_reset,         ///< `(?|`
  atomic,               ///< `(?>`
  conditional,          ///< `(?(`
  lookahead,            ///< `(?=`
  negative_lookahead,   ///< `(?!`
  lookbehind,           ///< `(?<=`
  negative_lookbehind,  ///< `(?<!`
  angle_name,           ///< `(?<`, then a name and `>`.
  quoted_name,          ///< `(?'`, then a name and `'`.
  named_reference,      ///< `(?P=`, then a name and `)`.
  comment,              ///< `(?#`, then text and `)`.
  mark,                 ///< `(*MARK:`, then a name and `)`.
  fail,                 ///< `(*FAIL)`
  set_expression,       ///< `(?[`, then classes and operators, and `])`.
  whole_call,           ///< `(?R)`
  named_call,           ///< `(?&`, then a name and `)`.
};

/// The openers whose meaning is not the usual one. A spelling leaves out the `(`.
class OpenerTable {
 public:
  static constexpr std::size_t capacity = 16;

  struct Row {
    ShortText<22> spelling;
    Opener meaning = Opener::usual;

    bool operator==(const Row&) const = default;
  };

  /// In order of spelling.
  constexpr std::span<const Row> rows() const { return {rows_.data(), size_}; }

  constexpr Opener operator[](std::string_view spelling) const {
    const auto row = std::ranges::find(rows(), spelling, spelling_of);
    return row == rows().end() ? Opener::usual : row->meaning;
  }

  /// Throws `std::length_error` if the table is full.
  constexpr void set(std::string_view spelling, Opener meaning) {
    OpenerTable made;
    for (const Row& row : rows()) {
      made.append(row.spelling.text() == spelling ? Row() : row);
    }
    made.append({ShortText<22>(spelling), meaning});
    std::ranges::sort(std::span(made.rows_.data(), made.size_), {}, spelling_of);
    *this = made;
  }

  bool operator==(const OpenerTable&) const = default;

 private:
  static constexpr std::string_view spelling_of(const Row& row) { return row.spelling.text(); }

  constexpr void append(const Row& row) {
    if (row.meaning != Opener::usual && size_ == capacity) {
      throw std::length_error("a dialect can give at most 16 openers a meaning of its own");
    }
    if (row.meaning != Opener::usual) {
      rows_[size_++] = row;
    }
  }

  std::array<Row, capacity> rows_{};
  std::uint8_t size_ = 0;
};

/// What a flag letter switches on. The comments give the usual letters.
enum class Flag : std::uint8_t {
  inert,
  ignore_case,      ///< i
  multi_line,       ///< m
  dot_all,          ///< s
  extended,         ///< x
  ungreedy,         ///< U
  greedy,           ///< The opposite of `ungreedy`.
  unicode,          ///< u
  ascii,            ///< The opposite of `unicode`.
  crlf,             ///< R
  no_auto_capture,  ///< n
  duplicate_names,  ///< J
  global,           ///< g
  restricted_case,  ///< r: no ASCII character is another case of one beyond ASCII.
  unicode_case,     ///< Case is ignored beyond ASCII too, whatever `unicode` is.
  unix_lines,       ///< Only LF ends a line.
  sticky,           ///< y: a match must start where the search does.
  unsupported,      ///< The dialect has it, and this engine does not.
};

inline constexpr AsciiTable<Flag> usual_flags{
    "iImMsSxXUuRnJgG",
    {Flag::ignore_case, Flag::ignore_case, Flag::multi_line, Flag::multi_line, Flag::dot_all,
     Flag::dot_all, Flag::extended, Flag::extended, Flag::ungreedy, Flag::unicode, Flag::crlf,
     Flag::no_auto_capture, Flag::duplicate_names, Flag::global, Flag::global}};

}  // namespace rexam::traits
