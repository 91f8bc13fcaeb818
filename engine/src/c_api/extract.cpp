// rexam.h's host values. Each of the three shapes is kept as a list of items, so that C reads them
// all with the same few functions.

#include "rexam/extract.hpp"

#include "c_api/boundary.hpp"

struct rexam_values {
  struct Value {
    rexam_shape shape = REXAM_SHAPE_NONE;
    std::vector<std::string> keys;
    rexam::CaptureList items;
  };

  std::vector<Value> list;
};

namespace rexam::c_api {
namespace {

rexam_values::Value flattened(HostValue value) {
  if (auto* text = std::get_if<std::string>(&value)) {
    return {REXAM_SHAPE_STRING, {}, {std::move(*text)}};
  }
  if (auto* list = std::get_if<CaptureList>(&value)) {
    return {REXAM_SHAPE_LIST, {}, std::move(*list)};
  }
  rexam_values::Value record{REXAM_SHAPE_RECORD};
  for (auto& [key, capture] : std::get<CaptureRecord>(value)) {
    record.keys.push_back(key);
    record.items.push_back(std::move(capture));
  }
  return record;
}

/// Thrown to end `extract_each` early, so that the rest of the subject is not searched.
struct EnoughValues {};

std::vector<rexam_values::Value> first_values(const Regex& regex, std::string_view subject,
                                              std::size_t count) {
  std::vector<rexam_values::Value> list;
  try {
    extract_each(regex, subject, [&](HostValue value) {
      list.push_back(flattened(std::move(value)));
      if (list.size() >= count) {
        throw EnoughValues();
      }
    });
  } catch (const EnoughValues&) {
    list.resize(count);
  }
  return list;
}

const rexam_values::Value& value_at(const rexam_values* values, std::size_t index) {
  static const rexam_values::Value none;
  return index < rexam_values_count(values) ? values->list[index] : none;
}

}  // namespace

extern "C" {

REXAM_API rexam_status rexam_extract(const rexam_regex* regex, const char* subject,
                                     std::size_t length, std::size_t count, rexam_values** values,
                                     rexam_error* error) {
  return guarded(error, [&] {
    *needed(values, "values") = nullptr;
    const Regex& compiled = needed(regex, "regex")->regex;
    const std::string_view text = text_of(subject, length, "subject");
    std::vector<rexam_values::Value> list;
    if (count != 1) {
      list = first_values(compiled, text, count);
    } else if (std::optional<HostValue> first = extract(compiled, text)) {
      list.push_back(flattened(*std::move(first)));
    }
    if (list.empty()) {
      return REXAM_NO_MATCH;
    }
    *values = new rexam_values{std::move(list)};
    return REXAM_OK;
  });
}

REXAM_API void rexam_values_free(rexam_values* values) {
  delete values;
}

REXAM_API std::size_t rexam_values_count(const rexam_values* values) {
  return values != nullptr ? values->list.size() : 0;
}

REXAM_API rexam_shape rexam_value_shape(const rexam_values* values, std::size_t value) {
  return value_at(values, value).shape;
}

REXAM_API std::size_t rexam_value_size(const rexam_values* values, std::size_t value) {
  return value_at(values, value).items.size();
}

REXAM_API const char* rexam_value_key(const rexam_values* values, std::size_t value,
                                      std::size_t item) {
  const std::vector<std::string>& keys = value_at(values, value).keys;
  return item < keys.size() ? keys[item].c_str() : nullptr;
}

REXAM_API const char* rexam_value_text(const rexam_values* values, std::size_t value,
                                       std::size_t item, std::size_t* length) {
  const CaptureList& items = value_at(values, value).items;
  return lend(item < items.size() && items[item] ? &*items[item] : nullptr, length);
}

}  // extern "C"

}  // namespace rexam::c_api
