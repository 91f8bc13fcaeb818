// How many characters a part of a pattern matches.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string_view>

#include "rexam/syntax.hpp"

namespace rexam::syntax {

/// A node's width, from that of each child. The parser keeps it in `Node::width`.
Width width_of(const Node& node, const std::function<Width(const Node&)>& of_child);

/// Widths as the dialects reckon them whose lookbehind needs a fixed or a bounded one. They can
/// tell the width of some backreferences and calls, and give up on some parts that do have one
/// width.
class LookbehindWidths {
 public:
  LookbehindWidths(const Tree& tree, std::string_view pattern, traits::Lookbehind rule);

  Width of(const Node& node) const;
  /// Whether a lookbehind may have a part of this width.
  bool allows(Width width) const;

 private:
  struct Measured {
    Span span;
    Width width{0, Width::endless};
  };

  /// True if it finds an allowed width that was not known.
  bool measure_groups(const Node& node);
  Width of_reference(const Node& node) const;
  bool lookbehinds_are_allowed(const Node& node) const;

  const Tree& tree_;
  std::string_view pattern_;
  traits::Lookbehind rule_;
  std::map<std::uint32_t, Measured> groups_;
  // Groups may then share numbers, and no backreference is given a width.
  bool has_branch_reset_ = false;
};

}  // namespace rexam::syntax
