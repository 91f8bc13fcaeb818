// Almost any line is a valid pattern, so a file of another kind would be ported line by line, and
// pass. These tell a file's kind, or such a line, by its name and its looks.
#pragma once

#include <optional>
#include <string_view>

namespace rexam::cli {

/// Which reader a file needs. There is none for `other`.
enum class FileFormat { lines, json_lines, json, yaml, toml, terraform, other };

struct FileKind {
  /// For a message: "one JSON array", say.
  std::string_view name;
  FileFormat format = FileFormat::other;

  bool is_list() const { return format == FileFormat::lines || format == FileFormat::json_lines; }
};

/// The value of --format. Throws `UsageError`.
FileFormat parse_file_format(std::string_view name);
FileKind kind_of_format(FileFormat format);

/// JSON, YAML, TOML or Terraform, if the name ends as theirs do.
std::optional<FileKind> kind_by_name(std::string_view path);
FileKind kind_of_file(std::string_view path, std::string_view text);

/// What a JSON value that takes up the whole file seems to be: "one JSON array", say.
std::optional<std::string_view> json_document_kind(std::string_view text);

/// Whether a pattern still has a language's delimiters around it, as `/^a$/i` has.
bool looks_like_literal(std::string_view pattern);

}  // namespace rexam::cli
