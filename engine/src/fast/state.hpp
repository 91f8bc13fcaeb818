// A state of an automaton, written as a row of words so that it can be hashed and compared.
//
//   header   tags of the best match so far   thread, its tags   thread, its tags   ...
//
// Threads are in order of preference. A tag says which register holds the position of one slot;
// a slot with no tag is unset. There is a match so far if it has any tag, since its end is one.
// A thread may be doomed (see doomed.hpp): those come first, and have no tags. Or it may be asleep
// in a backreference (see references.hpp), and then has a last tag for where it wakes.
#pragma once

#include <cstdint>
#include <span>

#include "fast/alphabet.hpp"

namespace rexam::fast {

using Word = std::uint32_t;
using State = std::span<const Word>;

/// Register 0 takes the positions that no tag needs.
using Register = std::uint16_t;

/// Where new threads still start.
enum class Starts : std::uint8_t { nowhere, here, here_and_later };

struct Header {
  Symbol context = Alphabet::edge;
  Starts starts = Starts::nowhere;
  bool refuses_match = false;
  /// The doomed threads are already past the next character.
  bool doomed_wait = false;

  constexpr Word word() const {
    return context << 4 | (doomed_wait ? 8U : 0U) | static_cast<Word>(starts) << 1 |
           (refuses_match ? 1U : 0U);
  }
  static constexpr Header of(Word word) {
    return {word >> 4, static_cast<Starts>(word >> 1 & 3), (word & 1) != 0, (word & 8) != 0};
  }
};

inline constexpr Word thread_bit = 0x80000000;
inline constexpr Word doomed_bit = 0x40000000;
inline constexpr Word sleep_bit = 0x20000000;
/// The instructions that a thread can name.
inline constexpr std::size_t most_instructions = sleep_bit;
/// The slots that a tag can name.
inline constexpr std::uint32_t most_slots = thread_bit >> 16;

constexpr bool is_thread(Word word) {
  return (word & thread_bit) != 0;
}

constexpr bool is_doomed(Word word) {
  return word >= (thread_bit | doomed_bit);
}

constexpr compile::Pc pc_of(Word thread) {
  return thread % most_instructions;
}

constexpr Word make_tag(std::uint32_t slot, Register holder) {
  return slot << 16 | holder;
}

constexpr std::uint32_t slot_of(Word tag) {
  return tag >> 16;
}

constexpr Register register_of(Word tag) {
  return static_cast<Register>(tag);
}

/// The tags at the front of `words`.
constexpr State leading_tags(State words) {
  std::size_t count = 0;
  while (count < words.size() && !is_thread(words[count])) {
    ++count;
  }
  return words.first(count);
}

/// Nothing further can change its result.
constexpr bool is_final(State state) {
  return Header::of(state[0]).starts == Starts::nowhere &&
         (is_doomed(state.back()) || leading_tags(state.subspan(1)).size() + 1 == state.size());
}

/// It has nothing under way, and waits for a match to begin.
constexpr bool is_idle(State state) {
  return state.size() == 1 && Header::of(state[0]).starts == Starts::here_and_later;
}

}  // namespace rexam::fast
