#pragma once

#include <nlohmann/json_fwd.hpp>

#include "rexam/reports/table.hpp"

namespace rexam::reports {

/// The table as page/scripts/table_data.js describes it.
nlohmann::ordered_json page_table(const Table& table);

}  // namespace rexam::reports
