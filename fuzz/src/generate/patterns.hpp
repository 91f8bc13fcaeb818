#pragma once

#include <string>
#include <string_view>

#include "generate/lexicon.hpp"

namespace rexam::fuzz {

/// A pattern by the dialect's grammar, for use under `flags`.
std::string draw_pattern(Random& random, const Mix& mix, const Lexicon& lexicon,
                         std::string_view flags);

/// A stretch to put into that pattern. It may name the pattern's groups.
std::string draw_addition(Random& random, const Mix& mix, const Lexicon& lexicon,
                          const syntax::Tree& tree);

/// Such as `*`, `{2,}` or `+?`.
std::string draw_quantifier(Random& random, const Mix& mix, const Lexicon& lexicon);

}  // namespace rexam::fuzz
