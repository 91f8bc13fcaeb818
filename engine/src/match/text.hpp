// A subject as the program sees it: characters, read in either direction, and the tests on the
// positions between them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

#include "compile/program.hpp"
#include "match/budget.hpp"
#include "rexam/utf8.hpp"

namespace rexam::match {

using compile::Direction;

/// A character, and the position on its far side.
struct Step {
  char32_t character = 0;
  std::size_t to = 0;
};

class Text {
 public:
  Text(std::string_view subject, const compile::Semantics& semantics)
      : bytes_(semantics.nul_ends_subject ? subject.substr(0, subject.find('\0')) : subject),
        units_(semantics.units) {}

  std::string_view bytes() const { return bytes_; }
  std::size_t size() const { return bytes_.size(); }

  /// Nothing at the edge.
  std::optional<Step> step(std::size_t at, Direction direction) const {
    if (at == (direction == Direction::forward ? bytes_.size() : 0)) {
      return std::nullopt;
    }
    if (units_ == traits::Units::bytes) {
      const std::size_t to = direction == Direction::forward ? at + 1 : at - 1;
      return Step{static_cast<unsigned char>(bytes_[std::min(at, to)]), to};
    }
    if (units_ == traits::Units::utf16) {
      if (const std::optional<Step> half = half_step(at, direction)) {
        return half;
      }
    }
    if (direction == Direction::forward) {
      const utf8::Decoded c = utf8::decode(bytes_, at);
      return Step{c.value, at + c.width};
    }
    const utf8::Decoded c = utf8::decode_before(bytes_, at);
    return Step{c.value, at - c.width};
  }

  /// The position `count` characters before `at`, or the start if that is nearer.
  std::size_t back(std::size_t at, std::size_t count) const;
  /// The first position at or after `at` that is not inside a character.
  std::size_t align(std::size_t at) const;

  bool holds(const compile::Boundary& boundary, const compile::Program& program,
             std::size_t at) const;
  bool at_end_or_final_newline(std::size_t at) const {
    return at == size() || (at + 1 == size() && bytes_[at] == '\n');
  }

  /// Where a thread with these slots is after the reference, unless that fails at `at`.
  std::optional<std::size_t> read_again(const compile::Reference& reference,
                                        std::span<const std::size_t> slots, std::size_t at,
                                        Direction direction, Budget& budget) const;

  struct Comparison {
    std::size_t reached = 0;
    bool whole = false;
  };

  /// Reads the text of `earlier` again from `at`, for as long as it is there.
  Comparison compare(Span earlier, std::size_t at, Direction direction,
                     std::optional<unicode::CaseRule> folding) const;

 private:
  std::optional<Step> half_step(std::size_t at, Direction direction) const;

  std::string_view bytes_;
  traits::Units units_;
};

}  // namespace rexam::match
