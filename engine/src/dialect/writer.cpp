// From a dialect to the text of its file.

#include <algorithm>
#include <map>

#include "dialect/variations.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/schema.hpp"
#include "rexam/utf8.hpp"
#include "syntax/scanner.hpp"

namespace rexam {
namespace {

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  }
  return quoted + '"';
}

std::string toml_key(std::string_view key) {
  const auto is_bare = [](char c) { return syntax::is_ascii_letter(c) || c == '_'; };
  if (std::ranges::all_of(key, is_bare)) {
    return std::string(key);
  }
  return key.find('\'') == std::string_view::npos ? "'" + std::string(key) + "'" : toml_string(key);
}

std::string toml_value(std::string_view name, std::string_view value) {
  const TraitKind kind = trait_named(schema::traits_behind(name).front()).kind;
  if (kind == TraitKind::yes_or_no) {
    return value == "yes" ? "true" : "false";
  }
  return kind == TraitKind::bound && syntax::is_digit(value[0]) ? std::string(value)
                                                                : toml_string(value);
}

// Of two changes to one trait, the later holds.
std::string toml_table(const std::string& header, const std::vector<schema::Change>& changes) {
  std::map<std::string, std::string> values;
  for (const schema::Change& change : changes) {
    values[change.name] = change.value;
  }
  std::string text = "\n[" + header + "]\n";
  for (const auto& [name, value] : values) {
    text += write_trait(name, value) + "\n";
  }
  return text;
}

std::string toml_variations(const detail::Variations& variations) {
  std::string text = "\n[with_flag]\n";
  for (const detail::Variation& variation : variations.by_flag) {
    text += toml_table("with_flag." + variation.letters, variation.changes);
  }
  return text + toml_table("defined", variations.defined);
}

}  // namespace

std::string write_trait(std::string_view name, std::string_view value) {
  const std::size_t key = name.find('.') + 1;
  return std::string(name.substr(0, key)) + toml_key(name.substr(key)) + " = " +
         toml_value(name, value);
}

std::string write_dialect(const Dialect& dialect, const Dialect& base) {
  std::string text = "format = 1\n";
  if (!dialect.name.empty() && find_dialect(dialect.name) == nullptr) {
    text += "name = " + toml_string(utf8::visible(dialect.name)) + "\n";
  }
  if (!dialect.summary.empty() && dialect.summary != base.summary) {
    text += "summary = " + toml_string(utf8::visible(dialect.summary)) + "\n";
  }
  text += "base = " + toml_string(base.name) + "\n\n[traits]\n";
  for (const TraitDifference& difference : differences(base, dialect)) {
    text += write_trait(difference.name, difference.second) + "\n";
  }
  if (dialect.variations != base.variations) {
    text +=
        toml_variations(dialect.variations != nullptr ? *dialect.variations : detail::Variations());
  }
  return text;
}

}  // namespace rexam
