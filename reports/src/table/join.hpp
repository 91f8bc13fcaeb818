#pragma once

#include "rexam/reports/table.hpp"

namespace rexam::reports {

/// Adds the engines of another run, with their checks and their own columns. The model stays that
/// of `table`, so a check is left out where the two models differ.
void join_tables(Table& table, const Table& other);

/// The index of the reading among the row's, to which it is added if it is new.
std::size_t place_of(TableRow& row, Reading reading);

}  // namespace rexam::reports
