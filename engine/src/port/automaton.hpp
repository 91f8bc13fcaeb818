// A pattern as the search can follow it: a program that is finite in every respect.
//
// A backreference that cannot be unfolded becomes a copy of its group, `\G` the start of the
// subject, and groups inside lookaround go unrecorded. Such a program can still lead to a witness,
// but proves nothing.
#pragma once

#include <vector>

#include "compile/program.hpp"
#include "port/claim.hpp"
#include "port/reading.hpp"

namespace rexam::port {

struct Automaton {
  compile::Program program;
  /// It gives the pattern's own answers, as far as they are compared.
  bool exact = true;
  /// For each group, whether one match may set it more than once. `\K` does that to group 0.
  std::vector<bool> set_again;
};

/// Throws `Exception` past the limit on a program's size, and `OutOfSteps`.
Automaton make_automaton(const Reading& reading, Agreement agreement, Steps& steps);

}  // namespace rexam::port
