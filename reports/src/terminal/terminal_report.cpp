// The report for a terminal. It runs from the details to the summary, because the end is what
// stays on the screen.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/contradictions.hpp"
#include "model/failures.hpp"
#include "model/matrix.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"
#include "terminal/layout.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

/// The mark of each kind of wrong answer, then how many there are in all: "≠✗5".
Inked matrix_entry(const Counts& counts, Question question) {
  const bool any_wrong = counts.wrong(question) > 0;
  Inked entry;
  for (const Mark& mark : marks) {
    if (counts.of(mark.outcome) > 0 && is_wrong(mark.outcome, question) == any_wrong) {
      entry.ink = entry.text.empty() ? ink_of(mark.outcome) : entry.ink;
      entry.text += mark.symbol;
    }
  }
  entry.text += any_wrong ? std::to_string(counts.wrong(question)) : "";
  return entry;
}

Inked score_entry(const Counts& counts) {
  const std::optional<std::size_t> percent = counts.percent(Question::compatibility);
  const Ink ink = !percent ? Ink::dim : *percent >= 95 ? Ink::green : Ink::plain;
  return {fmt::format("{:>4}", score_text(counts, Question::compatibility)), ink};
}

bool all_same(const Row& row) {
  return std::ranges::all_of(row.cells, [&](const Cell& cell) {
    return cell.counts.of(cases::Outcome::same) == row.cases.size();
  });
}

/// A row for each feature on which the engines part; the others are only named.
std::string matrix_lines(const Section& section, const Matrix& matrix, const Terminal& terminal) {
  Grid grid{.header = {"feature (cases)"}};
  for (const Column& column : section.columns) {
    grid.header.push_back(column.name);
  }
  std::vector<std::string> agreed;
  for (const Row& row : matrix.rows) {
    if (all_same(row)) {
      agreed.push_back(feature_name(row.feature));
      continue;
    }
    auto& line = grid.rows.emplace_back();
    line.push_back({fmt::format("{} ({})", feature_name(row.feature), row.cases.size())});
    for (const Cell& cell : row.cells) {
      line.push_back(matrix_entry(cell.counts, section.question));
    }
  }
  std::string text = grid.rows.empty() ? "" : grid_lines(grid, terminal);
  if (!agreed.empty()) {
    text += paragraph(fmt::format("✓ in every case: {}", fmt::join(agreed, ", ")), 2, terminal);
  }
  return text;
}

std::string section_lines(const Section& section, const Terminal& terminal) {
  const std::string name = section_name(section);
  std::string remark = counted(case_count(section.scored), "case");
  if (section.document) {
    remark += " from " + section.document->title;
  }
  std::string text = heading(name, remark, terminal);
  text += matrix_lines(section, section.scored, terminal);
  if (!section.silent.rows.empty()) {
    text += heading(name + ", where the document is silent", silence_explanation, terminal);
    text += matrix_lines(section, section.silent, terminal);
  }
  return text;
}

std::string legend_lines(const Results& results, const Terminal& terminal) {
  std::vector<std::string> entries;
  for (const Mark& mark : legend(results)) {
    entries.push_back(fmt::format("{} {}", mark.symbol, mark.label));
  }
  return heading("Marks", "A number counts the cases that got another answer.", terminal) +
         paragraph(fmt::format("{}", fmt::join(entries, ", ")), 2, terminal);
}

std::string contradiction_lines(const Results& results, const Contradiction& contradiction,
                                const Terminal& terminal) {
  const CaseResult& smallest = *contradiction.results.front();
  const cases::Case& c = results.cases[smallest.case_index];
  std::vector<std::string> input;
  for (const Fact& fact : input_facts(c)) {
    input.push_back(fmt::format("{} {}", fact.label, fact.text));
  }
  std::vector<Fact> facts = {
      {"input", fmt::format("{}", fmt::join(input, "  "))},
      {"document", answer_text(c.expected, c), Fact::Kind::prose},
      {"engine", actual_text(smallest, c), Fact::Kind::prose},
  };
  for (const spec::Erratum* erratum : contradiction.errata) {
    facts.push_back({"erratum", utf8::visible(erratum->text), Fact::Kind::prose});
  }
  for (const spec::Defect* defect : contradiction.defects) {
    facts.push_back({"defect", utf8::visible(defect->summary), Fact::Kind::prose});
  }
  if (!contradiction.is_on_record()) {
    facts.push_back({"erratum", "none is recorded"});
  }
  return fmt::format("  {} ({})\n{}", contradiction.statement->id,
                     counted(contradiction.results.size(), "case"), fact_lines(facts, 4, terminal));
}

