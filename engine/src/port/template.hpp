// Ports a replacement template: each dialect reads it into pieces, and the pieces are compared.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "port/reading.hpp"

namespace rexam::port {

/// The pattern in one release of the source, and what stands for it in one of the target.
struct Pairing {
  Leg leg;
  Reading source;
  Reading target;
};

/// There is at least one pairing, and the newest come first.
TemplateOutcome port_template(std::string_view replacement, std::vector<Pairing> pairings);

}  // namespace rexam::port
