// Chooses which bytes of a fingerprint to test in vectors, by trying them on a sample of the text.
//
// A fixed table of byte frequencies misjudges Russian, logs and DNA, and misses that "th" is no
// rarer than "h". So offsets are added greedily, each time the one that leaves the fewest positions
// of the sample, until one more test would cost more than it saves. The choice affects speed alone.
// Time O(sample + offsets).
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "fast/fingerprint.hpp"
#include "fast/kernels.hpp"

namespace rexam::fast {

/// Text like that which will be searched.
class Specimen {
 public:
  explicit Specimen(std::string_view text);

  std::string_view text() const { return text_; }
  /// Above 0 even for bytes that the text lacks.
  float share_of(const ByteSet& bytes) const;
  /// Of the bytes that have this high half, and a low one whose bit is in `lows`.
  float share_of_row(std::size_t high, unsigned lows) const;

 private:
  std::string_view text_;
  std::array<float, 256> shares_{};
  std::array<float, 16> row_shares_{};
};

struct RatedSieve {
  Sieve sieve;
  /// Cycles for each byte, roughly.
  float cost = 0;
  /// The share of positions at which it finds an occurrence.
  float hit_rate = 0;
};

/// The fingerprint must have a sequence, and none that is empty.
RatedSieve make_sieve(const Fingerprint& fingerprint, const Specimen& specimen);

/// Makes a new sieve find a string, which must not be empty, by a guess at its rare bytes.
void fit_sieve(Sieve& sieve, std::string literal);

}  // namespace rexam::fast
