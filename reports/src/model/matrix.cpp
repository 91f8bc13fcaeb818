#include "model/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/failures.hpp"
#include "rexam/dialect.hpp"
#include "rexam/utf8.hpp"

namespace rexam::reports {
namespace {

/// A target's name, with its dialect or version added only where that tells two runs apart.
std::string column_name(const Run& run, const std::vector<const Run*>& runs) {
  const auto varies = [&](std::string Target::* field) {
    return std::ranges::any_of(runs, [&](const Run* other) {
      return other->target.name == run.target.name && other->target.*field != run.target.*field;
    });
  };
  std::string name = run.target.name;
  if (varies(&Target::version)) {
    name += " " + run.target.version;
  }
  if (varies(&Target::release) && !varies(&Target::version) && !varies(&Target::dialect)) {
    name += " as " + held_to(run.target);
  } else if (varies(&Target::dialect)) {
    name += " as " + run.target.dialect;
  }
  if (run.shard.count > 1) {
    name += fmt::format(" (shard {}/{})", run.shard.index, run.shard.count);
  }
  return utf8::visible(name);
}

std::vector<Column> columns_for(const Results& results, Question question) {
  std::vector<const Run*> runs;
  for (const Run& run : results.runs) {
    if (run.question == question) {
      runs.push_back(&run);
    }
  }
  std::vector<Column> columns;
  std::set<std::string> taken;
  for (const Run* run : runs) {
    const std::string plain = column_name(*run, runs);
    std::string name = plain;
    for (int copy = 2; !taken.insert(name).second; ++copy) {
      name = fmt::format("{} ({})", plain, copy);
    }
    columns.push_back({run, name});
  }
  return columns;
}

template <typename Filter>
Matrix tabulate(const Results& results, const std::vector<Column>& columns, Filter wanted) {
  Matrix matrix{.totals = std::vector<Counts>(columns.size())};
  ByFeature<Row> rows;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const CaseResult& result : columns[i].run->results) {
      const cases::Case& c = results.cases[result.case_index];
      if (!wanted(c)) {
        continue;
      }
      Row& row = rows[c.feature];
      row.cells.resize(columns.size());
      row.cells[i].counts.add(result.outcome);
      row.cells[i].results.push_back(&result);
      row.cases.push_back(result.case_index);
      matrix.totals[i].add(result.outcome);
    }
  }
  for (auto& [feature, row] : rows) {
    row.feature = feature;
    std::ranges::sort(row.cases);
    row.cases.erase(std::unique(row.cases.begin(), row.cases.end()), row.cases.end());
    for (Cell& cell : row.cells) {
      sort_smallest_first(results, cell.results);
    }
    matrix.rows.push_back(std::move(row));
  }
  return matrix;
}

/// Every engine is run on every case of a document, but is not asked for what it does not offer.
void count_unasked_as_unsupported(Matrix& matrix) {
  for (Row& row : matrix.rows) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      while (row.cells[i].counts.total() < row.cases.size()) {
        row.cells[i].counts.add(cases::Outcome::unsupported);
        matrix.totals[i].add(cases::Outcome::unsupported);
      }
    }
  }
}

bool document_is_silent(const cases::Case& c) {
  const spec::Statement* statement = spec::find_statement(c.statement);
  return statement && statement->basis == spec::Basis::silent;
}

/// An empty section for each documented dialect, then for any that a user's own case names. A
/// document's case in a dialect such as `union` does not hold that document's answer.
std::vector<Section> compatibility_outline(const Results& results) {
  std::vector<Section> sections;
  for (const spec::Document* document : documents_in_order()) {
    for (const std::string& dialect : document->dialects) {
      sections.push_back({.dialect = dialect, .document = document});
    }
  }
  for (const cases::Case& c : results.cases) {
    if (!spec::find_statement(c.statement) &&
        std::ranges::find(sections, c.dialect, &Section::dialect) == sections.end()) {
      sections.push_back({.dialect = c.dialect});
    }
  }
  return sections;
}

std::vector<Section> compatibility_sections(const Results& results,
                                            const std::vector<Column>& columns) {
  std::vector<Section> sections = compatibility_outline(results);
  for (Section& section : sections) {
    section.columns = columns;
    section.scored = tabulate(results, columns, [&](const cases::Case& c) {
      return c.dialect == section.dialect && !document_is_silent(c);
    });
    section.silent = tabulate(results, columns, [&](const cases::Case& c) {
      return c.dialect == section.dialect && document_is_silent(c);
    });
    count_unasked_as_unsupported(section.scored);
    count_unasked_as_unsupported(section.silent);
  }
  std::erase_if(sections, [](const Section& section) {
    return section.scored.rows.empty() && section.silent.rows.empty();
  });
  return sections;
}

std::vector<Section> conformance_sections(const Results& results,
                                          const std::vector<Column>& columns) {
  std::map<std::string_view, std::vector<Column>> by_dialect;
  for (const Column& column : columns) {
    by_dialect[column.run->target.dialect].push_back(column);
  }
  std::vector<Section> sections;
  sections.reserve(by_dialect.size());
  for (const auto& [dialect, claimants] : by_dialect) {
    sections.push_back({
        .question = Question::conformance,
        .dialect = dialect,
        .columns = claimants,
        .scored = tabulate(results, claimants, [](const cases::Case&) { return true; }),
    });
  }
  return sections;
}

}  // namespace

std::vector<const spec::Document*> documents_in_order() {
  std::vector<const spec::Document*> documents;
  for (const Dialect& dialect : dialects()) {
    for (const spec::Document& document : spec::documents()) {
      if (document.dialects.front() == dialect.name) {
        documents.push_back(&document);
      }
    }
  }
  return documents;
}

Report arrange(const Results& results) {
  Report report;
  report.compatibility_columns = columns_for(results, Question::compatibility);
  report.compatibility = compatibility_sections(results, report.compatibility_columns);
  report.conformance_columns = columns_for(results, Question::conformance);
  report.conformance = conformance_sections(results, report.conformance_columns);
  return report;
}

std::size_t case_count(const Matrix& matrix) {
  std::size_t count = 0;
  for (const Row& row : matrix.rows) {
    count += row.cases.size();
  }
  return count;
}

std::vector<std::size_t> examples(const Results& results, const Row& row, std::size_t each) {
  std::set<std::size_t> chosen;
  for (const Cell& cell : row.cells) {
    Counts seen;
    for (const CaseResult* result : cell.results) {
      if (seen.of(result->outcome) < each) {
        chosen.insert(result->case_index);
      }
      seen.add(result->outcome);
    }
  }
  std::vector<std::size_t> sorted(chosen.begin(), chosen.end());
  std::ranges::sort(sorted, [&](std::size_t a, std::size_t b) {
    return has_smaller_input(results.cases[a], results.cases[b]);
  });
  return sorted;
}

std::vector<Mark> legend(const Results& results) {
  Counts counts;
  for (const Run& run : results.runs) {
    for (const CaseResult& result : run.results) {
      counts.add(result.outcome);
    }
  }
  std::vector<Mark> shown;
  for (const Mark& mark : marks) {
    if (mark.outcome <= cases::Outcome::unsupported || counts.of(mark.outcome) > 0) {
      shown.push_back(mark);
    }
  }
  return shown;
}

}  // namespace rexam::reports
