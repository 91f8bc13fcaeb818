#include "html/page_data.hpp"

#include <nlohmann/json.hpp>

#include "defects/standing.hpp"
#include "html/page_cases.hpp"
#include "html/page_table.hpp"
#include "model/contradictions.hpp"
#include "model/results_format.hpp"
#include "model/stored_text.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/cases/recorded.hpp"
#include "rexam/dialect.hpp"
#include "rexam/releases.hpp"
#include "rexam/spec/defects.hpp"
#include "rexam/utf8.hpp"
#include "text/shell.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

using Json = nlohmann::ordered_json;

/// Of cases that no statement stands behind there may be millions. The page takes this many for
/// each feature, engine and outcome.
constexpr std::size_t derived_examples = 8;

std::size_t side_of(const Results& results, const Column& column) {
  return static_cast<std::size_t>(column.run - results.runs.data());
}

bool compares_spans_only(const Dialect* dialect) {
  return dialect && cases::detail_of(*dialect) == cases::Detail::span_only;
}

Json sides_json(const Results& results, const Report& report) {
  Json sides = Json::array();
  for (const auto* columns : {&report.compatibility_columns, &report.conformance_columns}) {
    for (const Column& column : *columns) {
      const Target& target = column.run->target;
      const Dialect* dialect = find_dialect(target.dialect);
      sides[side_of(results, column)] = {{"id", side_id(column)},
                                         {"kind", "engine"},
                                         {"name", column.name},
                                         {"about", version_text(target)},
                                         {"dialect", dialect ? dialect->name : ""},
                                         {"spanOnly", compares_spans_only(dialect)}};
    }
  }
  for (const Dialect& dialect : dialects()) {
    sides.push_back({{"id", "dialect:" + std::string(dialect.name)},
                     {"kind", "dialect"},
                     {"name", dialect.name},
                     {"about", dialect.summary},
                     {"dialect", dialect.name},
                     {"spanOnly", compares_spans_only(&dialect)}});
  }
  return sides;
}

/// Each trait's value in every dialect. A trait that no two dialects differ on is left out.
Json traits_json() {
  Json names = Json::array();
  std::map<std::string, std::vector<std::string>> values;
  for (const Dialect& dialect : dialects()) {
    for (const TraitDifference& trait : differences(dialects().front(), dialect)) {
      values.try_emplace(trait.name, dialects().size(), trait.first).first->second[names.size()] =
          trait.second;
    }
    names.push_back(dialect.name);
  }
  return {{"dialects", names}, {"values", values}};
}

Json counts_json(const Counts& counts) {
  Json json = Json::array();
  for (std::size_t left = counts.total(); left > 0; left -= json.back().get<std::size_t>()) {
    json.push_back(counts.of(marks.at(json.size()).outcome));
  }
  return json;
}

Json row_json(const Results& results, const Row& row, PageCases& page) {
  Json json = {{"feature", page.add_feature(row.feature)},
               {"size", row.cases.size()},
               {"cases", Json::array()}};
  for (const Cell& cell : row.cells) {
    json["cells"].push_back(counts_json(cell.counts));
  }
  const auto is_written = [&](std::size_t index) {
    return spec::find_statement(results.cases[index].statement) != nullptr;
  };
  for (const std::size_t index : row.cases) {
    if (is_written(index)) {
      json["cases"].push_back(page.add_case(index));
    }
  }
  for (const std::size_t index : examples(results, row, derived_examples)) {
    if (!is_written(index)) {
      json["cases"].push_back(page.add_case(index));
    }
  }
  return json;
}

Json rows_json(const Results& results, const Matrix& matrix, PageCases& page) {
  Json rows = Json::array();
  for (const Row& row : matrix.rows) {
    rows.push_back(row_json(results, row, page));
  }
  return rows;
}

Json section_json(const Results& results, const Section& section, PageCases& page) {
  Json json = {{"id", section_id(section)},
               {"name", section_name(section)},
               {"title", section.document ? section.document->title : ""},
               {"question", to_string(section.question)},
               {"scored", rows_json(results, section.scored, page)},
               {"silent", rows_json(results, section.silent, page)}};
  for (std::size_t i = 0; i < section.columns.size(); ++i) {
    const Column& column = section.columns[i];
    json["columns"].push_back({{"side", side_of(results, column)},
                               {"score", score_text(section.scored.totals[i], section.question)},
                               {"replay", replay_prefix(*column.run, section.dialect)}});
  }
  return json;
}

