// Writes results.json a case or a failure to a line, so that it can be searched and compared with
// line tools, and so that the whole file is never held in memory.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "model/results_format.hpp"
#include "model/stored_text.hpp"
#include "rexam/reports/results.hpp"
#include "table/table_json.hpp"

namespace rexam::reports {
namespace {

using Json = nlohmann::ordered_json;

void put_unless_empty(Json& object, const char* key, const std::string& text) {
  if (!text.empty()) {
    object[key] = stored_text(text);
  }
}

std::string case_line(const cases::Case& c) {
  Json json = {{"id", stored_text(c.id)}};
  put_unless_empty(json, "statement", c.statement);
  put_unless_empty(json, "feature", c.feature);
  put_unless_empty(json, "dialect", c.dialect);
  json.update(stored_query(c.query));
  json["subject"] = stored_text(c.subject);
  json["expected"] = stored_answer(c.expected);
  if (c.detail != cases::Detail::groups) {
    json["detail"] = cases::to_string(c.detail);
  }
  put_unless_empty(json, "note", c.note);
  return json.dump();
}

std::string result_line(const CaseResult& result) {
  Json json = {{"case", result.case_index}, {"outcome", cases::to_string(result.outcome)}};
  if (result.actual) {
    json["actual"] = stored_answer(*result.actual);
  }
  if (result.waiver) {
    json["waiver"] = stored_text(*result.waiver);
  }
  put_unless_empty(json, "defect", result.defect);
  put_unless_empty(json, "trait", result.trait);
  put_unless_empty(json, "like", result.like);
  return json.dump();
}

bool is_plain_pass(const CaseResult& result) {
  return result.outcome == cases::Outcome::same && !result.actual && !result.waiver &&
         result.defect.empty();
}

/// Writes a JSON array with an item on each line.
class LineArray {
 public:
  explicit LineArray(const Sink& sink) : sink_(sink) {}

  /// Opens the next item with its first text.
  void add(std::string_view text) {
    sink_(std::exchange(empty_, false) ? "[\n" : ",\n");
    sink_(text);
  }
  void close() const { sink_(empty_ ? "[]" : "\n]"); }

 private:
  const Sink& sink_;
  bool empty_ = true;
};

/// Passes of consecutive cases become one `[first, last]`.
void write_case_results(const Sink& sink, std::span<const CaseResult> results) {
  LineArray lines(sink);
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (!is_plain_pass(results[i])) {
      lines.add(result_line(results[i]));
      continue;
    }
    const std::size_t first = results[i].case_index;
    while (i + 1 < results.size() && is_plain_pass(results[i + 1]) &&
           results[i + 1].case_index == results[i].case_index + 1) {
      ++i;
    }
    lines.add(fmt::format("[{},{}]", first, results[i].case_index));
  }
  lines.close();
}

/// A run's object up to the value of "results".
std::string run_opening(const Run& run) {
  Json json = {{"target",
                {{"name", stored_text(run.target.name)},
                 {"version", stored_text(run.target.version)},
                 {"dialect", stored_text(run.target.dialect)},
                 {"arguments", stored_answer(run.target.arguments)}}},
               {"question", to_string(run.question)},
               {"shard", {run.shard.index, run.shard.count}},
               {"selection", stored_text(run.selection)},
               {"skipped", Json::object()}};
  put_unless_empty(json["target"], "release", run.target.release);
  for (const auto& [reason, count] : run.skipped) {
    json["skipped"][stored_text(reason)] = count;
  }
  if (run.question == Question::conformance) {
    json["verdict"] = to_string(verdict_of(run));
  }
  if (!run.objections.empty()) {
    json["objections"] = stored_answer(run.objections);
  }
  std::string text = json.dump();
  text.back() = ',';
  return text + R"("results":)";
}

std::string missing_line(const MissingTarget& missing) {
  return Json{{"name", stored_text(missing.name)}, {"install", stored_text(missing.install)}}
      .dump();
}

template <typename Item>
void write_lines(const Sink& sink, const std::vector<Item>& items,
                 std::string (*line_of)(const Item&)) {
  LineArray lines(sink);
  for (const Item& item : items) {
    lines.add(line_of(item));
  }
  lines.close();
}

void write_table(const Sink& sink, const Table& table) {
  std::string opening = table_frame_json(table).dump();
  opening.back() = ',';
  sink(opening + R"("rows":)");
  LineArray rows(sink);
  for (const TableRow& row : table.rows) {
    rows.add(table_row_json(table, row).dump());
  }
  rows.close();
  sink("}");
}

}  // namespace

void write_json(const Sink& sink, const Results& results) {
  sink(fmt::format(R"({{"format":"{}","version":{})", results_format, results_version));
  sink(",\n\"cases\":");
  write_lines(sink, results.cases, case_line);
  sink(",\n\"runs\":");
  LineArray runs(sink);
  for (const Run& run : results.runs) {
    runs.add(run_opening(run));
    write_case_results(sink, run.results);
    sink("}");
  }
  runs.close();
  sink(",\n\"missing\":");
  write_lines(sink, results.missing, missing_line);
  if (results.table) {
    sink(",\n\"table\":");
    write_table(sink, *results.table);
  }
  sink("}\n");
}

std::string to_json_text(const Results& results) {
  std::string text;
  write_json([&](std::string_view piece) { text += piece; }, results);
  return text;
}

}  // namespace rexam::reports
