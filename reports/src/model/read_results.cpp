// Reads results.json. Whatever it returns is safe to render: every index names a case, once in a
// run. An error names a line and column, or a path such as runs[0].results[7].
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "model/field.hpp"
#include "model/results_format.hpp"
#include "model/stored_text.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/reports/results.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"
#include "table/table_json.hpp"

namespace rexam::reports {
namespace {

cases::Case read_case(const Field& field) {
  cases::Case c;
  c.id = field.at("id").text();
  c.statement = field.text_or_empty("statement");
  c.feature = field.text_or_empty("feature");
  c.dialect = field.text_or_empty("dialect");
  c.query = field.parsed_by(cases::query_from_json);
  c.subject = field.at("subject").text();
  c.expected = field.at("expected").answer(c.query.op);
  if (const auto name = field.find("detail")) {
    const std::optional<cases::Detail> detail = cases::parse_detail(name->text());
    name->expect(detail.has_value(), "groups, span-only or texts");
    c.detail = *detail;
  }
  c.note = field.text_or_empty("note");
  return c;
}

void check_case_index(const Field& field, std::size_t index, std::size_t count) {
  if (index >= count) {
    field.fail(fmt::format("there is no case {}: the file has {}, counted from 0", index, count));
  }
}

CaseResult read_result(const Field& field, const std::vector<cases::Case>& all) {
  CaseResult result;
  result.case_index = field.at("case").number();
  check_case_index(field, result.case_index, all.size());
  const Field outcome = field.at("outcome");
  const auto parsed = cases::parse_outcome(outcome.text());
  if (!parsed) {
    outcome.fail(fmt::format("unknown outcome \"{}\"", outcome.text()));
  }
  result.outcome = *parsed;
  if (const auto actual = field.find("actual")) {
    result.actual = actual->answer(all[result.case_index].query.op);
  }
  if (const auto waiver = field.find("waiver")) {
    result.waiver = waiver->text();
  }
  result.defect = field.text_or_empty("defect");
  result.trait = field.text_or_empty("trait");
  result.like = field.text_or_empty("like");
  return result;
}

std::vector<CaseResult> read_case_results(const Field& list, const std::vector<cases::Case>& all) {
  std::vector<CaseResult> results;
  std::vector<bool> seen(all.size());
  for (const Field& field : list.elements()) {
    const auto add = [&](CaseResult result) {
      if (seen[result.case_index]) {
        field.fail(fmt::format("case {} has a result already", result.case_index));
      }
      seen[result.case_index] = true;
      results.push_back(std::move(result));
    };
    if (!field.json().is_array()) {
      add(read_result(field, all));
      continue;
    }
    const auto [first, last] = field.number_pair();
    field.expect(first <= last, "[first, last] in that order");
    check_case_index(field, last, all.size());
    for (std::size_t index = first; index <= last; ++index) {
      add({.case_index = index});
    }
  }
  return results;
}

Target read_target(const Field& field) {
  Target target{field.at("name").text(), field.at("version").text(), field.at("dialect").text()};
  for (const Field& argument : field.at("arguments").elements()) {
    target.arguments.push_back(argument.text());
  }
  target.release = field.text_or_empty("release");
  return target;
}

Question read_question(const Field& field) {
  for (const Question question : {Question::compatibility, Question::conformance}) {
    if (field.text() == to_string(question)) {
      return question;
    }
  }
  field.fail(R"(expected "compatibility" or "conformance")");
}

Run read_run(const Field& field, const std::vector<cases::Case>& all) {
  Run run;
  run.target = read_target(field.at("target"));
  run.question = read_question(field.at("question"));
  const Field shard = field.at("shard");
  const auto [index, count] = shard.number_pair();
  shard.expect(index >= 1 && index <= count, "[part, parts] with the part from 1 to parts");
  run.shard = {index, count};
  run.selection = field.at("selection").text();
  const Field skipped = field.at("skipped");
  skipped.expect(skipped.json().is_object(), "an object");
  for (const auto& member : skipped.json().items()) {
    run.skipped[member.key()] = skipped.at(member.key()).number();
  }
  if (const auto objections = field.find("objections")) {
    for (const Field& objection : objections->elements()) {
      run.objections.push_back(objection.text());
    }
  }
  run.results = read_case_results(field.at("results"), all);
  return run;
}

void check_format(const Field& file) {
  const auto format = file.json().is_object() ? file.find("format") : std::nullopt;
  if (!format || !format->json().is_string() || format->text() != results_format) {
    file.fail("not a results file; `rexam check --json` and `rexam report` write those");
  }
  const Field version = file.at("version");
  if (version.number() > results_version) {
    file.fail(fmt::format("format version {} is newer than this rexam, which reads version {}",
                          version.number(), results_version));
  }
  version.expect(version.number() > 0, "1 or more");
}

Results read_file(const Field& file) {
  Results results;
  for (const Field& field : file.at("cases").elements()) {
    results.cases.push_back(read_case(field));
  }
  for (const Field& field : file.at("runs").elements()) {
    results.runs.push_back(read_run(field, results.cases));
  }
  for (const Field& field : file.at("missing").elements()) {
    results.missing.push_back({field.at("name").text(), field.at("install").text()});
  }
  if (const std::optional<Field> table = file.find("table")) {
    results.table = read_table(*table);
  }
  return results;
}

[[noreturn]] void refuse_at(const std::filesystem::path& path, std::string_view text,
                            std::size_t offset, std::string_view cause) {
  const std::string_view before = text.substr(0, offset);
  const auto line = static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1;
  const std::size_t column = utf8::decode_all(before.substr(before.rfind('\n') + 1)).size() + 1;
  throw spec::FileError(path.string(), cause, line, column);
}

nlohmann::ordered_json parse_file(std::string_view text, const std::filesystem::path& path) {
  if (const std::size_t at = cases::find_too_deep(text); at != std::string_view::npos) {
    refuse_at(path, text, at, fmt::format("nested more than {} deep", cases::deepest_json));
  }
  try {
    return nlohmann::ordered_json::parse(text);
  } catch (const nlohmann::ordered_json::parse_error& error) {
    const bool cut_short = error.byte > text.size();
    refuse_at(path, text, error.byte - 1, cut_short ? "the JSON ends too early" : "not valid JSON");
  } catch (const nlohmann::ordered_json::out_of_range&) {
    throw spec::FileError(path.string(), "a number is too large");
  }
}

}  // namespace

Results read_results(const std::filesystem::path& path) {
  return parse_results(spec::read_text(path), path);
}

Results parse_results(std::string_view text, const std::filesystem::path& path) {
  nlohmann::ordered_json json = parse_file(text, path);
  try {
    const Field file(json, "");
    check_format(file);
    restore_bytes(json);
    return read_file(file);
  } catch (const std::invalid_argument& error) {
    throw spec::FileError(path.string(), utf8::visible(error.what()));
  }
}

}  // namespace rexam::reports
