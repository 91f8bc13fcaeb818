// A file of patterns: one a line, or JSON Lines with a `pattern` field and perhaps `flags` and
// `template`. A line that cannot be read is an entry too, so that it does not stop the rest.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace rexam::cli {

enum class ListFormat { detect, lines, json_lines };

struct ListedPattern {
  /// From 1.
  std::size_t line = 1;
  std::string pattern;
  std::optional<std::string> flags;
  std::optional<std::string> replacement;
  /// Why the line holds no pattern, and where.
  std::optional<std::string> fault;
  std::size_t fault_column = 1;
  /// The line as it stands in the file, if it is JSON.
  std::string_view json;

  /// Where a byte of the pattern stands in its line, in characters from 1.
  std::size_t column_of(std::size_t offset) const;
};

/// The value of --format. Throws `UsageError`.
ListFormat parse_list_format(const std::optional<std::string>& name);

/// On stderr, if the pattern is written as `/^a$/i` is.
void warn_of_literal(const ListedPattern& entry, std::string_view file);

/// Skips empty lines. `path` may be "-". Throws `spec::FileError` if there is no file or no
/// pattern, or if the file seems to be of another kind.
void for_each_listed(const std::string& path, ListFormat format,
                     const std::function<void(const ListedPattern&)>& visit);
/// The same for a file's content.
void for_each_listed_in(std::string bytes, const std::string& path, ListFormat format,
                        const std::function<void(const ListedPattern&)>& visit);

}  // namespace rexam::cli
