#include "cli/port/json.hpp"

#include <nlohmann/json.hpp>

#include "cli/port/wording.hpp"

namespace rexam::cli {
namespace {

using cases::text_to_json;

PortJson text_or_null(const std::optional<std::string>& text) {
  return text ? text_to_json(*text) : PortJson();
}

PortJson texts_json(const std::vector<std::string>& texts) {
  return cases::to_json(cases::Answer(texts));
}

/// What the spans of a cause point into.
enum class Part { pattern, replacement };

PortJson causes_json(const std::vector<port::Cause>& causes, const Passage& passage, Part part) {
  const bool is_pattern = part == Part::pattern;
  const std::string& text = is_pattern ? passage.inquiry.pattern : *passage.inquiry.replacement;
  PortJson list = PortJson::array();
  for (const port::Cause& cause : causes) {
    const Span first = cause.spans[0];
    const Position position = is_pattern ? passage.entry.position_of(first.begin)
                                         : passage.entry.position_in_template(first.begin);
    PortJson item{{"message", text_to_json(cause.message)},
                  {"text", text_to_json(first.of(text))},
                  {"spans", PortJson::array()},
                  {"traits", PortJson::array()},
                  {"line", position.line},
                  {"column", position.column}};
    for (const Span span : cause.spans) {
      item["spans"].push_back({span.begin, span.end});
    }
    for (const TraitDifference& trait : cause.traits) {
      item["traits"].push_back({{"name", trait.name}, {"from", trait.first}, {"to", trait.second}});
    }
    list.push_back(std::move(item));
  }
  return list;
}

PortJson leg_json(const Passage& passage, const port::Leg& leg) {
  return {{"from", passage.from().numbers_of(leg.from)},
          {"to", passage.to().numbers_of(leg.to)},
          {"as_is", to_string(leg.as_is)},
          {"witness", leg.witness ? text_to_json(leg.witness->subject) : PortJson()}};
}

PortJson template_json(const port::TemplateOutcome& outcome, const Passage& passage) {
  return {{"template", text_to_json(*passage.inquiry.replacement)},
          {"as_is", to_string(outcome.as_is)},
          {"causes", causes_json(outcome.causes, passage, Part::replacement)},
          {"translation", text_or_null(outcome.translation)},
          {"warnings", causes_json(outcome.warnings, passage, Part::replacement)}};
}

}  // namespace

PortJson terms_json(const port::Terms& terms) {
  return {{"compare", to_string(terms.agreement)}, {"subjects", subject_kinds(terms)}};
}

std::string passage_json(const Passage& passage) {
  const ListedPattern& entry = passage.entry;
  const Findings& findings = passage.findings;
  const port::Outcome& outcome = findings.outcome;
  const Position position =
      entry.position_of(outcome.causes.empty() ? 0 : outcome.causes[0].spans[0].begin);
  const Position start = entry.position_of(0);
  PortJson json{{"pattern", entry.has_pattern() ? text_to_json(entry.pattern) : PortJson()},
                {"as_is", entry.skipped ? "skipped" : to_string(outcome.as_is)},
                {"witness", nullptr},
                {"answers", nullptr},
                {"causes", causes_json(outcome.causes, passage, Part::pattern)},
                {"translation", text_or_null(outcome.translation)},
                {"obstacles", causes_json(outcome.obstacles, passage, Part::pattern)},
                {"advice", nullptr},
                {"notes", texts_json(outcome.notes)},
                {"defects", PortJson::array()},
                {"from", passage.from().dialect.name},
                {"to", passage.to().dialect.name},
                {"flags", text_to_json(passage.inquiry.flags)},
                {"file", text_to_json(entry.file->name())},
                {"line", position.line},
                {"column", position.column},
                {"start", {{"line", start.line}, {"column", start.column}}},
                {"key", entry.key.empty() ? PortJson() : text_to_json(entry.key)},
                {"to_flags", text_to_json(passage.inquiry.target_flags)},
                {"terms", terms_json(outcome.terms)},
                {"warnings", texts_json(outcome.warnings)},
                {"accepted", passage.is_accepted}};
  if (entry.skipped) {
    json["notes"].push_back(*entry.skipped);
  }
  if (const auto& witness = outcome.witness) {
    json["witness"] = text_to_json(witness->subject);
    json["answers"] = {{"from", cases::to_json(witness->from)},
                       {"to", cases::to_json(witness->to)}};
  }
  json["releases"] = PortJson::array();
  for (const port::Leg& leg : outcome.legs) {
    json["releases"].push_back(leg_json(passage, leg));
  }
  if (const auto& advice = outcome.advice) {
    json["advice"] = {{"pattern", text_to_json(advice->pattern)}, {"guarantee", advice->guarantee}};
  }
  for (const spec::Defect* defect : findings.defects) {
    json["defects"].push_back({{"id", defect->id}, {"summary", defect->summary}});
  }
  if (findings.template_outcome) {
    json["template"] = template_json(*findings.template_outcome, passage);
    if (const std::optional<port::Leg>& leg = findings.template_outcome->leg) {
      json["template"]["releases"] = PortJson::array({leg_json(passage, *leg)});
    }
  }
  if (const auto& verification = findings.verification) {
    json["verification"] = {{"engines", texts_json(verification->engines)},
                            {"contradictions", texts_json(verification->contradictions)}};
  }
  return json.dump() + '\n';
}

}  // namespace rexam::cli
