#pragma once

#include <string>

#include "rexam/reports/table.hpp"

namespace rexam::reports {

/// The table of features by dialect, under a heading of its own.
std::string markdown_table(const Table& table);

}  // namespace rexam::reports
