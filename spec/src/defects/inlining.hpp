// Calls, written out as copies of the groups that they call.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "rexam/spec/shape.hpp"

namespace rexam::spec {

struct InliningBounds {
  std::size_t depth = 0;
  std::size_t size = 0;
};

/// The node with its calls written out, as deep as the bounds allow, and `dead_end` for those
/// below. Nothing if there is no room for one level.
std::optional<std::string> with_calls_inlined(const Parsed& parsed, const syntax::Node& node,
                                              InliningBounds bounds, std::string_view dead_end);

}  // namespace rexam::spec
