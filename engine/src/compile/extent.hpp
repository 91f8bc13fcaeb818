// How long a match can be, and which ends of the subject it must touch.
//
// These rule many subjects out unread: `^\d{4}$` cannot match 40 bytes, nor `\w{10,}` six. The
// bounds are safe but not always tight, since tests are taken to pass and a backreference or a call
// to take any length. Time is linear in the form.
#pragma once

#include <cstddef>
#include <limits>

#include "compile/form.hpp"

namespace rexam::compile {

/// Of the text that a thread consumes, even where `\K` reports less.
struct Extent {
  /// Any larger number counts as this.
  static constexpr std::size_t unbounded = std::numeric_limits<std::size_t>::max() / 2;

  std::size_t fewest_bytes = 0;
  std::size_t most_bytes = 0;
  /// Every match begins at the start of the subject.
  bool is_tied_to_start = false;
  /// Every match ends at the end of the subject, or before a final newline.
  bool is_tied_to_end = false;

  /// The longest subject that can hold a match.
  constexpr std::size_t longest_subject() const {
    return is_tied_to_start && is_tied_to_end ? most_bytes + 1 : unbounded;
  }
};

Extent extent_of(const Form& form);

}  // namespace rexam::compile
