#include "fast/encoding.hpp"

#include <algorithm>

#include "rexam/utf8.hpp"

namespace rexam::fast {
namespace {

constexpr std::array<CharRange, 4> characters_by_width{
    {{0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xFFFF}, {0x10000, utf8::max_code_point}}};
constexpr std::array<char32_t, 4> lead_bits_by_width{0, 0xC0, 0xE0, 0xF0};

void add_range(EncodedClass& spelling, CharRange range) {
  for (std::size_t place = 0; place < spelling.width; ++place) {
    const std::size_t shift = 6 * (spelling.width - 1 - place);
    const char32_t first = range.first >> shift;
    const char32_t last = std::min<char32_t>(range.last >> shift, first + 0x7F);
    for (char32_t bits = first; bits <= last; ++bits) {
      spelling.bytes[place].add(place == 0 ? lead_bits_by_width[spelling.width - 1] | bits
                                           : 0x80 | (bits & 0x3F));
    }
  }
}

// An invalid byte, or half of a four-byte character, may be any bytes beyond ASCII.
void add_any_wide(EncodedClass& spelling) {
  for (std::size_t place = 0; place < spelling.width; ++place) {
    for (std::size_t byte = 0x80; byte <= 0xFF; ++byte) {
      spelling.bytes[place].add(byte);
    }
  }
  spelling.exact = false;
}

EncodedClass spell(const CharSet& set, std::size_t width, traits::Units units) {
  EncodedClass spelling{width};
  const CharRange band = characters_by_width[width - 1];
  std::size_t members = 0;
  bool has_surrogates = false;
  for (const CharRange range : set.ranges()) {
    const CharRange part{std::max(range.first, band.first), std::min(range.last, band.last)};
    if (part.first <= part.last) {
      add_range(spelling, part);
      members += part.last - part.first + 1;
    }
    has_surrogates = has_surrogates || (range.first <= 0xDFFF && range.last >= 0xD800);
  }
  std::size_t spelled = 1;
  for (std::size_t place = 0; place < width; ++place) {
    spelled *= spelling.bytes[place].size();
  }
  const bool halves = units == traits::Units::utf16;
  spelling.exact = spelled == members && !has_surrogates && (!halves || width < 4);
  if ((width == 1 && set.contains(utf8::replacement)) || (width == 2 && halves && has_surrogates)) {
    add_any_wide(spelling);
  }
  return spelling;
}

EncodedClass spell_as_byte(const CharSet& set) {
  EncodedClass spelling{.width = 1, .exact = true};
  for (const CharRange range : set.ranges()) {
    for (char32_t c = range.first; c <= std::min<char32_t>(range.last, 0xFF); ++c) {
      spelling.bytes[0].add(c);
    }
  }
  return spelling;
}

}  // namespace

const std::vector<EncodedClass>& Spellings::of(const compile::Instruction& consumer) {
  const auto [entry, is_new] = known_.try_emplace({consumer.op, consumer.arg});
  if (is_new) {
    const CharSet set = consumer.op == compile::Op::character
                            ? CharSet::of({static_cast<char32_t>(consumer.arg)})
                            : program_.sets[consumer.arg];
    const traits::Units units = program_.semantics.units;
    const bool bytes = units == traits::Units::bytes;
    for (std::size_t width = 1; width <= (bytes ? 1 : characters_by_width.size()); ++width) {
      const EncodedClass spelling = bytes ? spell_as_byte(set) : spell(set, width, units);
      if (spelling.bytes[0].size() > 0) {
        entry->second.push_back(spelling);
      }
    }
  }
  return entry->second;
}

}  // namespace rexam::fast
