#include "unicode/tables.hpp"

#include <algorithm>
#include <utility>

namespace rexam::unicode {
namespace {

/// No version assigns this, so the values that it has are those of unassigned characters.
constexpr char32_t never_assigned = 0x50000;

Versions bit_of(Version version) {
  const int place = static_cast<int>(version) - static_cast<int>(oldest_exact);
  return static_cast<Versions>(1U << std::max(place, 0));
}

CharSet listed_members(const PropertyValue& value, Version version) {
  const Versions bit = bit_of(version);
  std::vector<CharRange> ranges;
  ranges.reserve(value.range_count);
  for (const RangeRow& row : tables::ranges.subspan(value.first_range, value.range_count)) {
    if ((row.versions & bit) != 0) {
      ranges.push_back({row.first, row.first + row.size - 1});
    }
  }
  return CharSet(std::move(ranges));
}

/// The characters of that age or an earlier one.
CharSet up_to_age(std::string_view age) {
  CharSet set;
  for (const PropertyValue& value : tables::values) {
    if (value.family == Family::age) {
      set = set | listed_members(value, newest);
      if (value.short_name == age) {
        break;
      }
    }
  }
  return set;
}

const CharSet& characters_of(Version version) {
  static ByVersion<CharSet> sets([](Version v) { return up_to_age(name_of(v)); });
  return sets[version];
}

bool is_there(const CharSet& members, Version version) {
  return !(members & characters_of(version)).empty();
}

/// A block keeps its size, and goes back to No_Block if all its characters came later.
CharSet cut_block(CharSet members, Version version) {
  if (!members.contains(never_assigned)) {
    return is_there(members, version) ? std::move(members) : CharSet();
  }
  for (const PropertyValue& value : tables::values) {
    if (value.family == Family::block) {
      const CharSet block = listed_members(value, version);
      members = is_there(block, version) ? members : members | block;
    }
  }
  return members;
}

CharSet cut_by_age(const CharSet& members, Version version) {
  const CharSet later = characters_of(oldest_exact) - characters_of(version);
  return members.contains(never_assigned) ? members | later : members - later;
}

}  // namespace

std::optional<CharSet> members_of(const PropertyValue& value, Version version) {
  CharSet members = listed_members(value, version);
  if (value.family == Family::age) {
    return is_there(members, version) ? std::optional(up_to_age(value.short_name)) : std::nullopt;
  }
  if (version < oldest_exact) {
    members = value.family == Family::block ? cut_block(std::move(members), version)
                                            : cut_by_age(members, version);
  }
  return members.empty() ? std::nullopt : std::optional(std::move(members));
}

std::vector<std::u32string_view> emoji_of(std::size_t kind, Version version) {
  std::vector<std::u32string_view> strings;
  for (std::span<const char32_t> rest = tables::emoji; !rest.empty();
       rest = rest.subspan(rest[1] + 3)) {
    if (rest[0] == kind && (rest[rest[1] + 2] & bit_of(version)) != 0) {
      strings.emplace_back(&rest[2], rest[1]);
    }
  }
  return strings;
}

std::vector<Mapping> mappings_of(std::span<const MappingRow> table, Version version) {
  const auto is_known = [version](char32_t c) {
    return version >= oldest_exact || characters_of(version).contains(c);
  };
  std::vector<Mapping> mappings;
  for (const MappingRow& row : table) {
    if ((row.versions & bit_of(version)) == 0) {
      continue;
    }
    for (char32_t from = row.first; from <= row.last; from += row.stride) {
      const auto to = static_cast<char32_t>(static_cast<std::int32_t>(from) + row.offset);
      if (is_known(from) && is_known(to)) {
        mappings.push_back({from, to});
      }
    }
  }
  return mappings;
}

}  // namespace rexam::unicode
