// A whole deterministic automaton, with every state built, ready to be written as code.
//
// The engine's determinizer takes each step, so the answers are the engine's. What differs is the
// registers. The engine never copies one, since its loop is the same for all patterns, and pays for
// that in states. Code copies for next to nothing, so here each slot has registers of its own,
// numbered in the order in which a state uses them, and an edge says which to copy (Laurikari,
// SPIRE 2000).
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "codegen/characters.hpp"
#include "fast/determinizer.hpp"

namespace rexam::codegen {

using compile::Direction;
using fast::Question;
using fast::Register;
using StateId = std::uint32_t;

/// Values that a move takes as if they were registers.
inline constexpr Register the_position = 0;
inline constexpr Register no_position = 1;
inline constexpr Register first_register = 2;

struct Move {
  std::uint32_t to = 0;
  Register from = the_position;

  friend auto operator<=>(const Move&, const Move&) = default;
};

/// A question about the position, or else where to go. The moves all happen at once.
struct Turn {
  std::optional<Question> question;
  StateId target = 0;
  std::vector<Move> moves;

  friend auto operator<=>(const Turn&, const Turn&) = default;
};

/// A tree, written from its root: after a question come the turns for yes, then those for no.
using Edge = std::vector<Turn>;

enum class Role : std::uint8_t {
  entry,  ///< It looks at the character that lies behind the scan, and does not move.
  reader,
  match,
  failure,
};

struct State {
  Role role = Role::reader;
  /// By symbol; empty for one that no subject has. A match and a failure have none.
  std::vector<Edge> edges;
  /// For a match: the register that goes to each slot.
  std::vector<Move> result;

  friend auto operator<=>(const State&, const State&) = default;
};

struct Automaton {
  Direction direction = Direction::forward;
  /// The slots that a match reports: none, if only its existence is asked.
  std::uint32_t slot_count = 0;
  /// The entries come first.
  std::vector<State> states;
};

/// Where it is recorded that a group has taken no part.
enum class UnsetGroups {
  in_states,     ///< Best for `(a)|(b)|(c)`, which then has hardly any registers.
  in_registers,  ///< Best for `(a)?(b)?(c)?`, where each group would double the states.
};

/// One program, as the determinizer sees it.
struct Source {
  const compile::Program& program;
  const fast::Conditions& conditions;
  const Characters& characters;
  fast::Determinizer& determinizer;
};

/// It gets an entry for each of `starts`, whose contexts it fills in. Nothing if it is too large.
std::optional<Automaton> build_automaton(const Source& source, const fast::Task& task,
                                         std::span<const fast::Header> starts, UnsetGroups unset);

/// Ends a scan as soon as it can no longer match, drops the moves that nothing reads, and merges
/// the states that then behave alike. Entries keep their places.
void simplify(Automaton& automaton);

}  // namespace rexam::codegen
