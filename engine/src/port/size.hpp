// Whether a pattern comes near the size at which a real engine refuses to compile it.
//
// RE2 and the Rust crate write out every count, and make each class an automaton on bytes. So a
// short pattern can be over their default limits. This only estimates their work.
#pragma once

#include <optional>
#include <string>

#include "port/reading.hpp"

namespace rexam::port {

/// Completes "the pattern ...". Nothing if it is well within the limit, or its dialect has none.
std::optional<std::string> size_warning(const Reading& reading);

}  // namespace rexam::port
