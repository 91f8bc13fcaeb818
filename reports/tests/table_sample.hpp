// A few rows of the table, heard from engines that are the reference in disguise.
#pragma once

#include <string>
#include <string_view>

#include "rexam/reports/survey.hpp"

namespace rexam::reports {

/// What an engine would say that claims one dialect and behaves as another.
Hearing hearing_of(std::string name, const std::optional<Dialect>& claimed, const Dialect& actual,
                   Seat seat, RowChoice rows);

/// Eight rows. `pcre2` 10.42 and `go` confirm their columns, `python` has an ASCII `\d`, and an
/// engine named by `hostile_text` claims no dialect.
Results table_sample();

}  // namespace rexam::reports
