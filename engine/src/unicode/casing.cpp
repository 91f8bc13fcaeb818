#include "unicode/casing.hpp"

#include <algorithm>
#include <utility>

#include "enum_name.hpp"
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

// These Greek letters have a capital of one character, but their full one has two.
bool has_iota_below(char32_t c) {
  return (c >= 0x1F80 && c <= 0x1FAF) || c == 0x1FB3 || c == 0x1FC3 || c == 0x1FF3;
}

std::vector<Mapping> to_capital_units(Version version) {
  std::vector<Mapping> table = mappings_of(tables::uppercase, version);
  std::erase_if(table, [](Mapping m) {
    return m.from > 0xFFFF || (m.from >= 0x80 && m.to < 0x80) || has_iota_below(m.from);
  });
  return table;
}

std::vector<Mapping> to_small_of_capitals(Version version) {
  std::vector<Mapping> table;
  for (const Mapping entry : mappings_of(tables::lowercase, version)) {
    table.resize(table.size() + (to_upper(entry.from, version) == entry.from ? 1 : 0), entry);
  }
  for (const Mapping entry : mappings_of(tables::uppercase, version)) {
    const char32_t small = to_lower(entry.to, version);
    table.resize(table.size() + (small != entry.from ? 1 : 0), {entry.from, small});
  }
  return table;
}

// To one of the characters that the rule makes equal, from each of the others.
std::vector<Mapping> heads_of(traits::Folding folding, Version version) {
  switch (folding) {
    case traits::Folding::simple:
    case traits::Folding::ascii:  // Such a rule is `ascii_only` as well.
      return mappings_of(tables::folding, version);
    case traits::Folding::same_lowercase:
      return mappings_of(tables::lowercase, version);
    case traits::Folding::capital_unit:
      return to_capital_units(version);
    case traits::Folding::small_of_capital:
      return to_small_of_capitals(version);
    case traits::Folding::full_capital: {
      std::vector<Mapping> table = to_small_of_capitals(version);
      table.insert(table.end(), {{0x1FD3, 0x390}, {0x1FE3, 0x3B0}, {0xFB05, 0xFB06}});
      return table;
    }
    default:
      return mappings_of(tables::uppercase, version);
  }
}

template <std::size_t... Folding>
std::span<const Mapping> cycles_among(CaseRule rule, std::index_sequence<Folding...> /*all*/) {
  static std::array all{ByVersion<std::vector<Mapping>>([](Version v) {
    return linked_in_cycles(heads_of(static_cast<traits::Folding>(Folding), v));
  })...};
  return all.at(static_cast<std::size_t>(rule.folding))[rule.version];
}

std::span<const Mapping> cycles_of(CaseRule rule) {
  return cycles_among(rule, std::make_index_sequence<names_of<traits::Folding>.size()>());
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

CharSet with_ascii_cases(const CharSet& set) {
  std::vector<CharRange> all;
  all.reserve(set.ranges().size() + 2);
  for (const CharRange range : set.ranges()) {
    all.push_back(range);
    for (const CharRange letters : {CharRange{'A', 'Z'}, CharRange{'a', 'z'}}) {
      if (range.first <= letters.last && letters.first <= range.last) {
        all.push_back({std::max(range.first, letters.first) ^ 0x20U,
                       std::min(range.last, letters.last) ^ 0x20U});
      }
    }
  }
  return CharSet(std::move(all));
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
  if (rule.ascii_only) {
    return with_ascii_cases(set);
  }
  if (rule.restricted) {
    const CharSet ascii{{0, 0x7F}};
    const CaseRule plain{rule.folding, rule.version};
    return (with_other_cases(set & ascii, plain) & ascii) |
           (with_other_cases(set - ascii, plain) - ascii);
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
  if ((rule.restricted && (a < 0x80) != (b < 0x80)) || (rule.ascii_only && (a | b) >= 0x80)) {
    return a == b;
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
  if (rule.ascii_only) {
    return 1;
  }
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
