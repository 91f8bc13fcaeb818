// The names that Java's `\p{..}` takes. Each kind has its own prefix and its own rule for capitals:
// `Lu`, `Alpha` and `javaLowerCase` are exact, while `IsAlphabetic`, `IsLatin` and `InGreek` are
// not after their prefix.

#include <algorithm>
#include <array>
#include <string>

#include "unicode/classes.hpp"
#include "unicode/properties.hpp"
#include "unicode/tables.hpp"

namespace rexam::unicode {
namespace {

// Names, and the union of categories, binary properties and `extras` that they stand for. Each list
// is parted by spaces.
struct JavaClass {
  std::string_view names;
  std::string_view members;
};

// They follow `Is`, or stand alone under flag U, in any case.
constexpr auto unicode_posix_classes = std::to_array<JavaClass>({
    {"ALPHA", "Alpha"},
    {"LOWER", "Lower"},
    {"UPPER", "Upper"},
    {"SPACE", "WSpace"},
    {"PUNCT", "P"},
    {"XDIGIT", "Nd Hex"},
    {"ALNUM", "Alpha Nd"},
    {"CNTRL", "Cc"},
    {"DIGIT", "Nd"},
    {"BLANK", "Zs tab"},
    {"GRAPH", "L M N P S Cf Co"},
    {"PRINT", "L M N P S Cf Co Zs"},
});

// They follow `Is`, in any case.
constexpr auto unicode_classes = std::to_array<JavaClass>({
    {"ALPHABETIC", "Alpha"},
    {"ASSIGNED", "L M N P S Z Cc Cf Co Cs"},
    {"CONTROL", "Cc"},
    {"HEXDIGIT HEX_DIGIT", "Nd Hex"},
    {"IDEOGRAPHIC", "Ideo"},
    {"JOINCONTROL JOIN_CONTROL", "Join_C"},
    {"LETTER", "L"},
    {"LOWERCASE", "Lower"},
    {"NONCHARACTERCODEPOINT NONCHARACTER_CODE_POINT", "NChar"},
    {"PUNCTUATION", "P"},
    {"TITLECASE", "Lt"},
    {"UPPERCASE", "Upper"},
    {"WHITESPACE WHITE_SPACE", "WSpace"},
    {"WORD", "Alpha M Nd Pc Join_C"},
});

constexpr auto emoji_classes = std::to_array<JavaClass>({
    {"EMOJI", "Emoji"},
    {"EMOJI_COMPONENT", "EComp"},
    {"EMOJI_MODIFIER", "EMod"},
    {"EMOJI_MODIFIER_BASE", "EBase"},
    {"EMOJI_PRESENTATION", "EPres"},
    {"EXTENDED_PICTOGRAPHIC", "ExtPict"},
});

constexpr auto exact_classes = std::to_array<JavaClass>({
    {"all", "L M N P S Z C"},
    {"L1", "latin1"},
    {"LD javaLetterOrDigit", "L Nd"},
    {"javaAlphabetic", "Alpha"},
    {"javaDefined", "L M N P S Z Cc Cf Co Cs"},
    {"javaDigit", "Nd"},
    {"javaIdentifierIgnorable", "Cf ignorable"},
    {"javaIdeographic", "Ideo"},
    {"javaISOControl", "Cc"},
    {"javaJavaIdentifierPart", "L Nl Sc Pc Nd Mc Mn Cf ignorable"},
    {"javaJavaIdentifierStart", "L Nl Sc Pc"},
    {"javaLetter", "L"},
    {"javaLowerCase", "Lower"},
    {"javaMirrored", "Bidi_M"},
    {"javaSpaceChar", "Z"},
    {"javaTitleCase", "Lt"},
    {"javaUnicodeIdentifierPart", "IDC L Cf ignorable"},
    {"javaUnicodeIdentifierStart", "IDS L"},
    {"javaUpperCase", "Upper"},
    {"javaWhitespace", "breaking"},
});

constexpr std::string_view ascii_class_names =
    "ASCII Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit";

std::vector<std::string_view> words_of(std::string_view list) {
  std::vector<std::string_view> words;
  for (; !list.empty(); list.remove_prefix(std::min(words.back().size() + 1, list.size()))) {
    words.push_back(list.substr(0, list.find(' ')));
  }
  return words;
}

bool lists(std::string_view list, std::string_view name) {
  return std::ranges::count(words_of(list), name) > 0;
}

std::string recased(std::string_view name, char from, char to) {
  std::string changed(name);
  for (char& c : changed) {
    c = c >= from && c < from + 26 ? static_cast<char>(c - from + to) : c;
  }
  return changed;
}

std::string in_capitals(std::string_view name) {
  return recased(name, 'a', 'A');
}

// LATIN_EXTENDED_A is also LATIN EXTENDED-A, as Unicode writes it, and that without its spaces.
bool names_block(std::string_view name, const PropertyValue& block) {
  const auto is_spelling_of = [name](const std::string& constant) {
    std::string title = constant;
    std::ranges::replace(title, '_', ' ');
    const std::size_t last = title.rfind(' ');
    if (title.starts_with("LATIN 1") || title == "PHAGS PA" || title == "CYPRO MINOAN") {
      title[title.find(' ')] = '-';
    } else if (last == title.size() - 2 && title.find("EXTENSION ") == std::string::npos) {
      title[last] = '-';
    }
    return name == constant || name == title || (std::erase(title, ' ') > 0 && name == title);
  };
  constexpr std::string_view older = "Greek Cyrillic_Supplementary Combining_Marks_For_Symbols";
  return std::string_view(block.long_name) != "No_Block" &&
         std::ranges::any_of(std::array{block.long_name, block.short_name, block.other_name},
                             [&](const char* known) {
                               return (known == block.long_name || lists(older, known)) &&
                                      is_spelling_of(in_capitals(known));
                             });
}

class JavaPropertyFinder {
 public:
  using Found = std::optional<CharSet>;

