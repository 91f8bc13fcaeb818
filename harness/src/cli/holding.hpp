// The dialect that a verdict rests on, with notes on what makes that less sure.
#pragma once

#include "rexam/dialect.hpp"
#include "rexam/harness/engine.hpp"

namespace rexam::cli {

/// As `harness::dialect_named`, with a note on stderr for a release after the newest that is known.
const Dialect& dialect_given(std::string_view name);

/// The dialect in the version of Unicode that hello names, or in our newest if that is newer.
Dialect in_unicode_of(const harness::Hello& hello, Dialect dialect);

/// The same, with a note on stderr for whatever makes a verdict less sure: a release or a Unicode
/// that rexam lacks, or a release that is not the engine's. The result lasts as long as `dialect`
/// does.
const Dialect& hold_to(const Dialect& dialect, const harness::Hello& hello);

}  // namespace rexam::cli
