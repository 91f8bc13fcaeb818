// Traits that take other values in some circumstance: under a flag, or within what a standard
// defines. A dialect's file lists them in `[with_flag.u]` and in `[defined]`.
#pragma once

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
};

/// Nothing if the flags leave the dialect as it is.
std::optional<Options> varied_by_flags(const Options& options);
/// The dialect, but rejecting what its standard leaves undefined.
Dialect defined_part(Dialect dialect);

}  // namespace rexam::detail
