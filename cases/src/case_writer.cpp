// A case as the TOML that a person would write: keys in reading order, defaults left out.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <limits>

#include "rexam/cases/case.hpp"
#include "rexam/spec/toml.hpp"

namespace rexam::cases {
namespace {

struct TomlWriter {
  std::string operator()(const std::string& text) const { return spec::toml_string(text); }
  std::string operator()(const Capture& text) const { return text ? (*this)(*text) : "false"; }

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
  return fmt::format("{} = {}\n", key, spec::toml_string(text));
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
  toml += text_line("subject", c.subject);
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
