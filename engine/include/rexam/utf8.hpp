#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "rexam/export.h"

namespace rexam::utf8 {

inline constexpr char32_t replacement = 0xFFFD;
inline constexpr char32_t max_code_point = 0x10FFFF;

/// A character and the bytes it takes. An invalid byte is `replacement`, one byte wide.
struct Decoded {
  char32_t value = 0;
  std::size_t width = 0;

  constexpr bool valid() const { return value != replacement || width == 3; }
};

constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

constexpr bool is_surrogate(char32_t c) {
  return c >= 0xD800 && c <= 0xDFFF;
}

/// The two UTF-16 units of a character above U+FFFF.
constexpr char32_t high_surrogate(char32_t c) {
  return 0xD800 + ((c - 0x10000) >> 10);
}

constexpr char32_t low_surrogate(char32_t c) {
  return 0xDC00 + (c & 0x3FF);
}

constexpr bool is_high_surrogate(char32_t c) {
  return c >= 0xD800 && c < 0xDC00;
}

/// Nothing unless they are such a pair.
constexpr std::optional<char32_t> from_surrogates(char32_t high, char32_t low) {
  if (!is_high_surrogate(high) || !is_surrogate(low) || is_high_surrogate(low)) {
    return std::nullopt;
  }
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

/// The character that starts at `at`, which must be inside `text`.
constexpr Decoded decode(std::string_view text, std::size_t at) {
  const auto lead = static_cast<unsigned char>(text[at]);
  if (lead < 0x80) {
    return {lead, 1};
  }
  const std::size_t width = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || width > text.size() - at) {
    return {replacement, 1};
  }
  char32_t value = lead & (0x7FU >> width);
  for (std::size_t i = 1; i < width; ++i) {
    if (!is_continuation(text[at + i])) {
      return {replacement, 1};
    }
    value = value << 6 | (static_cast<unsigned char>(text[at + i]) & 0x3FU);
  }
  const char32_t smallest = width == 4 ? 0x10000 : width == 3 ? 0x800 : 0x80;
  if (value < smallest || value > max_code_point || is_surrogate(value)) {
    return {replacement, 1};
  }
  return {value, width};
}

/// The character that ends at `at`, which must be above 0.
constexpr Decoded decode_before(std::string_view text, std::size_t at) {
  std::size_t start = at - 1;
  while (start > 0 && at - start < 4 && is_continuation(text[start])) {
    --start;
  }
  const Decoded decoded = decode(text, start);
  return start + decoded.width == at ? decoded : Decoded{replacement, 1};
}

REXAM_API void append(std::string& text, char32_t c);
REXAM_API std::string encode(std::u32string_view text);
REXAM_API std::u32string decode_all(std::string_view text);
/// The offset of the first invalid byte, or `std::string_view::npos`.
REXAM_API std::size_t find_invalid(std::string_view text);
/// `text` made safe for a terminal: controls, invisible characters and invalid bytes as escapes.
REXAM_API std::string visible(std::string_view text);

/// For a text of any bytes. An invalid one becomes the surrogate `stray_bytes` plus its value,
/// which `encode_with_bytes` turns back.
inline constexpr char32_t stray_bytes = 0xDC00;
REXAM_API std::u32string decode_with_bytes(std::string_view text);
REXAM_API std::string encode_with_bytes(std::u32string_view characters);

/// The text in which each character has the code of one of these bytes.
inline std::string from_latin1(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) {
    append(text, static_cast<unsigned char>(byte));
  }
  return text;
}

}  // namespace rexam::utf8
