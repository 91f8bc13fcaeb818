#include "rexam/error.hpp"

#include <algorithm>

#include "enum_name.hpp"
#include "rexam/utf8.hpp"
#include "unicode/classes.hpp"

namespace rexam {
namespace {

constexpr std::size_t context_bytes = 40;

std::size_t character_start(std::string_view text, std::size_t at) {
  for (int i = 0; i < 3 && at > 0 && at < text.size() && utf8::is_continuation(text[at]); ++i) {
    --at;
  }
  return std::min(at, text.size());
}

// Near enough for a caret: marks take no column, ideographs, Hangul, kana and emoji take two.
std::size_t columns(std::string_view shown) {
  static const CharSet marks =
      unicode::category("Mn", unicode::for_display) | unicode::category("Me", unicode::for_display);
  static const CharSet wide =
      unicode::binary_property("Ideo", unicode::for_display) |
      unicode::binary_property("EPres", unicode::for_display) |
      CharSet{{0x1100, 0x115F}, {0x2E80, 0xA4CF}, {0xAC00, 0xD7A3}, {0xFF00, 0xFF60}};
  std::size_t total = 0;
  for (const char32_t c : utf8::decode_all(shown)) {
    total += marks.contains(c) ? 0 : wide.contains(c) ? 2 : 1;
  }
  return total;
}

}  // namespace

std::string_view to_string(ErrorKind kind) {
  return enum_name(kind);
}

std::string_view to_string(ErrorCode code) {
  return enum_name(code);
}

std::optional<ErrorCode> parse_error_code(std::string_view name) {
  return enum_named<ErrorCode>(name);
}

std::string underline(std::string_view text, Span span) {
  const std::size_t begin = character_start(text, span.begin);
  const std::size_t end = character_start(text, std::clamp(span.end, begin, begin + context_bytes));
  const std::size_t from = character_start(text, begin - std::min(begin, context_bytes));
  const std::size_t to = character_start(text, end + context_bytes);
  const std::string before = (from > 0 ? "..." : "") + utf8::visible(Span{from, begin}.of(text));
  const std::string marked = utf8::visible(Span{begin, end}.of(text));
  const std::string after = utf8::visible(Span{end, to}.of(text)) + (to < text.size() ? "..." : "");
  return "  " + before + marked + after + "\n  " + std::string(columns(before), ' ') +
         std::string(std::max<std::size_t>(columns(marked), 1), '^') + "\n";
}

}  // namespace rexam
