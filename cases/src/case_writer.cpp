// A case as the TOML that a person would write: keys in reading order, defaults left out.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <limits>

#include "rexam/cases/case.hpp"
#include "rexam/spec/hex.hpp"
#include "rexam/spec/toml.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

std::string in_hex(std::string_view bytes) {
  return fmt::format("{{ hex = \"{}\" }}", spec::to_hex(bytes));
}

std::string toml_text(std::string_view text) {
  return utf8::find_invalid(text) == std::string_view::npos ? spec::toml_string(text)
                                                            : in_hex(text);
}

bool splits_a_character(const Case& c) {
  const auto splits = [&](const Groups& match) {
    const auto is_inside = [&](std::size_t at) {
      return at < c.subject.size() && utf8::is_continuation(c.subject[at]);
    };
    return std::ranges::any_of(match, [&](const std::optional<Span>& span) {
      return span && (is_inside(span->begin) || is_inside(span->end));
    });
  };
  const auto* match = std::get_if<Groups>(&c.expected);
  const auto* matches = std::get_if<std::vector<Groups>>(&c.expected);
  return (match != nullptr && splits(*match)) ||
         (matches != nullptr && std::ranges::any_of(*matches, splits));
}

struct TomlWriter {
  std::string operator()(const std::string& text) const { return toml_text(text); }
  std::string operator()(const Capture& text) const {
    return text ? spec::toml_string(*text) : "false";
  }

  std::string operator()(const std::optional<Span>& span) const {
    return span ? fmt::format("[{}, {}]", span->begin, span->end) : "[]";
  }

  std::string operator()(const std::optional<HostValue>& value) const {
    return value ? std::visit(*this, *value) : "false";
  }

  std::string operator()(const Failure& failure) const {
    return spec::toml_string(to_string(failure.kind));
  }

  std::string operator()(const CaptureRecord& record) const {
    std::vector<std::string> fields;
    fields.reserve(record.size());
    for (const auto& [name, text] : record) {
      fields.push_back((*this)(name) + " = " + (*this)(text));
    }
    return fmt::format("{{ {} }}", fmt::join(fields, ", "));
  }

  template <typename T>
  std::string operator()(const std::vector<T>& items) const {
    std::vector<std::string> written;
    written.reserve(items.size());
    for (const T& item : items) {
      written.push_back((*this)(item));
    }
    return fmt::format("[{}]", fmt::join(written, ", "));
  }
};

std::string text_line(std::string_view key, std::string_view text) {
  return fmt::format("{} = {}\n", key, toml_text(text));
}

std::string optional_line(std::string_view key, std::string_view text) {
  return text.empty() ? "" : text_line(key, text);
}

}  // namespace

std::string to_toml(const Case& c) {
  const Query& query = c.query;
  std::string toml = "[[case]]\n" + text_line("id", c.id);
  toml += optional_line("statement", c.statement);
  toml += optional_line("feature", c.feature);
  toml += optional_line("dialect", c.dialect);
  toml += text_line("pattern", query.pattern);
  toml += optional_line("flags", query.flags);
  toml += splits_a_character(c) ? "subject = " + in_hex(c.subject) + "\n"
                                : text_line("subject", c.subject);
  if (query.op == Op::replace) {
    toml += text_line("template", query.replacement);
    if (query.limit) {
      constexpr std::uint64_t largest_integer = std::numeric_limits<std::int64_t>::max();
      toml += fmt::format("limit = {}\n", std::min<std::uint64_t>(*query.limit, largest_integer));
    }
  }
  const bool rejected = std::holds_alternative<Failure>(c.expected);
  if (rejected && query.op != Op::find && query.op != Op::replace) {
    toml += text_line("op", to_string(query.op));
  }
  toml += fmt::format("{} = {}\n", rejected ? "error" : to_string(query.op),
                      std::visit(TomlWriter{}, c.expected));
  if (c.detail != Detail::groups) {
    toml += text_line("detail", to_string(c.detail));
  }
  return toml + optional_line("note", c.note);
}

}  // namespace rexam::cases
