// The files below a folder that may hold patterns.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace rexam::cli {

/// The path from the working folder, if it lies below that, with no `./` or `..` inside.
std::string tidy_path(const std::string& path);

/// Whether a glob matches the path, or any run of its parts: `test*` and `a/b` match `a/b/tests/c`.
bool is_excluded(const std::string& path, std::span<const std::string> globs);

/// The JSON, YAML, TOML and Terraform files, in the order of their paths' bytes, one folder after
/// another. It passes over the folders that hold other people's code, and does not follow a link to
/// a folder. Throws `spec::FileError`.
std::vector<std::string> documents_below(const std::string& folder,
                                         std::span<const std::string> excluded);

}  // namespace rexam::cli
