#include "generate/characters.hpp"

#include <algorithm>
#include <numeric>

#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

class BracketWriter {
 public:
  BracketWriter(Random& random, const Mix& mix, const Lexicon& lexicon)
      : random_(random), mix_(mix), lexicon_(lexicon) {}

  std::string write(std::size_t depth) {
    const bool negated = random_.percent(mix_.negated);
    std::string text;
    if (has_class_sets() && depth < 2 && random_.percent(mix_.members.nested * 8)) {
      const std::string& mark = random_.pick(lexicon_.set_operators);
      text = operand(depth + 1) + mark;
      return lexicon_.printer.bracket(text += operand(depth + 1), negated);
    }
    for (std::size_t count = random_.one_of<std::size_t>({1, 2, 2, 2, 3, 4}); count > 0; --count) {
      text += member(depth);
    }
    return lexicon_.printer.bracket(text + (random_.percent(3) ? "-" : ""), negated);
  }

 private:
  std::string spelt(char32_t c) {
    return spell_character(random_, mix_, lexicon_, lexicon_.in_class, c);
  }

  bool has_class_sets() const {
    return lexicon_.dialect.brackets.operators == traits::SetOperators::unmixed;
  }

  std::string operand(std::size_t depth) {
    return random_.percent(40) ? write(depth) : random_.percent(30) ? strings() : member(depth);
  }

  std::string strings() {
    std::string text = "\\q{";
    for (std::size_t count = random_.between(1, 6); count > 0; --count) {
      text += random_.percent(30) ? "|" : spelt(lexicon_.draw_character(random_, mix_));
    }
    return text + '}';
  }

  std::string member(std::size_t depth) {
    const MemberWeights& weights = mix_.members;
    const Vocabulary& words = lexicon_.in_class;
    const traits::Nesting nesting = lexicon_.dialect.brackets.nesting;
    const bool nests =
        nesting != traits::Nesting::none && nesting != traits::Nesting::rejected && depth < 2;
    switch (draw_weighted(
        random_, {weights.literal, weights.range, words.shorthands.empty() ? 0 : weights.shorthand,
                  words.properties.empty() ? 0 : weights.property,
                  lexicon_.posix.empty() ? 0 : weights.posix,
                  lexicon_.collations.empty() ? 0 : weights.collation, nests ? weights.nested : 0,
                  weights.many_ranges})) {
      case 0:
        return spelt(lexicon_.draw_character(random_, mix_));
      case 1:
        return range();
      case 2:
        return words.shorthands.draw(random_, mix_);
      case 3:
        return words.properties.draw(random_, mix_);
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
    if (has_class_sets()) {
      return random_.percent(50) ? write(depth) : strings();
    }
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
                            const Vocabulary& words, char32_t c) {
  const bool may_be_byte = c > 0x7F && lexicon.dialect.matching.reads_bytes();
  if (random.percent(c < ' ' || may_be_byte ? 50 : mix.escaped)) {
    if (const Spellings codes = lexicon.printer.codes(c, words.context); !codes.empty()) {
      std::string code = random.pick(codes);
      // The printer's hex digits are capitals, and small ones must be tried too.
      std::transform(code.begin() + 2, code.end(), code.begin() + 2, [&](char digit) {
        return code.size() == 4 && digit >= 'A' ? static_cast<char>(digit | 0x20) : digit;
      });
      return code;
    }
  }
  // Any other character stands as itself, however hard to read. A mark that might be an operator
  // under some flag, or in some dialect, is quoted.
  const std::u32string_view marks = words.context == syntax::Context::outside ? U"#" : U"#&~|";
  if (marks.find(c) != std::u32string_view::npos) {
    const Spellings all = lexicon.printer.characters(c, words.context);
    const auto quoted = std::ranges::find(all, std::string{'\\', static_cast<char>(c)});
    return quoted != all.end() ? *quoted : all.front();
  }
  return c > ' ' && c <= '~' ? lexicon.printer.character(c, words.context) : utf8::encode({&c, 1});
}

std::string draw_bracket(Random& random, const Mix& mix, const Lexicon& lexicon) {
  return BracketWriter(random, mix, lexicon).write(0);
}

std::string mostly_usual(Random& random, const Spellings& spellings) {
  return spellings.size() > 1 && random.percent(25) ? random.pick(spellings)
                                                    : syntax::usual(spellings);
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
