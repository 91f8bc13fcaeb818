#include "rexam/cases/json.hpp"

#include <nlohmann/json.hpp>

#include "cli/port/wording.hpp"

namespace rexam::cli {
namespace {

using cases::text_to_json;
using PortJson = nlohmann::ordered_json;

PortJson text_or_null(const std::optional<std::string>& text) {
  return text ? text_to_json(*text) : PortJson();
}

PortJson texts_json(const std::vector<std::string>& texts) {
  return cases::to_json(cases::Answer(texts));
}

// The spans point into `text`.
PortJson causes_json(const std::vector<port::Cause>& causes, std::string_view text) {
  PortJson list = PortJson::array();
  for (const port::Cause& cause : causes) {
    PortJson item{{"message", text_to_json(cause.message)},
                  {"text", text_to_json(cause.spans[0].of(text))},
                  {"spans", PortJson::array()},
                  {"traits", PortJson::array()}};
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
  return {{"from", passage.from.numbers_of(leg.from)},
          {"to", passage.to.numbers_of(leg.to)},
          {"as_is", to_string(leg.as_is)},
          {"witness", leg.witness ? text_to_json(leg.witness->subject) : PortJson()}};
}

PortJson template_json(const port::TemplateOutcome& outcome, const std::string& replacement) {
  return {{"template", text_to_json(replacement)},
          {"as_is", to_string(outcome.as_is)},
          {"causes", causes_json(outcome.causes, replacement)},
          {"translation", text_or_null(outcome.translation)},
          {"warnings", causes_json(outcome.warnings, replacement)}};
}

}  // namespace

std::string passage_json(const Passage& passage, std::string_view file) {
  const ListedPattern& entry = passage.entry;
  const port::Outcome& outcome = passage.outcome;
  const std::size_t place = outcome.causes.empty() ? 0 : outcome.causes[0].spans[0].begin;
  PortJson json{{"pattern", entry.fault ? PortJson() : text_to_json(entry.pattern)},
                {"as_is", to_string(outcome.as_is)},
                {"witness", nullptr},
                {"answers", nullptr},
                {"causes", causes_json(outcome.causes, entry.pattern)},
                {"translation", text_or_null(outcome.translation)},
                {"obstacles", causes_json(outcome.obstacles, entry.pattern)},
                {"advice", nullptr},
                {"notes", texts_json(outcome.notes)},
                {"defects", PortJson::array()},
                {"from", passage.from.dialect.name},
                {"to", passage.to.dialect.name},
                {"flags", text_to_json(passage.flags)},
                {"file", text_to_json(file)},
                {"line", entry.line},
                {"column", entry.fault ? entry.fault_column : entry.column_of(place)}};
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
  for (const spec::Defect* defect : passage.defects) {
    json["defects"].push_back({{"id", defect->id}, {"summary", defect->summary}});
  }
  if (passage.template_outcome) {
    json["template"] = template_json(*passage.template_outcome, *passage.replacement);
    if (const std::optional<port::Leg>& leg = passage.template_outcome->leg) {
      json["template"]["releases"] = PortJson::array({leg_json(passage, *leg)});
    }
  }
  if (const auto& verification = passage.verification) {
    json["verification"] = {{"engines", texts_json(verification->engines)},
                            {"contradictions", texts_json(verification->contradictions)}};
  }
  return json.dump() + '\n';
}

}  // namespace rexam::cli
