// Which traits part two readings of a pattern, and where in it.
//
// The source dialect is turned into the target one trait at a time, and bisection finds the few
// steps at which the pattern's normal form changes. A step that can be proved harmless is dropped.
#pragma once

#include <string>
#include <vector>

#include "port/claim.hpp"
#include "port/reading.hpp"

namespace rexam::port {

class Diagnosis {
 public:
  Diagnosis(const Dialect& from, const Dialect& to);

  /// For a pattern that the target refuses with `error`.
  Cause of_rejection(const Source& source, const Error& error, Steps& steps) const;

  /// For a pattern that both accept. Those that `witness` shows come first. If the steps run out,
  /// the result may be empty.
  std::vector<Cause> of_difference(const Reading& from, const Reading& to, const Claim& claim,
                                   const std::optional<Witness>& witness, Steps& steps) const;

 private:
  std::optional<Cause> of_changed_escape(const Source& source, const Error& error,
                                         Steps& steps) const;

  std::vector<TraitDifference> traits_;
  // Dialect i has the target's first i traits.
  std::vector<Dialect> path_;
};

/// The rules by which `to` runs any pattern, and which give this one other answers however it is
/// spelled: which match wins, what a loop does, what a character is.
std::vector<Cause> rules_in_the_way(const Reading& source, const Dialect& to, const Claim& claim,
                                    Steps& steps);

}  // namespace rexam::port
