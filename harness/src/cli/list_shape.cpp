#include "cli/list_shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

struct FileKind {
  std::string_view name;
  /// Patterns for a file name's extension, and for the text after any comment lines.
  std::string_view extension;
  std::string_view opening;
};

constexpr auto file_kinds = std::to_array<FileKind>({
    {R"(JSON without a field "pattern" on each line)", "",
     R"re([{\[] *\n|\[?\s*\{\s*"[^"\n]*"\s*:|\[\s*"[^"\n]*"\s*,\s*["\n])re"},
    {"a Markdown page", "md|markdown", "```\\w*\n"},
    {"YAML", "ya?ml",
     R"re(%YAML|(---|([\w-]+: .*\n)*[\w-]+: *)\n(#.*\n|\s)*(- |[\w-]+:\s)|(- )?(pattern|regexp?): \S)re"},
    {"TOML or INI", "toml|ini",
     R"re(([\w.-]+ = .*\n+)*(\[+[\w.-]+\]+\n+[\w.-]+ = |(pattern|regexp?|regexe)s? = ["'\[]))re"},
    {"XML or HTML", "xml|xsd|html?", R"re(<\?xml |<!DOCTYPE \w+[ >])re"},
    {"a table, such as CSV", "csv|tsv",
     R"re((?i)([\w" ]+[,;\t])+"?(pattern|regexp?)"?[,;\t\n]|"?(pattern|regexp?)"?[,;\t][\w"])re"},
    {"Terraform", "tf|tfvars|hcl",
     R"re((variable|resource|module|output|locals|terraform)( "[\w-]+")* \{\n)re"},
    {"source code", "c|cc|cpp|cs|d|go|h|hpp|java|js|kt|mjs|php|pl|py|rb|rs|sh|ts", "#!/[\\w/ ]+\n"},
    {"a baseline of rexam's", "", R"re(rexam-baseline \d)re"},
});

/// Between slashes, between a prefix and its delimiters, or in quotes with an anchor just inside.
constexpr std::string_view literal_shapes =
    R"re(\A\s*(?:(?:qr|m)?/(?:[^/\\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+/[dgimsuvxyADSUXJ]*)re"
    R"re(|(?:[rR]|@)"[^"]+"|[rR]'[^']+'|r#".+"#|(?:%r|qr)\{.+\}[imsx]*|re\|.+\|)re"
    R"re(|["'`]\^.*["'`]|["'`].*\$["'`])[,;]?\s*\z)re";

Regex go_regex(std::string_view pattern) {
  return Regex(pattern, {.dialect = *find_dialect("go")});
}

}  // namespace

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

std::optional<std::string_view> other_file_kind(std::string_view path, std::string_view text) {
  const std::string_view start = text.substr(0, 4096);
  if (start.find('\0') != std::string_view::npos &&
      utf8::find_invalid(text) != std::string_view::npos) {
    return "binary data";
  }
  const std::string extension = std::filesystem::path(path).extension().string();
  for (const auto& [name, extensions, opening] : file_kinds) {
    if ((!extensions.empty() &&
         go_regex(fmt::format(R"((?i)\A\.(?:{})\z)", extensions)).is_match(extension)) ||
        (!opening.empty() &&
         go_regex(fmt::format(R"(\A(?:(?:#|//).*\n|\s)*(?:{}))", opening)).is_match(start))) {
      return name;
    }
  }
  return std::nullopt;
}

bool looks_like_literal(std::string_view pattern) {
  static const Regex literal = go_regex(literal_shapes);
  return literal.is_match(pattern);
}

}  // namespace rexam::cli
