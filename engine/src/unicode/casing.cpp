#include "unicode/casing.hpp"

#include <algorithm>
#include <utility>

#include "unicode/tables.hpp"

namespace rexam::unicode {
namespace {

auto first_from(std::span<const Mapping> table, char32_t c) {
  return std::partition_point(table.begin(), table.end(), [c](Mapping m) { return m.from < c; });
}

char32_t mapped(std::span<const Mapping> table, char32_t c) {
  const auto entry = first_from(table, c);
  return entry != table.end() && entry->from == c ? entry->to : c;
}

template <const std::span<const MappingRow>& Table>
std::span<const Mapping> unpacked(Version version) {
  static ByVersion<std::vector<Mapping>> all([](Version v) { return mappings_of(Table, v); });
  return all[version];
}

// Maps each character to the next that `table` takes to the same place, in a cycle.
std::vector<Mapping> linked_in_cycles(std::vector<Mapping> table) {
  std::ranges::sort(table, {}, &Mapping::to);
  std::vector<Mapping> cycles;
  for (const Mapping entry : table) {
    if (cycles.empty() || cycles.back().to != entry.to) {
      cycles.push_back({entry.to, entry.to});
    }
    cycles.back().to = entry.from;
    cycles.push_back(entry);
  }
  std::ranges::sort(cycles, {}, &Mapping::from);
  return cycles;
}

std::span<const Mapping> cycles_of(CaseRule rule) {
  static ByVersion<std::vector<Mapping>> by_folding(
      [](Version v) { return linked_in_cycles(mappings_of(tables::folding, v)); });
  static ByVersion<std::vector<Mapping>> by_uppercase(
      [](Version v) { return linked_in_cycles(mappings_of(tables::uppercase, v)); });
  return (rule.folding == traits::Folding::simple ? by_folding : by_uppercase)[rule.version];
}

CharSet with_own_cases(const CharSet& set, Version version) {
  std::vector<CharRange> added;
  for (const std::span<const Mapping> table :
       {unpacked<tables::uppercase>(version), unpacked<tables::lowercase>(version)}) {
    for (const CharRange range : set.ranges()) {
      for (auto entry = first_from(table, range.first);
           entry != table.end() && entry->from <= range.last; ++entry) {
        added.push_back({entry->to, entry->to});
      }
    }
  }
  return set | CharSet(std::move(added));
}

/// All that `table` takes to the same place as `c`.
CharSet mapped_alike(std::span<const Mapping> table, char32_t c) {
  const char32_t head = mapped(table, c);
  std::vector<CharRange> alike{{head, head}};
  for (const Mapping entry : table) {
    if (entry.to == head) {
      alike.push_back({entry.from, entry.from});
    }
  }
  return CharSet(std::move(alike));
}

}  // namespace

char32_t to_upper(char32_t c, Version version) {
  return mapped(unpacked<tables::uppercase>(version), c);
}

char32_t to_lower(char32_t c, Version version) {
  return mapped(unpacked<tables::lowercase>(version), c);
}

CharSet with_other_cases(const CharSet& set, CaseRule rule) {
  if (std::exchange(rule.restricted, false)) {
    const CharSet ascii{{0, 0x7F}};
    return (with_other_cases(set & ascii, rule) & ascii) |
           (with_other_cases(set - ascii, rule) - ascii);
  }
  if (rule.folding == traits::Folding::own_cases) {
    return with_own_cases(set, rule.version);
  }
  const std::span<const Mapping> cycles = cycles_of(rule);
  std::vector<CharRange> added;
  for (const CharRange range : set.ranges()) {
    for (auto entry = first_from(cycles, range.first);
         entry != cycles.end() && entry->from <= range.last; ++entry) {
      // The next member of the set in this cycle will add those that come after it.
      for (char32_t c = entry->to; !set.contains(c); c = mapped(cycles, c)) {
        added.push_back({c, c});
      }
    }
  }
  return set | CharSet(std::move(added));
}

bool equal_ignoring_case(char32_t a, char32_t b, CaseRule rule) {
  if (rule.restricted && (a < 0x80) != (b < 0x80)) {
    return false;
  }
  if (rule.folding == traits::Folding::own_cases) {
    return a == b || a == to_upper(b, rule.version) || a == to_lower(b, rule.version);
  }
  const std::span<const Mapping> cycles = cycles_of(rule);
  for (char32_t c = a; c != b;) {
    c = mapped(cycles, c);
    if (c == a) {
      return false;
    }
  }
  return true;
}

// A later version only adds to the characters that are equal, so their number tells versions apart.
std::uint32_t identity_of(CaseRule rule) {
  return static_cast<std::uint32_t>(cycles_of(rule).size() << 8U) | (rule.restricted ? 0x80U : 0) |
         static_cast<std::uint32_t>(rule.folding);
}

CharSet with_same_base(char32_t c, Version version) {
  return mapped_alike(unpacked<tables::base_letters>(version), c);
}

CharSet sorted_together(char32_t c, Version version) {
  return mapped_alike(unpacked<tables::sorted_under>(version), c);
}

}  // namespace rexam::unicode
