// Decides a claim about two readings: by their normal forms if it can, else by a search.
#pragma once

#include <optional>
#include <string>

#include "port/claim.hpp"
#include "port/reading.hpp"

namespace rexam::port {

struct Decision {
  Verdict verdict = Verdict::unknown;
  std::optional<Witness> witness;
  /// Why it is unknown.
  std::string doubt;
};

Decision decide(const Reading& from, const Reading& to, const Claim& claim, Steps& steps);

/// The reference's answers, if they differ on `subject`. Throws `OutOfSteps`.
std::optional<Witness> witness_at(const std::string& subject, const Reading& from,
                                  const Reading& to, Agreement agreement, Steps& steps);

}  // namespace rexam::port
