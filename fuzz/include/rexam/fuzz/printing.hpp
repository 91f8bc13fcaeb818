// The printer's law, for the seeded test and for libFuzzer.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "rexam/cases/query.hpp"
#include "rexam/dialect.hpp"

namespace rexam::fuzz {

/// What is wrong, unless printing the pattern's tree and parsing the result gives the same tree.
/// Nothing for a pattern that has no tree.
std::optional<std::string> print_fault(const Dialect& dialect, const cases::Query& query,
                                       std::span<const std::string> subjects);

}  // namespace rexam::fuzz
