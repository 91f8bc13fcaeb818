// Writes results.json a case or a failure to a line, so that it can be searched and compared with
// line tools, and so that the whole file is never held as a JSON tree.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <span>

#include "model/results_format.hpp"
#include "model/stored_text.hpp"
#include "rexam/reports/results.hpp"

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
  return json.dump();
}

bool is_plain_pass(const CaseResult& result) {
  return result.outcome == cases::Outcome::same && !result.actual && !result.waiver &&
         result.defect.empty();
}

/// Passes of consecutive cases become one `[first, last]`.
std::vector<std::string> result_lines(std::span<const CaseResult> results) {
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (!is_plain_pass(results[i])) {
      lines.push_back(result_line(results[i]));
      continue;
    }
    const std::size_t first = results[i].case_index;
    while (i + 1 < results.size() && is_plain_pass(results[i + 1]) &&
           results[i + 1].case_index == results[i].case_index + 1) {
      ++i;
    }
    lines.push_back(fmt::format("[{},{}]", first, results[i].case_index));
  }
  return lines;
}

std::string array_of_lines(const std::vector<std::string>& lines) {
  return lines.empty() ? "[]" : fmt::format("[\n{}\n]", fmt::join(lines, ",\n"));
}

std::string run_text(const Run& run) {
  Json target = {{"name", stored_text(run.target.name)},
                 {"version", stored_text(run.target.version)},
                 {"dialect", stored_text(run.target.dialect)},
                 {"arguments", Json::array()}};
  for (const std::string& argument : run.target.arguments) {
    target["arguments"].push_back(stored_text(argument));
  }
  Json skipped = Json::object();
  for (const auto& [reason, count] : run.skipped) {
    skipped[stored_text(reason)] = count;
  }
  return fmt::format(
      R"({{"target":{},"question":"{}","shard":[{},{}],"selection":{},"skipped":{},"results":{}}})",
      target.dump(), to_string(run.question), run.shard.index, run.shard.count,
      Json(stored_text(run.selection)).dump(), skipped.dump(),
      array_of_lines(result_lines(run.results)));
}

std::string missing_line(const MissingTarget& missing) {
  return Json{{"name", stored_text(missing.name)}, {"install", stored_text(missing.install)}}
      .dump();
}

template <typename Item>
std::string array_of(const std::vector<Item>& items, std::string (*text_of)(const Item&)) {
  std::vector<std::string> lines;
  lines.reserve(items.size());
  for (const Item& item : items) {
    lines.push_back(text_of(item));
  }
  return array_of_lines(lines);
}

}  // namespace

std::string to_json_text(const Results& results) {
  return fmt::format(
      "{{\"format\":\"{}\",\"version\":{},\n\"cases\":{},\n\"runs\":{},\n\"missing\":{}}}\n",
      results_format, results_version, array_of(results.cases, case_line),
      array_of(results.runs, run_text), array_of(results.missing, missing_line));
}

}  // namespace rexam::reports
