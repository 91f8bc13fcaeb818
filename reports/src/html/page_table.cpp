// There are some 15,000 cells, so each is a list and not an object, and the page holds each input
// and each answer once.
#include "html/page_table.hpp"

#include "html/page_cases.hpp"
#include "model/stored_text.hpp"
#include "table/names.hpp"
#include "table/table_json.hpp"

namespace rexam::reports {
namespace {

using Json = nlohmann::ordered_json;

Json packed_cell(const TableCell& cell) {
  Json history = Json::array();
  for (const Stretch& stretch : cell.history) {
    history.push_back(Json::array({stretch.reading, stored_text(stretch.release)}));
  }
  Json checks = Json::array();
  for (const Check& check : cell.checks) {
    checks.push_back(Json::array(
        {check.engine, check.stretch, check.reading, check.agrees, stored_text(check.defect)}));
  }
  Json rewrites = Json::array();
  for (const Rewrite& rewrite : cell.rewrites) {
    rewrites.push_back(Json::array({rewrite.like, stored_text(rewrite.original),
                                    stored_text(rewrite.text), stored_text(rewrite.guarantee)}));
  }
  return Json::array({shown_reading(cell), static_cast<int>(footing_of(cell)),
                      stored_text(since(cell)), history, checks, rewrites});
}

Json packed_reading(const Reading& reading, Numbered& inputs, Numbered& answers) {
  Json trials = Json::array();
  for (const Trial& trial : reading.trials) {
    Json input = stored_query(trial.query);
    input["subject"] = stored_text(trial.subject);
    if (input.contains("limit") && input["limit"].is_null()) {
      input.erase("limit");
    }
    const Json answer = answer_json(trial.answer, {.query = trial.query, .subject = trial.subject});
    trials.push_back(Json::array({inputs.number_of(input), answers.number_of(answer)}));
  }
  return {{"support", table_name(reading.support)},
          {"text", stored_text(reading.text)},
          {"trials", trials}};
}

}  // namespace

Json page_table(const Table& table) {
  Numbered inputs;
  Numbered answers;
  Numbered cells;
  Json rows = Json::array();
  for (const TableRow& row : table.rows) {
    Json& entry = rows.emplace_back(row_heading_json(row));
    for (const Reading& reading : row.readings) {
      entry["readings"].push_back(packed_reading(reading, inputs, answers));
    }
    for (const TableCell& cell : row.cells) {
      entry["cells"].push_back(cells.number_of(packed_cell(cell)));
    }
  }
  Json json = table_frame_json(table);
  json["rows"] = std::move(rows);
  json["cells"] = cells.values();
  json["inputs"] = inputs.values();
  json["answers"] = answers.values();
  return json;
}

}  // namespace rexam::reports
