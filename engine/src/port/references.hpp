// Takes out backreferences and conditionals whose groups can hold only a few texts.
//
// `(["'])\w*\1` becomes `"\w*"|'\w*'`. The same subjects hold a match, but the ways through the
// pattern come in another order, so this serves only where nothing more is compared.
#pragma once

#include <optional>

#include "port/reading.hpp"

namespace rexam::port {

/// Nothing if one of them must stay. Throws `OutOfSteps`.
std::optional<compile::Form> without_references(const compile::Form& form, Steps& steps);

}  // namespace rexam::port
