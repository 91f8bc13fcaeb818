// The Unicode Character Database, as tools/unicode_tables.py writes it to generated/.
//
// The tables are exact from `oldest_exact` on. Those versions share their rows: each row says which
// of them it belongs to. An older version is that one cut by age, with the characters that were
// added later taken out. It misses the few whose properties changed in between.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "rexam/char_set.hpp"
#include "unicode/version.hpp"

namespace rexam::unicode {

inline constexpr Version oldest_exact = Version::v14_0;

/// A bit for each exact version, the oldest lowest.
using Versions = std::uint8_t;

enum class Family : std::uint8_t {
  category,
  script,
  script_extensions,
  block,
  binary,
  age,
  bidi_class,
  grapheme_break,
  word_break,
  sentence_break,
  conjunct_break,
};

struct RangeRow {
  char32_t first;
  std::uint32_t size;
  Versions versions;
};

/// One value of a property, and its members as a slice of `tables::ranges`. The ages come oldest
/// first, and each lists only the characters that it added.
struct PropertyValue {
  Family family;
  const char* short_name;
  const char* long_name;
  const char* other_name;
  std::uint32_t first_range;
  std::uint32_t range_count;
};

/// Each character from `first` to `last`, in steps of `stride`, maps to the one `offset` from it.
struct MappingRow {
  char32_t first;
  char32_t last;
  std::uint8_t stride;
  std::int32_t offset;
  Versions versions;
};

/// The properties of strings that make up RGI_Emoji.
inline constexpr auto emoji_kinds = std::to_array<std::string_view>(
    {"Basic_Emoji", "Emoji_Keycap_Sequence", "RGI_Emoji_Modifier_Sequence",
     "RGI_Emoji_Flag_Sequence", "RGI_Emoji_Tag_Sequence", "RGI_Emoji_ZWJ_Sequence"});

namespace tables {

extern const std::span<const RangeRow> ranges;
extern const std::span<const PropertyValue> values;
/// The simple case folding and case mappings.
extern const std::span<const MappingRow> folding;
extern const std::span<const MappingRow> uppercase;
extern const std::span<const MappingRow> lowercase;
/// From a letter to the first character of its canonical decomposition.
extern const std::span<const MappingRow> base_letters;
/// The one or two characters that one step of canonical decomposition gives, but not for Hangul.
extern const std::span<const MappingRow> first_parts;
extern const std::span<const MappingRow> second_parts;
/// From a character to the number of its canonical combining class, unless that is 0.
extern const std::span<const MappingRow> combining_classes;
/// To the small ASCII letter or the digit under which ISO 14651:2016 sorts a character.
extern const std::span<const MappingRow> sorted_under;
/// For each emoji: its place in `emoji_kinds`, its length, its characters and its versions.
extern const std::span<const char32_t> emoji;

}  // namespace tables

/// Nothing if that version has no such value.
std::optional<CharSet> members_of(const PropertyValue& value, Version version);

std::vector<std::u32string_view> emoji_of(std::size_t kind, Version version);

struct Mapping {
  char32_t from;
  char32_t to;
};

/// Sorted by `from`, and without what maps to itself.
std::vector<Mapping> mappings_of(std::span<const MappingRow> table, Version version);

}  // namespace rexam::unicode