std::string contradictions_lines(const Results& results, const Report& report,
                                 const Terminal& terminal) {
  std::string text;
  for (const spec::Document* document : documents_in_order()) {
    const auto found = contradictions(results, report, *document);
    if (!found) {
      continue;
    }
    text += heading(
        fmt::format("Where {} contradicts the {} document", document->implementation, document->id),
        found->empty() ? "nowhere in this run" : counted(found->size(), "statement"), terminal);
    for (const Contradiction& contradiction : *found) {
      text += contradiction_lines(results, contradiction, terminal);
    }
  }
  return text;
}

std::string missing_lines(const Results& results, const Terminal& terminal) {
  Grid grid{.header = {"engine", "to install it"}};
  for (const MissingTarget& missing : results.missing) {
    grid.rows.push_back(
        {{utf8::visible(missing.name), Ink::yellow}, {utf8::visible(missing.install)}});
  }
  return heading("Not installed", "and so not tested", terminal) + grid_lines(grid, terminal);
}

std::string compatibility_lines(const Report& report, const Terminal& terminal) {
  Grid grid{.header = {"engine"}};
  for (const Column& column : report.compatibility_columns) {
    grid.rows.push_back({{column.name}});
  }
  std::vector<Inked> sizes = {{"(cases)", Ink::dim}};
  for (const Section& section : report.compatibility) {
    grid.header.push_back(section_name(section));
    sizes.push_back({fmt::format("{:>4}", case_count(section.scored)), Ink::dim});
    for (std::size_t i = 0; i < grid.rows.size(); ++i) {
      grid.rows[i].push_back(score_entry(section.scored.totals[i]));
    }
  }
  grid.header.emplace_back("version");
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    grid.rows[i].push_back({version_text(report.compatibility_columns[i].run->target)});
  }
  sizes.emplace_back();
  grid.rows.push_back(sizes);
  return heading("Compatibility", score_explanation, terminal) + "\n" + grid_lines(grid, terminal);
}

std::string conformance_lines(const Report& report, const Terminal& terminal) {
  Grid grid{.header = {"engine", "version", "dialect", "passed", "failed", "skipped", "verdict"}};
  for (const Column& column : report.conformance_columns) {
    const Tally sum = tally(*column.run);
    grid.rows.push_back({{column.name},
                         {version_text(column.run->target)},
                         {utf8::visible(held_to(column.run->target))},
                         {fmt::format("{:>6}", sum.passed)},
                         {fmt::format("{:>6}", sum.failed), sum.failed > 0 ? Ink::red : Ink::plain},
                         {fmt::format("{:>7}", sum.skipped)},
                         {std::string(verdict_text(*column.run)),
                          verdict_of(*column.run) == Verdict::passed ? Ink::green : Ink::red}});
  }
  return heading("Conformance", "Does each engine keep to the dialect that it claims?", terminal) +
         grid_lines(grid, terminal);
}

std::string score_lines(const Results& results, const Report& report, const Terminal& terminal) {
  std::string text = results.runs.empty() ? "\nNo engine was run.\n" : "";
  text += results.missing.empty() ? "" : missing_lines(results, terminal);
  text += report.compatibility.empty() ? "" : compatibility_lines(report, terminal);
  return text + (report.conformance.empty() ? "" : conformance_lines(report, terminal));
}

}  // namespace

std::string terminal_scores(const Results& results, const Terminal& terminal) {
  return score_lines(results, arrange(results), terminal).erase(0, 1);
}

std::string terminal_report(const Results& results, const Terminal& terminal) {
  const Report report = arrange(results);
  std::string text;
  for (const auto* sections : {&report.compatibility, &report.conformance}) {
    for (const Section& section : *sections) {
      text += section_lines(section, terminal);
    }
  }
  if (!results.runs.empty()) {
    text += legend_lines(results, terminal);
  }
  text += contradictions_lines(results, report, terminal);
  return (text + score_lines(results, report, terminal)).erase(0, 1);
}

std::string terminal_table(const Table& table) {
  const auto cells = [&](Footing footing) {
    std::size_t count = 0;
    for (const TableRow& row : table.rows) {
      count += static_cast<std::size_t>(std::ranges::count(row.cells, footing, footing_of));
    }
    return count;
  };
  return fmt::format("The table of features has {}. Engines confirmed {}, and contradicted {}.\n",
                     counted(table.rows.size(), "row"), counted(cells(Footing::confirmed), "cell"),
                     cells(Footing::contradicted));
}

}  // namespace rexam::reports
