#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"

namespace rexam::dialect_files {

/// What the text of a dialect leaves to its reader.
struct Setting {
  std::string_view file;
  /// These throw `std::invalid_argument`. Each gets what the file says, or else nothing.
  std::function<Dialect(std::optional<std::string_view>)> base;
  std::function<std::string(std::optional<std::string_view>)> name;
};

struct Family {
  /// What the name means with no release after it.
  Dialect bare;
  /// Oldest first.
  std::vector<Dialect> releases;
};

/// Whether it is a release and nothing else, such as "10.45", "2025-11-05" or "20251105".
bool is_release(std::string_view text);

/// Throws `Exception`.
Family read(std::string_view text, const Setting& setting);

}  // namespace rexam::dialect_files
