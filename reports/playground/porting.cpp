// Porting, through the C API, as any other language's binding would do it.
#include <array>
#include <memory>
#include <stdexcept>

#include "model/stored_text.hpp"
#include "requests.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/port.hpp"
#include "rexam/rexam.h"

namespace rexam::playground {
namespace {

template <typename T>
using Handle = std::unique_ptr<T, void (*)(T*)>;

/// What stands in a request for the dialect that the user typed in.
constexpr std::string_view typed_side = "own";

constexpr auto listed_parts = std::to_array<std::pair<const char*, rexam_part>>({
    {"translation", REXAM_PART_TRANSLATION},
    {"witness", REXAM_PART_WITNESS},
    {"advice", REXAM_PART_ADVICE},
    {"guarantee", REXAM_PART_GUARANTEE},
    {"source", REXAM_PART_SOURCE},
    {"target", REXAM_PART_TARGET},
    {"causes", REXAM_PART_CAUSE},
    {"traits", REXAM_PART_TRAIT},
    {"obstacles", REXAM_PART_OBSTACLE},
    {"notes", REXAM_PART_NOTE},
    {"warnings", REXAM_PART_WARNING},
});

void require(rexam_status status, const rexam_error& error) {
  if (status < 0) {
    throw std::runtime_error(error.message);
  }
}

Handle<rexam_options> side_options(const Json& request, const char* side) {
  Handle<rexam_options> options(rexam_options_new(), rexam_options_free);
  const std::string name = request.at(side);
  const std::string own = request.value("own", "");
  rexam_error error{};
  require(name == typed_side
              ? rexam_options_set_dialect_text(options.get(), own.data(), own.size(), &error)
              : rexam_options_set_dialect(options.get(), name.c_str(), &error),
          error);
  require(rexam_options_set_flags(options.get(), request.value("flags", "").c_str(), &error),
          error);
  return options;
}

std::string part_text(const rexam_outcome* outcome, rexam_part part, std::size_t index = 0) {
  std::size_t length = 0;
  const char* text = rexam_outcome_text(outcome, part, index, &length);
  return {text, length};
}

Json outcome_json(const rexam_outcome* outcome) {
  Json json = {{"verdict", to_string(static_cast<port::Verdict>(rexam_outcome_verdict(outcome)))}};
  for (const auto& [key, part] : listed_parts) {
    json[key] = Json::array();
    for (std::size_t i = 0; rexam_outcome_text(outcome, part, i, nullptr) != nullptr; ++i) {
      Json& entry =
          json[key].emplace_back(Json{{"text", reports::stored_text(part_text(outcome, part, i))}});
      if (const rexam_span span = rexam_outcome_span(outcome, part, i); span.begin != REXAM_UNSET) {
        entry["span"] = {span.begin, span.end};
      }
    }
  }
  return json;
}

/// The witness, run once more in the two releases that the verdict is about.
Json witness_answers(const Json& request, const rexam_outcome* outcome) {
  const std::string witness = part_text(outcome, REXAM_PART_WITNESS);
  const cases::Query query{.pattern = request.at("pattern"), .flags = request.value("flags", "")};
  Json answers = Json::array();
  for (const auto& [side, part] :
       {std::pair{"from", REXAM_PART_SOURCE}, std::pair{"to", REXAM_PART_TARGET}}) {
    const Dialect dialect = request.at(side).get<std::string>() == typed_side
                                ? typed_dialect(request.value("own", ""))
                                : *find_dialect(part_text(outcome, part));
    answers.push_back(shown_answer(cases::ask_reference(dialect, query, witness), witness));
  }
  return answers;
}

}  // namespace

Json port_reply(const Json& request) {
  const std::string compared = request.value("compare", "groups");
  const unsigned terms = compared == "match"  ? REXAM_COMPARE_MATCH
                         : compared == "span" ? REXAM_COMPARE_SPAN
                                              : 0;
  rexam_error error{};
  rexam_porter* new_porter = nullptr;
  require(rexam_porter_new(side_options(request, "from").get(), side_options(request, "to").get(),
                           terms, 0, &new_porter, &error),
          error);
  const Handle<rexam_porter> porter(new_porter, rexam_porter_free);

  const std::string pattern = request.at("pattern");
  rexam_outcome* made = nullptr;
  require(rexam_port(porter.get(), pattern.data(), pattern.size(), &made, &error), error);
  const Handle<rexam_outcome> outcome(made, rexam_outcome_free);
  Json reply = {{"pattern", outcome_json(outcome.get())}};
  if (!reply["pattern"]["witness"].empty()) {
    reply["answers"] = witness_answers(request, outcome.get());
  }
  if (request.value("op", "") == "replace") {
    const std::string text = request.at("template");
    require(
        rexam_port_template(porter.get(), outcome.get(), text.data(), text.size(), &made, &error),
        error);
    reply["template"] = outcome_json(Handle<rexam_outcome>(made, rexam_outcome_free).get());
  }
  return reply;
}

}  // namespace rexam::playground
