#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "rexam/cases/content_id.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/fuzz/triage.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {

std::string to_json_line(const Finding& finding, std::string_view dialect, cases::Detail detail) {
  const auto& [query, subject] = finding.input;
  nlohmann::ordered_json json{{"format", cases::case_lines_format},
                              {"id", "fuzz/" + cases::content_id(query, subject)},
                              {"dialect", dialect}};
  json.update(cases::to_json(query, cases::InvalidText::as_hex));
  json["subject"] = cases::text_to_json(subject, cases::InvalidText::as_hex);
  json["expected"] = cases::to_json(finding.expected, cases::InvalidText::as_hex);
  json["actual"] = cases::to_json(finding.actual, cases::InvalidText::as_hex);
  json["detail"] = to_string(detail);
  json["symptom"] = to_string(finding.symptom);
  if (!finding.trait.empty()) {
    json["trait"] = finding.trait;
  }
  json["known"] = nullptr;
  if (finding.known != nullptr) {
    json["known"] = finding.known->id;
  }
  if (!finding.law.empty()) {
    json["law"] = finding.law;
    json["equivalent"] = cases::text_to_json(finding.equivalent);
  }
  return json.dump();
}

std::string describe(const Finding& finding) {
  const auto& [query, subject] = finding.input;
  std::string text = finding.known != nullptr
                         ? fmt::format("known: {}\n", finding.known->id)
                         : fmt::format("NEW: {}\n", to_string(finding.symptom));
  const auto add = [&text](std::string_view label, std::string_view value) {
    text += fmt::format("  {:<10}{}\n", label, value);
  };
  add(to_string(query.op), utf8::visible(query.pattern));
  if (!query.flags.empty()) {
    add("flags", utf8::visible(query.flags));
  }
  if (query.op == cases::Op::replace) {
    add("template", utf8::visible(query.replacement));
  }
  add("subject", '"' + utf8::visible(subject) + '"');
  if (!finding.law.empty()) {
    add("same as", fmt::format("{}  ({})", utf8::visible(finding.equivalent), finding.law));
  }
  add("expected", cases::describe(finding.expected, subject));
  add("actual", cases::describe(finding.actual, subject));
  if (!finding.trait.empty()) {
    add("trait", utf8::visible(finding.trait));
  }
  return text;
}

}  // namespace rexam::fuzz
