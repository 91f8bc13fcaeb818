#include "rexam/utf8.hpp"

#include <array>
#include <cstdio>

namespace rexam::utf8 {
namespace {

// Characters that a terminal would act on, or would show as nothing or as a plain space.
bool is_hidden(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x61C || c == 0x180E ||
         (c >= 0x2000 && c <= 0x200F) || (c >= 0x2028 && c <= 0x202F) ||
         (c >= 0x205F && c <= 0x206F) || c == 0xFEFF || (c >= 0xE0000 && c <= 0xE007F) ||
         (c >= 0xFDD0 && c <= 0xFDEF) || (c & 0xFFFEU) == 0xFFFE;
}

std::string hex_digits(unsigned value) {
  std::array<char, 12> digits{};
  const int size = std::snprintf(digits.data(), digits.size(), "%02X", value);
  return {digits.data(), static_cast<std::size_t>(size)};
}

}  // namespace

void append(std::string& text, char32_t c) {
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  const unsigned trailing = c >= 0x10000 ? 3 : c >= 0x800 ? 2 : 1;
  text += static_cast<char>(0xFF80U >> trailing | c >> 6 * trailing);
  for (unsigned i = trailing; i-- > 0;) {
    text += static_cast<char>(0x80U | (c >> 6 * i & 0x3FU));
  }
}

std::string encode(std::u32string_view text) {
  std::string encoded;
  for (const char32_t c : text) {
    append(encoded, c);
  }
  return encoded;
}

std::u32string decode_all(std::string_view text) {
  std::u32string decoded;
  for (std::size_t at = 0; at < text.size();) {
    const Decoded c = decode(text, at);
    decoded += c.value;
    at += c.width;
  }
  return decoded;
}

std::size_t find_invalid(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Decoded c = decode(text, at);
    if (!c.valid()) {
      return at;
    }
    at += c.width;
  }
  return std::string_view::npos;
}

std::string visible(std::string_view text) {
  std::string shown;
  for (std::size_t at = 0; at < text.size();) {
    const Decoded c = decode(text, at);
    if (!c.valid()) {
      shown += "\\x" + hex_digits(static_cast<unsigned char>(text[at]));
    } else if (c.value == '\n') {
      shown += "\\n";
    } else if (c.value == '\r') {
      shown += "\\r";
    } else if (c.value == '\t') {
      shown += "\\t";
    } else if (is_hidden(c.value)) {
      shown += "\\u{" + hex_digits(c.value) + "}";
    } else {
      shown += text.substr(at, c.width);
    }
    at += c.width;
  }
  return shown;
}

std::u32string decode_with_bytes(std::string_view text) {
  std::u32string characters;
  for (std::size_t at = 0; at < text.size();) {
    const Decoded c = decode(text, at);
    characters += c.valid() ? c.value : stray_bytes + static_cast<unsigned char>(text[at]);
    at += c.width;
  }
  return characters;
}

std::string encode_with_bytes(std::u32string_view characters) {
  std::string text;
  for (const char32_t c : characters) {
    if (c >= stray_bytes + 0x80 && c <= stray_bytes + 0xFF) {
      text += static_cast<char>(c - stray_bytes);
    } else {
      append(text, c);
    }
  }
  return text;
}

}  // namespace rexam::utf8
