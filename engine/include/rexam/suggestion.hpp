#pragma once

#include <span>
#include <string>
#include <string_view>

#include "rexam/export.h"

namespace rexam {

/// "unknown dialect 'pcre'; did you mean 'pcre2'?", and on a second line the choices, if few.
REXAM_API std::string unknown_choice(std::string_view kind, std::string_view name,
                                     std::span<const std::string_view> choices);

}  // namespace rexam
