// RE2, PCRE2 and Boost.Regex, from the library rexam::linked.
//
// Each is driven as its own documentation shows, with its own iteration and template syntax, and
// nothing is corrected on the way out. Patterns and subjects must be valid UTF-8. Running out of a
// resource is `limit`; a fixed bound on counts or nesting, or an unknown flag letter, is `syntax`.
#pragma once

#include <optional>
#include <string_view>

#include "rexam/harness/engine.hpp"

namespace rexam::harness {

/// Default options. Flags i, m, s and U. No `split`.
Engine re2_engine();

enum class Jit { off, on };
/// `PCRE2_UTF` without `PCRE2_UCP`. Flags i, m, n, s, x, J and U. No `split`. The JIT has a
/// stack of 64 MiB, and a pattern that it does not compile is `unsupported`.
Engine pcre2_engine(Jit jit);
/// Whether this PCRE2 was built with its JIT.
bool pcre2_has_jit();

/// `u32regex` with Perl syntax. Flags i, m, s and x.
Engine boost_engine();

/// The engine behind the target "re2", "pcre2", "pcre2-jit" or "boost"; nothing for other names.
std::optional<Engine> linked_engine(std::string_view target);

}  // namespace rexam::harness
