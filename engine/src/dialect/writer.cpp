// From a dialect to the text of its file.

#include <algorithm>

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

std::string toml_value(const TraitDifference& difference) {
  const std::string& value = difference.second;
  const TraitKind kind = trait_named(difference.name).kind;
  if (kind == TraitKind::yes_or_no) {
    return value == "yes" ? "true" : "false";
  }
  return kind == TraitKind::bound && syntax::is_digit(value[0]) ? value : toml_string(value);
}

}  // namespace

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
    const std::size_t key = difference.name.find('.') + 1;
    text += difference.name.substr(0, key) + toml_key(difference.name.substr(key)) + " = " +
            toml_value(difference) + "\n";
  }
  return text;
}

}  // namespace rexam
