// A pattern as its author wrote it: a tree with source spans, read by one dialect. printer.hpp
// writes one out again.
//
// A release may add constructs, and fields at the end of a struct.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/error.hpp"
#include "rexam/export.h"
#include "rexam/options.hpp"

namespace rexam::syntax {

/// The flags in force at a node.
struct Modes {
  bool ignore_case = false;       ///< i
  bool multi_line = false;        ///< m
  bool dot_all = false;           ///< s
  bool ungreedy = false;          ///< U
  bool unicode = true;            ///< u
  bool extended = false;          ///< x
  bool extended_classes = false;  ///< xx
  bool crlf = false;              ///< R
  bool no_auto_capture = false;   ///< n
  bool duplicate_names = false;   ///< J
  bool global = false;            ///< g
  bool restricted_case = false;   ///< r
  bool case_apart = false;        ///< Case keeps to ASCII just if classes do not.
  bool unix_lines = false;        ///< d
  bool sticky = false;            ///< y

  constexpr bool has_unicode_case() const { return unicode != case_apart; }
  auto operator<=>(const Modes&) const = default;
};

struct Empty {};

/// One character, written as itself or as an escape.
struct Literal {
  char32_t value = 0;
  /// It is `\xFF` under `UnicodeOff::any_bytes`.
  bool is_byte = false;
};

struct Dot {};

enum class ShorthandKind : std::uint8_t {
  digit,
  space,
  word,
  horizontal_space,
  vertical_space,
  lower,
  upper,
  newline,
  any_byte,
};

/// `\d`, `\W` and the like.
struct Shorthand {
  ShorthandKind kind = ShorthandKind::digit;
  bool negated = false;
};

/// `\p{name}`. Names are spans of the pattern.
struct Property {
  Span name;
  bool negated = false;
};

/// `[:name:]`
struct Posix {
  Span name;
  bool negated = false;
};

/// `[.ch.]`, or a string in `\q{..}` that is not one character long. Its children are literals.
struct Collating {};

/// `[=e=]`
struct Equivalence {
  char32_t value = 0;
};

struct Range {
  char32_t first = 0;
  char32_t last = 0;
};

/// `[...]`: the union of its children. The operands of a `SetOperation` are brackets too, with
/// spans that leave the square brackets out.
struct Bracket {
  bool negated = false;
  /// It is `(?[..])` or an operand in one, and has no square brackets of its own. Its children are
  /// one member, one `SetOperation`, one operand to negate, or the operands of a union.
  bool in_expression = false;
  /// It is `\q{a|bc}`, and its children are the strings.
  bool of_strings = false;
};

/// Of two children.
enum class SetOperation : std::uint8_t { intersection, difference, symmetric_difference };

enum class Assertion : std::uint8_t {
  caret,
  dollar,
  text_start,
  text_end,
  end_or_final_newline,
  end_or_final_breaks,
  word_boundary,
  not_word_boundary,
  word_start,
  word_end,
  no_word_before,
  no_word_after,
  search_start,
  never,  ///< `(*FAIL)`
};

/// By name if `name` is not empty, else by number.
struct Backreference {
  Span name;
  std::uint32_t number = 0;
};

/// The test in `(?(1)x|y)`: is the group set?
struct Condition {
  Backreference group;
  /// The test in `(?(R1)x|y)` instead: is the innermost call one to the group? For 0, is there any?
  bool on_call = false;

  /// `(?(DEFINE)x)`, which never holds.
  constexpr bool is_define() const { return !on_call && group.number == 0 && group.name.empty(); }
};

/// `(?1)` or `(?&name)`. Group 0 is the whole pattern.
struct Call {
  Backreference group;
};

/// `\X`
struct Grapheme {};

/// `\R`
struct LineBreak {};

/// `\K`
struct ResetStart {};

/// `(?flags)`, whose effect the nodes after it carry, or `(*MARK:name)`, which has none.
struct SetFlags {
  Span letters;
};

enum class GroupKind : std::uint8_t {
  capturing,
  plain,
  branch_reset,
  atomic,
  /// Has one or two branches. The first starts with its test: a `Condition` or a lookaround.
  conditional,
  lookahead,
  negative_lookahead,
  lookbehind,
  negative_lookbehind,
};

/// Has one child.
struct Group {
  GroupKind kind = GroupKind::plain;
  std::uint32_t number = 0;
  /// From the `(` up to the content.
  Span opener;
  /// Within the opener: the name of a capturing group, or the flag letters of a plain one.
  Span label;

