// Puts into words how two readings of one pattern part, when a trait or two is all that is between
// them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "port/reading.hpp"

namespace rexam::port {

/// What to call the two dialects.
struct Names {
  std::string_view from;
  std::string_view to;
};

struct Readings {
  const Reading& before;
  const Reading& after;
};

/// The spans and the message of a cause. `step` is one of those that lead between `ends`, and there
/// is nothing to say of it if the others undo it.
std::optional<Cause> contrast(Readings step, Readings ends, Names names);

/// Such as "is a class in one, but the character U+000B in the other".
std::string contrast_of_kinds(Readings piece, Names names);

}  // namespace rexam::port
