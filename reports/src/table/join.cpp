// Joins the tables of results that were made apart, such as on machines with different engines.
#include "table/join.hpp"

#include <algorithm>

namespace rexam::reports {
namespace {

/// A row of the table, and the row of the same id in the other.
struct RowPair {
  TableRow& row;
  const TableRow& other;
  /// What the other's engines are numbered from.
  std::size_t first_engine;

  bool have_one_history(const TableCell& cell, const TableCell& others) const {
    return std::ranges::equal(cell.history, others.history, [&](const auto& a, const auto& b) {
      return a.release == b.release &&
             row.readings[a.reading].text == other.readings[b.reading].text;
    });
  }

  void add_checks(TableCell& cell, const TableCell& others) const {
    for (Check check : others.checks) {
      check.engine += first_engine;
      check.reading = place_of(row, other.readings[check.reading]);
      cell.checks.push_back(std::move(check));
    }
  }

  TableCell copy_of(const TableCell& others) const {
    TableCell cell;
    for (const Stretch& stretch : others.history) {
      cell.history.push_back({stretch.release, place_of(row, other.readings[stretch.reading])});
    }
    add_checks(cell, others);
    return cell;
  }
};

void join_column(Table& table, const Table& other, std::size_t column) {
  TableColumn heading = other.columns[column];
  const bool is_own = heading.kind == ColumnKind::engine;
  const auto at = static_cast<std::size_t>(
      std::ranges::find(table.columns, heading.id, &TableColumn::id) - table.columns.begin());
  if (!is_own && at == table.columns.size()) {
    return;
  }
  for (TableRow& row : table.rows) {
    const auto others = std::ranges::find(other.rows, row.id, &TableRow::id);
    if (others != other.rows.end()) {
      const RowPair pair{row, *others, table.engines.size()};
      if (is_own) {
        row.cells.push_back(pair.copy_of(others->cells[column]));
      } else if (pair.have_one_history(row.cells[at], others->cells[column])) {
        pair.add_checks(row.cells[at], others->cells[column]);
      }
    } else if (is_own) {
      row.cells.push_back({{{"", place_of(row, {Support::none, "not asked"})}}});
    }
  }
  if (is_own) {
    const auto before = std::ranges::count(table.columns, ColumnKind::engine, &TableColumn::kind);
    heading.id = "engine-" + std::to_string(before + 1);
    table.columns.push_back(std::move(heading));
  }
}

}  // namespace

void join_tables(Table& table, const Table& other) {
  for (std::size_t column = 0; column < other.columns.size(); ++column) {
    join_column(table, other, column);
  }
  table.engines.insert(table.engines.end(), other.engines.begin(), other.engines.end());
}

std::size_t place_of(TableRow& row, Reading reading) {
  const auto at = std::ranges::find(row.readings, reading) - row.readings.begin();
  if (at == std::ssize(row.readings)) {
    row.readings.push_back(std::move(reading));
  }
  return static_cast<std::size_t>(at);
}

}  // namespace rexam::reports
