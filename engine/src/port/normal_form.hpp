// The cheap proof: patterns whose normal forms are equal bear out the claim.
//
// It covers every construct, backreferences too, and takes time linear in the pattern however
// large its counts. Unequal normal forms show nothing.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "compile/form.hpp"
#include "port/claim.hpp"

namespace rexam::port {

/// A tree in prefix order, then the sets that it numbers. Good only for comparing.
using Code = std::vector<std::uint32_t>;

struct NormalForm {
  /// Those rules of the dialect that apply to the pattern as a whole and can matter to it.
  Code rules;
  Code expression;

  friend auto operator<=>(const NormalForm&, const NormalForm&) = default;
};

NormalForm normal_form(const compile::Form& form, const Claim& claim);
/// Of one part of `form`.
NormalForm normal_form(const compile::Expr& expr, const compile::Form& form, const Claim& claim);

/// The dialect's rules for loops, as far as they can matter to this one; 0 if none can.
std::uint32_t loop_rules(const compile::Expr& loop, const compile::Semantics& semantics);

}  // namespace rexam::port
