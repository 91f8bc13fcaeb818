// Backreferences, as questions that an automaton asks about its registers.
//
// A state says which registers hold the ends of each thread's groups. So where a thread comes to
// `\1`, the step depends on one more fact: does the text between those two registers come again
// here? If not, which is usual, the thread dies. If so, it sleeps as it does in the simulation, and
// a register holds the position at which it wakes. All threads still move together, and none is
// tried again.
//
// Comparisons may read the same text many times. Once they have read a fixed number of passes over
// the subject, the automaton gives up, and the simulation's budget decides.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fast/state.hpp"
#include "fast/walker.hpp"

namespace rexam::fast {

/// In `begin` and `end`, register 0 stands for the current position.
struct Comparison {
  /// As `reference`, it asks only whether the position is the one in `wake`.
  static constexpr std::uint32_t wakes = 0xFFFFFFFF;

  std::uint32_t reference = wakes;
  Register begin = 0;
  Register end = 0;
  /// If the text comes again, this gets the position where it ends.
  Register wake = 0;
};

/// The reference that is all there is in a lookahead, as in `(?!\1)`. Null for any other region.
const Instruction* lone_reference(const compile::Program& program, const compile::Region& region);

/// For each group, the consumers of which one takes the first character of its text. Nothing where
/// that is not known.
std::vector<std::optional<std::vector<Pc>>> first_consumers(const compile::Program& program);

class Comparer {
 public:
  /// Comparisons may read the subject `passes` times.
  Comparer(const compile::Program& program, const match::Text& text, std::size_t passes)
      : program_(program), text_(text), passes_(passes) {}

  /// Call when the subject has changed.
  void begin_subject() { bytes_read_ = 0; }
  bool is_spent() const { return bytes_read_ > passes_ * (text_.size() + 1); }

  bool holds(const Comparison& comparison, std::size_t* registers, std::size_t at) {
    if (comparison.reference == Comparison::wakes) {
      return registers[comparison.wake] == at;
    }
    registers[0] = at;
    const Span earlier{registers[comparison.begin], registers[comparison.end]};
    // No rule for case joins two ASCII characters that differ in more than the bit for case.
    const auto wanted = static_cast<std::uint8_t>(text_.bytes()[earlier.begin]);
    const auto found = static_cast<std::uint8_t>(text_.bytes()[at]);
    if ((wanted | found) < 0x80 && (wanted | 0x20) != (found | 0x20)) {
      return false;
    }
    return comes_again(earlier, at, comparison.reference, registers[comparison.wake]);
  }

 private:
  bool comes_again(Span earlier, std::size_t at, std::uint32_t reference, std::size_t& end);

  const compile::Program& program_;
  const match::Text& text_;
  std::size_t passes_;
  std::size_t bytes_read_ = 0;
};

}  // namespace rexam::fast
