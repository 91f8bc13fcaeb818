// Finds where the first match can start, with no states to build.
//
// Some small patterns have millions of deterministic states: `a[ab]{18}\b` has one for each string
// of 19 letters. Here each consumer and each boundary is a position with one bit, and a character
// moves all threads at once: those that go on to the next position by a shift, and the others by a
// few masks (Baeza-Yates and Gonnet, CACM 1992; "LimEx" in Wang and others, "Hyperscan", NSDI
// 2019). It reads on until some thread ends. The leftmost match is then under way, if it has begun
// at all, so the same steps are taken backwards to where the oldest thread began. Bits have no
// order of preference, so the match itself is left to an automaton that starts there. Lookarounds
// are taken to pass. Time is linear in the subject.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "fast/dfa.hpp"

namespace rexam::fast {

class BitAutomaton {
 public:
  /// Null if the program has too many positions, or too many that do more than shift. It must have
  /// no backreference.
  static std::unique_ptr<BitAutomaton> make(const Workspace& workspace);

  BitAutomaton() = default;
  BitAutomaton(const BitAutomaton&) = delete;
  BitAutomaton& operator=(const BitAutomaton&) = delete;
  virtual ~BitAutomaton() = default;

  /// No match starts between `from` and this. Nothing if there is no match at all.
  virtual std::optional<std::size_t> earliest_start(std::size_t from) = 0;
  /// Whether there surely is a match when it gives a position.
  virtual bool is_exact() const = 0;
};

}  // namespace rexam::fast
