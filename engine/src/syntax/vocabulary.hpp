// What the entries of a dialect's tables come to in a tree. The parser reads these lists from left
// to right, and the printer from right to left.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "rexam/syntax.hpp"

namespace rexam::syntax {

using traits::Escape;
using traits::Flag;
using traits::Opener;
using traits::Operator;

/// The second of the pair whose first is `key`.
template <typename Key, typename Value, std::size_t Size>
constexpr std::optional<Value> look_up(const std::array<std::pair<Key, Value>, Size>& pairs,
                                       Key key) {
  const auto found = std::ranges::find(pairs, key, &std::pair<Key, Value>::first);
  return found == pairs.end() ? std::nullopt : std::optional(found->second);
}

inline constexpr auto character_escapes = std::to_array<std::pair<Escape, char32_t>>({
    {Escape::nul, 0},
    {Escape::bell, '\a'},
    {Escape::backspace, '\b'},
    {Escape::tab, '\t'},
    {Escape::newline, '\n'},
    {Escape::vertical_tab, '\v'},
    {Escape::form_feed, '\f'},
    {Escape::carriage_return, '\r'},
    {Escape::escape, 0x1B},
});

inline constexpr auto class_escapes = std::to_array<std::pair<Escape, Shorthand>>({
    {Escape::digit, {ShorthandKind::digit, false}},
    {Escape::not_digit, {ShorthandKind::digit, true}},
    {Escape::space, {ShorthandKind::space, false}},
    {Escape::not_space, {ShorthandKind::space, true}},
    {Escape::word, {ShorthandKind::word, false}},
    {Escape::not_word, {ShorthandKind::word, true}},
    {Escape::horizontal_space, {ShorthandKind::horizontal_space, false}},
    {Escape::not_horizontal_space, {ShorthandKind::horizontal_space, true}},
    {Escape::vertical_space, {ShorthandKind::vertical_space, false}},
    {Escape::not_vertical_space, {ShorthandKind::vertical_space, true}},
    {Escape::lower, {ShorthandKind::lower, false}},
    {Escape::not_lower, {ShorthandKind::lower, true}},
    {Escape::upper, {ShorthandKind::upper, false}},
    {Escape::not_upper, {ShorthandKind::upper, true}},
    {Escape::not_newline, {ShorthandKind::newline, true}},
    {Escape::any_byte, {ShorthandKind::any_byte, false}},
});

inline constexpr auto position_escapes = std::to_array<std::pair<Escape, Assertion>>({
    {Escape::text_start, Assertion::text_start},
    {Escape::text_end, Assertion::text_end},
    {Escape::end_or_final_newline, Assertion::end_or_final_newline},
    {Escape::end_or_final_breaks, Assertion::end_or_final_breaks},
    {Escape::word_boundary, Assertion::word_boundary},
    {Escape::not_word_boundary, Assertion::not_word_boundary},
    {Escape::word_start, Assertion::word_start},
    {Escape::word_end, Assertion::word_end},
    {Escape::search_start, Assertion::search_start},
});

/// The names in `\b{start}`.
inline constexpr auto braced_boundaries = std::to_array<std::pair<std::string_view, Assertion>>({
    {"start", Assertion::word_start},
    {"end", Assertion::word_end},
    {"start-half", Assertion::no_word_before},
    {"end-half", Assertion::no_word_after},
});

inline constexpr auto bracketed_edges = std::to_array<std::pair<std::string_view, Assertion>>({
    {"[[:<:]]", Assertion::word_start},
    {"[[:>:]]", Assertion::word_end},
});

inline constexpr auto set_operators = std::to_array<std::pair<std::string_view, SetOperation>>({
    {"&&", SetOperation::intersection},
    {"--", SetOperation::difference},
    {"~~", SetOperation::symmetric_difference},
});

/// The same in `(?[..])`, where a union is `+` or `|`.
inline constexpr auto expression_operators = std::to_array<std::pair<char32_t, SetOperation>>({
    {'&', SetOperation::intersection},
    {'-', SetOperation::difference},
    {'^', SetOperation::symmetric_difference},
});

/// Where set operators are `unmixed`: the marks that a class takes only after a backslash, and
/// those that it does not take twice in a row.
inline constexpr std::u32string_view class_set_marks = U"()[]{}/-|";
inline constexpr std::u32string_view class_set_doubles = U"&!#$%*+,.:;<=>?@^`~";

/// What may stand around the name in a backreference.
inline constexpr std::array<std::string_view, 3> name_marks = {"<>", "{}", "''"};

inline constexpr auto unnamed_groups = std::to_array<std::pair<Opener, GroupKind>>({
    {Opener::plain, GroupKind::plain},
    {Opener::branch_reset, GroupKind::branch_reset},
    {Opener::atomic, GroupKind::atomic},
    {Opener::conditional, GroupKind::conditional},
    {Opener::lookahead, GroupKind::lookahead},
    {Opener::negative_lookahead, GroupKind::negative_lookahead},
    {Opener::lookbehind, GroupKind::lookbehind},
    {Opener::negative_lookbehind, GroupKind::negative_lookbehind},
});

/// A mode, and the value that it has while a flag is on.
struct FlagEffect {
  bool Modes::* mode = nullptr;
  bool when_on = true;
};

inline constexpr auto flag_effects = std::to_array<std::pair<Flag, FlagEffect>>({
    {Flag::ignore_case, {&Modes::ignore_case}},
    {Flag::multi_line, {&Modes::multi_line}},
    {Flag::dot_all, {&Modes::dot_all}},
    {Flag::extended, {&Modes::extended}},
    {Flag::ungreedy, {&Modes::ungreedy}},
    {Flag::greedy, {&Modes::ungreedy, false}},
    {Flag::unicode, {&Modes::unicode}},
    {Flag::ascii, {&Modes::unicode, false}},
    {Flag::crlf, {&Modes::crlf}},
    {Flag::no_auto_capture, {&Modes::no_auto_capture}},
    {Flag::duplicate_names, {&Modes::duplicate_names}},
    {Flag::global, {&Modes::global}},
    {Flag::restricted_case, {&Modes::restricted_case}},
    {Flag::unix_lines, {&Modes::unix_lines}},
    {Flag::sticky, {&Modes::sticky}},
});

}  // namespace rexam::syntax
