// Reads the table back. What a cell shows is worked out again from its history and its checks.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "rexam/cases/json.hpp"
#include "table/names.hpp"
#include "table/table_json.hpp"

namespace rexam::reports {
namespace {

template <typename Enum>
Enum read_name(const Field& field) {
  const auto& names = table_names<Enum>;
  const auto found = std::ranges::find(names, field.text());
  if (found == names.end()) {
    field.fail(fmt::format("expected one of: {}", fmt::join(names, ", ")));
  }
  return static_cast<Enum>(found - names.begin());
}

std::size_t read_index(const Field& field, std::size_t count) {
  if (field.number() >= count) {
    field.fail(fmt::format("expected a number below {}", count));
  }
  return field.number();
}

std::vector<Field> optional_elements(const Field& object, const std::string& key) {
  const std::optional<Field> list = object.find(key);
  return list ? list->elements() : std::vector<Field>();
}

Reading read_reading(const Field& field) {
  Reading reading{read_name<Support>(field.at("support")), field.at("text").text()};
  for (const Field& trial : field.at("trials").elements()) {
    const cases::Query query = trial.parsed_by(cases::query_from_json);
    reading.trials.push_back(
        {query, trial.at("subject").text(), trial.at("answer").answer(query.op)});
  }
  return reading;
}

TableCell read_cell(const Field& field, const Table& table, std::size_t readings) {
  TableCell cell;
  for (const Field& stretch : field.at("history").elements()) {
    cell.history.push_back(
        {stretch.at("release").text(), read_index(stretch.at("reading"), readings)});
  }
  field.at("history").expect(!cell.history.empty(), "at least one entry");
  for (const Field& check : optional_elements(field, "checks")) {
    const Field agrees = check.at("agrees");
    agrees.expect(agrees.json().is_boolean(), "true or false");
    cell.checks.push_back({read_index(check.at("engine"), table.engines.size()),
                           read_index(check.at("stretch"), cell.history.size()),
                           read_index(check.at("reading"), readings), agrees.json().get<bool>(),
                           check.text_or_empty("defect")});
  }
  for (const Field& rewrite : optional_elements(field, "rewrites")) {
    const auto like = std::ranges::find(table.columns, rewrite.at("like").text(), &TableColumn::id);
    rewrite.at("like").expect(like != table.columns.end(), "a column's id");
    cell.rewrites.push_back({static_cast<std::size_t>(like - table.columns.begin()),
                             rewrite.at("original").text(), rewrite.at("text").text(),
                             rewrite.at("guarantee").text()});
  }
  return cell;
}

TableRow read_row(const Field& field, const Table& table) {
  TableRow row{.id = field.at("id").text(),
               .area = field.at("area").text(),
               .title = field.at("title").text(),
               .instead = field.at("instead").text(),
               .syntax = field.at("syntax").text(),
               .kind = read_name<RowKind>(field.at("kind")),
               .tier = read_name<Tier>(field.at("tier"))};
  for (const Field& reading : field.at("readings").elements()) {
    row.readings.push_back(read_reading(reading));
  }
  for (const TableColumn& column : table.columns) {
    row.cells.push_back(read_cell(field.at("cells").at(column.id), table, row.readings.size()));
  }
  return row;
}

}  // namespace

Table read_table(const Field& field) {
  Table table;
  for (const Field& column : field.at("columns").elements()) {
    table.columns.push_back({column.at("id").text(), column.at("name").text(),
                             column.at("about").text(), column.at("release").text(),
                             read_name<ColumnKind>(column.at("kind"))});
  }
  field.at("columns").expect(!table.columns.empty(), "at least one column");
  for (const Field& engine : field.at("engines").elements()) {
    table.engines.push_back({engine.at("name").text(), engine.at("version").text()});
  }
  for (const Field& row : field.at("rows").elements()) {
    table.rows.push_back(read_row(row, table));
  }
  return table;
}

}  // namespace rexam::reports
