// How well a dialect predicts what an engine answered.
#pragma once

#include <string_view>
#include <vector>

#include "rexam/harness/fit.hpp"

namespace rexam::harness {

/// `open`: the base rejects the pattern, and the dialect has it as something that the reference
/// cannot run, so no answer is wrong.
enum class Grade { wrong, open, right };
using Grades = std::vector<Grade>;

/// One for each subject.
Grades grades_of(const Dialect& dialect, const Dialect& base, const Observation& observation);

/// False if the trait cannot bear on the query. It only looks at the text, and so is quick.
bool may_bear_on(std::string_view trait, const cases::Query& query);

}  // namespace rexam::harness
