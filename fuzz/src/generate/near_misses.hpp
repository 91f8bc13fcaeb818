// Patterns and templates that are nearly right, to compare what engines accept.
#pragma once

#include <string>

#include "rexam/fuzz/random.hpp"

namespace rexam::fuzz {

/// The text with a character left out or doubled, or a piece of any dialect's syntax put in; now
/// and then with several such edits.
std::string carelessly_edited(Random& random, const std::string& text);

}  // namespace rexam::fuzz
