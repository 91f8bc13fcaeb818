#include "fast/alphabet.hpp"

#include <algorithm>
#include <limits>

#include "fast/encoding.hpp"

namespace rexam::fast {
namespace {

// Sets times intervals, which bounds the work of refinement.
constexpr std::size_t most_refinement = std::size_t{1} << 24;
// The bounds of a set with more ranges are merged with the others, which is cheaper than sorting.
constexpr std::size_t most_sorted_ranges = 16;

// Characters in order, without repeats. ASCII, which most are, is kept as bits and needs no
// sorting.
class SortedCharacters {
 public:
  void add(char32_t c) {
    if (c < 0x80) {
      ascii_.add(c);
    } else if (wide_.empty() || wide_.back() != c) {
      wide_.push_back(c);
    }
  }

  std::vector<char32_t> take() {
    std::ranges::sort(wide_);
    std::vector<char32_t> all;
    all.reserve(ascii_.size() + wide_.size());
    ascii_.for_each([&](std::uint8_t c) { all.push_back(c); });
    std::ranges::unique_copy(wide_, std::back_inserter(all));
    return all;
  }

 private:
  ByteSet ascii_;
  std::vector<char32_t> wide_;
};

// The characters that stand alone. A final newline is tested for, and so is always one of them.
std::vector<char32_t> lone_characters(const compile::Program& program) {
  SortedCharacters lone;
  lone.add('\n');
  for (const compile::Instruction& instruction : program.code) {
    if (instruction.op == compile::Op::character) {
      lone.add(instruction.arg);
    }
  }
  return lone.take();
}

// The last of `bounds` must lie past every character.
std::vector<char32_t> with_bounds_of(const CharSet& set, const std::vector<char32_t>& bounds) {
  std::vector<char32_t> merged(bounds.size() + 2 * set.ranges().size());
  auto out = merged.begin();
  auto old = bounds.begin();
  const auto add = [&](char32_t bound) {
    while (*old < bound) {
      *out++ = *old++;
    }
    *out = bound;
    out += *old != bound ? 1 : 0;
  };
  for (const CharRange range : set.ranges()) {
    add(range.first);
    add(range.last + 1);
  }
  merged.erase(std::copy(old, bounds.end(), out), merged.end());
  return merged;
}

// Where each interval of like characters starts, and the end of the last. Empty if they are too
// many.
std::vector<char32_t> interval_bounds(const compile::Program& program,
                                      const std::vector<char32_t>& lone) {
  SortedCharacters few;
  few.add(0);
  for (const char32_t c : lone) {
    few.add(c);
    few.add(c + 1);
  }
  for (const CharSet& set : program.sets) {
    for (std::size_t i = 0; i < set.ranges().size() && set.ranges().size() <= most_sorted_ranges;
         ++i) {
      few.add(set.ranges()[i].first);
      few.add(set.ranges()[i].last + 1);
    }
  }
  few.add(0x80);
  few.add(utf8::max_code_point + 1);
  std::vector<char32_t> bounds = few.take();
  for (const CharSet& set : program.sets) {
    if (set.ranges().size() > most_sorted_ranges) {
      bounds = with_bounds_of(set, bounds);
    }
    if (program.sets.size() * bounds.size() > most_refinement) {
      return {};
    }
  }
  return bounds;
}

}  // namespace

std::optional<Alphabet> Alphabet::of(const compile::Program& program) {
  std::optional<Alphabet> made(std::in_place);
  if (!made->classify(program)) {
    made.reset();
  }
  return made;
}

bool Alphabet::classify(const compile::Program& program) {
  is_of_bytes_ = program.semantics.units == traits::Units::bytes;
  const std::vector<char32_t> lone = lone_characters(program);
  starts_ = interval_bounds(program, lone);
  if (starts_.empty()) {
    return false;
  }
  symbols_.resize(starts_.size() - 1);
  std::vector<std::uint32_t> renamed;
  renamed.reserve(64);
  renamed.push_back(0);
  for (const CharSet& set : program.sets) {
    refine(set, renamed);
  }
  auto classes = static_cast<Symbol>(renamed.size());
  for (const char32_t c : lone) {
    symbols_[interval_of(c)] = classes++;
  }
  renamed.assign(classes, unknown);
  number_symbols(renamed);
  copy_symbols(0, narrow_);
  return size() <= std::numeric_limits<std::uint16_t>::max();
}

std::size_t Alphabet::interval_of(char32_t c) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(starts_, c) - starts_.begin()) - 1;
}

