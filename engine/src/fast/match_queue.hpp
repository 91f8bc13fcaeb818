// Matches that have been found ahead of the caller.
//
// Where matches are short and many, as the words of a text are, going in and out of the tiers for
// each costs more than finding it. So once a caller has taken several in a row, the next few dozen
// are found in one loop and kept here. Only the slots that a match sets are kept, so a lexer's
// hundred groups cost no more than one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "compile/program.hpp"

namespace rexam::fast {

class MatchQueue {
 public:
  /// Matches are looked for only so far ahead, unless the next one lies further.
  static constexpr std::size_t most_bytes_ahead = 16384;
  /// An entry is a position and a slot. Those of a match are in order of slot, from 0.
  static constexpr std::uint64_t entry(std::uint32_t slot, std::size_t position) {
    return std::uint64_t{position} << 16 | slot;
  }

  /// Where to write entries. Another match may begin anywhere before `full`.
  struct Room {
    std::uint64_t* next = nullptr;
    const std::uint64_t* full = nullptr;
  };

  /// Empties it, for matches that have up to so many slots.
  Room open(std::size_t slot_count) {
    entries_.resize(usual_entries + slot_count + 1);
    return {entries_.data(), entries_.data() + usual_entries};
  }
  /// The entries before `end` have been written. Unsets all the `slots`, which `take` relies on.
  void close(std::uint64_t* end, std::span<std::size_t> slots) {
    *end = entry(0, 0);
    taken_ = next_ = entries_.data();
    end_ = end;
    std::ranges::fill(slots.subspan(2), compile::unset);
  }

  void clear() { next_ = end_; }
  bool empty() const { return next_ == end_; }

  /// The slots must be as the last `take` or `close` left them.
  void take(std::span<std::size_t> slots) {
    for (const std::uint64_t* old = taken_ + 2; old < next_; ++old) {
      slots[slot_in(*old)] = compile::unset;
    }
    const std::uint64_t* next = taken_ = next_;
    slots[0] = position_in(next[0]);
    slots[1] = position_in(next[1]);
    for (next += 2; slot_in(*next) != 0; ++next) {
      slots[slot_in(*next)] = position_in(*next);
    }
    next_ = next;
  }

 private:
  static constexpr std::size_t usual_entries = 256;

  static constexpr std::size_t slot_in(std::uint64_t entry) { return entry & 0xFFFF; }
  static constexpr std::size_t position_in(std::uint64_t entry) { return entry >> 16; }

  std::vector<std::uint64_t> entries_;
  const std::uint64_t* taken_ = nullptr;
  const std::uint64_t* next_ = nullptr;
  const std::uint64_t* end_ = nullptr;
};

/// Why a queue was filled no further.
enum class Filling { paused, no_more_matches, unsuited };

}  // namespace rexam::fast
