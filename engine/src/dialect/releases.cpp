// The names and the order of releases. The registry has the releases themselves.

#include "rexam/releases.hpp"

#include <algorithm>

#include "dialect/reader.hpp"
#include "syntax/scanner.hpp"

namespace rexam {
namespace {

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Removes a number and the mark after it. Numbers may be too long for any integer, so the result
/// is one's digits, after their count.
std::pair<std::size_t, std::string_view> take_number(std::string_view& release) {
  std::string_view digits = release.substr(0, leading_digits(release));
  release.remove_prefix(std::min(digits.size() + 1, release.size()));
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  return {digits.size(), digits};
}

}  // namespace

bool dialect_files::is_release(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789.-") == std::string_view::npos &&
         release_in(text).size() >= text.size();
}

std::string_view bare_name(const Dialect& dialect) {
  return dialect.file.empty() ? dialect.name.substr(0, dialect.name.find('@')) : dialect.name;
}

std::string full_name(const Dialect& dialect) {
  const std::string name(bare_name(dialect));
  return releases_of(dialect).empty() ? name : name + "@" + std::string(dialect.release);
}

std::string release_in(std::string_view version) {
  const std::size_t first = leading_digits(version);
  if (constexpr std::size_t date = 8; first == date) {
    return std::string(version.substr(0, date)).insert(6, "-").insert(4, "-");
  }
  std::size_t end = first;
  while (end > 0 && end + 1 < version.size() && (version[end] == '.' || version[end] == '-') &&
         version[end] == version[first] && syntax::is_digit(version[end + 1])) {
    end += 1 + leading_digits(version.substr(end + 1));
  }
  return std::string(version.substr(0, end));
}

std::partial_ordering compare_releases(std::string_view first, std::string_view second) {
  if (leading_digits(first) == 0 || leading_digits(second) == 0) {
    return std::partial_ordering::unordered;
  }
  while (!first.empty() && !second.empty()) {
    if (const auto order = take_number(first) <=> take_number(second); std::is_neq(order)) {
      return order;
    }
  }
  return std::partial_ordering::equivalent;
}

}  // namespace rexam
