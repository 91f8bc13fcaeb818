// report.md: the table of features and the summary first, then contradictions, the matrices, and
// the cases behind them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "markdown/markdown_matrix.hpp"
#include "markdown/markdown_table.hpp"
#include "markdown/markup.hpp"
#include "model/contradictions.hpp"
#include "rexam/reports/render.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

std::string section_link(const Section& section, std::string_view text) {
  return fmt::format("[{}](#{})", markup::plain(text), section_anchor(section));
}

std::string compatibility_table(const Report& report) {
  if (report.compatibility.empty()) {
    return "";
  }
  std::vector<std::string> header = {"Engine", "Version"};
  std::vector<std::string> sizes = {"*Cases*", ""};
  for (const Section& section : report.compatibility) {
    header.push_back(section_link(section, section_name(section)));
    sizes.push_back(fmt::format("*{}*", case_count(section.scored)));
  }
  std::string text = fmt::format("\n## Compatibility\n\n{}\n\n{}", score_explanation,
                                 markup::table_head(header, 2));
  for (std::size_t i = 0; i < report.compatibility_columns.size(); ++i) {
    const Column& column = report.compatibility_columns[i];
    std::vector<std::string> line = {markup::plain(column.name),
                                     markup::plain(version_text(column.run->target))};
    for (const Section& section : report.compatibility) {
      line.push_back(score_text(section.scored.totals[i], section.question));
    }
    text += markup::table_row(line);
  }
  return text + markup::table_row(sizes);
}

std::string conformance_table(const Report& report) {
  if (report.conformance.empty()) {
    return "";
  }
  std::string text = "\n## Conformance\n\n";
  text += markup::table_head(
      {"Engine", "Version", "Dialect", "Passed", "Failed", "Skipped", "Verdict"}, 3);
  for (const Section& section : report.conformance) {
    for (const Column& column : section.columns) {
      const Tally sum = tally(*column.run);
      text += markup::table_row(
          {markup::plain(column.name), markup::plain(version_text(column.run->target)),
           section_link(section, held_to(column.run->target)), std::to_string(sum.passed),
           std::to_string(sum.failed), std::to_string(sum.skipped),
           std::string(verdict_text(*column.run))});
    }
  }
  return text;
}

std::string missing_list(const Results& results) {
  std::string text = results.missing.empty() ? "" : "\n## Not installed\n\n";
  for (const MissingTarget& missing : results.missing) {
    text += fmt::format("- {} was not tested. To install it: {}\n", markup::code(missing.name),
                        markup::code(missing.install));
  }
  return text;
}

std::string contradiction_item(const Results& results, const Contradiction& contradiction) {
  const CaseResult& smallest = *contradiction.results.front();
  const cases::Case& c = results.cases[smallest.case_index];
  std::string text = fmt::format(
      "- {} ({}): {}\n  - With {} the document gives {} and the engine {}.\n",
      markup::code(contradiction.statement->id), counted(contradiction.results.size(), "case"),
      markup::prose(contradiction.statement->text), markdown_input(c),
      markup::code(answer_text(c.expected, c)), markup::code(actual_text(smallest, c)));
  for (const spec::Erratum* erratum : contradiction.errata) {
    text += fmt::format("  - Erratum {}: {}\n", markup::code(erratum->id),
                        markup::prose(erratum->text));
  }
  for (const spec::Defect* defect : contradiction.defects) {
    text += fmt::format("  - Known defect {}: {}\n", markup::code(defect->id),
                        markup::prose(defect->summary));
  }
  if (!contradiction.is_on_record()) {
    text += "  - No erratum is recorded.\n";
  }
  return text;
}

std::string contradictions_part(const Results& results, const Report& report) {
  std::string text;
  for (const spec::Document* document : documents_in_order()) {
    const auto found = contradictions(results, report, *document);
    if (!found) {
      continue;
    }
    text += fmt::format("\n## Where {} contradicts the {} document\n\n{}", document->implementation,
                        document->id, found->empty() ? "Nowhere in this run.\n" : "");
    for (const Contradiction& contradiction : *found) {
      text += contradiction_item(results, contradiction);
    }
  }
  return text;
}

std::string features_part(const Results& results, const Report& report) {
  if (results.runs.empty()) {
    return "\nNo engine was run.\n";
  }
  std::vector<std::string> entries;
  for (const Mark& mark : legend(results)) {
    entries.push_back(fmt::format("**{}** {}", mark.symbol, mark.label));
  }
  MarkdownMatrices matrices;
  for (const auto* sections : {&report.compatibility, &report.conformance}) {
    for (const Section& section : *sections) {
      add_section(matrices, results, section);
    }
  }
  std::string text = fmt::format("\n## Features\n\n{}. A number counts cases, and links to them.\n",
                                 fmt::join(entries, ", "));
  text += matrices.tables;
  if (!matrices.cases.empty()) {
    text += "\n## Cases\n\nThe smallest case behind each mark. results.json holds them all.\n";
    text += matrices.cases;
  }
  return text;
}

}  // namespace

std::string markdown_report(const Results& results) {
  const Report report = arrange(results);
  return "# rexam report\n" + (results.table ? markdown_table(*results.table) : "") +
         compatibility_table(report) + conformance_table(report) + missing_list(results) +
         contradictions_part(results, report) + features_part(results, report);
}

}  // namespace rexam::reports
