#include "defects/literals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rexam/utf8.hpp"

namespace rexam::reports::literals {
namespace {

bool is_printable(char32_t c) {
  return c >= ' ' && c <= '~';
}

/// Whether a raw literal that ends at `end` can hold it, and is the easier one to read.
bool suits_raw(std::string_view text, std::string_view end) {
  return text.find('\\') != std::string_view::npos && text.find(end) == std::string_view::npos &&
         std::ranges::all_of(utf8::decode_all(text), is_printable);
}

std::string in_quotes(std::string_view text, std::string (*code)(std::uint32_t)) {
  std::string literal = "\"";
  for (const char32_t c : utf8::decode_all(text)) {
    if (c == '"' || c == '\\') {
      literal += {'\\', static_cast<char>(c)};
    } else if (is_printable(c)) {
      literal += static_cast<char>(c);
    } else {
      literal += c == '\n' ? "\\n" : code(c);
    }
  }
  return literal + '"';
}

std::string universal_name(std::uint32_t c) {
  return c > 0xFFFF ? fmt::format("\\U{:08X}", c) : fmt::format("\\u{:04X}", c);
}

std::string octal_bytes(std::uint32_t c) {
  std::string bytes;
  for (const char byte : utf8::encode(std::u32string(1, c))) {
    bytes += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
  }
  return bytes;
}

}  // namespace

std::string cpp(std::string_view text) {
  const auto code = [](std::uint32_t c) { return c < 0xA0 ? octal_bytes(c) : universal_name(c); };
  return suits_raw(text, ")\"") ? fmt::format("R\"({})\"s", text) : in_quotes(text, code) + 's';
}

std::string c(std::string_view text) {
  return in_quotes(text, octal_bytes);
}

std::string java(std::string_view text) {
  // Java turns a `\u` into its character before it reads the literal, where CR would end the line.
  return in_quotes(text, [](std::uint32_t code) -> std::string {
    if (code > 0xFFFF) {
      return universal_name(utf8::high_surrogate(code)) + universal_name(utf8::low_surrogate(code));
    }
    return code == '\r' ? "\\r" : universal_name(code);
  });
}

std::string python(std::string_view text) {
  return suits_raw(text, "\"") && !text.ends_with('\\') ? fmt::format("r\"{}\"", text)
                                                        : in_quotes(text, universal_name);
}

std::string go(std::string_view text) {
  return suits_raw(text, "`") ? fmt::format("`{}`", text) : in_quotes(text, universal_name);
}

std::string rust(std::string_view text) {
  const auto code = [](std::uint32_t c) { return fmt::format("\\u{{{:X}}}", c); };
  return suits_raw(text, "\"") ? fmt::format("r\"{}\"", text) : in_quotes(text, code);
}

std::string rust_bytes(std::string_view bytes) {
  const auto code = [](std::uint32_t c) { return fmt::format("\\x{:02X}", c); };
  return "b" + in_quotes(utf8::from_latin1(bytes), code);
}

std::string pascal(std::string_view text) {
  std::string literal;
  bool open = false;
  for (const char32_t c : utf8::decode_all(text)) {
    literal += open != is_printable(c) ? "'" : "";
    open = is_printable(c);
    if (open) {
      literal.append(c == '\'' ? 2 : 1, static_cast<char>(c));
    } else if (c > 0xFFFF) {
      literal += fmt::format("#${:04X}#${:04X}", std::uint32_t{utf8::high_surrogate(c)},
                             std::uint32_t{utf8::low_surrogate(c)});
    } else {
      literal += fmt::format("#${:04X}", std::uint32_t{c});
    }
  }
  return text.empty() ? "''" : literal + (open ? "'" : "");
}

std::string terraform(std::string_view text) {
  std::string literal;
  for (const char c : in_quotes(text, universal_name)) {
    const bool interpolates = c == '{' && (literal.ends_with('$') || literal.ends_with('%'));
    literal += interpolates ? universal_name('{') : std::string(1, c);
  }
  return literal;
}

std::string awk(std::string_view text) {
  std::string literal;
  for (const char c : in_quotes(text, octal_bytes)) {
    literal += c == '\'' ? octal_bytes('\'') : std::string(1, c);
  }
  return literal;
}

std::string pcre2test_pattern(std::string_view text) {
  const std::size_t free = std::string_view("/!%&@~").find_first_not_of(text);
  if (free != std::string_view::npos && !text.ends_with('\\') &&
      std::ranges::all_of(utf8::decode_all(text), is_printable)) {
    return fmt::format("{0}{1}{0}", std::string_view("/!%&@~")[free], text);
  }
  return fmt::format("/{:02x}/hex,",
                     fmt::join(std::vector<unsigned char>(text.begin(), text.end()), " "));
}

std::string pcre2test_subject(std::string_view text) {
  std::string line;
  for (const char32_t c : utf8::decode_all(text)) {
    line += is_printable(c) && c != ' ' && c != '\\' ? std::string(1, static_cast<char>(c))
                                                     : fmt::format("\\x{{{:x}}}", std::uint32_t{c});
  }
  // A backslash at the end of a line stands for nothing, and an empty line would end the test.
  return text.empty() ? "\\" : line;
}

}  // namespace rexam::reports::literals
