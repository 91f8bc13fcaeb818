// Sorts the failures of a run by what causes them.
#pragma once

#include <span>

#include "rexam/harness/baseline.hpp"
#include "rexam/harness/fit.hpp"

namespace rexam::harness {

/// Gives each failure that has no known defect the trait that explains it, or else the case that it
/// is like. The search starts from the baseline's traits, and passes over what its other entries
/// accept. Returns the dialect with the traits that the engine was found to have.
Variant name_causes(reports::Run& run, std::span<const cases::Case> cases, const Dialect& dialect,
                    const Baseline& baseline, Client& client);

/// Only the second half of that: gives each such failure the smallest case that it is like.
void group_alike(reports::Run& run, std::span<const cases::Case> cases, const Dialect& dialect);

}  // namespace rexam::harness
