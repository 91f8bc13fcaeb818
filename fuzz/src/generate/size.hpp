// How large a pattern is to an engine that writes its counts out.
#pragma once

#include <algorithm>
#include <cstddef>

#include "rexam/syntax.hpp"

namespace rexam::fuzz {

/// Roughly the instructions that a node comes to, but no more than `most`.
inline std::size_t unrolled_size(const syntax::Node& node, std::size_t most) {
  std::size_t size = 1;
  for (const syntax::Node& child : node.children) {
    size += unrolled_size(child, most);
  }
  if (const auto* repeat = node.as<syntax::Repeat>()) {
    size *= std::max(repeat->max == syntax::unbounded ? repeat->min : repeat->max, 1U);
  }
  return std::min(size, most);
}

}  // namespace rexam::fuzz
