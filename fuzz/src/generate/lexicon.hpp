// The spellings that one dialect has for each kind of construct, worked out once.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/dialect.hpp"
#include "rexam/fuzz/mix.hpp"
#include "rexam/printer.hpp"

namespace rexam::fuzz {

using syntax::Spellings;

/// A class such as `\d` or `[:alpha:]`, and its opposite.
struct NamedClasses {
  Spellings plain;
  Spellings negated;

  bool empty() const { return plain.empty(); }
  const std::string& draw(Random& random, const Mix& mix) const {
    return random.pick(!negated.empty() && random.percent(mix.negated) ? negated : plain);
  }
};

/// What is spelt one way within brackets and another outside them.
struct Vocabulary {
  syntax::Context context = syntax::Context::outside;
  NamedClasses shorthands;
  NamedClasses properties;
};

struct Lexicon {
  explicit Lexicon(const Dialect& source);
  Lexicon(const Lexicon&) = delete;
  Lexicon& operator=(const Lexicon&) = delete;

  Dialect dialect;
  syntax::Printer printer{dialect};
  Vocabulary outside;
  Vocabulary in_class;
  NamedClasses posix;
  Spellings collations;
  Spellings set_operators;
  Spellings anchors;
  Spellings boundaries;
  /// One for each kind of group that needs nothing but its content.
  Spellings openers;
  bool has_backreferences = false;
  bool has_calls = false;
  Spellings settings;
  Spellings rarities;
  Spellings template_pieces;
  /// The characters that the dialect's engine knows.
  CharSet known;
  /// Known characters on which engines often differ.
  std::u32string strays;

  char32_t draw_character(Random& random, const Mix& mix) const {
    return random.pick(random.percent(mix.stray_character) ? strays : mix.alphabet);
  }
};

/// `c` and its other cases.
std::u32string cases_of(char32_t c);

}  // namespace rexam::fuzz
