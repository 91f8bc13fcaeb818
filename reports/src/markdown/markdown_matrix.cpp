#include "markdown/markdown_matrix.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "markdown/markup.hpp"
#include "model/failures.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

std::string slug(std::string_view text) {
  std::string result;
  for (const char c : text) {
    result += (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? c : '-';
  }
  return result;
}

/// "≠2 ✗1", or the marks alone where no answer is wrong.
std::string cell_marks(const Counts& counts, Question question) {
  std::vector<std::string> parts;
  for (const Mark& mark : marks) {
    if (const std::size_t count = counts.of(mark.outcome);
        count > 0 && is_wrong(mark.outcome, question)) {
      parts.push_back(fmt::format("{}{}", mark.symbol, count));
    } else if (count > 0 && counts.wrong(question) == 0) {
      parts.emplace_back(mark.symbol);
    }
  }
  return fmt::format("{}", fmt::join(parts, " "));
}

/// The engines that gave the same wrong answer to a case.
struct Dissent {
  cases::Outcome outcome;
  std::string answer;
  std::vector<std::string> engines;
};

std::vector<Dissent> dissents(const Section& section, const Row& row, const cases::Case& c,
                              std::size_t case_index) {
  std::vector<Dissent> found;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const auto& results = row.cells[i].results;
    const auto result = std::ranges::find(results, case_index, &CaseResult::case_index);
    if (result == results.end() || !is_wrong((*result)->outcome, section.question)) {
      continue;
    }
    // Each engine words a rejection in its own way; the mark says all that they share.
    const cases::Outcome outcome = (*result)->outcome;
    const std::string answer = outcome == cases::Outcome::rejected ? "" : actual_text(**result, c);
    const auto alike = std::ranges::find_if(found, [&](const Dissent& dissent) {
      return dissent.outcome == outcome && dissent.answer == answer;
    });
    Dissent& dissent = alike != found.end() ? *alike : found.emplace_back(Dissent{outcome, answer});
    dissent.engines.push_back(markup::plain(section.columns[i].name));
  }
  return found;
}

std::string row_cases(const Results& results, const Section& section, const Row& row) {
  std::string text;
  std::set<std::string_view> explained;
  for (const std::size_t index : examples(results, row, 1)) {
    const cases::Case& c = results.cases[index];
    const std::vector<Dissent> found = dissents(section, row, c, index);
    if (found.empty()) {
      continue;
    }
    text += fmt::format("- {}: {}, expected {}\n", markup::code(c.id), markdown_input(c),
                        markup::code(answer_text(c.expected, c)));
    const spec::Statement* statement = spec::find_statement(c.statement);
    if (statement && explained.insert(statement->id).second) {
      text += fmt::format("  - Statement: {}\n", markup::prose(statement->text));
    }
    for (const Dissent& dissent : found) {
      const Mark& mark = mark_of(dissent.outcome);
      text += fmt::format("  - **{}** ({}){}\n", mark.label, fmt::join(dissent.engines, ", "),
                          dissent.answer.empty() ? "" : ": " + markup::code(dissent.answer));
    }
  }
  return text;
}

void add_matrix(MarkdownMatrices& out, const Results& results, const Section& section,
                const Matrix& matrix, const std::string& name) {
  std::vector<std::string> header = {"Feature", "Cases"};
  for (const Column& column : section.columns) {
    header.push_back(markup::plain(column.name));
  }
  out.tables += "\n" + markup::table_head(header, 1);
  const auto has_wrong = [&](const Cell& cell) { return cell.counts.wrong(section.question) > 0; };
  for (const Row& row : matrix.rows) {
    const std::string feature = feature_name(row.feature);
    if (std::ranges::any_of(row.cells, has_wrong)) {
      out.cases +=
          fmt::format("\n### <a id=\"{0}\"></a>{1}: {2}\n\n[{3}]: #{0}\n\n{4}",
                      slug(fmt::format("{}-{}", name, feature)), markup::plain(name),
                      markup::plain(feature), ++out.links, row_cases(results, section, row));
    }
    std::vector<std::string> line = {markup::plain(feature), std::to_string(row.cases.size())};
    for (const Cell& cell : row.cells) {
      const std::string shown = cell_marks(cell.counts, section.question);
      line.push_back(has_wrong(cell) ? fmt::format("[{}][{}]", shown, out.links) : shown);
    }
    out.tables += markup::table_row(line);
  }
}

}  // namespace

std::string section_anchor(const Section& section) {
  return "features-" + slug(section_name(section));
}

std::string markdown_input(const cases::Case& c) {
  std::vector<std::string> parts;
  for (const Fact& fact : input_facts(c)) {
    parts.push_back(markup::fact(fact));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

void add_section(MarkdownMatrices& out, const Results& results, const Section& section) {
  const std::string name = section_name(section);
  out.tables +=
      fmt::format("\n### <a id=\"{}\"></a>{}\n", section_anchor(section), markup::plain(name));
  if (section.document) {
    out.tables += fmt::format("\nFrom {}.\n", markup::plain(section.document->title));
  }
  add_matrix(out, results, section, section.scored, name);
  if (!section.silent.rows.empty()) {
    out.tables += fmt::format("\n#### Where the document is silent\n\n{}\n", silence_explanation);
    add_matrix(out, results, section, section.silent, name + " (silent)");
  }
}

}  // namespace rexam::reports
