// Cases as JSON Lines: what `rexam list cases --json` prints, and what `rexam fuzz` finds.
#pragma once

#include <functional>
#include <string_view>

#include "foreign/foreign.hpp"
#include "rexam/cases/case.hpp"

namespace rexam::cases {

/// Blank lines and unknown fields are ignored. Throws `spec::FileError`.
void read_case_lines(const Lines& lines, std::string_view file,
                     const std::function<void(Case)>& take);

}  // namespace rexam::cases
