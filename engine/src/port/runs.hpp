// A prioritised program as an unambiguous automaton, built as the search asks for it.
//
// It guesses where the match starts and which thread wins, and every thread that the program would
// have preferred to that one must then fail. So each subject has exactly one run to the end, and
// the writes along that run are the program's answer.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "port/closure.hpp"

namespace rexam::port {

enum class StateId : std::uint32_t {};
/// An index into the units that `Runs` was given.
using UnitId = std::uint32_t;

struct Move {
  StateId to{};
  /// Those made before the unit is consumed.
  std::span<const Write> writes;
};

class Runs {
 public:
  /// The last of `units` is the end.
  Runs(const compile::Program& program, std::vector<Unit> units, Steps& steps);

  StateId start();
  /// The result lives as long as this object. A state that has read the end stays as it is.
  std::span<const Move> moves(StateId from, UnitId unit);
  /// The same state, asking nothing more of a match that has not begun.
  StateId abandoned(StateId id);

  Phase phase(StateId id) const { return state(id).situation.phase; }
  /// The fewest characters that it takes to end the match, or to make one that has not begun.
  std::uint32_t distance(StateId id) const { return state(id).distance; }
  /// States have the same core if they differ only in their obligations.
  std::uint32_t core(StateId id) const { return state(id).core; }
  std::size_t obligations(StateId id) const;
  /// Of two states with one core: every run from `stricter` is also one from `laxer`.
  bool allows_all_of(StateId laxer, StateId stricter) const;

 private:
  struct State {
    Situation situation;
    // Stands for all the units that look alike from after them.
    UnitId behind = 0;
    bool ended = false;
    std::uint32_t core = 0;
    std::uint32_t distance = 0;
    std::map<UnitId, std::vector<Closure>> closures;
    // For each unit, 1 more than its index in `moves_`, once that is known.
    std::vector<std::uint32_t> moves;
  };

  const State& state(StateId id) const { return states_[static_cast<std::size_t>(id)]; }
  StateId intern(Situation situation, UnitId behind, bool ended);
  std::uint32_t distance_of(const Situation& situation) const;
  bool accepts(Pc consumer, UnitId unit);
  void step_threads(std::span<const Thread> consumers, UnitId unit, std::vector<Thread>& into);
  void add_moves(const Closure& closure, Phase phase, UnitId unit, std::vector<Move>& moves);
  void add_longest(const Closure& closure, Situation& next, UnitId unit, std::vector<Move>& moves);
  void add_move(const Closure& closure, Situation next, UnitId unit, std::span<const Write> writes,
                std::vector<Move>& moves);

  const compile::Program& program_;
  std::vector<Unit> units_;
  Steps& steps_;
  Closer closer_;
  // From each instruction to the end of the match.
  std::vector<std::uint32_t> distances_;
  // For each unit, the first that every test on a position takes for the same.
  std::vector<UnitId> alike_behind_;
  std::vector<UnitId> alike_ahead_;
  std::deque<State> states_;
  std::deque<std::vector<Move>> moves_;
  std::unordered_map<std::u32string, StateId> ids_;
  std::unordered_map<std::u32string, std::uint32_t> cores_;
  std::u32string key_;
};

}  // namespace rexam::port
