// One-to-one case mappings, and the sets of characters that are equal when case is ignored.
#pragma once

#include <cstdint>

#include "rexam/char_set.hpp"
#include "rexam/traits.hpp"
#include "unicode/version.hpp"

namespace rexam::unicode {

char32_t to_upper(char32_t c, Version version);
char32_t to_lower(char32_t c, Version version);

/// All that decides which characters are equal when case is ignored.
struct CaseRule {
  traits::Folding folding;
  Version version;
  /// No ASCII character is equal to one beyond ASCII.
  bool restricted = false;
  /// Nor is one beyond ASCII equal to any other.
  bool ascii_only = false;
};

/// `set` and every other case of its members.
CharSet with_other_cases(const CharSet& set, CaseRule rule);
/// Whether `a` in a subject matches `b` in a pattern.
bool equal_ignoring_case(char32_t a, char32_t b, CaseRule rule);
/// Never 0, and equal for two rules just if they make the same characters equal. Not every version
/// of Unicode changes that.
std::uint32_t identity_of(CaseRule rule);

/// The letters that have the same canonical base as `c`: e, è, é, ê and so on.
CharSet with_same_base(char32_t c, Version version);
/// The characters that a dictionary sorts under the same ASCII letter or digit as `c`: o, O, ø, œ
/// and so on. If there is no such letter or digit, `c` alone.
CharSet sorted_together(char32_t c, Version version);

}  // namespace rexam::unicode
