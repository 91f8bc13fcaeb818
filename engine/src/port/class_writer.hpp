// The ways to write a character or a set of them that are worth a try.
#pragma once

#include <string>
#include <vector>

#include "port/speller.hpp"

namespace rexam::port {

/// Outside a class, the most readable first.
std::vector<std::string> character_spellings(char32_t c, const syntax::Printer& printer);

/// In `dialect` with no flags, as far as `characters` go: member by member if the hint has members.
/// A large set is covered by named classes, which also keep up with the engine's Unicode version.
std::vector<std::string> class_spellings(const CharSet& set, const ClassHint& hint,
                                         const Dialect& dialect, const CharSet& characters,
                                         Steps& steps);

}  // namespace rexam::port
