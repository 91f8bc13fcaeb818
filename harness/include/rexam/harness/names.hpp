// Names as users type them: in any case, and sometimes wrong.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "rexam/dialect.hpp"
#include "rexam/harness/targets.hpp"

namespace rexam::harness {

/// These ignore case, and throw `std::invalid_argument` with the text of `unknown_name`.
/// A dialect may also be named by the path of its file, which is read once.
const Dialect& dialect_named(std::string_view name);
const Target& target_named(std::string_view name);

/// What `dialect_named` takes for this dialect, here or in another process.
std::string_view name_or_file(const Dialect& dialect);

/// "unknown dialect 'pcr2'; did you mean 'pcre2'?", and the choices if they are few.
std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string_view> choices);

}  // namespace rexam::harness
