#include "fast/alphabet.hpp"

#include <algorithm>
#include <limits>

namespace rexam::fast {
namespace {

// Sets times intervals, which bounds the work of refinement.
constexpr std::size_t most_refinement = std::size_t{1} << 24;

// The characters that stand alone. A final newline is tested for, and so is always one of them.
std::vector<char32_t> lone_characters(const compile::Program& program) {
  std::vector<char32_t> lone{'\n'};
  std::array<bool, 0x80> seen{};
  for (const compile::Instruction& instruction : program.code) {
    if (instruction.op == compile::Op::character &&
        (instruction.arg >= seen.size() || !std::exchange(seen[instruction.arg], true))) {
      lone.push_back(instruction.arg);
    }
  }
  return lone;
}

}  // namespace

std::optional<Alphabet> Alphabet::of(const compile::Program& program) {
  Alphabet made;
  made.is_of_bytes_ = program.semantics.units == traits::Units::bytes;
  const std::vector<char32_t> lone = lone_characters(program);
  made.starts_ = {0, 0x80, utf8::max_code_point + 1};
  for (const char32_t c : lone) {
    made.starts_.insert(made.starts_.end(), {c, c + 1});
  }
  for (const CharSet& set : program.sets) {
    for (const CharRange range : set.ranges()) {
      made.starts_.insert(made.starts_.end(), {range.first, range.last + 1});
    }
  }
  std::ranges::sort(made.starts_);
  made.starts_.erase(std::ranges::unique(made.starts_).begin(), made.starts_.end());
  if (program.sets.size() * made.starts_.size() > most_refinement) {
    return std::nullopt;
  }

  made.symbols_.resize(made.starts_.size() - 1);
  std::vector<std::uint32_t> renamed(1);
  for (const CharSet& set : program.sets) {
    made.refine(set, renamed);
  }
  auto classes = static_cast<Symbol>(renamed.size());
  for (const char32_t c : lone) {
    made.symbols_[made.interval_of(c)] = classes++;
  }
  made.number_symbols(classes);
  if (made.size() > std::numeric_limits<std::uint16_t>::max()) {
    return std::nullopt;
  }
  made.copy_symbols(0, made.narrow_);
  return made;
}

std::size_t Alphabet::interval_of(char32_t c) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(starts_, c) - starts_.begin()) - 1;
}

// The part of each class that lies in the set becomes a new class. `renamed` has an entry for each
// class so far, which names that part if this set has made it.
void Alphabet::refine(const CharSet& set, std::vector<std::uint32_t>& renamed) {
  const std::size_t first_new = renamed.size();
  for (const CharRange range : set.ranges()) {
    for (std::size_t i = interval_of(range.first); starts_[i] <= range.last; ++i) {
      if (renamed[symbols_[i]] < first_new) {
        renamed[symbols_[i]] = static_cast<std::uint32_t>(renamed.size());
        renamed.push_back(0);
      }
      symbols_[i] = renamed[symbols_[i]];
    }
  }
}

// Refinement leaves many classes empty. This numbers the others.
void Alphabet::number_symbols(std::size_t classes) {
  std::vector<Symbol> numbers(classes, unknown);
  examples_.assign(edge + 1, 0);
  wide_.assign(edge + 1, false);
  for (std::size_t i = 0; i < symbols_.size(); ++i) {
    Symbol& number = numbers[symbols_[i]];
    if (number == unknown) {
      number = static_cast<Symbol>(examples_.size());
      examples_.push_back(starts_[i]);
      wide_.push_back(false);
    }
    symbols_[i] = number;
    if (starts_[i] >= 0x80 && (!is_of_bytes_ || starts_[i] <= 0xFF) && !wide_[number]) {
      wide_[number] = true;
      ++wide_count_;
    }
  }
}

void Alphabet::copy_symbols(char32_t first, std::span<std::uint16_t> block) const {
  std::size_t interval = interval_of(first);
  for (std::uint16_t& symbol : block) {
    interval += starts_[interval + 1] == first++ ? 1 : 0;
    symbol = static_cast<std::uint16_t>(symbols_[interval]);
  }
}

Read Alphabet::read_wide(const match::Text& text, std::size_t at, compile::Direction direction) {
  const auto [c, to] = *text.step(at, direction);
  if (c > 0xFFFF || utf8::is_surrogate(c)) {
    return {symbols_[interval_of(c)], to};
  }
  std::uint32_t& start = block_starts_[c / block_size + (c < 0x800 ? 0 : two_byte_blocks)];
  if (start == 0) {
    blocks_.resize(blocks_.size() + block_size);
    start = static_cast<std::uint32_t>(blocks_.size() - block_size);
    copy_symbols(static_cast<char32_t>(c / block_size * block_size),
                 std::span(blocks_).last(block_size));
  }
  return {blocks_[start + c % block_size], to};
}

}  // namespace rexam::fast
