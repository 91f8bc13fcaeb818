#include "rexam/spec/limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <stdexcept>

#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

using SizeField = std::pair<std::string_view, std::size_t ProgramLimits::*>;

constexpr std::array<SizeField, 5> size_fields{{
    {"line_size", &ProgramLimits::line_size},
    {"subject_size", &ProgramLimits::subject_size},
    {"case_file_size", &ProgramLimits::case_file_size},
    {"document_size", &ProgramLimits::document_size},
    {"file_size", &ProgramLimits::file_size},
}};

[[noreturn]] void refuse_setting(std::string_view setting, std::string_view cause) {
  throw std::invalid_argument(fmt::format("REXAM_LIMITS: '{}' {}", utf8::visible(setting), cause));
}

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::size_t read_amount(std::string_view text, std::string_view setting) {
  const std::size_t unit =
      text.empty() ? std::string_view::npos : std::string_view("KkMmGg").find(text.back());
  const std::size_t shift = unit == std::string_view::npos ? 0 : 10 * (unit / 2 + 1);
  text.remove_suffix(shift == 0 ? 0 : 1);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc::result_out_of_range || number > SIZE_MAX >> shift) {
    refuse_setting(setting, "is too large");
  }
  if (error != std::errc() || end != text.data() + text.size()) {
    refuse_setting(setting, "needs a whole number, which may end in K, M or G");
  }
  return number << shift;
}

void apply_setting(ProgramLimits& limits, std::string_view setting) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string_view::npos) {
    refuse_setting(setting, "is not NAME=NUMBER");
  }
  std::vector<std::string_view> names;
  for (const auto& [name, value] : fields_of(limits)) {
    if (name == without_blanks(setting.substr(0, equals))) {
      *value = read_amount(without_blanks(setting.substr(equals + 1)), setting);
      return;
    }
    names.push_back(name);
  }
  refuse_setting(setting, fmt::format("names no limit; there are: {}", fmt::join(names, ", ")));
}

}  // namespace

std::vector<std::pair<std::string_view, std::size_t*>> fields_of(ProgramLimits& limits) {
  std::vector<std::pair<std::string_view, std::size_t*>> fields;
  for (const auto& [name, field] : named_limits()) {
    fields.emplace_back(name, &(limits.engine.*field));
  }
  for (const auto& [name, field] : size_fields) {
    fields.emplace_back(name, &(limits.*field));
  }
  return fields;
}

ProgramLimits parse_limits(std::string_view settings) {
  ProgramLimits limits;
  while (!settings.empty()) {
    const std::string_view setting = settings.substr(0, settings.find(','));
    settings.remove_prefix(std::min(setting.size() + 1, settings.size()));
    if (!without_blanks(setting).empty()) {
      apply_setting(limits, setting);
    }
  }
  return limits;
}

const ProgramLimits& limits() {
  static const ProgramLimits chosen = [] {
    const char* settings = secure_getenv("REXAM_LIMITS");
    return parse_limits(settings != nullptr ? settings : "");
  }();
  return chosen;
}

std::string SizeLimit::exceeded() const {
  return fmt::format("over the {} limit of {} bytes, which REXAM_LIMITS can raise", name, bytes);
}

SizeLimit size_limit(std::size_t ProgramLimits::* field) {
  return {std::ranges::find(size_fields, field, &SizeField::second)->first, limits().*field};
}

}  // namespace rexam::spec
