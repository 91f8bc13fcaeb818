// RE2, PCRE2 and Boost.Regex, from the library rexam::linked.
//
// Each is driven as its own documentation shows, with its own iteration and template syntax, and
// nothing is corrected on the way out. Texts must be valid UTF-8 unless `Hello::takes_bytes`.
// Running out of a resource is `limit`; a fixed bound on counts or nesting, or an unknown flag
// letter, is `syntax`.
#pragma once

#include <optional>
#include <string_view>

#include "rexam/harness/engine.hpp"

namespace rexam::harness {

/// Default options. Flags i, m, s and U. No `split`.
Engine re2_engine();
/// The same in Latin-1.
Engine re2_latin1_engine();

enum class Jit { off, on };
/// `PCRE2_UTF` without `PCRE2_UCP`. Flags i, m, n, s, x, J and U. No `split`. The JIT has a
/// stack of 64 MiB, and a pattern that it does not compile is `unsupported`.
Engine pcre2_engine(Jit jit);
/// The interpreter with no options, and with `PCRE2_UTF` and `PCRE2_UCP`.
Engine pcre2_bytes_engine();
Engine pcre2_ucp_engine();
/// Whether this PCRE2 was built with its JIT.
bool pcre2_has_jit();

/// `u32regex` with Perl syntax. Flags i, m, s and x.
Engine boost_engine();
/// The same for `regex`, on `char` in the C locale.
Engine boost_bytes_engine();

/// The engine behind a linked target, such as "pcre2-jit"; nothing for other names.
std::optional<Engine> linked_engine(std::string_view target);

}  // namespace rexam::harness
