// Decides which of a pattern's searches can be code, and writes that code.
//
// `is_match` gets an automaton without registers, and `find` one that records the groups. A
// lookaround, or a choice inside an atomic group, that the next character does not decide gets a
// probe: an automaton of its own, which the others call.
#pragma once

#include <string>
#include <string_view>

#include "rexam/precompiled.hpp"
#include "search/compiled.hpp"

namespace rexam::codegen {

struct Matchers {
  precompiled::Coverage coverage = precompiled::Coverage::nothing;
  /// Why it does not cover everything.
  std::string_view obstacle;
  /// Defines the functions `is_match` and `find`, as far as they are covered.
  std::string code;
  precompiled::Rules rules;
};

Matchers write_matchers(const detail::Compiled& compiled);

/// An expression with that value.
std::string units_literal(traits::Units units);

}  // namespace rexam::codegen
