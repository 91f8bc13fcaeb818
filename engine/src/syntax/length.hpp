// How many characters a part of a pattern matches, for the dialects whose lookbehind needs that
// to be fixed.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>

#include "rexam/syntax.hpp"

namespace rexam::syntax {

class FixedLengths {
 public:
  FixedLengths(const Tree& tree, std::string_view pattern, traits::Lookbehind rule);

  /// Nothing if the length can vary. Lengths past 2^32 all count as that.
  std::optional<std::uint64_t> of(const Node& node) const;

 private:
  struct Measured {
    Span span;
    std::optional<std::uint64_t> length;
  };

  /// True if it finds a length that was not known.
  bool measure_groups(const Node& node);

  const Tree& tree_;
  std::string_view pattern_;
  traits::Lookbehind rule_;
  std::map<std::uint32_t, Measured> groups_;
  // Groups may then share numbers, and no backreference is given a length.
  bool has_branch_reset_ = false;
};

}  // namespace rexam::syntax
