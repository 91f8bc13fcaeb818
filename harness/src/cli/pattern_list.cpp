#include "cli/pattern_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/command_line.hpp"
#include "cli/list_shape.hpp"
#include "cli/sources/document.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

[[noreturn]] void refuse_list(const SourceFile& file, std::string_view kind) {
  throw spec::FileError(
      file.name(),
      fmt::format(R"(seems to be {}. Give a pattern on each line, or an object such as )"
                  R"({{"pattern": "a+"}} on each line; --format lines takes the lines as they are)",
                  kind));
}

ListFormat detected_format(const SourceFile& file) {
  const FileKind kind = kind_of_file(file.name(), file.text());
  if (!kind.is_list()) {
    refuse_list(file, kind.name);
  }
  return kind.format == FileFormat::lines ? ListFormat::lines : ListFormat::json_lines;
}

bool is_blank_or_comment(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t\r"), line.size()));
  return line.empty() || line.starts_with('#') || line.starts_with("//");
}

ListedPattern bad_line(const std::shared_ptr<const SourceFile>& file, std::size_t offset,
                       std::string fault) {
  ListedPattern entry = place_in(file, offset);
  entry.fault = std::move(fault);
  return entry;
}

/// The line is an object whose fields have the right types.
ListedPattern entry_of_object(const std::shared_ptr<const SourceFile>& file, Span line) {
  const Document document = read_json(file, line);
  const auto field = [&](std::string_view name) -> const Literal* {
    const Node* value = document.roots().at(0)->find(name);
    return value != nullptr && value->kind == Node::Kind::string ? &value->literal : nullptr;
  };
  ListedPattern entry = pattern_of(file, *field("pattern"));
  for (const auto& [name, letters] :
       {std::pair{"flags", &entry.flags}, {"to_flags", &entry.target_flags}}) {
    if (const Literal* literal = field(name)) {
      *letters = literal->value;
      entry.flag_literals.push_back(*literal);
    }
  }
  if (const Literal* literal = field("template")) {
    entry.replacement = *literal;
  }
  return entry;
}

ListedPattern read_json_line(const std::shared_ptr<const SourceFile>& file, Span line) {
  const std::string_view text = line.of(file->text());
  if (const std::size_t deep = cases::find_too_deep(text); deep != std::string_view::npos) {
    return bad_line(file, line.begin + deep, "this JSON is nested too deeply");
  }
  nlohmann::json object;
  try {
    object = nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    const auto* located = dynamic_cast<const nlohmann::json::parse_error*>(&error);
    return bad_line(
        file, line.begin + (located != nullptr ? std::min(located->byte - 1, text.size()) : 0),
        R"(this is not JSON; each line must be an object such as {"pattern": "\\d+"})");
  }
  for (const char* name : {"pattern", "flags", "to_flags", "template"}) {
    if (object.contains(name) && !object[name].is_null() && !object[name].is_string()) {
      return bad_line(file, line.begin, fmt::format("the field \"{}\" must be a string", name));
    }
  }
  if (!object.contains("pattern") || object["pattern"].is_null()) {
    return bad_line(file, line.begin, "this line has no field \"pattern\"");
  }
  return entry_of_object(file, line);
}

}  // namespace

ListFormat parse_list_format(const std::optional<std::string>& name) {
  if (name && name != "lines" && name != "jsonl") {
    throw UsageError("--format takes lines or jsonl");
  }
  return !name ? ListFormat::detect : name == "lines" ? ListFormat::lines : ListFormat::json_lines;
}

void warn_of_literal(const ListedPattern& entry) {
  if (looks_like_literal(entry.pattern)) {
    const Position position = entry.position_of(0);
    std::cerr << fmt::format(
        "{}:{}:{}: warning: this looks like a literal of some language, but its delimiters and "
        "flags are read as part of the pattern\n",
        utf8::visible(entry.file->name()), position.line, position.column);
  }
}

void for_each_line(const std::shared_ptr<const SourceFile>& file, ListFormat format,
                   const std::function<void(const ListedPattern&)>& visit) {
  const bool json = format == ListFormat::json_lines;
  const std::string_view whole = file->text();
  if (const auto kind = json ? json_document_kind(whole) : std::nullopt) {
    refuse_list(*file, *kind);
  }
  for (Span line; line.begin < whole.size(); line.begin = line.end + 1) {
    line.end = std::min(whole.find('\n', line.begin), whole.size());
    const std::string_view text = line.of(whole);
    if (text.empty() || (json && is_blank_or_comment(text))) {
      continue;
    }
    if (const std::size_t bad = utf8::find_invalid(text); bad != std::string_view::npos) {
      visit(bad_line(file, line.begin + bad,
                     "this byte is not UTF-8; the file seems to be in a legacy code page such as "
                     "Windows-1252, so save it as UTF-8"));
    } else {
      visit(json ? read_json_line(file, line) : pattern_of(file, bare_literal(whole, line)));
    }
  }
}

void for_each_listed(const std::string& path, ListFormat format,
                     const std::function<void(const ListedPattern&)>& visit) {
  for_each_listed_in(spec::read_bytes(path), path == "-" ? "<stdin>" : path, format, visit);
}

void for_each_listed_in(std::string bytes, const std::string& path, ListFormat format,
                        const std::function<void(const ListedPattern&)>& visit) {
  const auto file =
      std::make_shared<const SourceFile>(path, spec::normalise_text(std::move(bytes), path));
  bool any = false;
  for_each_line(file, format == ListFormat::detect ? detected_format(*file) : format,
                [&](const ListedPattern& entry) {
                  any = true;
                  visit(entry);
                });
  if (!any) {
    throw spec::FileError(path, "holds no patterns");
  }
}

}  // namespace rexam::cli
