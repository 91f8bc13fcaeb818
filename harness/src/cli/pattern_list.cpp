#include "cli/pattern_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/command_line.hpp"
#include "cli/list_shape.hpp"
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

// Among the first lines, since some of them may be bad.
bool has_pattern_field(std::string_view text) {
  constexpr int lines_to_see = 20;
  for (int seen = 0; seen < lines_to_see && !text.empty();) {
    const std::string_view line = next_line(text);
    seen += line.empty() ? 0 : 1;
    if (cases::find_too_deep(line) == std::string_view::npos &&
        nlohmann::json::parse(line, nullptr, false).contains("pattern")) {
      return true;
    }
  }
  return false;
}

[[noreturn]] void refuse_list(const std::string& path, std::string_view kind) {
  throw spec::FileError(
      path == "-" ? "standard input" : path,
      fmt::format(R"(seems to be {}. Give a pattern on each line, or an object such as )"
                  R"({{"pattern": "a+"}} on each line; --format lines takes the lines as they are)",
                  kind));
}

ListFormat settled_format(ListFormat given, const std::string& path, std::string_view text) {
  if (given == ListFormat::lines) {
    return given;
  }
  if (const auto kind = json_document_kind(text)) {
    refuse_list(path, *kind);
  }
  if (given == ListFormat::json_lines || has_pattern_field(text)) {
    return ListFormat::json_lines;
  }
  if (const auto kind = other_file_kind(path, text)) {
    refuse_list(path, *kind);
  }
  const bool named_json =
      path.ends_with(".jsonl") || path.ends_with(".ndjson") || path.ends_with(".json");
  return named_json ? ListFormat::json_lines : ListFormat::lines;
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

ListFormat parse_list_format(const std::optional<std::string>& name) {
  if (name && name != "lines" && name != "jsonl") {
    throw UsageError("--format takes lines or jsonl");
  }
  return !name ? ListFormat::detect : name == "lines" ? ListFormat::lines : ListFormat::json_lines;
}

void warn_of_literal(const ListedPattern& entry, std::string_view file) {
  if (looks_like_literal(entry.pattern)) {
    std::cerr << fmt::format(
        "{}:{}:{}: warning: this looks like a literal of some language, but its delimiters and "
        "flags "
        "are read as part of the pattern\n",
        utf8::visible(file), entry.line, entry.column_of(0));
  }
}

void for_each_listed(const std::string& path, ListFormat format,
                     const std::function<void(const ListedPattern&)>& visit) {
  for_each_listed_in(spec::read_bytes(path), path, format, visit);
}

void for_each_listed_in(std::string bytes, const std::string& path, ListFormat format,
                        const std::function<void(const ListedPattern&)>& visit) {
  const std::string whole = spec::normalise_text(std::move(bytes), path);
  const bool json = settled_format(format, path, whole) == ListFormat::json_lines;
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
