#include "generate/characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>

#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

/// What follows the backslash and `letter` for the escape to stand for `c`, if it can.
std::optional<std::string> escape_tail(traits::Escape meaning, const traits::Escapes& rules,
                                       char letter, char32_t c) {
  using enum traits::Escape;
  const auto code = static_cast<std::uint32_t>(c);
  const auto when = [](bool fits, std::string tail) {
    return fits ? std::optional(std::move(tail)) : std::nullopt;
  };
  // Where numeric escapes are expanded first, they stand for bytes.
  const std::uint32_t last_short = rules.numeric == traits::NumericEscapes::literal ? 0xFF : 0x7F;
  switch (meaning) {
    case nul:
      return when(c == 0, "");
    case bell:
      return when(c == '\a', "");
    case backspace:
      return when(c == '\b', "");
    case escape:
      return when(c == 0x1B, "");
    case tab:
      return when(c == '\t', "");
    case newline:
      return when(c == '\n', "");
    case vertical_tab:
      return when(c == '\v', "");
    case form_feed:
      return when(c == '\f', "");
    case carriage_return:
      return when(c == '\r', "");
    case control:
      return when(c >= 1 && c <= 26, {static_cast<char>('@' + code)});
    case hex:
      return code <= last_short ? fmt::format("{:02x}", code)
                                : when(rules.braced_hex, fmt::format("{{{:X}}}", code));
    case four_hex:
      return when(c <= 0xFFFF, fmt::format("{:04X}", code));
    case eight_hex:
      return fmt::format("{:08X}", code);
    case octal:
    case long_octal:
      return when(code <= last_short && code / 64 == static_cast<std::uint32_t>(letter - '0'),
                  fmt::format("{:02o}", code % 64));
    case zero_then_octal:
      return when(c < 0x80, fmt::format("{:03o}", code));
    case braced_octal:
      return fmt::format("{{{:o}}}", code);
    default:
      return std::nullopt;
  }
}

Spellings escapes_of(const Lexicon& lexicon, const Place& place, char32_t c) {
  Spellings spellings;
  for (char letter = '0'; letter <= 'z'; ++letter) {
    if (const auto tail = escape_tail(place.escapes[letter], lexicon.dialect.escapes, letter, c)) {
      spellings.push_back(std::string{'\\', letter} + *tail);
    }
  }
  return spellings;
}

class BracketWriter {
 public:
  BracketWriter(Random& random, const Mix& mix, const Lexicon& lexicon)
      : random_(random), mix_(mix), lexicon_(lexicon) {}

  std::string write(std::size_t depth) {
    std::string text = random_.percent(mix_.negated) ? "[^" : "[";
    for (std::size_t count = random_.one_of<std::size_t>({1, 2, 2, 2, 3, 4}); count > 0; --count) {
      text += member(depth);
    }
    return text + (random_.percent(3) ? "-]" : "]");
  }

 private:
  std::string spelt(char32_t c) {
    return spell_character(random_, mix_, lexicon_, lexicon_.in_class, c);
  }

  std::string member(std::size_t depth) {
    const MemberWeights& weights = mix_.members;
    const Place& place = lexicon_.in_class;
    const bool nests = lexicon_.dialect.brackets.nesting != traits::Nesting::none && depth < 2;
    switch (draw_weighted(
        random_, {weights.literal, weights.range, place.shorthands.empty() ? 0 : weights.shorthand,
                  place.properties.empty() ? 0 : weights.property,
                  lexicon_.posix.empty() ? 0 : weights.posix,
                  lexicon_.collations.empty() ? 0 : weights.collation, nests ? weights.nested : 0,
                  weights.many_ranges})) {
      case 0:
        return spelt(lexicon_.draw_character(random_, mix_));
      case 1:
        return range();
      case 2:
        return place.shorthands.draw(random_, mix_);
      case 3:
        return place.properties.draw(random_, mix_);
      case 4:
        return lexicon_.posix.draw(random_, mix_);
      case 5:
        return random_.pick(lexicon_.collations);
      case 6:
        return nested(depth + 1);
      default:
        return many_ranges();
    }
  }

  /// Most are of one character, so that they do not run together.
  std::string many_ranges() {
    std::string text;
    for (std::size_t count = random_.between(5, 20); count > 0; --count) {
      text += random_.percent(10) ? range() : spelt(random_.pick(lexicon_.strays));
    }
    return text;
  }

  std::string range() {
    const char32_t one = lexicon_.draw_character(random_, mix_);
    const char32_t other = lexicon_.draw_character(random_, mix_);
    std::string text = spelt(std::min(one, other)) + '-';
    return text += spelt(std::max(one, other));
  }

  std::string nested(std::size_t depth) {
    if (lexicon_.set_operators.empty() || random_.percent(40)) {
      return write(depth);
    }
    std::string text = member(depth);
    text += random_.pick(lexicon_.set_operators);
    return text += member(depth);
  }

  Random& random_;
  const Mix& mix_;
  const Lexicon& lexicon_;
};

}  // namespace

std::string spell_character(Random& random, const Mix& mix, const Lexicon& lexicon,
                            const Place& place, char32_t c) {
  if (random.percent(c < ' ' ? 50 : mix.escaped)) {
    if (const Spellings escapes = escapes_of(lexicon, place, c); !escapes.empty()) {
      return random.pick(escapes);
    }
  }
  const bool quoted = place.special.find(c) != std::u32string_view::npos &&
                      place.escapes[c] == traits::Escape::literal;
  std::string text = quoted ? "\\" : "";
  utf8::append(text, c);
  return text;
}

std::string draw_bracket(Random& random, const Mix& mix, const Lexicon& lexicon) {
  return BracketWriter(random, mix, lexicon).write(0);
}

std::size_t draw_weighted(Random& random, std::initializer_list<std::size_t> weights) {
  const std::size_t total = std::accumulate(weights.begin(), weights.end(), std::size_t{0});
  if (total == 0) {
    return 0;
  }
  std::size_t index = 0;
  for (std::size_t left = random.below(total); left >= weights.begin()[index]; ++index) {
    left -= weights.begin()[index];
  }
  return index;
}

}  // namespace rexam::fuzz
