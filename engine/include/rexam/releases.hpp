// Engines change, so a built-in dialect lists the releases that it knows, each a dialect itself.
//
//   pcre2@10.45   The newest listed release that is not after 10.45.
//   pcre2@latest  The newest of all. It moves as rexam learns of more.
//   pcre2         One of them, and always the same: the one in its `release`.
#pragma once

#include <compare>
#include <span>
#include <string>
#include <string_view>

#include "rexam/dialect.hpp"
#include "rexam/export.h"

namespace rexam {

/// The listed releases of a built-in dialect, oldest first. Empty if it has none, or is a user's.
REXAM_API std::span<const Dialect> releases_of(const Dialect& dialect);

/// "pcre2", for any release of it.
REXAM_API std::string_view bare_name(const Dialect& dialect);
/// "pcre2@10.42" for `pcre2`. Just the name for a dialect with no releases of its own.
REXAM_API std::string full_name(const Dialect& dialect);

/// The release that a version starts with: "10.42" for "10.42 2022-12-11", and "2022-06-01" for
/// "20220601". Empty if it does not start with a digit.
REXAM_API std::string release_in(std::string_view version);

/// Number by number, as far as both go: 5.4.1 is after 5.3, and is neither before nor after 5.4.
REXAM_API std::partial_ordering compare_releases(std::string_view first, std::string_view second);

}  // namespace rexam
