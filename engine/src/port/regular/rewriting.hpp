// A pattern of quite another form that matches the same subjects, for a target that lacks the
// source's lookaround, anchors or backreferences. Like a draft, it is a guess until it is proved.
#pragma once

#include "port/leaves.hpp"

namespace rexam::port::regular {

/// Nothing if the pattern is not seen to be regular, or needs a class that the target cannot write.
/// Throws `OutOfSteps`, also if the result would be very large.
Spelling rewritten(const Reading& source, const Dialect& to, Leaves& leaves, Steps& steps);

}  // namespace rexam::port::regular
