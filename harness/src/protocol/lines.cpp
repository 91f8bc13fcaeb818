#include "protocol/lines.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "rexam/cases/json.hpp"

namespace rexam::harness {
namespace {

/// The library's message without its prefix, and without its copy of the input.
std::string_view cause_of(const nlohmann::json::exception& error) {
  std::string_view text = error.what();
  text = text.substr(0, text.find("; last read"));
  const std::size_t dash = text.find(" - ");
  return text.substr(dash == std::string_view::npos ? text.find(' ') + 1 : dash + 3).substr(0, 200);
}

}  // namespace

nlohmann::ordered_json parse_object(std::string_view line) {
  if (const std::size_t at = cases::find_too_deep(line); at != std::string_view::npos) {
    throw std::invalid_argument(
        fmt::format("column {}: JSON nested more than {} deep", at + 1, cases::deepest_json));
  }
  nlohmann::ordered_json json;
  try {
    json = nlohmann::ordered_json::parse(line);
  } catch (const nlohmann::json::parse_error& error) {
    throw std::invalid_argument(
        fmt::format("column {}: not JSON ({})", error.byte, cause_of(error)));
  } catch (const nlohmann::json::exception& error) {
    throw std::invalid_argument(fmt::format("not JSON ({})", cause_of(error)));
  }
  if (!json.is_object()) {
    throw std::invalid_argument("column 1: not a JSON object");
  }
  return json;
}

std::string to_line(const nlohmann::ordered_json& json) {
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

}  // namespace rexam::harness
