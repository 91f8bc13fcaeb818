// A cell starts with what it shows, which is all that most readers want. The rest is the evidence.
#include <nlohmann/json.hpp>

#include "model/stored_text.hpp"
#include "table/names.hpp"
#include "table/table_json.hpp"

namespace rexam::reports {
namespace {

using Json = nlohmann::ordered_json;

Json reading_json(const Reading& reading) {
  Json json = {{"support", table_name(reading.support)},
               {"text", stored_text(reading.text)},
               {"trials", Json::array()}};
  for (const Trial& trial : reading.trials) {
    Json& entry = json["trials"].emplace_back(stored_query(trial.query));
    entry["subject"] = stored_text(trial.subject);
    entry["answer"] = stored_answer(trial.answer);
  }
  return json;
}

Json table_cell_json(const Table& table, const TableRow& row, const TableCell& cell) {
  Json json = {{"text", stored_text(row.readings[shown_reading(cell)].text)},
               {"basis", table_name(footing_of(cell))},
               {"reading", shown_reading(cell)}};
  if (!since(cell).empty()) {
    json["since"] = stored_text(since(cell));
  }
  for (const Stretch& stretch : cell.history) {
    json["history"].push_back(
        {{"release", stored_text(stretch.release)}, {"reading", stretch.reading}});
  }
  for (const Check& check : cell.checks) {
    Json& entry = json["checks"].emplace_back(Json{{"engine", check.engine},
                                                   {"stretch", check.stretch},
                                                   {"reading", check.reading},
                                                   {"agrees", check.agrees}});
    if (!check.defect.empty()) {
      entry["defect"] = stored_text(check.defect);
    }
  }
  for (const Rewrite& rewrite : cell.rewrites) {
    json["rewrites"].push_back({{"like", stored_text(table.columns[rewrite.like].id)},
                                {"original", stored_text(rewrite.original)},
                                {"text", stored_text(rewrite.text)},
                                {"guarantee", stored_text(rewrite.guarantee)}});
  }
  return json;
}

}  // namespace

Json table_frame_json(const Table& table) {
  Json json = {{"columns", Json::array()}, {"engines", Json::array()}};
  for (const TableColumn& column : table.columns) {
    json["columns"].push_back({{"id", stored_text(column.id)},
                               {"name", stored_text(column.name)},
                               {"about", stored_text(column.about)},
                               {"release", stored_text(column.release)},
                               {"kind", table_name(column.kind)}});
  }
  for (const TableEngine& engine : table.engines) {
    json["engines"].push_back(
        {{"name", stored_text(engine.name)}, {"version", stored_text(engine.version)}});
  }
  return json;
}

Json row_heading_json(const TableRow& row) {
  return {{"id", stored_text(row.id)},          {"area", stored_text(row.area)},
          {"title", stored_text(row.title)},    {"syntax", stored_text(row.syntax)},
          {"kind", table_name(row.kind)},       {"tier", table_name(row.tier)},
          {"instead", stored_text(row.instead)}};
}

Json table_row_json(const Table& table, const TableRow& row) {
  Json json = row_heading_json(row);
  Json cells = Json::object();
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    cells[stored_text(table.columns[i].id)] = table_cell_json(table, row, row.cells[i]);
  }
  json["cells"] = std::move(cells);
  json["readings"] = Json::array();
  for (const Reading& reading : row.readings) {
    json["readings"].push_back(reading_json(reading));
  }
  return json;
}

}  // namespace rexam::reports
