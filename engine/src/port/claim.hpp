// What a proof is to show: how much of the answer agrees, on which subjects.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/port.hpp"

namespace rexam::port {

enum class FinalNewline { possible, excluded };

struct Subjects {
  CharSet characters = CharSet::all();
  FinalNewline final_newline = FinalNewline::possible;
  /// Completes "is the same ...".
  std::string_view wording;
};

struct Claim {
  Agreement agreement = Agreement::groups;
  Subjects subjects;
};

/// What `terms` ask, as far as both dialects specify it.
Claim claim_of(const Terms& terms, const Dialect& from, const Dialect& to);

/// The parts of `all` on which a pattern may be the same though it is not on the whole, the mildest
/// limit first.
std::vector<Subjects> narrower_subjects(const Subjects& all);

/// The characters that are read as several units, and the units of one.
CharSet split_characters(traits::Units units);
std::u32string parts_of(char32_t c, traits::Units units);

/// What a pattern can meet in subjects of these characters: whole ones, or also their parts.
CharSet units_of(const CharSet& characters, traits::Units units);

inline constexpr CharRange surrogates{0xD800, 0xDFFF};
inline constexpr CharRange low_surrogates{0xDC00, 0xDFFF};
inline constexpr CharRange beyond_bmp{0x10000, 0x10FFFF};

}  // namespace rexam::port
