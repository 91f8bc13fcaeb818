// What an engine's hello comes to: the dialect and the release that it is held to.
#pragma once

#include <string>

#include "rexam/dialect.hpp"
#include "rexam/harness/engine.hpp"

namespace rexam::harness {

/// The dialect that it names, or null if it names none or an unknown one. For an engine that rexam
/// knows, that is in the installed release, unless hello names a release itself.
const Dialect* claimed_dialect(const Hello& hello);

/// Whose known defects may explain its answers: "pcre2-jit@10.47".
std::string target_at_release(const Hello& hello);

}  // namespace rexam::harness
