// The table in results.json. docs/reports.md describes the format.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "model/field.hpp"
#include "rexam/reports/table.hpp"

namespace rexam::reports {

/// An object with the table's `columns` and `engines`.
nlohmann::ordered_json table_frame_json(const Table& table);
/// A row up to its readings.
nlohmann::ordered_json row_heading_json(const TableRow& row);
nlohmann::ordered_json table_row_json(const Table& table, const TableRow& row);

/// Every index in the result is in range. Throws as `Field` does.
Table read_table(const Field& field);

}  // namespace rexam::reports
