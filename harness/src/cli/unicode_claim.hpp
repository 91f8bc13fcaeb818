// The version of Unicode that an adapter names in its hello.
#pragma once

#include "rexam/dialect.hpp"
#include "rexam/harness/engine.hpp"

namespace rexam::cli {

/// The dialect with that version in place of its own, if hello names one. A version that rexam
/// lacks gets a note on stderr. The result lasts as long as `dialect` does.
const Dialect& with_claimed_unicode(const Dialect& dialect, const harness::Hello& hello);

}  // namespace rexam::cli
