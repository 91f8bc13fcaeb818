// The members of `\d`, `\s`, `\w`, the POSIX classes and the line breaks, in each variety that
// some dialect has. The references are to sets that are built once and never change.
#pragma once

#include <optional>
#include <string_view>

#include "rexam/char_set.hpp"
#include "rexam/traits.hpp"
#include "unicode/version.hpp"

namespace rexam::unicode {

/// A general category or binary property, by its short name in the Unicode database. It is empty in
/// a version that came before it.
CharSet category(std::string_view name, Version version);
CharSet binary_property(std::string_view name, Version version);
/// The same for a value of Grapheme_Cluster_Break, and one of Indic_Conjunct_Break.
CharSet grapheme_kind(std::string_view name, Version version);
CharSet conjunct_part(std::string_view name, Version version);

/// The characters that later versions have added, or given another general category.
const CharSet& changed_since(Version version);

const CharSet& ascii();
const CharSet& digits(traits::DigitClass variety, Version version);
const CharSet& word_characters(traits::WordClass variety, Version version);
/// These three are the same in every version.
const CharSet& spaces(traits::SpaceClass variety);
const CharSet& horizontal_spaces(traits::BlankClass variety);
/// For `crlf_pair`, no one character is a break.
const CharSet& line_breaks(traits::LineBreaks variety);

/// True for the twelve names in POSIX.
bool is_standard_posix_name(std::string_view name);
/// One of those twelve, `word` or `ascii`.
std::optional<CharSet> posix_class(std::string_view name, const traits::Classes& classes);

}  // namespace rexam::unicode
