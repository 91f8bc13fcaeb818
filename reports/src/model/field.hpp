// Strict reading of JSON. A wrong type throws `std::invalid_argument`, with a path to the value.
#pragma once

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rexam/cases/json.hpp"

namespace rexam::reports {

/// A JSON value that knows its place in the file.
class Field {
 public:
  Field(const nlohmann::ordered_json& json, std::string path)
      : json_(&json), path_(std::move(path)) {}

  [[noreturn]] void fail(std::string_view cause) const {
    throw std::invalid_argument(fmt::format("{}{}{}", path_, path_.empty() ? "" : ": ", cause));
  }

  const nlohmann::ordered_json& json() const { return *json_; }

  std::optional<Field> find(const std::string& key) const {
    expect(json_->is_object(), "an object");
    const auto found = json_->find(key);
    if (found == json_->end()) {
      return std::nullopt;
    }
    return Field(*found, path_.empty() ? key : path_ + "." + key);
  }

  Field at(const std::string& key) const {
    std::optional<Field> found = find(key);
    if (!found) {
      fail(fmt::format("\"{}\" is missing", key));
    }
    return *std::move(found);
  }

  std::vector<Field> elements() const {
    expect(json_->is_array(), "a list");
    std::vector<Field> fields;
    for (const auto& element : *json_) {
      fields.emplace_back(element, fmt::format("{}[{}]", path_, fields.size()));
    }
    return fields;
  }

  std::string text() const {
    expect(json_->is_string(), "a string");
    return json_->get<std::string>();
  }

  std::string text_or_empty(const std::string& key) const {
    const std::optional<Field> found = find(key);
    return found ? found->text() : "";
  }

  std::size_t number() const {
    expect(json_->is_number_unsigned(), "a whole number, 0 or more");
    return json_->get<std::size_t>();
  }

  std::pair<std::size_t, std::size_t> number_pair() const {
    expect(json_->is_array() && json_->size() == 2, "a list of two numbers");
    const std::vector<Field> both = elements();
    return {both[0].number(), both[1].number()};
  }

  /// Runs a parser that names no place, and adds the place to its error.
  template <typename Parser>
  auto parsed_by(Parser parser) const {
    try {
      return parser(*json_);
    } catch (const std::invalid_argument& error) {
      fail(error.what());
    }
  }

  cases::Answer answer(cases::Op op) const {
    return parsed_by([op](const auto& json) { return cases::answer_from_json(op, json); });
  }

  void expect(bool holds, std::string_view what) const {
    if (!holds) {
      fail(fmt::format("expected {}", what));
    }
  }

 private:
  const nlohmann::ordered_json* json_;
  std::string path_;
};

}  // namespace rexam::reports
