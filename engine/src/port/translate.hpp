// Tries drafts, from the most faithful to the plainest, until one is proved the same.
#pragma once

#include "port/route.hpp"

namespace rexam::port {

/// The other releases in which a translation or advice must hold.
struct Elsewhere {
  std::vector<const Reading*> sources;
  std::span<const Dialect> targets;
};

enum class Translated { not_at_all, for_some_targets, for_all };

/// Gives `outcome` its translation, or else its obstacles and perhaps advice.
Translated translate(const Reading& source, Route& route, const Elsewhere& elsewhere,
                     Outcome& outcome);

}  // namespace rexam::port
