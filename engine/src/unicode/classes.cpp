#include "unicode/classes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "unicode/tables.hpp"

namespace rexam::unicode {
namespace {

using PosixTable = std::map<std::string_view, CharSet>;

CharSet by_short_name(Family family, std::string_view name, Version version) {
  const auto value = std::find_if(
      tables::values.begin(), tables::values.end(),
      [&](const PropertyValue& v) { return v.family == family && v.short_name == name; });
  return members_of(*value, version).value_or(CharSet());
}

CharSet no_break_spaces() {
  return CharSet::of({0xA0, 0x2007, 0x202F});
}

const PosixTable& ascii_posix() {
  static const PosixTable table{
      {"alnum", {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
      {"alpha", {{'A', 'Z'}, {'a', 'z'}}},
      {"blank", CharSet::of({'\t', ' '})},
      {"cntrl", {{0, 0x1F}, {0x7F, 0x7F}}},
      {"digit", {{'0', '9'}}},
      {"graph", {{'!', '~'}}},
      {"lower", {{'a', 'z'}}},
      {"print", {{' ', '~'}}},
      {"punct", {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
      {"space", {{'\t', '\r'}, {' ', ' '}}},
      {"upper", {{'A', 'Z'}}},
      {"xdigit", {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}},
  };
  return table;
}

// As in the GNU C library's UTF-8 locales, where digits beyond ASCII count as letters.
PosixTable locale_posix(Version version) {
  PosixTable table = ascii_posix();
  table["alnum"] = binary_property("Alpha", version) | category("Nd", version);
  table["alpha"] = table["alnum"] - table["digit"];
  table["blank"] = (table["blank"] | category("Zs", version)) - no_break_spaces();
  table["cntrl"] = category("Cc", version) | category("Zl", version) | category("Zp", version);
  table["print"] = ~(table["cntrl"] | category("Cn", version) | category("Cs", version));
  table["space"] = spaces(traits::SpaceClass::breaking);
  table["graph"] = table["print"] - table["space"];
  table["punct"] = table["graph"] - table["alnum"];
  table["lower"] = binary_property("Lower", version) | CharSet::of({0x1C5, 0x1C8, 0x1CB, 0x1F2});
  table["upper"] = binary_property("Upper", version) | category("Lt", version);
  return table;
}

PosixTable category_posix(Version version) {
  return {
      {"alnum", category("L", version) | category("Nd", version)},
      {"alpha", category("L", version)},
      {"blank", horizontal_spaces(traits::BlankClass::space_separators)},
      {"cntrl", category("Cc", version) | category("Cf", version) | category("Zl", version) |
                    category("Zp", version)},
      {"digit", category("Nd", version)},
      {"graph", ~(category("C", version) | category("Z", version)) | category("Co", version)},
      {"lower", category("Ll", version)},
      {"print", ~category("C", version) | spaces(traits::SpaceClass::separators)},
      {"punct", category("P", version)},
      {"space", spaces(traits::SpaceClass::separators)},
      {"upper", category("Lu", version)},
      {"xdigit", category("Nd", version) | binary_property("Hex", version)},
  };
}

// As PCRE2's manual lists them for UCP.
PosixTable perl_posix(Version version) {
  const auto of = [version](std::string_view name) { return category(name, version); };
  const CharSet print =
      (~(of("C") | of("Z")) | of("Cf") | of("Zs")) - CharSet{{0x061C, 0x061C}, {0x2066, 0x2069}};
  return {
      {"alnum", of("L") | of("N")},
      {"alpha", of("L")},
      {"blank", horizontal_spaces(traits::BlankClass::with_mongolian)},
      {"cntrl", of("Cc")},
      {"digit", of("Nd")},
      {"graph", print - of("Zs") - CharSet::of({0x180E})},
      {"lower", of("Ll")},
      {"print", print},
      {"punct", of("P") | (of("S") & ascii())},
      {"space", spaces(traits::SpaceClass::with_mongolian)},
      {"upper", of("Lu")},
      {"xdigit", ascii_posix().at("xdigit")},
  };
}

const PosixTable& posix_table(traits::PosixClasses variety, Version version) {
  if (variety == traits::PosixClasses::locale) {
    static ByVersion<PosixTable> all(locale_posix);
    return all[version];
  }
  if (variety == traits::PosixClasses::categories) {
    static ByVersion<PosixTable> all(category_posix);
    return all[version];
  }
  if (variety == traits::PosixClasses::perl_properties) {
    static ByVersion<PosixTable> all(perl_posix);
    return all[version];
  }
  return ascii_posix();
}

const CharSet& ascii_word() {
  static const CharSet set{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  return set;
}

std::vector<CharSet> word_varieties(Version version) {
  const auto of = [version](std::string_view name) { return category(name, version); };
  const CharSet& plain = ascii_word();
  const CharSet alphanumeric = binary_property("Alpha", version) | of("Nd") | plain;
  return {
      plain,
      alphanumeric | of("M") | of("Pc") | binary_property("Join_C", version),
      alphanumeric | of("M") | of("Pc"),
      of("L") | of("Nd") | of("Mn") | plain,
      of("L") | of("N") | plain,
      alphanumeric,
      of("L") | of("M") | of("N") | plain,
      of("L") | of("N") | of("Mn") | of("Pc"),
      of("L") | of("N") | plain,
  };
}

// `sets` holds one for each enumerator, in order.
template <typename Sets, typename Variety>
const CharSet& pick(const Sets& sets, Variety variety) {
  return sets.at(static_cast<std::size_t>(variety));
}

}  // namespace

CharSet category(std::string_view name, Version version) {
  return by_short_name(Family::category, name, version);
}

CharSet binary_property(std::string_view name, Version version) {
  return by_short_name(Family::binary, name, version);
}

CharSet grapheme_kind(std::string_view name, Version version) {
  return by_short_name(Family::grapheme_break, name, version);
}

CharSet conjunct_part(std::string_view name, Version version) {
  return by_short_name(Family::conjunct_break, name, version);
}

const CharSet& changed_since(Version version) {
  static ByVersion<CharSet> sets([](Version old) {
    CharSet changed;
    for (const PropertyValue& value : tables::values) {
      if (value.family == Family::category) {
        changed = changed | (category(value.short_name, old) ^ category(value.short_name, newest));
      }
    }
    return changed;
  });
  return sets[version];
}

const CharSet& ascii() {
  static const CharSet set{{0, 0x7F}};
  return set;
}

const CharSet& digits(traits::DigitClass variety, Version version) {
  static const CharSet plain{{'0', '9'}};
  static ByVersion<CharSet> decimal([](Version v) { return category("Nd", v); });
  return variety == traits::DigitClass::ascii ? plain : decimal[version];
}

const CharSet& spaces(traits::SpaceClass variety) {
  static const CharSet white = binary_property("WSpace", newest);
  static const std::array sets{
      CharSet::of({'\t', '\n', '\f', '\r', ' '}),
      white & ascii(),
      white,
      white | CharSet{{0x1C, 0x1F}},
      white - no_break_spaces() - CharSet::of({0x85}),
      white ^ CharSet::of({0x85, 0xFEFF}),
      white | CharSet::of({0x180E}),
  };
  return pick(sets, variety);
}

const CharSet& word_characters(traits::WordClass variety, Version version) {
  static ByVersion<std::vector<CharSet>> sets(word_varieties);
  return variety == traits::WordClass::ascii ? ascii_word() : pick(sets[version], variety);
}

const CharSet& horizontal_spaces(traits::BlankClass variety) {
  static const CharSet blanks = category("Zs", newest) | CharSet::of({'\t'});
  static const std::array sets{
      blanks,
      blanks | CharSet::of({0x180E}),
      blanks | CharSet{{0x1C, 0x1F}},
      blanks & ascii(),
  };
  return pick(sets, variety);
}

const CharSet& line_breaks(traits::LineBreaks variety) {
  static const std::array sets{
      CharSet::of({'\n'}),
      CharSet::of({'\n', '\r'}),
      CharSet::of({'\n', '\r', 0x85, 0x2028, 0x2029}),
      CharSet::of({'\n', '\f', '\r', 0x85, 0x2028, 0x2029}),
      CharSet::of({'\n', '\v', '\f', '\r', 0x85, 0x2028, 0x2029}),
      CharSet::of({'\n', '\r', 0x2028, 0x2029}),
      CharSet::of({'\n', '\f', '\r'}),
      CharSet{{'\n', '\r'}},
      CharSet::of({'\r'}),
      CharSet::of({0}),
      CharSet(),
  };
  return pick(sets, variety);
}

bool is_standard_posix_name(std::string_view name) {
  return ascii_posix().contains(name);
}

std::optional<CharSet> posix_class(std::string_view name, const traits::Classes& classes) {
  const Version version = classes.unicode;
  const PosixTable& table = posix_table(classes.posix, version);
  if (name == "ascii") {
    return ascii();
  }
  if (name == "word") {
    const bool plain = classes.posix == traits::PosixClasses::ascii;
    return word_characters(plain ? traits::WordClass::ascii : classes.word, version);
  }
  if (name == "blank" && classes.blank_has_vt) {
    return table.at("blank") | CharSet::of({'\v'});
  }
  if (name == "cntrl" && classes.unicode_cntrl) {
    return table.at("cntrl") | category("Cc", version);
  }
  if (name == "print" && classes.print == traits::PrintClass::as_graph) {
    return table.at("graph");
  }
  if (name == "print" && classes.print == traits::PrintClass::all_but_controls) {
    return ~table.at("cntrl");
  }
  if (name == "xdigit" && classes.wide_xdigit &&
      classes.posix == traits::PosixClasses::perl_properties) {
    return binary_property("Hex", version);
  }
  if (name == "punct" && classes.punct_is_the_rest) {
    return ~(table.at("alnum") | table.at("cntrl") | table.at("space"));
  }
  const auto found = table.find(name);
  return found != table.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace rexam::unicode
