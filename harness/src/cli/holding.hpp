// The dialect that a verdict rests on, with notes on what makes that less sure.
#pragma once

#include "rexam/dialect.hpp"
#include "rexam/harness/engine.hpp"

namespace rexam::cli {

/// As `harness::dialect_named`, with a note on stderr for a release after the newest that is known.
const Dialect& dialect_given(std::string_view name);

/// The dialect in the version of Unicode that hello names, if it names one. Whatever makes a
/// verdict less sure gets a note on stderr: a release or a Unicode that rexam lacks, or a release
/// that is not the engine's. The result lasts as long as `dialect` does.
const Dialect& hold_to(const Dialect& dialect, const harness::Hello& hello);

}  // namespace rexam::cli
