// Two patterns that begin alike are the same if what is left of them is, wherever in a subject it
// starts. That is often a few characters, such as a last `$`, where the whole is too large to
// search.
#pragma once

#include <array>
#include <vector>

#include "port/claim.hpp"
#include "port/reading.hpp"

namespace rexam::port {

/// Pairs of smaller patterns. If every pair bears out the claim then `from` and `to` do, and if one
/// does not, that shows nothing. Empty if the two cannot be cut so. Throws `OutOfSteps`.
std::vector<std::array<Reading, 2>> tails_of(const Reading& from, const Reading& to,
                                             const Claim& claim, Steps& steps);

}  // namespace rexam::port