Json erratum_json(const spec::Erratum& erratum) {
  Json json = {{"id", erratum.id},
               {"kind", spec::to_string(erratum.kind)},
               {"text", erratum.text},
               {"observedWith", erratum.observed_with},
               {"probes", Json::array()}};
  for (const spec::Probe& probe : erratum.probes) {
    Json input = {{"pattern", probe.pattern}, {"flags", probe.flags}, {"subject", probe.subject}};
    if (probe.replacement) {
      input["template"] = *probe.replacement;
    }
    json["probes"].push_back({{"input", input},
                              {"dialect", probe.dialect},
                              {"document", probe.document},
                              {"implementation", probe.implementation}});
  }
  return json;
}

Json contradiction_json(const Contradiction& contradiction, PageCases& page) {
  Json json = {{"statement", page.add_statement(*contradiction.statement)},
               {"errata", Json::array()},
               {"defects", Json::array()}};
  for (const CaseResult* result : contradiction.results) {
    json["cases"].push_back(page.add_case(result->case_index));
  }
  for (const spec::Erratum* erratum : contradiction.errata) {
    json["errata"].push_back(erratum->id);
  }
  for (const spec::Defect* defect : contradiction.defects) {
    json["defects"].push_back(defect->id);
  }
  return json;
}

Json document_json(const Results& results, const Report& report, const spec::Document& document,
                   PageCases& page) {
  Json json = {{"id", document.id},
               {"title", document.title},
               {"implementation", document.implementation},
               {"errata", Json::array()}};
  for (const spec::Erratum& erratum : document.errata) {
    json["errata"].push_back(erratum_json(erratum));
  }
  if (const auto found = contradictions(results, report, document)) {
    json["contradictions"] = Json::array();
    for (const Contradiction& contradiction : *found) {
      json["contradictions"].push_back(contradiction_json(contradiction, page));
    }
  }
  return json;
}

Json defect_json(const spec::Defect& defect) {
  const cases::Case c = {.query = cases::query_of(defect), .subject = defect.subject};
  const auto answer = [&](const std::string& text) {
    return answer_json(cases::recorded_answer(defect, text), c);
  };
  Json input = stored_query(c.query);
  input["subject"] = stored_text(c.subject);
  return {{"id", defect.id},
          {"targets", defect.targets},
          {"harm", harm_titles.at(static_cast<std::size_t>(harm_of(defect)))},
          {"releases", releases_with(defect)},
          {"summary", defect.summary},
          {"evidence", defect.evidence},
          {"source", defect.source},
          {"input", input},
          {"actual", answer(defect.actual)},
          {"right", answer(defect.right)}};
}

/// A `<` can stand only inside a JSON string, where an escape means the same.
std::string without_angle_brackets(std::string_view json) {
  std::string escaped;
  escaped.reserve(json.size());
  for (const char c : json) {
    escaped += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  return escaped;
}

}  // namespace

std::string section_id(const Section& section) {
  const std::string dialect = utf8::visible(section.dialect);
  return section.question == Question::conformance ? "conformance:" + dialect : dialect;
}

std::string side_id(const Column& column) {
  return (column.run->question == Question::conformance ? "checked:" : "engine:") + column.name;
}

std::string page_data(const Results& results, const Report& report) {
  Json data = {{"sides", sides_json(results, report)},
               {"traits", traits_json()},
               {"sections", Json::array()},
               {"documents", Json::array()},
               {"defects", Json::array()}};
  for (const Dialect& dialect : dialects()) {
    for (const Dialect& release : releases_of(dialect)) {
      data["releases"].push_back(full_name(release));
    }
  }
  for (const Mark& mark : marks) {
    data["marks"].push_back(
        {{"name", cases::to_string(mark.outcome)}, {"symbol", mark.symbol}, {"label", mark.label}});
  }
  PageCases page(results);
  for (const auto* sections : {&report.compatibility, &report.conformance}) {
    for (const Section& section : *sections) {
      data["sections"].push_back(section_json(results, section, page));
    }
  }
  for (const spec::Document* document : documents_in_order()) {
    data["documents"].push_back(document_json(results, report, *document, page));
  }
  for (const spec::Defect& defect : spec::defects()) {
    data["defects"].push_back(defect_json(defect));
  }
  page.write_to(data);
  if (results.table) {
    data["table"] = page_table(*results.table);
  }
  return without_angle_brackets(data.dump());
}

}  // namespace rexam::reports
