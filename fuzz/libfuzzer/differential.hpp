#pragma once

#include <initializer_list>
#include <string_view>

#include "target.hpp"

namespace rexam::fuzz {

/// Holds a linked engine to the reference in this process, and fails on a new finding, shrunk.
/// The fields of an input are the operation, flags, pattern, template and subjects. It is for the
/// first of the engine's set-ups, unless it starts with the digit of another.
Target differential_target(std::string_view name, std::initializer_list<std::string_view> set_ups);

}  // namespace rexam::fuzz
