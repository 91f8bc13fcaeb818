#include "markdown/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "rexam/utf8.hpp"

namespace rexam::reports::markup {
namespace {

std::size_t backticks_at(std::string_view text, std::size_t at) {
  return std::min(text.find_first_not_of('`', at), text.size()) - at;
}

/// Where the next run of exactly `length` backticks starts.
std::size_t find_fence(std::string_view text, std::size_t length) {
  std::size_t at = text.find('`');
  while (at != std::string_view::npos && backticks_at(text, at) != length) {
    at = text.find('`', at + backticks_at(text, at));
  }
  return at;
}

}  // namespace

std::string plain(std::string_view text) {
  std::string escaped;
  for (const char c : utf8::visible(text)) {
    if (c == '<' || c == '>' || c == '&') {
      escaped += c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;";
      continue;
    }
    if (std::string_view("\\`*_[]|~#$").find(c) != std::string_view::npos) {
      escaped += '\\';
    }
    escaped += c;
  }
  return escaped;
}

std::string code(std::string_view text) {
  const std::string shown = text.empty() ? " " : utf8::visible(text);
  std::string fence = "`";
  while (shown.find(fence) != std::string::npos) {
    fence += '`';
  }
  // A renderer strips one space from each end, if both ends have one.
  const bool padded = shown.starts_with('`') || shown.ends_with('`') ||
                      (shown.starts_with(' ') && shown.find_first_not_of(' ') != std::string::npos);
  return fmt::format("{0}{1}{2}{1}{0}", fence, padded ? " " : "", shown);
}

std::string prose(std::string_view text) {
  std::string result;
  for (auto open = text.find('`'); open != std::string_view::npos; open = text.find('`')) {
    const std::size_t fence = backticks_at(text, open);
    const std::size_t length = find_fence(text.substr(open + fence), fence);
    if (length == std::string_view::npos) {
      break;
    }
    const std::string_view span = text.substr(open, length + 2 * fence);
    result += plain(text.substr(0, open)) + utf8::visible(span);
    text.remove_prefix(open + span.size());
  }
  return result + plain(text);
}

std::string fact(const Fact& fact) {
  return fmt::format("{} {}", fact.label,
                     fact.kind == Fact::Kind::prose ? prose(fact.text) : code(fact.text));
}

std::string table_row(const std::vector<std::string>& cells) {
  return fmt::format("| {} |\n", fmt::join(cells, " | "));
}

std::string table_head(const std::vector<std::string>& cells, std::size_t left) {
  std::vector<std::string> rule(cells.size(), ":-:");
  std::fill_n(rule.begin(), std::min(left, rule.size()), ":--");
  return table_row(cells) + table_row(rule);
}

}  // namespace rexam::reports::markup
