#include "cli/sources/folders.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "cli/list_shape.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::cli {
namespace {

namespace fs = std::filesystem;

constexpr auto foreign_folders = std::to_array<std::string_view>(
    {".git", ".hg", ".svn", ".terraform", ".terragrunt-cache", "node_modules", "bower_components",
     ".venv", "venv", ".tox", "site-packages"});

/// Build tools mark their output so.
bool is_cache(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / "CACHEDIR.TAG", ignored);
}

}  // namespace

std::string tidy_path(const std::string& path) {
  const fs::path normal = fs::path(path).lexically_normal();
  const fs::path relative =
      fs::absolute(normal).lexically_normal().lexically_relative(fs::current_path());
  return relative.empty() || *relative.begin() == ".." ? normal : relative;
}

bool is_excluded(const std::string& path, std::span<const std::string> globs) {
  const std::string parts = '/' + tidy_path(path) + '/';
  return std::ranges::any_of(globs, [&](const std::string& glob) {
    std::string wanted = fs::path(glob).lexically_normal();
    wanted += wanted.ends_with('/') ? "*" : "/*";
    return fnmatch(("*/" + wanted).c_str(), ('/' + parts).c_str(), 0) == 0;
  });
}

std::vector<std::string> documents_below(const std::string& folder,
                                         std::span<const std::string> excluded) {
  std::vector<fs::path> paths;
  try {
    for (fs::recursive_directory_iterator at(folder), end; at != end; ++at) {
      const fs::path& path = at->path();
      std::error_code broken_link;
      if (is_excluded(path, excluded) ||
          std::ranges::count(foreign_folders, path.filename().string()) > 0 || is_cache(path)) {
        at.disable_recursion_pending();
      } else if (kind_by_name(path.string()) && at->is_regular_file(broken_link)) {
        paths.push_back(path);
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw spec::FileError(error.path1().empty() ? folder : error.path1().string(),
                          "cannot list the files: " + error.code().message());
  }
  std::ranges::sort(paths);
  std::vector<std::string> names;
  names.reserve(paths.size());
  for (const fs::path& path : paths) {
    names.push_back(path.string().substr(folder == "." ? 2 : 0));
  }
  return names;
}

}  // namespace rexam::cli
