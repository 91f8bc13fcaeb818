// Almost any line is a valid pattern, so a file of another kind would be ported line by line, and
// pass. These tell such a file, or such a line, by its looks.
#pragma once

#include <optional>
#include <string_view>

namespace rexam::cli {

/// What a JSON value that takes up the whole file seems to be: "a JSON array", say.
std::optional<std::string_view> json_document_kind(std::string_view text);

/// What a file seems to be, if not a list of patterns: "YAML", say.
std::optional<std::string_view> other_file_kind(std::string_view path, std::string_view text);

/// Whether a pattern still has a language's delimiters around it, as `/^a$/i` has.
bool looks_like_literal(std::string_view pattern);

}  // namespace rexam::cli
