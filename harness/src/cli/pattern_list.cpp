#include "cli/pattern_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <vector>

#include "rexam/cases/json.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

std::size_t column_at(std::string_view line, std::size_t offset) {
  return 1 + utf8::decode_all(line.substr(0, offset)).size();
}

// Past the string that opens at `at`, in a line that is valid JSON.
std::size_t past_string(std::string_view json, std::size_t at) {
  for (++at; json[at] != '"'; ++at) {
    at += json[at] == '\\' ? 1 : 0;
  }
  return at + 1;
}

// The JSON library keeps no positions. Of two fields with one name it takes the last, as here.
std::size_t start_of_pattern(std::string_view json) {
  std::size_t found = 0;
  int depth = 0;
  for (std::size_t at = 0; at < json.size();) {
    if (json[at] != '"') {
      depth += json[at] == '{' ? 1 : json[at] == '}' ? -1 : 0;
      ++at;
      continue;
    }
    const std::size_t end = past_string(json, at);
    if (depth == 1 && json.substr(at, end - at) == "\"pattern\"" &&
        json[json.find_first_not_of(" \t\r", end)] == ':') {
      found = json.find('"', end) + 1;
    }
    at = end;
  }
  return found;
}

std::string_view next_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

// By its name, or by an object with a pattern among its first lines, some of which may be bad.
bool is_json_lines(const std::string& path, std::string_view text) {
  constexpr int lines_to_see = 20;
  for (int seen = 0; seen < lines_to_see && !text.empty(); ++seen) {
    const std::string_view line = next_line(text);
    if (cases::find_too_deep(line) == std::string_view::npos &&
        nlohmann::json::parse(line, nullptr, false).contains("pattern")) {
      return true;
    }
  }
  return path.ends_with(".jsonl") || path.ends_with(".ndjson") || path.ends_with(".json");
}

void read_json_line(std::string_view line, ListedPattern& entry) {
  if (const std::size_t deep = cases::find_too_deep(line); deep != std::string_view::npos) {
    entry.fault = "this JSON is nested too deeply";
    entry.fault_column = column_at(line, deep);
    return;
  }
  nlohmann::json object;
  try {
    object = nlohmann::json::parse(line);
  } catch (const nlohmann::json::exception& error) {
    const auto* located = dynamic_cast<const nlohmann::json::parse_error*>(&error);
    entry.fault = "this is not JSON; each line must be an object such as {\"pattern\": \"\\\\d+\"}";
    entry.fault_column = located != nullptr ? column_at(line, located->byte - 1) : 1;
    return;
  }
  const auto text_of = [&](const char* name) -> std::optional<std::string> {
    if (!object.contains(name) || object[name].is_null()) {
      return std::nullopt;
    }
    if (!object[name].is_string()) {
      entry.fault = fmt::format("the field \"{}\" must be a string", name);
      return std::nullopt;
    }
    return object[name].get<std::string>();
  };
  entry.flags = text_of("flags");
  entry.replacement = text_of("template");
  if (std::optional<std::string> pattern = text_of("pattern")) {
    entry.pattern = std::move(*pattern);
    entry.json = line;
  } else if (!entry.fault) {
    entry.fault = "this line has no field \"pattern\"";
  }
}

}  // namespace

std::size_t ListedPattern::column_of(std::size_t offset) const {
  if (json.empty()) {
    return column_at(pattern, offset);
  }
  std::size_t at = start_of_pattern(json);
  for (std::size_t read = 0; read < std::min(offset, pattern.size()) && at + 1 < json.size();) {
    const std::size_t width = utf8::decode(pattern, read).width;
    const std::size_t coded = width == 4 ? 12 : 6;
    at += json[at] != '\\' ? width : json[at + 1] == 'u' ? coded : 2;
    read += width;
  }
  return column_at(json, at);
}

void for_each_listed(const std::string& path, ListFormat format,
                     const std::function<void(const ListedPattern&)>& visit) {
  for_each_listed_in(spec::read_bytes(path), path, format, visit);
}

void for_each_listed_in(std::string bytes, const std::string& path, ListFormat format,
                        const std::function<void(const ListedPattern&)>& visit) {
  const std::string whole = spec::normalise_text(std::move(bytes), path);
  const bool json =
      format == ListFormat::detect ? is_json_lines(path, whole) : format == ListFormat::json_lines;
  if (format != ListFormat::lines && whole.starts_with('[') &&
      whole.find("\"pattern\"") != std::string::npos && nlohmann::json::accept(whole)) {
    throw spec::FileError(path, "is one JSON array; write an object on each line instead");
  }
  bool any = false;
  std::string_view text = whole;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = next_line(text);
    if (line.empty() || (json && line.find_first_not_of(" \t\r") == std::string_view::npos)) {
      continue;
    }
    ListedPattern entry{number};
    if (const std::size_t bad = utf8::find_invalid(line); bad != std::string_view::npos) {
      entry.fault =
          "this byte is not UTF-8; the file seems to be in a legacy code page such as "
          "Windows-1252, so save it as UTF-8";
      entry.fault_column = column_at(line, bad);
    } else if (json) {
      read_json_line(line, entry);
    } else {
      entry.pattern = line;
    }
    any = true;
    visit(entry);
  }
  if (!any) {
    throw spec::FileError(path, "holds no patterns");
  }
}

}  // namespace rexam::cli
