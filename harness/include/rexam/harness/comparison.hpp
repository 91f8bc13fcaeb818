// The comparison of dialects, under the names that programs written for the harness use.
#pragma once

#include "rexam/cases/comparison.hpp"

namespace rexam::harness {

// NOLINTBEGIN(misc-unused-using-decls)
using cases::Camp;
using cases::compare;
using cases::Comparison;
using cases::Departure;
using cases::EngineAnswer;
using cases::separating_traits;
using cases::Separation;
// NOLINTEND(misc-unused-using-decls)

}  // namespace rexam::harness
