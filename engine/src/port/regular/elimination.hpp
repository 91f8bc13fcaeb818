// Takes the lookaround out of an expression, keeping only which subjects hold a match.
//
// The expression is walked with the demands of the lookaheads that it has passed. While there are
// none, whole parts are copied as they stand; while there are some, the walk goes a letter at a
// time. If demands are left at the end, the match grows until they are met. Lookbehinds are the
// lookaheads of the mirror image, so the same walk takes them out in a second pass.
#pragma once

#include "port/regular/algebra.hpp"

namespace rexam::port::regular {

/// Kept tests for the two ends of the subject.
struct Ends {
  Re start;
  Re end;
};

/// Only kept tests are left in the result. Throws `OutOfSteps`.
Re without_lookaround(Re re, Ends ends, Algebra& algebra, Steps& steps);

}  // namespace rexam::port::regular
