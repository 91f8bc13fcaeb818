// The names that `\p{..}` takes.
#pragma once

#include <optional>
#include <string_view>

#include "rexam/char_set.hpp"
#include "rexam/dialect.hpp"

namespace rexam::unicode {

/// Nothing if the dialect has no property of that name.
std::optional<CharSet> find_property(std::string_view name, const Dialect& dialect);

/// Whether a loose name ignores it.
constexpr bool is_filler_in_name(char32_t c) {
  return c == ' ' || c == '_' || c == '-' || (c >= '\t' && c <= '\r');
}

}  // namespace rexam::unicode
