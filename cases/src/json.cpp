#include "rexam/cases/json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "rexam/cases/case.hpp"
#include "rexam/spec/hex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

using Json = nlohmann::ordered_json;

struct JsonWriter {
  InvalidText invalid;

  Json operator()(const std::string& text) const { return text_to_json(text, invalid); }
  Json operator()(const Span& span) const { return Json::array({span.begin, span.end}); }
  Json operator()(const HostValue& value) const {
    return std::visit(JsonWriter{InvalidText::replaced}, value);
  }
  Json operator()(const Groups& groups) const { return groups.empty() ? Json() : list(groups); }

  Json operator()(const Failure& failure) const {
    return {{"error", to_string(failure.kind)}, {"message", text_to_json(failure.message)}};
  }

  Json operator()(const CaptureRecord& record) const {
    Json object = Json::object();
    for (const auto& [name, text] : record) {
      object[text_to_json(name).get<std::string>()] = (*this)(text);
    }
    return object;
  }

  template <typename T>
  Json operator()(const std::optional<T>& value) const {
    return value ? (*this)(*value) : Json();
  }

  template <typename T>
  Json operator()(const std::vector<T>& items) const {
    return list(items);
  }

  template <typename T>
  Json list(const std::vector<T>& items) const {
    Json array = Json::array();
    for (const T& item : items) {
      array.push_back((*this)(item));
    }
    return array;
  }
};

/// Names the type and not the value, which may be huge or deeply nested.
[[noreturn]] void refuse_json(std::string_view what, std::string_view wanted, const Json& json) {
  const std::string found = json.is_number() || json.is_boolean() || json.is_null()
                                ? json.dump()
                                : (json.is_string() ? "a " : "an ") + std::string(json.type_name());
  throw std::invalid_argument(fmt::format("{} must be {}, not {}", what, wanted, found));
}

std::string text_from_json(const Json& json, std::string_view what) {
  if (!json.is_string()) {
    refuse_json(what, "a string", json);
  }
  return json.get<std::string>();
}

std::size_t count_from_json(const Json& json, std::string_view what) {
  if (!json.is_number_unsigned() && (!json.is_number_integer() || json.get<std::int64_t>() < 0)) {
    refuse_json(what, "a whole number that is not negative", json);
  }
  return json.get<std::size_t>();
}

template <typename Read>
auto list_from_json(const Json& json, std::string_view what, Read read) {
  if (!json.is_array()) {
    refuse_json(what, "a list", json);
  }
  std::vector<decltype(read(json))> items;
  items.reserve(json.size());
  for (const Json& item : json) {
    items.push_back(read(item));
  }
  return items;
}

/// Null if the field is left out or is null.
const Json* optional_field(const Json& object, const char* name) {
  const auto found = object.find(name);
  return found == object.end() || found->is_null() ? nullptr : &*found;
}

const Json& required_field(const Json& object, const char* name) {
  if (!object.contains(name)) {
    throw std::invalid_argument(fmt::format("the field \"{}\" is missing", name));
  }
  return object[name];
}

std::string required_text(const Json& object, const char* name) {
  return text_from_json(required_field(object, name), fmt::format("\"{}\"", name));
}

std::optional<Span> span_from_json(const Json& json) {
  if (json.is_null()) {
    return std::nullopt;
  }
  if (!json.is_array()) {
    refuse_json("a span", "[start, end] or null", json);
  }
  if (json.size() != 2) {
    throw std::invalid_argument(fmt::format("a span must hold two offsets, not {}", json.size()));
  }
  return Span{count_from_json(json[0], "an offset"), count_from_json(json[1], "an offset")};
}

Groups match_from_json(const Json& json) {
  Groups groups = list_from_json(json, "a match", span_from_json);
  if (groups.empty() || !groups.front()) {
    throw std::invalid_argument("a match must start with its own span; no match is null");
  }
  return groups;
}

Capture capture_from_json(const Json& json) {
  return json.is_null() ? Capture() : text_from_json(json, "a group's text");
}

std::optional<HostValue> host_value_from_json(const Json& json) {
  if (json.is_null()) {
    return std::nullopt;
  }
  if (json.is_array()) {
    return list_from_json(json, "the result of extract", capture_from_json);
  }
  if (!json.is_object()) {
    return text_from_json(json, "the result of extract");
  }
  CaptureRecord record;
  for (const auto& [name, text] : json.get_ref<const Json::object_t&>()) {
    record.emplace(name, capture_from_json(text));
  }
  return record;
}

bool holds_failure(Op op, const Json& json) {
  if (!json.is_object() || !json.contains("error")) {
    return false;
  }
  return op != Op::extract || (json.contains("message") && json["error"].is_string() &&
                               parse_failure_kind(json["error"].get<std::string>()));
}

