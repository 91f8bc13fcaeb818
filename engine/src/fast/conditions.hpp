// What the two characters around a position tell about the tests that a program makes there.
//
// They decide every boundary. They often decide a lookaround or an atomic group's choice too:
// `(?=\d+%)` fails unless a digit is next, and `(?<!\$)` depends on one character alone. Such a
// test is settled once, when a transition is built, and costs a search nothing. Any other becomes a
// question for the subject (see probes.hpp). An automaton sees the character ahead, and remembers
// of the one that it has passed only its context: as much as these tests need.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "fast/alphabet.hpp"
#include "fast/walker.hpp"

namespace rexam::fast {

/// A table of the program, or `final_newline`.
using Question = std::uint8_t;
/// Whether the character ahead, a newline, is the last.
inline constexpr Question final_newline = 63;

/// The characters on each side of a position; nothing at an edge.
struct Surroundings {
  std::optional<char32_t> behind;
  std::optional<char32_t> ahead;

  std::optional<char32_t> facing(Direction direction) const {
    return direction == Direction::forward ? ahead : behind;
  }
};

/// Whether an instruction ends a run of the whole program or of `region`.
constexpr bool is_goal(const Instruction& instruction, std::uint32_t region) {
  return instruction.op == Op::match ||
         (instruction.op == Op::atomic_end && instruction.arg == region);
}

/// Whether a boundary depends on the character that a scan has passed.
constexpr bool looks_back(const compile::Boundary& boundary, Direction scan) {
  const auto depends_with = [&](bool other) {
    return scan == Direction::forward ? boundary.holds(false, other) != boundary.holds(true, other)
                                      : boundary.holds(other, false) != boundary.holds(other, true);
  };
  return depends_with(false) || depends_with(true);
}

class Conditions {
 public:
  /// The program must have fewer tables than `final_newline`.
  Conditions(const compile::Program& program, const Alphabet& alphabet);

  bool holds(const compile::Boundary& boundary, Surroundings around) const;
  /// The answer, if these two characters decide it.
  std::optional<bool> settle(Question question, Surroundings around) const;

  /// The first symbol that no test tells from `passed`, once a scan has left it behind.
  Symbol context(Direction scan, Symbol passed) const {
    return has_contexts(scan) ? side(scan)[passed] : Alphabet::edge;
  }
  bool has_contexts(Direction scan) const { return !side(scan).empty(); }

  /// The region that a table belongs to, and the instruction that it watches.
  std::uint32_t region_of(Question table) const { return guards_[table].region; }
  Pc watched_by(Question table) const { return guards_[table].watched; }

 private:
  // What a table's first character says.
  struct Guard {
    std::uint32_t region = 0;
    Pc watched = no_pc;
    bool always = false;
    // It fails unless one of `possible` takes the character.
    bool needs_character = false;
    std::vector<Pc> possible;
    // It holds if one of these does.
    std::vector<Pc> certain;
  };

  // The context of each symbol. Empty if no test tells any apart.
  using Side = std::vector<Symbol>;

  const Side& side(Direction scan) const { return sides_[static_cast<std::size_t>(scan)]; }
  Guard make_guard(std::uint32_t region, Pc watched, Walker& walker) const;
  Side make_side(Direction scan, const Alphabet& alphabet) const;

  const compile::Program& program_;
  std::vector<Guard> guards_;
  std::array<Side, 2> sides_;
};

}  // namespace rexam::fast
