// The changes to a dialect that are worth trying for one query.
#pragma once

#include <string>
#include <vector>

#include "rexam/harness/fit.hpp"

namespace rexam::harness {

struct Move {
  std::vector<Setting> settings;
  /// The trait whose examples put the move to the test.
  std::string tested_by;
  /// The engine has shown this very value on examples of that trait.
  bool measured = false;
};

/// Each other value of each trait that may bear on the query, but for the bounds. Those for one
/// name stand together, and the narrower names come first.
std::vector<Move> moves_for(const Dialect& dialect, const cases::Query& query);

/// For each bound that would explain the first answer, the value that the engine has.
std::vector<Move> measured_moves(const Dialect& dialect, const Observation& observation,
                                 const AskAll& ask);

/// For each built-in dialect that gives the first answer, the fewest of its traits that do.
std::vector<Move> borrowed_moves(const Dialect& dialect, const Observation& observation);

}  // namespace rexam::harness
