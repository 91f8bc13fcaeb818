// The loops that read a subject a vector at a time, compiled by Highway for each instruction set.
//
// A set of bytes is tested by two table lookups, one on each half of the byte, and eight such sets
// at once as the bits of the result: the "shufti" and "Teddy" methods of Hyperscan (Wang and
// others, NSDI 2019). A single string is found by comparing its rarest bytes (Muła, "SIMD-friendly
// algorithms for substring searching", 2016). Each loop reads a byte a bounded number of times,
// and none outside the subject.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace rexam::fast {

inline const std::uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

/// Unlike `memcmp`, it is no call, which would make a vector loop spill its registers.
inline bool begin_alike(const std::uint8_t* a, const std::uint8_t* b, std::size_t length) {
  constexpr std::size_t word = 8;
  if (length < word) {
    for (std::size_t i = 0; i < length; ++i) {
      if (a[i] != b[i]) {
        return false;
      }
    }
    return true;
  }
  for (std::size_t i = 0; i + word < length; i += word) {
    if (std::memcmp(a + i, b + i, word) != 0) {
      return false;
    }
  }
  return std::memcmp(a + length - word, b + length - word, word) == 0;
}

/// Aligned wherever it is stored, for loading into a vector.
using NibbleTable = std::array<std::uint8_t, 16>;

/// Any set of ASCII bytes, and all or none of the others.
struct RunBytes {
  /// Bit h of entry l stands for the byte 16h + l.
  alignas(16) NibbleTable ascii{};
  std::uint8_t wide = 0;

  void add_ascii(std::uint8_t c) { ascii[c & 15] |= static_cast<std::uint8_t>(1U << (c >> 4)); }
  void add_all_wide() { wide = 0x80; }
  bool contains(std::uint8_t c) const {
    return c < 0x80 ? (ascii[c & 15] >> (c >> 4) & 1) != 0 : wide != 0;
  }
};

/// A bit for each of up to eight sequences of byte sets.
using Buckets = std::uint8_t;

/// The buckets that take a byte, or the one that differs from it in the highest bit.
using FoldedTable = std::array<Buckets, 128>;

/// A rough test of the byte at one offset of the sequences.
struct Sample {
  std::size_t offset = 0;
  alignas(16) NibbleTable low{};
  alignas(16) NibbleTable high{};
  /// For `Sieve::by_comparison`: the byte passes if `byte | mask` is `value`.
  std::uint8_t mask = 0;
  std::uint8_t value = 0;

  Buckets buckets(std::uint8_t byte) const { return low[byte & 15] & high[byte >> 4]; }
};

/// Finds where one of the sequences occurs.
struct Sieve {
  static constexpr std::size_t most_samples = 8;

  /// Tested in vectors. Their offsets are below `shortest`.
  std::array<Sample, most_samples> samples;
  std::size_t sample_count = 0;
  bool by_comparison = false;
  /// For each of `samples`, a table that may stand in for it. Empty if they would pass too much.
  std::vector<FoldedTable> folded;
  std::size_t shortest = 0;
  /// If there is one sequence and it is a plain string, that. The next two are then empty.
  std::string literal;
  /// For each offset and byte, the sequences that take it there or have ended.
  std::vector<std::array<Buckets, 256>> takers;
  /// For each length, the sequences that are no longer.
  std::vector<Buckets> ended;

  /// The sequences that occur at `bytes`, of which there are `size`.
  Buckets occurring(const std::uint8_t* bytes, std::size_t size) const {
    if (!literal.empty()) {
      return size >= shortest && begin_alike(bytes, bytes_of(literal), shortest) ? 1 : 0;
    }
    const std::size_t length = std::min(size, takers.size());
    Buckets left = ended[length];
    for (std::size_t i = 0; i < length && left != 0; ++i) {
      left &= takers[i][bytes[i]];
    }
    return left;
  }
};

struct Occurrence {
  std::size_t at = 0;
  /// None if there is no occurrence.
  Buckets buckets = 0;
};

/// Gives the first occurrence from `at`, or none at `size`.
using Sift = Occurrence (*)(const Sieve& sieve, const std::uint8_t* bytes, std::size_t at,
                            std::size_t size);

struct Kernels {
  /// The first position from `at` whose byte is not in the set, or `size`.
  std::size_t (*skip_run)(const RunBytes& set, const std::uint8_t* bytes, std::size_t at,
                          std::size_t size) = nullptr;
  /// The loop that suits the sieve.
  Sift (*sift_for)(const Sieve& sieve) = nullptr;
  /// Bytes in a vector.
  std::size_t width = 1;
};

/// Each set of kernels that this processor can run, the widest first.
const std::vector<Kernels>& supported_kernels();

}  // namespace rexam::fast
