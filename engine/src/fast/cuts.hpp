// The instructions that every match passes, and what a match may have consumed before each.
//
// These are the dominators of the program's end. They all lie on any one path to it, and are those
// that no detour from an earlier point of the path jumps over, which one sweep along the path finds
// in linear time. Hyperscan splits its automata at such points to find inner literals (Wang and
// others, NSDI 2019).
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "fast/encoding.hpp"
#include "fast/walker.hpp"

namespace rexam::fast {

/// The entry, and the few other such instructions at which a new stretch of text begins. Those
/// with the longest plain text after them come first.
std::vector<Pc> find_cuts(const compile::Program& program, Spellings& spellings);

/// The text from the start of a match to where it first comes to a cut.
struct Approach {
  static constexpr std::size_t unbounded = std::numeric_limits<std::size_t>::max();

  ByteSet bytes;
  std::size_t longest = 0;
  /// It has consumers of different classes, so much text of its bytes is no approach at all.
  bool is_mixed = false;
};

Approach approach_to(const compile::Program& program, Pc cut, Spellings& spellings, Walker& walker);

}  // namespace rexam::fast
