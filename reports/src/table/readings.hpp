// From answers to the words in a cell. The reference's answers and an engine's go the same way.
#pragma once

#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"
#include "table/topics.hpp"

namespace rexam::reports {

/// The dialect reads the input in a way that the reference cannot run. An engine may still answer.
inline constexpr std::string_view not_modelled = "not modelled";
/// A standard leaves the input open, so no engine is held to an answer.
inline constexpr std::string_view undefined = "undefined";

/// The question does not arise.
Reading no_reading();

/// For a topic that is not a trait. `trials` are as `trials_of` orders them.
Reading reading_of(const Topic& topic, std::vector<Trial> trials);

/// For a trait that has this value.
Reading value_reading(const Trait& trait, const std::string& value, std::vector<Trial> trials);

/// Whether the topics that need this one can be asked of somebody who reads it so.
bool can_build_on(const Topic& needed, const Reading& reading);

/// What the reference says in this dialect.
Reading model_reading(const Topic& topic, const Dialect& dialect);

}  // namespace rexam::reports
