// Which lookbehinds have an "obvious maximum length", where they are tried shortest first.
//
// The rule is Java's. It adds lengths up in 32 bits, takes `*` for 2147483647, and notices only
// some overflows. So it accepts `(?<=a*)` and `(?<=a*b*)`, but not `(?<=(?:ab)*)` or `(?<=a*b{2})`.
#pragma once

#include "rexam/syntax.hpp"

namespace rexam::syntax {

bool has_obvious_maximum(const Node& node);

/// True if, outside lookaround, it has no alternatives and no repeat of varying count.
bool has_no_choice(const Node& node);

}  // namespace rexam::syntax
