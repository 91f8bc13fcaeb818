// What the code in a generated header is made of. Programs use static_regex.hpp instead: nothing
// here is stable, and a header that was written for another `format` refuses to compile.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "rexam/export.h"
#include "rexam/regex.hpp"
#include "rexam/traits.hpp"

namespace rexam::precompiled {

inline constexpr int format = 1;

/// Where a group is that took no part.
inline constexpr std::size_t unset = std::numeric_limits<std::size_t>::max();

/// `retry` follows an empty match, in a dialect that then looks for a longer one at the same place.
enum class Entry : std::uint8_t { plain, retry };

/// One subject, as the generated functions see it.
struct Scan {
  std::string_view text;
  /// How many more bytes may be read a second time, by a lookaround or after the end of a match.
  /// Below 0 the functions' answers count for nothing and the engine is asked, which keeps the time
  /// linear.
  std::ptrdiff_t credit = -1;
  /// A search writes the two ends of each group here.
  std::size_t* slots = nullptr;
  Entry entry = Entry::plain;
  /// Of the last match. They are in the slots too, but are quicker to read from here.
  bool is_empty = true;
  std::size_t end = 0;

  bool is_spent() const { return credit < 0; }
  void spend(std::size_t bytes) { credit -= static_cast<std::ptrdiff_t>(bytes); }

  /// Ends a search that has read up to `reached`.
  bool found(std::size_t match_begin, std::size_t match_end, std::size_t reached) {
    is_empty = match_begin == match_end;
    end = match_end;
    spend(reached - match_end);
    return true;
  }
};

/// An automaton, run from a byte of the subject.
using Function = bool (*)(Scan& scan, std::size_t from);

/// A symbol is a class of characters that the pattern cannot tell apart. This one goes from `first`
/// to where the next starts.
struct Interval {
  char32_t first;
  std::uint16_t symbol;
};

struct Wide {
  std::uint32_t symbol;
  /// In bytes.
  std::uint32_t width;
};

/// The symbols of the characters beyond ASCII.
class REXAM_API WideSymbols {
 public:
  /// The intervals start at 0, and the last is one past all characters.
  constexpr WideSymbols(std::span<const Interval> intervals, traits::Units units)
      : intervals_(intervals), units_(units) {
    const Interval* interval = intervals.data();
    char32_t c = 0;
    for (std::uint16_t& symbol : of_two_bytes_) {
      interval += interval[1].first == c++ ? 1 : 0;
      symbol = interval->symbol;
    }
    for (std::uint32_t& first : first_in_block_) {
      while (interval[1].first <= c) {
        ++interval;
      }
      first = static_cast<std::uint32_t>(interval - intervals.data());
      c += block_size;
    }
  }

  /// The character that starts at `at`, and the one that ends there. It must not be ASCII.
  Wide after(std::string_view text, std::size_t at) const {
    const unsigned lead = static_cast<unsigned char>(text[at]);
    if (lead - 0xC2 < 0xE0 - 0xC2 && at + 1 < text.size()) {
      const unsigned last = static_cast<unsigned char>(text[at + 1]) ^ 0x80U;
      if (last < block_size) {
        return {of_two_bytes_[(lead - 0xC0) * block_size + last], 2};
      }
    }
    return longer_after(text, at);
  }
  Wide before(std::string_view text, std::size_t at) const;

 private:
  static constexpr unsigned block_size = 64;
  static constexpr unsigned first_of_three_bytes = 0x800;

  Wide longer_after(std::string_view text, std::size_t at) const;
  std::uint32_t symbol_of(char32_t c) const;

  std::span<const Interval> intervals_;
  traits::Units units_;
  std::array<std::uint16_t, first_of_three_bytes> of_two_bytes_{};
  // For each block of characters of three bytes, the interval that it starts in.
  std::array<std::uint32_t, (0x10000 - first_of_three_bytes) / block_size> first_in_block_{};
};

/// Which searches have code of their own. The engine does the others.
enum class Coverage : std::uint8_t { nothing, is_match, everything };

/// The traits that act around a search, and so are not in the automata.
struct Rules {
  traits::Units units = traits::Units::code_points;
  /// Those by which a search steps on from an empty match.
  traits::Units step_units = traits::Units::code_points;
  traits::EmptyMatches empty_matches = traits::EmptyMatches::not_after_match;
  bool search_from_end = true;
  bool skips_crlf = false;
  bool nul_ends_subject = false;
  bool normalizes = false;
  /// Every match starts with `\G`.
  bool is_sticky = false;
};

/// What is made when it is first needed, and then kept until the program ends.
struct Kept {
  std::atomic<const Regex*> regex = nullptr;
  /// It has the groups' names and room for their spans, and each match starts as a copy of it.
  std::atomic<const Match*> blank = nullptr;
};

struct Pattern {
  std::string_view source;
  std::string_view flags;
  /// A built-in dialect's name, or else the name and the text of a dialect file.
  std::string_view dialect;
  std::string_view dialect_text;
  Limits limits;
  /// From group 0.
  std::span<const std::string_view> group_names;
  Rules rules;
  Coverage coverage = Coverage::nothing;
  Function is_match = nullptr;
  Function find = nullptr;
  Kept* kept = nullptr;

  /// The scan is spent from the start if the subject is not for the generated code.
  Scan scan(std::string_view subject) const {
    constexpr std::size_t passes = 24;
    constexpr std::size_t least_credit = 4096;
    // Normalisation leaves alone every character below U+0300, which starts with this byte.
    const auto may_change = [](char byte) { return static_cast<unsigned char>(byte) >= 0xCC; };
    if (rules.normalizes && std::ranges::any_of(subject, may_change)) {
      return {subject};
    }
    return {rules.nul_ends_subject ? subject.substr(0, subject.find('\0')) : subject,
            static_cast<std::ptrdiff_t>(passes * subject.size() + least_credit)};
  }
};

}  // namespace rexam::precompiled
