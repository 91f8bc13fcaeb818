// The inputs that are one step simpler than a given one.
#pragma once

#include <vector>

#include "rexam/fuzz/referee.hpp"

namespace rexam::fuzz {

/// Steps that are few and often work come first, so that the rest are tried on a small input.
enum class Stride {
  coarse,  ///< The operation, the flags, parts of the subject, and nodes of the tree.
  fine,    ///< The pattern's text, and what its characters are.
  paired,  ///< A step in the pattern together with one in the subject.
};

/// Each is simpler than `input`, so shrinking ends. The simplest come first.
std::vector<Input> steps_from(const Input& input, const Dialect& dialect, Stride stride);

/// Each part of the pattern alone, on the same subject. The simplest come first.
std::vector<Input> parts_of(const Input& input, const Dialect& dialect);

}  // namespace rexam::fuzz
