// The few characters that a search must try: one from each class that two programs cannot tell
// apart.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "compile/program.hpp"
#include "port/steps.hpp"

namespace rexam::port {

struct Letter {
  char32_t value = 0;
  /// 0 for printable ASCII, and more the harder it is to read.
  std::uint32_t obscurity = 0;
};

/// The most readable member of a set that is not empty. Within a kind that is the lowest, which as
/// a rule is old enough for every engine's version of Unicode.
Letter plainest_member(const CharSet& set);

/// The classes of code points that none of `sets` divides.
std::vector<CharSet> partition(const std::set<CharSet>& sets, Steps& steps);

/// The most readable first. A newline and NUL are always classes of their own.
std::vector<Letter> make_alphabet(const compile::Program& first, const compile::Program& second,
                                  const CharSet& characters, Steps& steps);

}  // namespace rexam::port
