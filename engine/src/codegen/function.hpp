// An automaton as a C++ function: a label for each state, a `goto` for each edge, and a local
// variable for each register (Bumbulis and Cowan, "RE2C", 1993).
//
// A state tests the next byte, and decodes a character beyond ASCII only if that can matter. One
// that mostly does what the first state does tests the exceptions, and jumps there for the rest.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "codegen/automaton.hpp"

namespace rexam::codegen {

struct FunctionText {
  /// A definition of the type `precompiled::Function`.
  std::string text;
  /// It calls `probe_name` of each of these, which must be defined before it.
  std::set<Question> probes;
  /// It uses a `WideSymbols` by the name `wide_symbols`.
  bool decodes = false;
  /// Its jumps and assignments, with which the compiler's time grows.
  std::size_t weight = 0;
};

std::string probe_name(Question question);

FunctionText write_function(std::string_view name, const Automaton& automaton,
                            const Characters& characters);

}  // namespace rexam::codegen
