// The bytes that a character class can take in UTF-8, as a set of bytes for each place.
//
// The sets cover every member, and may cover more: `[аѣ]` is {D0, D1} then {B0, A3}, which also
// spells `Ѱ`. Time is linear in the ranges of the class.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "compile/program.hpp"

namespace rexam::fast {

class ByteSet {
 public:
  static ByteSet all() {
    ByteSet made;
    made.words_.fill(~std::uint64_t{0});
    return made;
  }

  void add(std::size_t byte) { words_[byte / 64] |= std::uint64_t{1} << byte % 64; }
  bool contains(std::size_t byte) const { return (words_[byte / 64] >> byte % 64 & 1) != 0; }

  /// Adds the bytes `base + first` to `base + last`. `base` is a multiple of 64, and the others are
  /// below 64.
  void add_within(std::size_t base, std::size_t first, std::size_t last) {
    words_[base / 64] |= (~std::uint64_t{0} << first) & (~std::uint64_t{0} >> (63 - last));
  }
  /// A bit for each of the 16 bytes with this high half.
  unsigned row(std::size_t high) const { return words_[high / 4] >> high % 4 * 16 & 0xFFFFU; }

  bool is_ascii() const { return (words_[2] | words_[3]) == 0; }

  std::size_t size() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) {
      count += word != 0 ? static_cast<std::size_t>(std::popcount(word)) : 0;
    }
    return count;
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t rest = words_[i]; rest != 0; rest &= rest - 1) {
        visit(static_cast<std::uint8_t>(64 * i + std::countr_zero(rest)));
      }
    }
  }

  ByteSet& operator|=(const ByteSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      words_[i] |= other.words_[i];
    }
    return *this;
  }

  friend auto operator<=>(const ByteSet&, const ByteSet&) = default;

 private:
  std::array<std::uint64_t, 4> words_{};
};

/// The members of a class that take a given number of bytes.
struct EncodedClass {
  std::size_t width = 0;
  std::array<ByteSet, 4> bytes;
  /// The sets spell those members and nothing else.
  bool exact = false;
};

/// The spellings of a program's consumers, each worked out when it is first wanted.
class Spellings {
 public:
  explicit Spellings(const compile::Program& program) : program_(program) {}

  /// One for each width that the consumer has members of, narrowest first.
  const std::vector<EncodedClass>& of(const compile::Instruction& consumer);

 private:
  const compile::Program& program_;
  // By the instruction's operation and argument.
  std::map<std::uint64_t, std::vector<EncodedClass>> known_;
};

}  // namespace rexam::fast
