#include "cli/list_shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/command_line.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/regex.hpp"
#include "rexam/spec/limits.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

struct KindSigns {
  FileKind kind;
  /// Its word for --format, if it has a reader.
  std::string_view option;
  /// The extensions of its name, with a space on both sides of each.
  std::string_view extensions;
  /// A pattern for the text after any comment lines.
  std::string_view opening;
};

constexpr auto file_kinds = std::to_array<KindSigns>({
    {{"a list", FileFormat::lines}, "lines"},
    {{"JSON Lines", FileFormat::json_lines}, "jsonl", " .jsonl .ndjson "},
    {{"JSON", FileFormat::json}, "json", " .json .jsonc "},
    {{R"(JSON without a field "pattern" on each line)", FileFormat::json},
     "",
     "",
     R"re([{\[] *\n|\[?\s*\{\s*"[^"\n]*"\s*:|\[\s*"[^"\n]*"\s*,\s*["\n])re"},
    {{"a Markdown page"}, "", " .md .markdown ", "```\\w*\n"},
    {{"YAML", FileFormat::yaml},
     "yaml",
     " .yaml .yml ",
     R"re(%YAML|(---|([\w$-]+: .*\n)*[\w$-]+: *)\n(#.*\n|\s)*(- |[\w$-]+:\s)|(- )?(pattern|regexp?): \S)re"},
    {{"TOML", FileFormat::toml},
     "toml",
     " .toml ",
     R"re(([\w.-]+ = .*\n+)*(\[+[\w.-]+\]+\n+[\w.-]+ = |(pattern|regexp?|regexe)s? = ["'\[]))re"},
    {{"INI"}, "", " .ini "},
    {{"XML or HTML"}, "", " .xml .xsd .htm .html ", R"re(<\?xml |<!DOCTYPE \w+[ >])re"},
    {{"a table, such as CSV"},
     "",
     " .csv .tsv ",
     R"re((?i)([\w" ]+[,;\t])+"?(pattern|regexp?)"?[,;\t\n]|"?(pattern|regexp?)"?[,;\t][\w"])re"},
    {{"Terraform", FileFormat::terraform},
     "terraform",
     " .tf .tfvars .tofu .hcl ",
     R"re((variable|resource|module|output|locals|terraform)( "[\w-]+")* \{\n)re"},
    {{"source code"},
     "",
     " .c .cc .cpp .cs .d .go .h .hpp .java .js .jsx .kt .mjs .php .pl .proto .py .rb .rs .sh "
     ".swift"
     " .ts .tsx ",
     "#!/[\\w/ ]+\n"},
    {{"a baseline of rexam's"}, "", "", R"re(rexam-(port-)?baseline \d)re"},
});

/// Between slashes, between a prefix and its delimiters, or in quotes with an anchor just inside.
constexpr std::string_view literal_shapes =
    R"re(\A\s*(?:(?:qr|m)?/(?:[^/\\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+/[dgimsuvxyADSUXJ]*)re"
    R"re(|(?:[rR]|@)"[^"]+"|[rR]'[^']+'|r#".+"#|(?:%r|qr)\{.+\}[imsx]*|re\|.+\|)re"
    R"re(|["'`]\^.*["'`]|["'`].*\$["'`])[,;]?\s*\z)re";

Regex go_regex(std::string_view pattern) {
  return Regex(pattern, {.dialect = *find_dialect("go")});
}

std::optional<FileKind> kind_by_extension(std::string_view path) {
  std::string extension = ' ' + std::filesystem::path(path).extension().string() + ' ';
  for (char& c : extension) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  const auto found = std::ranges::find_if(file_kinds, [&](const KindSigns& signs) {
    return signs.extensions.find(extension) != std::string_view::npos;
  });
  return found == file_kinds.end() ? std::nullopt : std::optional(found->kind);
}

std::optional<FileKind> kind_by_opening(std::string_view start) {
  for (const KindSigns& signs : file_kinds) {
    if (!signs.opening.empty() &&
        go_regex(fmt::format(R"(\A(?:(?:#|//).*\n|\s)*(?:{}))", signs.opening)).is_match(start)) {
      return signs.kind;
    }
  }
  return std::nullopt;
}

/// Null if the line is no JSON, or is too much for a document.
nlohmann::json line_as_json(std::string_view line) {
  const bool is_safe = line.size() <= spec::limits().document_size &&
                       cases::find_too_deep(line) == std::string_view::npos;
  return is_safe ? nlohmann::json::parse(line, nullptr, false) : nlohmann::json();
}

/// Among the first lines, since some of them may be bad. A line inside a larger value does not
/// count.
bool has_pattern_field(std::string_view text) {
  constexpr int lines_to_see = 20;
  for (int seen = 0; seen < lines_to_see && !text.empty();) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    seen += line.empty() ? 0 : 1;
    if (seen == 1 && (line == "{" || line == "[")) {
      return false;
    }
    if (line_as_json(line).contains("pattern")) {
      return true;
    }
  }
  return false;
}

/// The schema of a string has a field "pattern" too, and may be written on one line.
bool is_schema_of_string(std::string_view text) {
  const nlohmann::json whole = line_as_json(text);
  return whole.contains("$schema") || (whole.contains("type") && whole["type"] == "string");
}

}  // namespace

FileFormat parse_file_format(std::string_view name) {
  const auto found = std::ranges::find(file_kinds, name, &KindSigns::option);
  if (name.empty() || found == file_kinds.end()) {
    throw UsageError("--format takes lines, jsonl, json, yaml, toml or terraform");
  }
  return found->kind.format;
}

FileKind kind_of_format(FileFormat format) {
  return std::ranges::find(file_kinds, format,
                           [](const KindSigns& signs) { return signs.kind.format; })
      ->kind;
}

std::optional<FileKind> kind_by_name(std::string_view path) {
  const std::optional<FileKind> kind = kind_by_extension(path);
  return kind && !kind->is_list() && kind->format != FileFormat::other ? kind : std::nullopt;
}

std::optional<std::string_view> json_document_kind(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  text = text.substr(0, text.find_last_not_of(blanks) + 1);
  const bool is_spread = text.find('\n') != std::string_view::npos;
  // `[0]` is JSON too, but more likely a class.
  const bool is_array = text.starts_with('[') &&
                        (is_spread || text == "[]" || text.find('"') != std::string_view::npos);
  const bool is_object = text.starts_with('{') && (is_spread || text == "{}");
  if (!(is_array || is_object) || !nlohmann::json::accept(text)) {
    return std::nullopt;
  }
  return is_array ? "one JSON array" : "one JSON object";
}

FileKind kind_of_file(std::string_view path, std::string_view text) {
  const std::optional<FileKind> named = kind_by_extension(path);
  if (kind_by_name(path) && named->format != FileFormat::json) {
    return *named;
  }
  if (const std::optional<std::string_view> name = json_document_kind(text)) {
    return {*name, FileFormat::json};
  }
  if (has_pattern_field(text) && ((named && named->is_list()) || !is_schema_of_string(text))) {
    return kind_of_format(FileFormat::json_lines);
  }
  const std::string_view start = text.substr(0, 4096);
  if (start.find('\0') != std::string_view::npos &&
      utf8::find_invalid(text) != std::string_view::npos) {
    return {"binary data"};
  }
  if (named && !named->is_list()) {
    return *named;
  }
  return kind_by_opening(start).value_or(named.value_or(kind_of_format(FileFormat::lines)));
}

bool looks_like_literal(std::string_view pattern) {
  static const Regex literal = go_regex(literal_shapes);
  return literal.is_match(pattern);
}

}  // namespace rexam::cli
