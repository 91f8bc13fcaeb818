// What `rexam port --json` prints.
#pragma once

#include <string>

#include "cli/port/passage.hpp"
#include "rexam/cases/json.hpp"

namespace rexam::cli {

using PortJson = nlohmann::ordered_json;

/// `compare` and `subjects`, with the values of those options.
PortJson terms_json(const port::Terms& terms);

/// One line.
std::string passage_json(const Passage& passage);

}  // namespace rexam::cli
