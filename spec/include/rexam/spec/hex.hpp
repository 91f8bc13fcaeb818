// Bytes as hex digits, for the texts that JSON and TOML cannot hold.
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace rexam::spec {

inline std::string to_hex(std::string_view bytes) {
  std::string digits;
  for (const char byte : bytes) {
    constexpr std::string_view figures = "0123456789abcdef";
    const auto code = static_cast<unsigned char>(byte);
    digits += {figures[code / 16], figures[code % 16]};
  }
  return digits;
}

/// Nothing unless there are two digits for each byte.
inline std::optional<std::string> from_hex(std::string_view digits) {
  std::string bytes;
  for (; digits.size() >= 2; digits.remove_prefix(2)) {
    unsigned char byte = 0;
    const char* const pair = &digits.front();
    if (std::from_chars(pair, pair + 2, byte, 16).ptr != pair + 2) {
      return std::nullopt;
    }
    bytes += static_cast<char>(byte);
  }
  return digits.empty() ? std::optional(bytes) : std::nullopt;
}

}  // namespace rexam::spec
