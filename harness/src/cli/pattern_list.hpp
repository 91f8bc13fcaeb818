// A file of patterns: one a line, or JSON Lines with a `pattern` field and perhaps `flags`,
// `to_flags` and `template`. A line that cannot be read is an entry too, so that it does not stop
// the rest.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "cli/sources/listed_pattern.hpp"

namespace rexam::cli {

enum class ListFormat { detect, lines, json_lines };

/// The value of --format. Throws `UsageError`.
ListFormat parse_list_format(const std::optional<std::string>& name);

/// On stderr, if the pattern is written as `/^a$/i` is.
void warn_of_literal(const ListedPattern& entry);

/// Skips empty lines, and comments in JSON Lines. `format` is not `detect`.
void for_each_line(const std::shared_ptr<const SourceFile>& file, ListFormat format,
                   const std::function<void(const ListedPattern&)>& visit);

/// The same for a file that must be a list. `path` may be "-". Throws `spec::FileError` if there is
/// no file or no pattern, or if the file seems to be of another kind.
void for_each_listed(const std::string& path, ListFormat format,
                     const std::function<void(const ListedPattern&)>& visit);
/// The same for a file's content.
void for_each_listed_in(std::string bytes, const std::string& path, ListFormat format,
                        const std::function<void(const ListedPattern&)>& visit);

}  // namespace rexam::cli
