#include "case_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "foreign/scanning.hpp"
#include "rexam/cases/content_id.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::cases {
namespace {

std::string text_field(const nlohmann::ordered_json& line, const char* name,
                       std::optional<std::string> otherwise = std::nullopt) {
  const auto found = line.find(name);
  if (found == line.end() && otherwise) {
    return std::move(*otherwise);
  }
  if (found == line.end() || !found->is_string()) {
    throw std::invalid_argument(fmt::format("\"{}\" must be a string", name));
  }
  return found->get<std::string>();
}

bool lies_within(const Answer& answer, std::string_view subject) {
  const auto fits = [&](const Groups& match) {
    return std::ranges::all_of(match, [&](const std::optional<Span>& span) {
      return !span || (span->begin <= span->end && span->end <= subject.size());
    });
  };
  const auto* match = std::get_if<Groups>(&answer);
  const auto* matches = std::get_if<std::vector<Groups>>(&answer);
  return (match == nullptr || fits(*match)) &&
         (matches == nullptr || std::ranges::all_of(*matches, fits));
}

Case case_from_line(std::string_view text) {
  const auto line = find_too_deep(text) == std::string_view::npos
                        ? nlohmann::ordered_json::parse(text, nullptr, /*allow_exceptions=*/false)
                        : nlohmann::ordered_json();
  if (!line.is_object()) {
    throw std::invalid_argument("this line is not a JSON object");
  }
  if (const auto format = line.find("format");
      format != line.end() && *format != case_lines_format) {
    throw std::invalid_argument(
        fmt::format("this line has format {}, and this rexam reads format {}",
                    format->is_number() ? format->dump() : "?", case_lines_format));
  }
  Case c{.statement = text_field(line, "statement", ""),
         .feature = text_field(line, "feature", ""),
         .dialect = text_field(line, "dialect", ""),
         .query = query_from_json(line),
         .subject = line.contains("subject") ? bytes_from_json(line["subject"], "\"subject\"")
                                             : text_field(line, "subject"),
         .note = text_field(line, "note", "")};
  c.id = text_field(line, "id", content_id(c.query, c.subject));
  if (!line.contains("expected")) {
    throw std::invalid_argument("the field \"expected\" is missing");
  }
  c.expected = answer_from_json(c.query.op, line["expected"]);
  if (!lies_within(c.expected, c.subject)) {
    throw std::invalid_argument("\"expected\" has a span that does not lie within the subject");
  }
  const std::optional<Detail> detail = parse_detail(text_field(line, "detail", "groups"));
  if (!detail) {
    throw std::invalid_argument("\"detail\" must be groups, span-only or texts");
  }
  c.detail = *detail;
  return c;
}

}  // namespace

void read_case_lines(const Lines& lines, std::string_view file,
                     const std::function<void(Case)>& take) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    try {
      if (!trimmed(lines[i]).empty()) {
        take(case_from_line(lines[i]));
      }
    } catch (const std::invalid_argument& error) {
      throw spec::FileError(file, error.what(), i + 1);
    }
  }
}

}  // namespace rexam::cases
