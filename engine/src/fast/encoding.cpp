#include "fast/encoding.hpp"

#include <algorithm>

#include "rexam/utf8.hpp"

namespace rexam::fast {
namespace {

constexpr std::array<CharRange, 4> characters_by_width{
    {{0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xFFFF}, {0x10000, utf8::max_code_point}}};
constexpr std::array<char32_t, 4> lead_bits_by_width{0, 0xC0, 0xE0, 0xF0};

void add_bytes(ByteSet& bytes, std::size_t first, std::size_t last) {
  for (std::size_t base = first / 64 * 64; base <= last; base += 64) {
    bytes.add_within(base, std::max(first, base) - base, std::min(last, base + 63) - base);
  }
}

void add_range(EncodedClass& spelling, CharRange range) {
  for (std::size_t place = spelling.width - 1; place > 0; --place) {
    ByteSet& bytes = spelling.bytes[place];
    const std::size_t first = range.first % 64;
    const std::size_t last = first + std::min<std::size_t>(range.last - range.first, 63);
    bytes.add_within(0x80, first, std::min<std::size_t>(last, 63));
    if (last > 63) {
      bytes.add_within(0x80, 0, last - 64);
    }
    range = {range.first / 64, range.last / 64};
  }
  const char32_t lead_bits = lead_bits_by_width[spelling.width - 1];
  add_bytes(spelling.bytes[0], lead_bits | range.first, lead_bits | range.last);
}

// An invalid byte, or half of a four-byte character, may be any bytes beyond ASCII.
void add_any_wide(EncodedClass& spelling) {
  for (std::size_t place = 0; place < spelling.width; ++place) {
    add_bytes(spelling.bytes[place], 0x80, 0xFF);
  }
  spelling.exact = false;
}

// The ranges that have a member in `band`.
std::span<const CharRange> touching(std::span<const CharRange> ranges, CharRange band) {
  return {std::ranges::lower_bound(ranges, band.first, {}, &CharRange::last),
          std::ranges::upper_bound(ranges, band.last, {}, &CharRange::first)};
}

void spell_characters(std::span<const CharRange> ranges, traits::Units units,
                      std::vector<EncodedClass>& spellings) {
  const bool halves = units == traits::Units::utf16;
  const bool has_surrogates = !touching(ranges, {0xD800, 0xDFFF}).empty();
  const bool has_replacement = !touching(ranges, {utf8::replacement, utf8::replacement}).empty();
  for (std::size_t width = 1; width <= characters_by_width.size(); ++width) {
    const CharRange band = characters_by_width[width - 1];
    const std::span<const CharRange> parts = touching(ranges, band);
    const bool takes_any_wide =
        (width == 1 && has_replacement) || (width == 2 && halves && has_surrogates);
    if (parts.empty() && !takes_any_wide) {
      continue;
    }
    EncodedClass& spelling = spellings.emplace_back(EncodedClass{width});
    std::size_t members = 0;
    for (const CharRange range : parts) {
      const CharRange part{std::max(range.first, band.first), std::min(range.last, band.last)};
      add_range(spelling, part);
      members += part.last - part.first + 1;
    }
    std::size_t spelled = 1;
    for (std::size_t place = 0; place < width; ++place) {
      spelled *= spelling.bytes[place].size();
    }
    spelling.exact = spelled == members && !has_surrogates && (!halves || width < 4);
    if (takes_any_wide) {
      add_any_wide(spelling);
    }
  }
}

void spell_bytes(std::span<const CharRange> ranges, std::vector<EncodedClass>& spellings) {
  for (const CharRange range : touching(ranges, {0, 0xFF})) {
    spellings.resize(1, {.width = 1, .exact = true});
    add_bytes(spellings[0].bytes[0], range.first, std::min<char32_t>(range.last, 0xFF));
  }
}

}  // namespace

const std::vector<EncodedClass>& Spellings::of(const compile::Instruction& consumer) {
  const auto [entry, is_new] =
      known_.try_emplace(std::uint64_t{consumer.arg} << 8 | static_cast<std::uint8_t>(consumer.op));
  if (is_new) {
    const CharRange alone{consumer.arg, consumer.arg};
    const std::span<const CharRange> ranges = consumer.op == compile::Op::character
                                                  ? std::span(&alone, 1)
                                                  : program_.sets[consumer.arg].ranges();
    if (program_.semantics.units == traits::Units::bytes) {
      spell_bytes(ranges, entry->second);
    } else {
      spell_characters(ranges, program_.semantics.units, entry->second);
    }
  }
  return entry->second;
}

}  // namespace rexam::fast
