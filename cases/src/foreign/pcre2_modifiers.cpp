#include "foreign/pcre2_modifiers.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "foreign/scanning.hpp"

namespace rexam::cases {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

constexpr std::array<NamePair, 8> modifier_letters = {{{"B", "bincode"},
                                                       {"I", "info"},
                                                       {"g", "global"},
                                                       {"i", "caseless"},
                                                       {"m", "multiline"},
                                                       {"n", "no_auto_capture"},
                                                       {"s", "dotall"},
                                                       {"x", "extended"}}};

constexpr std::array<NamePair, 8> inline_options = {{{"caseless", "i"},
                                                     {"multiline", "m"},
                                                     {"no_auto_capture", "n"},
                                                     {"dotall", "s"},
                                                     {"extended", "x"},
                                                     {"extended_more", "xx"},
                                                     {"dupnames", "J"},
                                                     {"ungreedy", "U"}}};

/// Those that a setting at the start of the pattern can stand for, as `name=value`.
constexpr std::array<NamePair, 9> leading_settings = {{{"ucp=", "(*UCP)"},
                                                       {"newline=cr", "(*CR)"},
                                                       {"newline=lf", ""},
                                                       {"newline=crlf", "(*CRLF)"},
                                                       {"newline=anycrlf", "(*ANYCRLF)"},
                                                       {"newline=any", "(*ANY)"},
                                                       {"newline=nul", "(*NUL)"},
                                                       {"bsr=anycrlf", "(*BSR_ANYCRLF)"},
                                                       {"bsr=unicode", ""}}};

/// These only print more, choose among equivalent ways to match, or are acted on by the reader.
constexpr auto harmless_modifiers = std::to_array<std::string_view>(
    {"aftertext", "allaftertext",      "allcaptures",  "bincode",         "callout_info",
     "debug",     "framesize",         "fullbincode",  "global",          "info",
     "jit",       "jitfast",           "mark",         "no_auto_possess", "no_dotstar_anchor",
     "no_jit",    "no_start_optimize", "no_utf_check", "subject_literal", "use_length",
     "utf"});

/// The length of the settings, such as `(*CRLF)`, that must stay at the very start of a pattern.
std::size_t leading_settings_length(std::string_view pattern) {
  constexpr auto starts = std::to_array<std::string_view>(
      {"(*UTF", "(*UCP", "(*NO", "(*LIMIT_", "(*CR", "(*LF", "(*ANY", "(*NUL", "(*BSR_",
       "(*TURKISH_CASING", "(*CASELESS_RESTRICT"});
  std::string_view rest = pattern;
  while (rest.find(')') != std::string_view::npos &&
         std::ranges::any_of(starts, [&](auto start) { return rest.starts_with(start); })) {
    rest.remove_prefix(rest.find(')') + 1);
  }
  return pattern.size() - rest.size();
}

std::optional<std::string_view> setting_for(const std::string& name, const std::string& value) {
  const auto* const found =
      std::ranges::find(leading_settings, name + "=" + value, &NamePair::first);
  return found != leading_settings.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace

void Pcre2Modifiers::apply(std::string_view list) {
  for (std::string_view item : split_at(list, ',')) {
    const std::size_t equals = std::min(item.find('='), item.size());
    std::string value(trimmed(item.substr(std::min(equals + 1, item.size()))));
    std::ranges::transform(value, value.begin(), [](unsigned char c) { return std::tolower(c); });
    item = trimmed(item.substr(0, equals));
    if (take_prefix(item, "-")) {
      given_.erase(std::string(item));
    } else if (!apply_letters(item)) {
      given_[std::string(item)] = value;
    }
  }
}

bool Pcre2Modifiers::apply_letters(std::string_view letters) {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    const auto* const found =
        std::ranges::find(modifier_letters, letters.substr(i, 1), &NamePair::first);
    if (found == modifier_letters.end()) {
      return false;
    }
    names.push_back(found->second);
  }
  for (const std::string_view name : names) {
    given_.emplace(name == "extended" && has(name) ? "extended_more" : name, "");
  }
  return true;
}

bool Pcre2Modifiers::can_be_passed() const {
  return std::ranges::all_of(given_, [](const auto& modifier) {
    const auto& [name, value] = modifier;
    return std::ranges::count(harmless_modifiers, name) > 0 || setting_for(name, value) ||
           std::ranges::count(inline_options, name, &NamePair::first) > 0;
  });
}

std::string Pcre2Modifiers::written_into(std::string_view pattern) const {
  std::string letters;
  for (const auto& [name, letter] : inline_options) {
    if (has(name) && !(name == "extended" && has("extended_more"))) {
      letters += letter;
    }
  }
  std::string written(pattern);
  if (!letters.empty()) {
    written.insert(leading_settings_length(pattern), "(?" + letters + ")");
  }
  // Only a backtracking verb can tell whether start positions were optimised away.
  if (has("no_start_optimize") && pattern.find("(*") != std::string_view::npos) {
    written.insert(0, "(*NO_START_OPT)");
  }
  for (const auto& [name, value] : given_) {
    written.insert(0, setting_for(name, value).value_or(""));
  }
  return written;
}

}  // namespace rexam::cases
