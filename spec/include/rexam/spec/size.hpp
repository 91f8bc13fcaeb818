// How large a pattern is to an engine that writes its counts out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "rexam/syntax.hpp"

namespace rexam::spec {

/// Roughly the instructions that a node of the pattern comes to, but no more than `most`.
inline std::size_t unrolled_size(const syntax::Node& node, std::string_view pattern,
                                 std::size_t most) {
  // The larger properties of strings are choices among thousands of emoji.
  const bool lists_emoji =
      node.is<syntax::Property>() && node.span.of(pattern).find("RGI_") != std::string_view::npos;
  std::size_t size = lists_emoji ? 10'000 : 1;
  for (const syntax::Node& child : node.children) {
    size += unrolled_size(child, pattern, most);
  }
  if (const auto* repeat = node.as<syntax::Repeat>()) {
    size *= std::max(repeat->max == syntax::unbounded ? repeat->min : repeat->max, 1U);
  }
  return std::min(size, most);
}

}  // namespace rexam::spec
