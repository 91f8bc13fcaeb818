// The characters that a program cannot tell apart, each class of them as one symbol.
//
// Automata here step a character at a time, not a byte. A class such as `\w` is then one column of
// a table rather than hundreds of UTF-8 states, and Unicode word boundaries and invalid bytes need
// no special case. The classes come from partition refinement, in one pass over the intervals for
// each set. They are looked up in blocks of 64 characters, which line up with UTF-8's
// last byte and are filled when the subject first has one (the "minterms" of Veanes, de Halleux
// and Tillmann, "Rex", ICST 2010).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compile/program.hpp"
#include "fast/kernels.hpp"
#include "match/text.hpp"

namespace rexam::fast {

using Symbol = std::uint32_t;

/// A symbol, and the position on its far side.
struct Read {
  Symbol symbol = 0;
  std::size_t to = 0;
};

class Alphabet {
 public:
  /// What `peek` gives where only `read` can tell.
  static constexpr Symbol unknown = 0;
  /// Stands beyond either end of the subject.
  static constexpr Symbol edge = 1;

  /// Nothing if the program tells too many characters apart.
  static std::optional<Alphabet> of(const compile::Program& program);

  /// The number of symbols, counting those two.
  std::size_t size() const { return facts_.size(); }
  /// The number of symbols that have members beyond ASCII.
  std::size_t wide_count() const { return wide_count_; }
  bool is_wide(Symbol symbol) const { return facts_[symbol].is_wide; }
  /// One of a symbol's characters; nothing for the edge.
  std::optional<char32_t> example(Symbol symbol) const {
    return symbol > edge ? std::optional(facts_[symbol].example) : std::nullopt;
  }

  Symbol of_ascii(std::size_t c) const { return narrow_[c]; }
  void add_ascii_members(Symbol symbol, RunBytes& bytes) const;

  /// The character beyond ASCII at `at`, if it is one byte, or two or three in a filled block.
  Read peek(const std::uint8_t* bytes, std::size_t at, std::size_t size) const {
    const std::size_t lead = bytes[at];
    if (is_of_bytes_) {
      return {narrow_[lead], at + 1};
    }
    if (lead - 0xC0 < 0x20 && at + 1 < size) {
      const std::size_t last = bytes[at + 1] ^ 0x80U;
      if (last < block_size) {
        return {blocks_[block_numbers_[lead - 0xC0]][last], at + 2};
      }
    } else if (lead - 0xE0 < 0x10 && at + 2 < size) {
      const std::size_t middle = bytes[at + 1] ^ 0x80U;
      const std::size_t last = bytes[at + 2] ^ 0x80U;
      if ((middle | last) < block_size) {
        const std::size_t block = two_byte_blocks + (lead - 0xE0) * block_size + middle;
        return {blocks_[block_numbers_[block]][last], at + 3};
      }
    }
    return {unknown, at};
  }

  Read read(const match::Text& text, std::size_t at, compile::Direction direction) {
    const bool forward = direction == compile::Direction::forward;
    if (at == (forward ? text.size() : 0)) {
      return {edge, at};
    }
    const auto byte = static_cast<std::uint8_t>(text.bytes()[forward ? at : at - 1]);
    if (byte < 0x80 || is_of_bytes_) {
      return {narrow_[byte], forward ? at + 1 : at - 1};
    }
    return read_wide(text, at, direction);
  }

 private:
  static constexpr std::size_t block_size = 64;
  static constexpr std::size_t two_byte_blocks = 0x800 / block_size;

  struct Facts {
    char32_t example = 0;
    bool is_wide = false;
  };
  using Block = std::array<std::uint16_t, block_size>;

  bool classify(const compile::Program& program);
  Read read_wide(const match::Text& text, std::size_t at, compile::Direction direction);
  std::size_t interval_of(char32_t c) const;
  void refine(const CharSet& set, std::vector<std::uint32_t>& renamed);
  void number_symbols(std::vector<Symbol>& numbers);
  void copy_symbols(char32_t first, std::span<std::uint16_t> block) const;

  // Where each interval of like characters starts, and its symbol.
  std::vector<char32_t> starts_;
  std::vector<Symbol> symbols_;
  std::vector<Facts> facts_;
  std::size_t wide_count_ = 0;
  bool is_of_bytes_ = false;
  // The characters of one byte.
  std::array<std::uint16_t, 0x100> narrow_{};
  // Two-byte blocks, then three-byte ones. Those unfilled or invalid are number 0, a block of
  // `unknown`.
  std::array<std::uint16_t, two_byte_blocks + 0x10000 / block_size> block_numbers_{};
  std::vector<Block> blocks_ = std::vector<Block>(1);
};

}  // namespace rexam::fast
