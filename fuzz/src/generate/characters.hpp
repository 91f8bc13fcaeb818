// The parts of a pattern that match one character.
#pragma once

#include <string>

#include "generate/lexicon.hpp"

namespace rexam::fuzz {

/// `c` as itself where it can be, and now and then as one of the dialect's escapes for it.
std::string spell_character(Random& random, const Mix& mix, const Lexicon& lexicon,
                            const Vocabulary& words, char32_t c);

/// A class in square brackets.
std::string draw_bracket(Random& random, const Mix& mix, const Lexicon& lexicon);

/// The index of one of the weights, each as likely as it is large. 0 if they are all 0.
std::size_t draw_weighted(Random& random, std::initializer_list<std::size_t> weights);

std::string mostly_usual(Random& random, const Spellings& spellings);

}  // namespace rexam::fuzz
