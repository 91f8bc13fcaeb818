// A matcher that is too slow to use and simple enough to believe: it backtracks over the
// dialect-free form with continuations, as the textbook does. It shares nothing with the compiler,
// the tables or the simulation. ASCII subjects only.
#pragma once

#include <exception>
#include <optional>
#include <string_view>
#include <vector>

#include "compile/form.hpp"

namespace rexam::testing {

/// The match and then each group; empty if there is no match.
using Spans = std::vector<std::optional<Span>>;

/// Thrown on coming to a call that is already under way at the same place.
struct EndlessCall : std::exception {};

/// The first match, under the form's rule for empty iterations.
Spans naive_find(const compile::Form& form, std::string_view subject);
/// The same, with the groups that POSIX asks for.
Spans naive_posix_find(const compile::Form& form, std::string_view subject);

}  // namespace rexam::testing
