#include "foreign/pcre2_subject.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "foreign/scanning.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

constexpr std::size_t max_subject_size = std::size_t{1} << 20;

bool append_code(std::string& subject, std::optional<std::size_t> code, Pcre2Unit unit) {
  if (!code || *code > (unit == Pcre2Unit::utf8 ? utf8::max_code_point : 0xFF)) {
    return false;
  }
  if (unit == Pcre2Unit::utf8) {
    const auto c = static_cast<char32_t>(*code);
    if (utf8::is_surrogate(c)) {
      return false;
    }
    utf8::append(subject, c);
  } else {
    subject += static_cast<char>(*code);
  }
  return true;
}

/// `[text]{count}`, after its bracket. The text holds no closing bracket, so this cannot nest.
bool append_replication(std::string& subject, std::string_view& rest, Pcre2Unit unit) {
  const std::size_t end = rest.find(']');
  if (end == std::string_view::npos) {
    return false;
  }
  const std::optional<std::string> piece = unescape_subject(rest.substr(0, end), unit);
  rest.remove_prefix(end + 1);
  const auto count = take_prefix(rest, "{") ? take_number(rest) : std::nullopt;
  if (!piece || !count || !take_prefix(rest, "}") ||
      *count > max_subject_size / std::max<std::size_t>(piece->size(), 1)) {
    return false;
  }
  for (std::size_t i = 0; i < *count; ++i) {
    subject += *piece;
  }
  return true;
}

/// What follows a backslash.
bool append_escape(std::string& subject, std::string_view& rest, Pcre2Unit unit) {
  if (const std::optional<char> control = take_control_letter(rest)) {
    subject += *control;
    return true;
  }
  if (const std::optional<std::size_t> octal = take_number(rest, 8, 3)) {
    return append_code(subject, octal, unit);
  }
  for (const auto& [opener, base] :
       {std::pair{"x{", 16}, std::pair{"o{", 8}, std::pair{"N{U+", 16}}) {
    if (take_prefix(rest, opener)) {
      return append_code(subject, take_number(rest, base), unit) && take_prefix(rest, "}");
    }
  }
  if (take_prefix(rest, "x")) {
    return append_code(subject, take_number(rest, 16, 2).value_or(0), Pcre2Unit::byte);
  }
  if (take_prefix(rest, "[")) {
    return append_replication(subject, rest, unit);
  }
  if (!rest.empty() && is_letter_or_digit(rest.front())) {
    return false;
  }
  // A backslash at the very end stands for nothing.
  subject += rest.substr(0, 1);
  rest.remove_prefix(rest.empty() ? 0 : 1);
  return true;
}

}  // namespace

SubjectLine split_subject_line(std::string_view line) {
  line = trimmed(line);
  for (std::size_t at = line.find('\\'); at != line.npos; at = line.find('\\', at + 2)) {
    if (line.substr(at).starts_with("\\=")) {
      return {line.substr(0, at), line.substr(at + 2)};
    }
  }
  return {line, ""};
}

std::optional<std::string> unescape_subject(std::string_view escaped, Pcre2Unit unit) {
  std::string subject;
  while (!escaped.empty()) {
    if (!take_prefix(escaped, "\\")) {
      subject += escaped.front();
      escaped.remove_prefix(1);
    } else if (!append_escape(subject, escaped, unit) || subject.size() > max_subject_size) {
      return std::nullopt;
    }
  }
  return subject;
}

PrintedSubject::PrintedSubject(std::string_view subject, Pcre2Unit unit) {
  for (std::size_t at = 0; at < subject.size();) {
    subject_offsets_.push_back(at);
    printed_offsets_.push_back(printed_.size());
    const utf8::Decoded c = unit == Pcre2Unit::utf8
                                ? utf8::decode(subject, at)
                                : utf8::Decoded{static_cast<unsigned char>(subject[at]), 1};
    const auto code = static_cast<std::uint32_t>(c.value);
    if (code >= ' ' && code <= '~') {
      printed_ += subject[at];
    } else {
      printed_ += unit == Pcre2Unit::utf8 ? fmt::format("\\x{{{:02x}}}", code)
                                          : fmt::format("\\x{:02x}", code);
    }
    at += c.width;
  }
  subject_offsets_.push_back(subject.size());
  printed_offsets_.push_back(printed_.size());
}

std::optional<Span> PrintedSubject::find(std::string_view text, std::size_t from) const {
  const auto first = std::ranges::lower_bound(subject_offsets_, from) - subject_offsets_.begin();
  for (std::size_t at = printed_.find(text, printed_offsets_[first]); at != std::string::npos;
       at = printed_.find(text, at + 1)) {
    if (const std::optional<Span> span = span_of(at, text.size())) {
      return span;
    }
  }
  return std::nullopt;
}

std::optional<Span> PrintedSubject::find_before(std::string_view text,
                                                std::string_view rest) const {
  const std::string tail = std::string(text).append(rest);
  return printed_.ends_with(tail) ? span_of(printed_.size() - tail.size(), text.size())
                                  : std::nullopt;
}

/// Nothing if either end lies inside a character's escape.
std::optional<Span> PrintedSubject::span_of(std::size_t begin, std::size_t length) const {
  const auto first = std::ranges::lower_bound(printed_offsets_, begin);
  const auto last = std::ranges::lower_bound(printed_offsets_, begin + length);
  if (*first != begin || *last != begin + length) {
    return std::nullopt;
  }
  return Span{subject_offsets_[first - printed_offsets_.begin()],
              subject_offsets_[last - printed_offsets_.begin()]};
}

}  // namespace rexam::cases
