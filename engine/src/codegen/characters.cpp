#include "codegen/characters.hpp"

#include <set>
#include <string>

#include "rexam/utf8.hpp"

namespace rexam::codegen {
namespace {

constexpr char32_t first_wide = 0x80;
constexpr char32_t past_characters = utf8::max_code_point + 1;

// Where, beyond ASCII, the symbol may change.
std::set<char32_t> interval_starts(const compile::Program& program) {
  std::set<char32_t> starts{first_wide, 0xD800, 0xDC00, 0xE000, 0x10000};
  for (const compile::Instruction& instruction : program.code) {
    if (instruction.op == compile::Op::character) {
      starts.insert({instruction.arg, instruction.arg + 1});
    }
  }
  for (const CharSet& set : program.sets) {
    for (const CharRange range : set.ranges()) {
      starts.insert({range.first, range.last + 1});
    }
  }
  return {starts.lower_bound(first_wide), starts.lower_bound(past_characters)};
}

// The alphabet reads only from a subject, in which a surrogate is half of a larger character.
Symbol symbol_in_subject(char32_t c, traits::Units units, fast::Alphabet& alphabet) {
  const bool is_low = utf8::is_surrogate(c) && !utf8::is_high_surrogate(c);
  std::string subject;
  if (units == traits::Units::bytes) {
    subject += static_cast<char>(c);
  } else if (utf8::is_surrogate(c)) {
    utf8::append(subject, *utf8::from_surrogates(is_low ? 0xD800 : c, is_low ? c : 0xDC00));
  } else {
    utf8::append(subject, c);
  }
  const match::Text text(subject, {.units = units});
  return alphabet.read(text, is_low ? 2 : 0, compile::Direction::forward).symbol;
}

}  // namespace

Characters characters_of(const compile::Program& program, fast::Alphabet& alphabet) {
  const traits::Units units = program.semantics.units;
  Characters made;
  for (char32_t c = 0; c < (units == traits::Units::bytes ? 0x100 : first_wide); ++c) {
    made.narrow.push_back(symbol_in_subject(c, units, alphabet));
  }
  std::set<Symbol> symbols;
  if (units != traits::Units::bytes) {
    for (const char32_t c : interval_starts(program)) {
      if (units == traits::Units::utf16 ? c > 0xFFFF : utf8::is_surrogate(c)) {
        continue;
      }
      const auto symbol = static_cast<std::uint16_t>(symbol_in_subject(c, units, alphabet));
      if (made.intervals.empty() || made.intervals.back().symbol != symbol) {
        made.intervals.push_back({made.intervals.empty() ? 0 : c, symbol});
      }
      symbols.insert(symbol);
    }
    made.intervals.push_back({past_characters, 0});
  }
  made.wide.assign(symbols.begin(), symbols.end());
  symbols.insert(made.narrow.begin(), made.narrow.end());
  symbols.insert(fast::Alphabet::edge);
  made.all.assign(symbols.begin(), symbols.end());
  return made;
}

}  // namespace rexam::codegen
