// The engine's alphabet, spelt out in full: the symbol of every character that a subject can hold.
#pragma once

#include <vector>

#include "fast/alphabet.hpp"
#include "rexam/precompiled.hpp"

namespace rexam::codegen {

using fast::Symbol;

struct Characters {
  /// By byte, for those that are a character on their own: 128, or in a dialect of bytes 256.
  std::vector<Symbol> narrow;
  /// The other characters, in the form that `WideSymbols` takes, and their symbols, each once.
  std::vector<precompiled::Interval> intervals;
  std::vector<Symbol> wide;
  /// Every symbol above, and the edge.
  std::vector<Symbol> all;
};

Characters characters_of(const compile::Program& program, fast::Alphabet& alphabet);

}  // namespace rexam::codegen
