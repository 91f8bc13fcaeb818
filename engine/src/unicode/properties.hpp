// The names that `\p{..}` takes.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/dialect.hpp"
#include "rexam/syntax.hpp"

namespace rexam::unicode {

/// Nothing if the dialect has no property of that name.
std::optional<CharSet> find_property(std::string_view name, const Dialect& dialect);

/// The same where the dialect has `java_names`, some of which depend on flags.
std::optional<CharSet> find_java_property(std::string_view name, const Dialect& dialect,
                                          const syntax::Modes& modes);

/// The members of a property of strings, such as `RGI_Emoji`. Nothing if the dialect has none of
/// that name.
std::optional<std::vector<std::u32string_view>> find_strings(std::string_view name,
                                                             const Dialect& dialect);

/// Whether a loose name ignores it.
constexpr bool is_filler_in_name(char32_t c) {
  return c == ' ' || c == '_' || c == '-' || (c >= '\t' && c <= '\r');
}

}  // namespace rexam::unicode
