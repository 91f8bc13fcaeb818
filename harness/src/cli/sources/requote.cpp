// Writes a value back into its host, for a fix.
#include <fmt/format.h>

#include <cstdint>

#include "cli/sources/literal.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

/// A line end, a control or an invisible character can be written only as an escape.
bool needs_no_escapes(std::string_view text) {
  return utf8::visible(text) == text && text.find_first_of("\t\r\n") == std::string_view::npos;
}

std::string coded(char32_t c, Quoting quoting) {
  const auto unit = [](char32_t code) { return fmt::format("\\u{:04X}", std::uint32_t{code}); };
  if (c == '\n' || c == '\r' || c == '\t') {
    return c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t";
  }
  if (c <= 0xFFFF) {
    return unit(c);
  }
  return quoting == Quoting::json ? unit(utf8::high_surrogate(c)) + unit(utf8::low_surrogate(c))
                                  : fmt::format("\\U{:08X}", std::uint32_t{c});
}

std::string in_double_quotes(std::string_view value, Quoting quoting) {
  std::string quoted = "\"";
  for (std::size_t at = 0; at < value.size();) {
    const auto [c, width] = utf8::decode(value, at);
    const std::string_view character = value.substr(at, width);
    at += width;
    if (c == '"' || c == '\\') {
      quoted += '\\';
    } else if (quoting == Quoting::hcl_quoted && (c == '$' || c == '%') &&
               value.substr(at).starts_with('{')) {
      quoted += character;
    }
    quoted += needs_no_escapes(character) ? std::string(character) : coded(c, quoting);
  }
  return quoted + '"';
}

std::string in_single_quotes(std::string_view value) {
  std::string quoted = "'";
  for (const char c : value) {
    quoted.append(c == '\'' ? 2 : 1, c);
  }
  return quoted + '\'';
}

std::optional<std::string> as_yaml(const Literal& old, std::string_view file,
                                   std::string_view value) {
  const std::string quoted = old.quoting != Quoting::yaml_double && needs_no_escapes(value)
                                 ? in_single_quotes(value)
                                 : in_double_quotes(value, Quoting::yaml_double);
  // YAML looks no further than 1024 characters for the colon after a key.
  constexpr std::size_t longest_key = 1000;
  const std::size_t next = file.find_first_not_of(" \t", old.whole.end);
  const bool is_key = next != std::string_view::npos && file[next] == ':';
  return is_key && quoted.size() > longest_key ? std::nullopt : std::optional(quoted);
}

std::string as_toml_literal(const Literal& old, std::string_view file, std::string_view value) {
  if (!needs_no_escapes(value) || value.find("'''") != std::string_view::npos) {
    return in_double_quotes(value, Quoting::toml_basic);
  }
  const bool is_long =
      old.whole.of(file).starts_with("'''") || value.find('\'') != std::string_view::npos;
  return fmt::format("{0}{1}{0}", is_long ? "'''" : "'", value);
}

}  // namespace

std::optional<std::string> requoted(const Literal& old, std::string_view file,
                                    std::string_view value) {
  switch (old.quoting) {
    case Quoting::bare:
      if (value.empty() || value.find_first_of("\r\n") != std::string_view::npos) {
        return std::nullopt;
      }
      return std::string(value);
    case Quoting::json:
    case Quoting::toml_basic:
      return in_double_quotes(value, old.quoting);
    case Quoting::toml_literal:
      return as_toml_literal(old, file, value);
    case Quoting::hcl_quoted:
    case Quoting::hcl_heredoc:
      return in_double_quotes(value, Quoting::hcl_quoted);
    case Quoting::yaml_plain:
    case Quoting::yaml_single:
    case Quoting::yaml_double:
    case Quoting::yaml_block:
      break;
  }
  return as_yaml(old, file, value);
}

}  // namespace rexam::cli
