// What a pattern means, with its dialect's spelling gone: flags are applied, classes are sets of
// code points, and every anchor is a test on the characters around a position.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/options.hpp"
#include "rexam/syntax.hpp"
#include "unicode/casing.hpp"

namespace rexam::compile {

/// An index into `Form::sets`.
enum class SetId : std::uint32_t {};

enum class Direction : std::uint8_t { forward, backward };

struct Character {
  char32_t value = 0;
};

struct OneOf {
  SetId set{};
};

/// A test on whether the character behind is in one set and the character ahead in another. The
/// edges of the subject are in no set.
struct Boundary {
  /// Bit 2b + a is set if the test holds when "behind" is b and "ahead" is a.
  enum Truth : std::uint8_t {
    neither = 0b0001,
    only_ahead = 0b0010,
    only_behind = 0b0100,
    not_behind = 0b0011,
    not_ahead = 0b0101,
    differ = 0b0110,
    agree = 0b1001,
    not_both = 0b0111,
    not_only_behind = 0b1011,
    either = 0b1110,
  };

  SetId behind{};
  SetId ahead{};
  Truth truth = neither;

  constexpr bool holds(bool in_behind, bool in_ahead) const {
    return (truth >> ((in_behind ? 2 : 0) + (in_ahead ? 1 : 0)) & 1) != 0;
  }
};

/// The tests on a position that two characters do not decide.
enum class Anchor : std::uint8_t { end_or_final_newline, search_start };

/// Its children in turn; with none, the empty string.
struct Sequence {};

/// One of its children, the earlier preferred.
struct Choice {};

enum class Appetite : std::uint8_t { greedy, lazy };

struct Loop {
  std::uint32_t min = 0;
  std::uint32_t max = syntax::unbounded;
  Appetite appetite = Appetite::greedy;
  /// It follows `EmptyLoop::fails`, whatever the dialect's rule is.
  bool empty_fails = false;
};

struct Capture {
  std::uint32_t group = 0;
};

struct Look {
  Direction direction = Direction::forward;
  bool negated = false;
  /// If not 0, it is a lookbehind that matches left to right, from at most so many characters back.
  std::uint32_t reach = 0;
  /// Of such a one: the latest start wins, and not the earliest.
  bool nearest = false;
};

struct Atomic {};

/// An index into `Form::references`.
enum class ReferenceId : std::uint32_t {};

struct ResetStart {};

/// Matches as one of `Form::routines` does, and leaves the groups as they were.
struct Call {
  std::uint32_t routine = 0;
};

struct Expr {
  using What = std::variant<Sequence, Choice, Character, OneOf, Boundary, Anchor, Loop, Capture,
                            Look, Atomic, ReferenceId, ResetStart, Call>;

  Expr() = default;
  Expr(What kind, Span source, std::vector<Expr> parts = {});
  Expr(What kind, Span source, Expr only_child);

  template <typename T>
  const T* as() const {
    return std::get_if<T>(&what);
  }

  What what;
  /// It may match without consuming anything.
  bool nullable = true;
  /// Where in the pattern it came from.
  Span span;
  std::vector<Expr> children;
};

/// A conditional's test is a reference that consumes nothing.
enum class Use : std::uint8_t { text, is_set, is_unset };

struct Reference {
  /// The first of these that is set is the one meant.
  std::vector<std::uint32_t> groups;
  /// Nothing if case matters.
  std::optional<unicode::CaseRule> folding;
  traits::UnsetReference unset = traits::UnsetReference::fails;
  Use use = Use::text;
};

/// The traits that no rewriting of a pattern removes.
struct Semantics {
  traits::Preference preference = traits::Preference::first;
  /// Never `utf8`, which has become `bytes`.
  traits::Units units = traits::Units::code_points;
  traits::EmptyLoop empty_loop = traits::EmptyLoop::visited_set;
  bool clears_captures = false;
  bool nul_ends_subject = false;
  traits::Submatches submatches = traits::Submatches::unspecified;
  /// The pattern has lazy loops, and they shorten even a longest match.
  bool has_shortest = false;
};

struct Form {
  Expr root;
  std::vector<CharSet> sets;
  std::vector<Reference> references;
  /// Counting group 0.
  std::uint32_t group_count = 1;
  Semantics semantics;
  /// What the groups that are called hold.
  std::vector<Expr> routines;
};

/// Throws `Exception` for what only a class's members show, such as an unknown property.
Form lower(const syntax::Tree& tree, std::string_view pattern, const Options& options);

}  // namespace rexam::compile