  JavaPropertyFinder(const Dialect& dialect, const syntax::Modes& modes)
      : dialect_(dialect), modes_(modes) {}

  Found find(std::string_view name) const {
    if (const std::size_t equals = name.find('='); equals != std::string_view::npos) {
      const std::string key = in_capitals(name.substr(0, equals));
      const std::string_view value = name.substr(equals + 1);
      return lists("SC SCRIPT", key)             ? script(value)
             : lists("BLK BLOCK", key)           ? block(value)
             : lists("GC GENERAL_CATEGORY", key) ? exact(value)
                                                 : std::nullopt;
    }
    if (name.starts_with("In")) {
      return block(name.substr(2));
    }
    if (name.starts_with("Is")) {
      return after_is(name.substr(2));
    }
    const Found posix = modes_.unicode ? among(unicode_posix_classes, in_capitals(name)) : Found();
    return posix ? posix : exact(name);
  }

 private:
  template <typename Test>
  Found in(Family family, Test is_named) const {
    const auto value = std::ranges::find_if(
        tables::values, [&](const PropertyValue& v) { return v.family == family && is_named(v); });
    return value != tables::values.end() ? members_of(*value, dialect_.classes.unicode) : Found();
  }

  Found by_short_name(Family family, std::string_view name) const {
    return in(family, [name](const PropertyValue& value) { return name == value.short_name; });
  }

  CharSet part(std::string_view name) const {
    if (name == "tab" || name == "latin1") {
      return name == "tab" ? CharSet::of({'\t'}) : CharSet{{0, 0xFF}};
    }
    if (name == "ignorable") {
      return {{0, 8}, {0x0E, 0x1B}, {0x7F, 0x9F}};
    }
    if (name == "breaking") {
      return spaces(traits::SpaceClass::breaking) | CharSet{{0x1C, 0x1F}};
    }
    const Found general = by_short_name(Family::category, name);
    return general ? *general : binary_property(name, dialect_.classes.unicode);
  }

  Found among(std::span<const JavaClass> classes, std::string_view name) const {
    const auto found =
        std::ranges::find_if(classes, [name](JavaClass known) { return lists(known.names, name); });
    if (found == classes.end()) {
      return std::nullopt;
    }
    const bool widens = modes_.ignore_case && lists("Lower Upper Lt", found->members);
    CharSet set;
    for (const std::string_view member : words_of(widens ? "Lower Upper Lt" : found->members)) {
      set = set | part(member);
    }
    return set;
  }

  Found exact(std::string_view name) const {
    if (lists(ascii_class_names, name)) {
      const bool widens = modes_.ignore_case && lists("Lower Upper", name);
      return posix_class(widens ? "alpha" : recased(name, 'A', 'a'), {});
    }
    const Found general = by_short_name(Family::category, name);
    return general ? general : among(exact_classes, name);
  }

  Found after_is(std::string_view name) const {
    const std::string capitals = in_capitals(name);
    Found set = among(unicode_classes, capitals);
    set = set || !dialect_.properties.emoji ? set : among(emoji_classes, capitals);
    set = set ? set : among(unicode_posix_classes, capitals);
    set = set ? set : exact(name);
    return set ? set : script(name);
  }

  Found script(std::string_view name) const {
    return in(Family::script, [wanted = in_capitals(name)](const PropertyValue& value) {
      return wanted == in_capitals(value.short_name) || wanted == in_capitals(value.long_name);
    });
  }

  Found block(std::string_view name) const {
    return in(Family::block, [wanted = in_capitals(name)](const PropertyValue& value) {
      return names_block(wanted, value);
    });
  }

  const Dialect& dialect_;
  syntax::Modes modes_;
};

}  // namespace

std::optional<CharSet> find_java_property(std::string_view name, const Dialect& dialect,
                                          const syntax::Modes& modes) {
  return JavaPropertyFinder(dialect, modes).find(name);
}

}  // namespace rexam::unicode
