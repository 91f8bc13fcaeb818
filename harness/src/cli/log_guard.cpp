#include "cli/log_guard.hpp"

#include <algorithm>
#include <string_view>

namespace rexam::cli {
namespace {

constexpr std::size_t guard_capacity = std::size_t{16} << 10;
/// Enough to tell every mark by.
constexpr std::size_t guard_lookahead = 8;

/// With the bytes of U+1680 and U+3000, the only other spaces that `utf8::visible` lets through.
bool may_be_indent(char c) {
  return std::string_view(" \t\v\f\xE1\x9A\xE3\x80").find(c) != std::string_view::npos;
}

/// For the text after `##`. Every command's name starts with three letters, and few classes do.
bool opens_log_command(std::string_view text) {
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  return text.starts_with("vso[") || (text.starts_with('[') && text.size() > 3 &&
                                      std::ranges::all_of(text.substr(1, 3), is_letter));
}

}  // namespace

LogGuard::LogGuard(std::ostream& stream) : stream_(stream), target_(stream.rdbuf(this)) {}

LogGuard::~LogGuard() {
  lift(stream_);
}

void LogGuard::lift(std::ostream& stream) {
  if (auto* guard = dynamic_cast<LogGuard*>(stream.rdbuf())) {
    guard->pass_on(0);
    stream.rdbuf(guard->target_);
  }
}

std::streamsize LogGuard::xsputn(const char* text, std::streamsize size) {
  for (std::string_view rest(text, size); !rest.empty();) {
    const std::string_view piece = rest.substr(0, guard_capacity);
    rest.remove_prefix(piece.size());
    held_ += piece;
    if (held_.size() >= guard_capacity && !pass_on(guard_lookahead)) {
      return 0;
    }
  }
  return size;
}

LogGuard::int_type LogGuard::overflow(int_type c) {
  const char byte = traits_type::to_char_type(c);
  return c == traits_type::eof() || xsputn(&byte, 1) == 1 ? traits_type::not_eof(c)
                                                          : traits_type::eof();
}

int LogGuard::sync() {
  return pass_on(0) ? target_->pubsync() : -1;
}

bool LogGuard::pass_on(std::size_t kept) {
  const std::string_view text = held_;
  const std::size_t count = text.size() - kept;
  std::string safe;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < count; ++at) {
    const char c = text[at];
    if (in_margin_ && text.substr(at).starts_with("::")) {
      // In place of the indent's end, so that a caret on the next line still points right.
      const std::string_view before = text.substr(copied, at - copied);
      safe.append(before, 0, before.size() - (before.ends_with("  ") ? 2 : 0)).append("| ");
      copied = at;
    } else if (c == '#' && previous_ == '#' && opens_log_command(text.substr(at + 1))) {
      safe.append(text, copied, at - copied).append("\\u0023");
      copied = at + 1;
    }
    in_margin_ = c == '\n' || c == '\r' || (in_margin_ && may_be_indent(c));
    previous_ = c;
  }
  safe.append(text, copied, count - copied);
  held_.erase(0, count);
  return target_->sputn(safe.data(), std::ssize(safe)) == std::ssize(safe);
}

}  // namespace rexam::cli