  constexpr bool is_lookaround() const { return kind >= GroupKind::lookahead; }
  constexpr bool is_lookbehind() const { return kind >= GroupKind::lookbehind; }
};

/// After flag U has had its say.
enum class Greed : std::uint8_t { greedy, lazy, possessive };

inline constexpr std::uint32_t unbounded = 0xFFFFFFFF;

/// Has one child.
struct Repeat {
  std::uint32_t min = 0;
  std::uint32_t max = unbounded;
  Greed greed = Greed::greedy;
  /// Written with braces.
  bool counted = false;
};

struct Concatenation {};
struct Alternation {};

using Construct =
    std::variant<Empty, Literal, Dot, Shorthand, Property, Posix, Collating, Equivalence, Range,
                 Bracket, SetOperation, Assertion, Backreference, Condition, LineBreak, ResetStart,
                 SetFlags, Group, Repeat, Concatenation, Alternation, Call, Grapheme>;

/// The fewest and the most characters that a node can match, whatever its assertions allow.
struct Width {
  static constexpr std::uint64_t endless = UINT64_MAX;
  /// Any larger number counts as this.
  static constexpr std::uint64_t largest = std::uint64_t{1} << 32;

  std::uint64_t least = 0;
  std::uint64_t most = 0;

  constexpr bool is_nullable() const { return least == 0; }
  constexpr bool is_fixed() const { return least == most; }
};

struct Node {
  Construct construct;
  Span span;
  Modes modes;
  /// The deepest chain of groups, classes and repeats from here down; at most `Limits::nesting`.
  std::uint32_t height = 0;
  std::vector<Node> children;
  Width width;

  /// Null if the node is something else.
  template <typename T>
  const T* as() const {
    return std::get_if<T>(&construct);
  }
  template <typename T>
  bool is() const {
    return std::holds_alternative<T>(construct);
  }
  bool is(Assertion kind) const { return is<Assertion>() && *as<Assertion>() == kind; }

  /// Calls the one of `cases` that takes the construct. If none does, it does not compile, so a
  /// walk written this way cannot overlook a new construct.
  template <typename... Cases>
  auto visit(Cases... cases) const {
    struct All : Cases... {
      using Cases::operator()...;
    };
    return std::visit(All{cases...}, construct);
  }
};

template <typename T, typename... Constructs>
concept AnyOf = (std::same_as<T, Constructs> || ...);

/// The constructs that match one character.
template <typename T>
concept Single =
    AnyOf<T, Literal, Dot, Shorthand, Property, Posix, Equivalence, Range, Bracket, SetOperation>;

struct Tree {
  Node root;
  /// Each group's name, from group 0; empty for a group that has none.
  std::vector<std::string> group_names;
  /// The groups that have each name, in order.
  std::map<std::string, std::vector<std::uint32_t>, std::less<>> group_numbers;
  /// The flags in force before the first character.
  Modes initial_modes;
  /// Such as `(*UCP)(*CRLF)`, before the root.
  Span settings;
};

/// Reads a pattern. What only compiling finds, such as an unknown property, is not an error here.
REXAM_API Result<Tree> parse(std::string_view pattern, const Options& options = {});

/// What a literal, a dot or a class of `pattern`'s tree matches, under its flags.
REXAM_API Result<CharSet> members(const Node& node, std::string_view pattern,
                                  const Options& options = {});

/// The first part of a pattern that the dialect's standard leaves undefined, as an error. The
/// reference gives such a pattern its usual reading, but an engine may give it any other.
REXAM_API std::optional<Error> find_undefined(std::string_view pattern, const Options& options);

}  // namespace rexam::syntax
