// A replacement template, read by one dialect's rules into pieces that need no dialect.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"
#include "rexam/span.hpp"

namespace rexam::replace {

struct TemplatePart {
  enum class Kind : std::uint8_t {
    text,
    group,
    before,
    after,
    subject,
    upper,        ///< `\U`
    lower,        ///< `\L`
    upper_first,  ///< `\u`
    lower_first,  ///< `\l`
    end_case,     ///< `\E`
  };

  Kind kind = Kind::text;
  /// Where in the template it came from.
  Span span;
  std::string text;
  /// The first of these that took part is the one meant. Empty for a group that does not exist.
  std::vector<std::uint32_t> groups;
};

/// `group_names` has an entry for each group, from group 0. Throws `Exception`.
std::vector<TemplatePart> parse_template(std::string_view source, const Dialect& dialect,
                                         std::span<const std::string> group_names);

}  // namespace rexam::replace
