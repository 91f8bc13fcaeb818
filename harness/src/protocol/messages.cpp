#include "protocol/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "protocol/lines.hpp"
#include "protocol/offsets.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/harness/client.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

/// Empty if the field is absent or null.
std::string text_field(const nlohmann::ordered_json& object, const char* name) {
  const auto field = object.find(name);
  if (field == object.end() || field->is_null()) {
    return {};
  }
  if (!field->is_string()) {
    throw std::invalid_argument(fmt::format("\"{}\" must be a string", name));
  }
  return field->get<std::string>();
}

Offsets read_offsets(const std::string& name) {
  for (const Offsets offsets : {Offsets::utf8, Offsets::utf16, Offsets::codepoint}) {
    if (name.empty() || name == to_string(offsets)) {
      return offsets;
    }
  }
  throw std::invalid_argument(R"("offsets" must be "utf8", "utf16" or "codepoint")");
}

std::vector<cases::Op> read_ops(const nlohmann::ordered_json& names) {
  const auto is_string = [](const nlohmann::ordered_json& name) { return name.is_string(); };
  if (!names.is_array() || !std::all_of(names.begin(), names.end(), is_string)) {
    throw std::invalid_argument("\"ops\" must be a list of strings");
  }
  std::vector<cases::Op> ops;
  for (const nlohmann::ordered_json& name : names) {
    if (const auto op = cases::parse_op(name.get_ref<const std::string&>())) {
      ops.push_back(*op);
    }
  }
  return ops;
}

/// The kinds after these three are the harness's to observe, not an adapter's to claim.
void check_claim(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  if (failure != nullptr && failure->kind > cases::FailureKind::limit) {
    throw std::invalid_argument(R"("error" must be "syntax", "unsupported" or "limit")");
  }
}

cases::Failure read_error(const nlohmann::ordered_json& reply) {
  if (text_field(reply, "error") == "unobservable") {
    return unobservable();
  }
  const auto kind = cases::parse_failure_kind(text_field(reply, "error"));
  cases::Failure failure{kind.value_or(cases::FailureKind::bad_reply),
                         text_field(reply, "message")};
  check_claim(failure);
  return failure;
}

}  // namespace

std::string_view to_string(Offsets offsets) {
  switch (offsets) {
    case Offsets::utf16:
      return "utf16";
    case Offsets::codepoint:
      return "codepoint";
    default:
      return "utf8";
  }
}

bool is_utf8(const cases::Query& query, std::string_view subject) {
  return std::ranges::all_of(
      std::array<std::string_view, 4>{subject, query.pattern, query.flags, query.replacement},
      [](std::string_view text) { return utf8::find_invalid(text) == std::string_view::npos; });
}

std::string hello_request() {
  return to_line({{"op", "hello"}, {"protocol", protocol_version}});
}

std::string request_for(const Batch& batch) {
  nlohmann::ordered_json request = cases::to_json(*batch.query, cases::InvalidText::as_hex);
  nlohmann::ordered_json& subjects = request["subjects"] = nlohmann::ordered_json::array();
  for (const std::string& subject : batch.subjects) {
    subjects.push_back(cases::text_to_json(subject, cases::InvalidText::as_hex));
  }
  return to_line(request);
}

Hello read_hello(std::string_view line) {
  const nlohmann::ordered_json reply = parse_object(line);
  Hello hello{text_field(reply, "name"), text_field(reply, "version"),
              text_field(reply, "dialect")};
  if (hello.name.empty()) {
    throw std::invalid_argument("\"name\" is missing");
  }
  hello.offsets = read_offsets(text_field(reply, "offsets"));
  // An adapter from before this field may use its name for something else.
  if (const auto unicode = reply.find("unicode"); unicode != reply.end()) {
    hello.unicode = unicode->is_string()   ? unicode->get<std::string>()
                    : unicode->is_number() ? unicode->dump()
                                           : "";
  }
  hello.takes_bytes = reply.contains("bytes") && reply["bytes"] == "hex";
  if (reply.contains("ops")) {
    hello.ops = read_ops(reply["ops"]);
  }
  if (!hello.offers(cases::Op::find)) {
    throw std::invalid_argument(R"("ops" must include "find")");
  }
  return hello;
}

void read_reply(std::string_view line, const Batch& batch, Offsets offsets) {
  const nlohmann::ordered_json reply = parse_object(line);
  if (reply.contains("error") && !reply["error"].is_null()) {
    std::fill(batch.answers.begin(), batch.answers.end(), read_error(reply));
    return;
  }
  const auto results = reply.find("results");
  if (results == reply.end() || !results->is_array()) {
    throw std::invalid_argument(R"(it has neither a list of "results" nor an "error")");
  }
  if (results->size() != batch.size()) {
    throw std::invalid_argument(
        fmt::format("the number of results is {}, of subjects {}", results->size(), batch.size()));
  }
  for (std::size_t i = 0; i < batch.size(); ++i) {
    cases::Answer answer = cases::answer_from_json(batch.query->op, (*results)[i]);
    check_claim(answer);
    convert_to_bytes(answer, batch.subjects[i], offsets);
    batch.answers[i] = std::move(answer);
  }
}

}  // namespace rexam::harness