// The part of each class that lies in the set becomes a new class. `renamed` has an entry for each
// class so far, which names that part if this set has made it.
void Alphabet::refine(const CharSet& set, std::vector<std::uint32_t>& renamed) {
  const std::size_t first_new = renamed.size();
  std::size_t i = 0;
  for (const CharRange range : set.ranges()) {
    while (starts_[i] < range.first) {
      ++i;
    }
    for (; starts_[i] <= range.last; ++i) {
      if (renamed[symbols_[i]] < first_new) {
        renamed[symbols_[i]] = static_cast<std::uint32_t>(renamed.size());
        renamed.push_back(0);
      }
      symbols_[i] = renamed[symbols_[i]];
    }
  }
}

// Refinement leaves many classes empty. This gives the others `numbers`, which start as `unknown`.
void Alphabet::number_symbols(std::vector<Symbol>& numbers) {
  facts_.reserve(std::min(numbers.size(), symbols_.size()) + edge + 1);
  facts_.resize(edge + 1);
  const char32_t widest = is_of_bytes_ ? 0xFF : utf8::max_code_point;
  for (std::size_t i = 0; i < symbols_.size(); ++i) {
    Symbol& number = numbers[symbols_[i]];
    if (number == unknown) {
      number = static_cast<Symbol>(facts_.size());
      facts_.push_back({starts_[i]});
    }
    symbols_[i] = number;
    if (!facts_[number].is_wide && starts_[i] >= 0x80 && starts_[i] <= widest) {
      facts_[number].is_wide = true;
      ++wide_count_;
    }
  }
}

void Alphabet::copy_symbols(char32_t first, std::span<std::uint16_t> block) const {
  for (std::size_t interval = interval_of(first); !block.empty(); ++interval) {
    const std::size_t count = std::min<std::size_t>(starts_[interval + 1] - first, block.size());
    const auto symbol = static_cast<std::uint16_t>(symbols_[interval]);
    // Stores of a fixed size are quickest. What they write past the interval is overwritten next.
    constexpr std::size_t chunk = 16;
    std::size_t done = 0;
    for (; done < count && done + chunk <= block.size(); done += chunk) {
      std::fill_n(&block[done], chunk, symbol);
    }
    for (; done < count; ++done) {
      block[done] = symbol;
    }
    block = block.subspan(count);
    first = starts_[interval + 1];
  }
}

void Alphabet::add_ascii_members(Symbol symbol, RunBytes& bytes) const {
  // Written so that the compiler makes vectors of it.
  NibbleTable members{};
  const auto wanted = static_cast<std::uint16_t>(symbol);
  for (std::size_t high = 8; high-- > 0;) {
    for (std::size_t low = 0; low < members.size(); ++low) {
      const int is_member = narrow_[16 * high + low] == wanted ? 1 : 0;
      members[low] = static_cast<std::uint8_t>(2 * members[low] + is_member);
    }
  }
  for (std::size_t low = 0; low < members.size(); ++low) {
    bytes.ascii[low] |= members[low];
  }
}

Read Alphabet::read_wide(const match::Text& text, std::size_t at, compile::Direction direction) {
  const auto [c, to] = *text.step(at, direction);
  if (c > 0xFFFF || utf8::is_surrogate(c)) {
    return {symbols_[interval_of(c)], to};
  }
  std::uint16_t& number = block_numbers_[c / block_size + (c < 0x800 ? 0 : two_byte_blocks)];
  if (number == 0) {
    number = static_cast<std::uint16_t>(blocks_.size());
    copy_symbols(static_cast<char32_t>(c / block_size * block_size), blocks_.emplace_back());
  }
  return {blocks_[number][c % block_size], to};
}

}  // namespace rexam::fast
