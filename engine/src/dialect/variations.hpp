// Traits that take other values in some circumstance: under a flag, after a setting, or within what
// a standard defines. A dialect's file lists them in `[with_flag.u]`, `[with_setting.UCP]` and
// `[defined]`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rexam/options.hpp"
#include "schema/rows.hpp"

namespace rexam::detail {

struct Variation {
  /// Any of these flags brings it about.
  std::string letters;
  std::vector<schema::Change> changes;
};

struct Variations {
  /// In the order in which they apply.
  std::vector<Variation> by_flag;
  /// After these, the dialect rejects what its standard leaves undefined.
  std::vector<schema::Change> defined;
  /// By the name between `(*` and `)`.
  std::map<std::string, std::vector<schema::Change>, std::less<>> by_setting;
};

/// The length of the settings that `pattern` starts with.
std::size_t settings_length(std::string_view pattern, const Dialect& dialect);
/// Nothing if the flags and the settings leave the dialect as it is.
std::optional<Options> varied(const Options& options, std::string_view pattern);
/// The dialect, but rejecting what its standard leaves undefined.
Dialect defined_part(Dialect dialect);

}  // namespace rexam::detail