Failure failure_from_json(const Json& json) {
  const std::string name = required_text(json, "error");
  const std::optional<FailureKind> kind = parse_failure_kind(name);
  if (!kind) {
    throw std::invalid_argument(fmt::format(
        R"("error" must be syntax, unsupported or limit, not "{}")", utf8::visible(name)));
  }
  const Json* message = optional_field(json, "message");
  return {*kind, message == nullptr ? "" : text_from_json(*message, "\"message\"")};
}

}  // namespace

std::string bytes_from_json(const Json& json, std::string_view what) {
  if (!json.is_object() || !json.contains("hex")) {
    return text_from_json(json, what);
  }
  const std::optional<std::string> bytes = spec::from_hex(text_from_json(json["hex"], "\"hex\""));
  if (!bytes) {
    throw std::invalid_argument(fmt::format("{} must have two hex digits for each byte", what));
  }
  return *bytes;
}

Json text_to_json(std::string_view text, InvalidText invalid) {
  if (utf8::find_invalid(text) == std::string_view::npos) {
    return text;
  }
  return invalid == InvalidText::as_hex ? Json{{"hex", spec::to_hex(text)}}
                                        : Json(utf8::encode(utf8::decode_all(text)));
}

Json to_json(const Query& query, InvalidText invalid) {
  Json json = {{"op", to_string(query.op)},
               {"pattern", text_to_json(query.pattern, invalid)},
               {"flags", text_to_json(query.flags)}};
  if (query.op == Op::replace) {
    json["template"] = text_to_json(query.replacement, invalid);
    if (query.limit) {
      json["limit"] = *query.limit;
    }
  }
  return json;
}

Json to_json(const Answer& answer, InvalidText invalid) {
  return std::visit(JsonWriter{invalid}, answer);
}

std::string to_json_line(const Case& c) {
  Json json = {{"format", case_lines_format},
               {"id", text_to_json(c.id)},
               {"dialect", text_to_json(c.dialect)},
               {"feature", text_to_json(c.feature)},
               {"statement", text_to_json(c.statement)}};
  json.update(to_json(c.query, InvalidText::as_hex));
  json["subject"] = text_to_json(c.subject, InvalidText::as_hex);
  json["expected"] = to_json(c.expected, InvalidText::as_hex);
  if (std::holds_alternative<Failure>(c.expected)) {
    json["expected"].erase("message");
  }
  json["detail"] = to_string(c.detail);
  if (!c.note.empty()) {
    json["note"] = text_to_json(c.note);
  }
  return json.dump();
}

std::size_t find_too_deep(std::string_view json) {
  std::ptrdiff_t depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char c = json[i];
    if (in_string) {
      i += c == '\\' ? 1 : 0;
      in_string = c != '"';
    } else if (c == '"') {
      in_string = true;
    } else if (c == ']' || c == '}') {
      --depth;
    } else if ((c == '[' || c == '{') && ++depth > deepest_json) {
      return i;
    }
  }
  return std::string_view::npos;
}

Query query_from_json(const Json& json) {
  if (!json.is_object()) {
    refuse_json("a request", "an object", json);
  }
  const std::string name = required_text(json, "op");
  const std::optional<Op> op = parse_op(name);
  if (!op) {
    throw std::invalid_argument(
        fmt::format(R"("op" must be find, find_all, replace, split or extract, not "{}")",
                    utf8::visible(name)));
  }
  Query query{.op = *op,
              .pattern = bytes_from_json(required_field(json, "pattern"), "\"pattern\"")};
  if (const Json* flags = optional_field(json, "flags")) {
    query.flags = text_from_json(*flags, "\"flags\"");
  }
  if (query.op == Op::replace) {
    query.replacement = bytes_from_json(required_field(json, "template"), "\"template\"");
    if (const Json* limit = optional_field(json, "limit")) {
      query.limit = count_from_json(*limit, "\"limit\"");
    }
  }
  return query;
}

Answer answer_from_json(Op op, const Json& json) {
  if (holds_failure(op, json)) {
    return failure_from_json(json);
  }
  switch (op) {
    case Op::find:
      return json.is_null() ? Groups() : match_from_json(json);
    case Op::find_all:
      return list_from_json(json, "the result of find_all", match_from_json);
    case Op::replace:
      return bytes_from_json(json, "the result of replace");
    case Op::split:
      return list_from_json(json, "the result of split",
                            [](const Json& piece) { return bytes_from_json(piece, "a piece"); });
    case Op::extract:
      break;
  }
  return host_value_from_json(json);
}

}  // namespace rexam::cases
