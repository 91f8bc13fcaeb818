// Skips the text in which no match can start.
//
// Every match passes each cut of the program, and the text there fits the cut's fingerprint. So
// find the first place that fits; a match that starts before it can have consumed, up to there,
// only bytes of the approach to the cut. Stepping back over those gives a position that no match
// starts before, and the automaton goes on from there, forwards as ever. One rule thus covers
// prefixes, inner literals and suffixes, and unlike a reverse scan from the literal (as in Rust's
// regex-automata) it needs no guard against quadratic time: the step back never passes the
// position that the search had reached.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "fast/cuts.hpp"
#include "fast/kernels.hpp"
#include "match/text.hpp"

namespace rexam::fast {

/// Both are the end of the subject if nothing fits.
struct Candidate {
  std::size_t earliest_start = 0;
  std::size_t fingerprint = 0;
  /// The step back was cut short, so `earliest_start` may be far too early.
  bool is_rough = false;
};

/// What is known of the work ahead.
struct Outlook {
  /// Text like that which will be searched, and how many bytes of it to expect.
  std::string_view specimen;
  std::size_t bytes = 0;
  /// Cycles for each byte that a prefilter may cost.
  double most_cost = 0;
};

/// The bytes of a program that is one plain string of moderate length. Empty for any other.
std::string literal_in(const compile::Program& program);

class Prefilter {
 public:
  /// The one that promises most, if any is cheap enough. The more bytes are expected, the harder
  /// it looks.
  static std::optional<Prefilter> choose(const compile::Program& program, Outlook outlook,
                                         Kernels kernels);

  Prefilter() = default;
  /// For a program that is this string. It takes no specimen, and next to no time.
  Prefilter(std::string literal, Kernels kernels);

  /// Over a mixed approach, it may stop stepping back after `patience` bytes.
  Candidate find(const match::Text& text, std::size_t from,
                 std::size_t patience = Approach::unbounded) const;
  /// Where its fingerprint stands in the program.
  Pc cut() const { return cut_; }

  /// Whether nearly every match is the fingerprint and nothing else, with no test and no group.
  bool is_exact() const { return is_exact_; }
  /// Of such a one: the first match from `from`. If that takes an automaton to tell, it is empty,
  /// and no match starts before it. So it is at the end of the subject if nothing fits.
  Span find_exactly(const match::Text& text, std::size_t from) const {
    const auto [at, buckets] = sift_(sieve_, bytes_of(text.bytes()), from, text.size());
    return {at,
            at + (std::has_single_bit(buckets) ? exact_lengths_[std::countr_zero(buckets)] : 0)};
  }

 private:
  Sift sift_ = nullptr;
  Sieve sieve_;
  Pc cut_ = 0;
  // The bytes of the sieve that lie before the cut.
  std::size_t lead_ = 0;
  Approach approach_;
  // For each bucket, the length of its sequence if that is exact.
  std::array<std::size_t, 8> exact_lengths_{};
  bool is_exact_ = false;
};

}  // namespace rexam::fast
