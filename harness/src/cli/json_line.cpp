#include "cli/json_line.hpp"

#include <fmt/format.h>

#include <iostream>
#include <iterator>
#include <nlohmann/json.hpp>

#include "rexam/cases/json.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::size_t json_piece_size = std::size_t{64} << 10;

}  // namespace

JsonLine::JsonLine(std::string_view subject) : held_(R"({"subject":)") {
  add_string(subject);
  add(R"(,"result":)");
}

void JsonLine::add(std::string_view json) {
  held_ += json;
  if (held_.size() >= json_piece_size) {
    std::cout << held_;
    held_.clear();
  }
}

void JsonLine::add_string(std::string_view text) {
  add("\"");
  add_to_string(text);
  add("\"");
}

void JsonLine::add_spans(const Match& match) {
  for (std::size_t group = 0; group < match.size(); ++group) {
    held_ += group == 0 ? '[' : ',';
    if (const std::optional<Span> span = match.span(group)) {
      fmt::format_to(std::back_inserter(held_), "[{},{}]", span->begin, span->end);
    } else {
      held_ += "null";
    }
  }
  add("]");
}

void JsonLine::add_to_string(std::string_view text) {
  while (!text.empty()) {
    std::size_t end = std::min(json_piece_size, text.size());
    for (int i = 0; i < 3 && end < text.size() && utf8::is_continuation(text[end]); ++i) {
      ++end;
    }
    const std::string quoted = cases::text_to_json(text.substr(0, end)).dump();
    add(std::string_view(quoted).substr(1, quoted.size() - 2));
    text.remove_prefix(end);
  }
}

void JsonLine::finish() {
  std::cout << held_ << "}\n";
}

}  // namespace rexam::cli
