// A topic's inputs in one dialect, with the reference's answers.
#pragma once

#include <vector>

#include "rexam/dialect.hpp"
#include "table/topics.hpp"

namespace rexam::reports {

/// The query with the dialect's own operators and named groups: `\(a\)\1` for `(a)\1`.
cases::Query own_spelling(cases::Query query, const Dialect& dialect);

/// Each spelling with each subject, or a trait's examples. Empty if no input shows the answer.
std::vector<Trial> trials_of(const Topic& topic, const Dialect& dialect);

/// The same inputs as the dialect would answer them if the trait had this value.
std::vector<Trial> trials_with_value(std::vector<Trial> trials, Dialect dialect, const Trait& trait,
                                     const std::string& value);

}  // namespace rexam::reports
