// From answers to the words in a cell. The reference's answers and an engine's go the same way.
#pragma once

#include <vector>

#include "rexam/dialect.hpp"
#include "table/topics.hpp"

namespace rexam::reports {

/// The question does not arise.
Reading no_reading();

/// For a topic that is not a trait. `trials` are as `trials_of` orders them.
Reading reading_of(const Topic& topic, std::vector<Trial> trials);

/// For a trait that has this value.
Reading value_reading(const Trait& trait, const std::string& value, std::vector<Trial> trials);

/// What the reference says in this dialect.
Reading model_reading(const Topic& topic, const Dialect& dialect);

}  // namespace rexam::reports
