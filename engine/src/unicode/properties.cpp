#include "unicode/properties.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "unicode/classes.hpp"
#include "unicode/tables.hpp"

namespace rexam::unicode {
namespace {

using Found = std::optional<CharSet>;

enum class NameForm { short_only, long_only, any };

bool is_white_control(char c) {
  return c >= '\t' && c <= '\r';
}

char lower_ascii(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

std::string loosened(std::string_view name) {
  std::string loose;
  for (const char c : name) {
    if (!is_filler_in_name(c)) {
      loose += lower_ascii(c);
    }
  }
  return loose;
}

class PropertyFinder {
 public:
  explicit PropertyFinder(const Dialect& dialect)
      : has_(dialect.properties), classes_(dialect.classes) {}

  Found find(std::string_view written) const {
    if (!has_.loose_controls && std::ranges::any_of(written, is_white_control)) {
      return std::nullopt;
    }
    if (!has_.loose_marks && std::ranges::any_of(written, is_filler_in_name)) {
      return std::nullopt;
    }
    std::string name = has_.loose_names ? loosened(written) : std::string(written);
    if (has_.loose_names && has_.loose_non_ascii) {
      std::erase_if(name, [](unsigned char byte) { return byte > 0x7F; });
    }
    const std::size_t separator = name.find_first_of(has_.listed_only ? "=" : "=:");
    if (separator != std::string::npos) {
      return keyed(name.substr(0, separator), name.substr(separator + 1));
    }
    Found set = bare(name);
    if (!set && has_.is_prefix && is(name.substr(0, 2), "Is")) {
      set = bare(name.substr(2));
    }
    return set;
  }

 private:
  // `name` has already been loosened, if the dialect allows that.
  bool is(std::string_view name, std::string_view official) const {
    if (!has_.loose_names || official.empty()) {
      return !name.empty() && name == official;
    }
    return name.starts_with(lower_ascii(official[0])) && name == loosened(official);
  }

  CharSet category(std::string_view name) const {
    return unicode::category(name, classes_.unicode);
  }

  bool is_offered(const PropertyValue& value) const {
    constexpr std::array<std::string_view, 4> unlisted{"Comp_Ex", "Gr_Link", "Hyphen", "PCM"};
    const std::string_view abbreviation = value.short_name;
    const std::string_view name = value.family == Family::binary ? value.long_name : "";
    return (has_.emoji || (!name.starts_with("Emoji") && name != "Extended_Pictographic")) &&
           (has_.hyphen || name != "Hyphen") &&
           (has_.of_normalization || (abbreviation != "Comp_Ex" && abbreviation != "CWKCF")) &&
           (!has_.listed_only || std::ranges::find(unlisted, abbreviation) == unlisted.end());
  }

  Found in(Family family, std::string_view name, NameForm form = NameForm::any) const {
    for (const PropertyValue& value : tables::values) {
      if (value.family == family && is_offered(value) &&
          ((form != NameForm::long_only && is(name, value.short_name)) ||
           (form != NameForm::short_only && is(name, value.long_name)) ||
           (form == NameForm::any && has_.aliases && is(name, value.other_name)))) {
        return members_of(value, classes_.unicode);
      }
    }
    return std::nullopt;
  }

  Found bare(std::string_view name) const {
    const NameForm form = has_.aliases ? NameForm::any : NameForm::long_only;
    Found set = has_.posix_classes ? posix(name) : std::nullopt;
    if (has_.posix_classes &&
        (!has_.categories || name.size() == 1 || is(name, "LC") || is(name, "Cased_Letter"))) {
      return set;
    }
    if (!set && has_.categories) {
      set = general(name);
    }
    if (!set && has_.scripts) {
      set = script(has_.script_extensions ? Family::script_extensions : Family::script, name);
    }
    if (!set && has_.binary) {
      set = in(Family::binary, name, form);
    }
    if (!set && has_.blocks && is(name.substr(0, 2), "In")) {
      set = in(Family::block, name.substr(2), form);
    }
    if (!set && has_.perl_classes) {
      set = perl(name);
    }
    return set;
  }

  Found general(std::string_view name) const {
    if (has_.any && is(name, "Any")) {
      return CharSet::all();
    }
    if (has_.ascii && is(name, "ASCII")) {
      return ascii();
    }
    if (has_.assigned && is(name, "Assigned")) {
      return ~category("Cn");
    }
    if (!has_.surrogates && (is(name, "Cs") || is(name, "Surrogate"))) {
      return std::nullopt;
    }
    if (!has_.unassigned && (is(name, "Cn") || is(name, "LC"))) {
      return std::nullopt;
    }
    if (!has_.unassigned && is(name, "C")) {
      return category("C") - category("Cn");
    }
    return in(Family::category, name, has_.long_categories ? NameForm::any : NameForm::short_only);
  }

  // Unknown is the value of unassigned characters, not a script that has a table.
  Found script(Family family, std::string_view name) const {
    if (!has_.unknown_script && (is(name, "Unknown") || is(name, "Zzzz"))) {
      return std::nullopt;
    }
    Found set = in(family, name, has_.script_codes ? NameForm::any : NameForm::long_only);
    if (set && family == Family::script_extensions && has_.script_extensions) {
      return *set | in(Family::script, name).value_or(CharSet());
    }
    return set;
  }

  Found keyed(std::string_view key, std::string_view value) const {
    struct Key {
      bool offered;
      std::string_view short_name;
      std::string_view long_name;
      Family family;
    };
    const bool more_keys = has_.category_keys && !has_.listed_only;
    const std::array<Key, 8> keys{{
        {has_.script_keys, "sc", "Script", Family::script},
        {has_.script_keys, "scx", "Script_Extensions", Family::script_extensions},
        {has_.category_keys, "gc", "General_Category", Family::category},
        {more_keys, "age", "Age", Family::age},
        {more_keys, "gcb", "Grapheme_Cluster_Break", Family::grapheme_break},
        {more_keys, "wb", "Word_Break", Family::word_break},
        {more_keys, "sb", "Sentence_Break", Family::sentence_break},
        {has_.bidi_keys, "bc", "Bidi_Class", Family::bidi_class},
    }};
    for (const Key& known : keys) {
      if (!known.offered || (!is(key, known.short_name) && !is(key, known.long_name))) {
        continue;
      }
      if (known.family == Family::script || known.family == Family::script_extensions) {
        return script(known.family, value);
      }
      return known.family == Family::category && !has_.listed_only ? general(value)
                                                                   : in(known.family, value);
    }
    return std::nullopt;
  }

  Found perl(std::string_view name) const {
    if (is(name, "L&")) {
      return category("LC");
    }
    if (is(name, "Xan")) {
      return category("L") | category("N");
    }
    if (is(name, "Xwd")) {
      return word_characters(has_.perl_word, classes_.unicode);
    }
    if (is(name, "Xsp") || is(name, "Xps")) {
      return spaces(traits::SpaceClass::with_mongolian);
    }
    if (is(name, "Xuc")) {
      return ~CharSet{{0, 0x9F}, {0xD800, 0xDFFF}} | CharSet::of({'$', '@', '`'});
    }
    return std::nullopt;
  }

  Found posix(std::string_view name) const {
    if (name == "h") {
      return horizontal_spaces(classes_.horizontal_space);
    }
    if (name == "v") {
      return line_breaks(classes_.vertical_space);
    }
    if (!has_.categories && (name == "titlecase" || name == "ascii" || name.ends_with('*'))) {
      return std::nullopt;
    }
    if (name == "titlecase") {
      return category("Lt");
    }
    if (name == "unicode") {
      return ~CharSet{{0, 0xFF}};
    }
    if (name.size() == 2 && name[1] == '*') {
      return general(name.substr(0, 1));
    }
    for (const std::string_view full : {"digit", "lower", "space", "upper", "word"}) {
      if (name == full.substr(0, 1)) {
        return posix_class(full, classes_);
      }
    }
    return posix_class(name, classes_);
  }

  const traits::Properties& has_;
  const traits::Classes& classes_;
};

}  // namespace

std::optional<CharSet> find_property(std::string_view name, const Dialect& dialect) {
  return dialect.properties.java_names ? find_java_property(name, dialect, {.unicode = false})
                                       : PropertyFinder(dialect).find(name);
}

std::optional<std::vector<std::u32string_view>> find_strings(std::string_view name,
                                                             const Dialect& dialect) {
  const auto part = std::ranges::find(emoji_kinds, name);
  if (!dialect.properties.of_strings || (part == emoji_kinds.end() && name != "RGI_Emoji")) {
    return std::nullopt;
  }
  std::vector<std::u32string_view> strings;
  for (const auto& kind :
       part == emoji_kinds.end() ? std::span(emoji_kinds).subspan(0) : std::span(part, 1)) {
    std::ranges::copy(emoji_of(&kind - emoji_kinds.data(), dialect.classes.unicode),
                      std::back_inserter(strings));
  }
  return strings;
}

}  // namespace rexam::unicode
