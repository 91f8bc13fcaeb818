// What `check` and `fuzz` hold an engine to, given its hello.
#pragma once

#include "rexam/dialect.hpp"
#include "rexam/harness/engine.hpp"

namespace rexam::cli {

/// The dialect in the version of Unicode that hello names, if it names one. Whatever makes a
/// verdict less sure gets a note on stderr: a release or a Unicode that rexam lacks, or a release
/// that is not the engine's. The result lasts as long as `dialect` does.
const Dialect& hold_to(const Dialect& dialect, const harness::Hello& hello);

}  // namespace rexam::cli
