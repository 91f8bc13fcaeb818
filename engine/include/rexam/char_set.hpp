#pragma once

#include <compare>
#include <initializer_list>
#include <span>
#include <vector>

#include "rexam/export.h"

namespace rexam {

/// The code points from `first` to `last`, both included.
struct CharRange {
  char32_t first = 0;
  char32_t last = 0;

  friend constexpr auto operator<=>(const CharRange&, const CharRange&) = default;
};

/// A set of code points, held as sorted ranges that neither overlap nor touch.
class REXAM_API CharSet {
 public:
  CharSet() = default;
  /// The ranges may come in any order, and may overlap.
  explicit CharSet(std::vector<CharRange> ranges);
  CharSet(std::initializer_list<CharRange> ranges) : CharSet(std::vector<CharRange>(ranges)) {}

  static CharSet all();
  static CharSet of(std::initializer_list<char32_t> members);

  bool contains(char32_t c) const;
  bool empty() const { return ranges_.empty(); }
  std::span<const CharRange> ranges() const { return ranges_; }

  CharSet operator~() const;
  friend REXAM_API CharSet operator|(const CharSet& a, const CharSet& b);
  friend CharSet operator&(const CharSet& a, const CharSet& b) { return ~(~a | ~b); }
  friend CharSet operator-(const CharSet& a, const CharSet& b) { return ~(~a | b); }
  friend CharSet operator^(const CharSet& a, const CharSet& b) { return (a - b) | (b - a); }
  friend auto operator<=>(const CharSet&, const CharSet&) = default;

 private:
  std::vector<CharRange> ranges_;
};

}  // namespace rexam
