// Puts the table together: for each row, the reference's reading in every release of every dialect,
// then what the engines said, then what to write instead. Rows are independent, so threads share
// them.
#include "rexam/reports/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <set>
#include <thread>

#include "rexam/releases.hpp"
#include "table/join.hpp"
#include "table/readings.hpp"
#include "table/rewrites.hpp"
#include "table/testimony.hpp"
#include "table/trials.hpp"

namespace rexam::reports {
namespace {

constexpr auto common_dialects = std::to_array<std::string_view>(
    {"pcre2", "python", "ecmascript", "ecmascript-u", "java", "go", "re2", "rust", "gnu-ere"});

/// Oldest first, and never empty.
std::span<const Dialect> every_release(const Dialect& dialect) {
  return releases_of(dialect).empty() ? std::span(&dialect, 1) : releases_of(dialect);
}

/// The newest release of each, the common ones first.
std::vector<const Dialect*> column_dialects() {
  std::vector<const Dialect*> ordered;
  for (const Dialect& dialect : dialects()) {
    ordered.push_back(&every_release(dialect).back());
  }
  const auto place = [](const Dialect* dialect) {
    return std::ranges::find(common_dialects, bare_name(*dialect));
  };
  std::ranges::sort(ordered, {}, [&](const Dialect* dialect) {
    return std::pair(place(dialect), bare_name(*dialect));
  });
  return ordered;
}

std::vector<const Topic*> chosen_topics(RowChoice rows) {
  std::vector<const Topic*> chosen;
  for (const std::string_view id : rows) {
    chosen.push_back(&topic_named(id));
  }
  for (std::size_t i = 0; rows.empty() && i < topics().size(); ++i) {
    chosen.push_back(&topics()[i]);
  }
  return chosen;
}

std::string release_text(const Dialect& dialect) {
  return std::string(releases_of(dialect).empty() ? "" : dialect.release);
}

/// A stretch shows the trials of its newest release.
std::vector<Stretch> history_of(const Topic& topic, const Dialect& dialect, TableRow& row) {
  const std::span<const Dialect> releases = every_release(dialect);
  std::vector<Stretch> history;
  for (std::size_t i = releases.size(); i-- > 0;) {
    const bool keeps_value = topic.trait && !history.empty() &&
                             trait_value(releases[i], topic.trait->name) ==
                                 trait_value(releases[i + 1], topic.trait->name);
    if (!keeps_value) {
      Reading reading = model_reading(topic, releases[i]);
      if (history.empty() || row.readings[history.back().reading].text != reading.text) {
        history.push_back({"", place_of(row, std::move(reading))});
      }
    }
    history.back().release = release_text(releases[i]);
  }
  std::ranges::reverse(history);
  return history;
}

void add_check(TableRow& row, TableCell& cell, std::size_t engine,
               const std::optional<Dialect>& dialect, Finding finding) {
  std::size_t stretch = 0;
  while (stretch + 1 < cell.history.size() &&
         std::is_lteq(compare_releases(cell.history[stretch + 1].release, dialect->release))) {
    ++stretch;
  }
  // An engine that bears out its own release does not speak for a stretch that reads otherwise.
  const std::string listed = row.readings[cell.history[stretch].reading].text;
  if (!finding.agrees || listed == finding.reading.text || listed == not_modelled) {
    cell.checks.push_back({engine, stretch, place_of(row, std::move(finding.reading)),
                           finding.agrees, std::move(finding.defect)});
  }
}

/// An older build of an engine may be held to a dialect file, which counts as its base.
std::string_view column_name(const Dialect& dialect) {
  return bare_name(dialect.file.empty() ? dialect : *find_dialect(dialect.base));
}

bool has_own_column(const Hearing& hearing) {
  return hearing.seat == Seat::own || !hearing.dialect;
}

struct Surveyor {
  std::span<const Dialect* const> columns;
  std::span<const Testimony> testimonies;

  TableCell& cell_of(const Topic& topic, const Hearing& hearing,
                     const std::optional<Finding>& finding, TableRow& row) const {
    if (!has_own_column(hearing)) {
      const auto column = std::ranges::find(columns, column_name(*hearing.dialect),
                                            [](const Dialect* each) { return bare_name(*each); });
      return row.cells.at(static_cast<std::size_t>(column - columns.begin()));
    }
    Reading reading = hearing.dialect ? model_reading(topic, *hearing.dialect)
                      : finding       ? finding->reading
                                      : Reading{Support::none, "not asked"};
    return row.cells.emplace_back(TableCell{{{"", place_of(row, std::move(reading))}}});
  }

  TableRow row_of(const Topic& topic, Rewriter& rewriter) const {
    TableRow row = topic.heading;
    for (const Dialect* dialect : columns) {
      row.cells.push_back({history_of(topic, *dialect, row)});
    }
    rewriter.add_rewrites(topic, row);
    for (std::size_t engine = 0; engine < testimonies.size(); ++engine) {
      const Hearing& hearing = testimonies[engine].hearing();
      std::optional<Finding> finding = testimonies[engine].on(topic);
      TableCell& cell = cell_of(topic, hearing, finding, row);
      if (finding && !finding->reading.trials.empty()) {
        add_check(row, cell, engine, hearing.dialect, *std::move(finding));
      }
    }
    return row;
  }

  std::vector<TableRow> rows_of(std::span<const Topic* const> chosen) const {
    constexpr unsigned most_threads = 4;
    std::vector<TableRow> rows(chosen.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
      Rewriter rewriter(columns, common_dialects.size());
      for (std::size_t i = next++; i < rows.size(); i = next++) {
        rows[i] = row_of(*chosen[i], rewriter);
      }
    };
    std::vector<std::future<void>> workers(
        std::clamp(std::thread::hardware_concurrency(), 1U, most_threads));
    std::ranges::generate(workers, [&] { return std::async(std::launch::async, work); });
    std::ranges::for_each(workers, &std::future<void>::get);
    return rows;
  }
};

/// A trait on which all agree is there for users' own dialects, and tells a reader nothing.
bool is_idle(const TableRow& row) {
  std::set<std::string_view> texts;
  for (const Reading& reading : row.readings) {
    if (reading.support != Support::none) {
      texts.insert(reading.text);
    }
  }
  return row.tier == Tier::fine && texts.size() < 2;
}

TableColumn dialect_column(const Dialect& newest) {
  const std::string name(bare_name(newest));
  const bool is_common = std::ranges::count(common_dialects, name) > 0;
  return {name, name, std::string(newest.summary), release_text(newest),
          is_common ? ColumnKind::common : ColumnKind::further};
}

TableColumn engine_column(const Hearing& hearing, std::size_t number) {
  const Target& target = hearing.run.target;
  return {fmt::format("engine-{}", number), target.name,
          hearing.dialect ? "An engine that claims " + full_name(*hearing.dialect)
                          : "An engine that claims no dialect",
          target.version, ColumnKind::engine};
}

}  // namespace

std::vector<cases::Case> table_cases(const std::optional<Dialect>& dialect, RowChoice rows) {
  std::vector<cases::Case> made;
  for (const Topic* topic : chosen_topics(rows)) {
    // A trait has a value only in a dialect.
    if (!dialect ? topic->trait.has_value()
                 : !topic->trait && model_reading(*topic, *dialect).trials.empty()) {
      continue;
    }
    const Dialect& model = dialect ? *dialect : *find_dialect("pcre2");
    for (Trial& trial : trials_of(*topic, model)) {
      made.push_back({.id = topic->heading.id,
                      .query = std::move(trial.query),
                      .subject = std::move(trial.subject),
                      .expected = std::move(trial.answer),
                      .detail = cases::detail_of(model)});
    }
  }
  return made;
}

Table survey(std::span<const Hearing> hearings, RowChoice rows) {
  const std::vector<const Dialect*> columns = column_dialects();
  const std::vector<Testimony> testimonies(hearings.begin(), hearings.end());
  Table table{.rows = Surveyor{columns, testimonies}.rows_of(chosen_topics(rows))};
  std::erase_if(table.rows, is_idle);
  for (const Dialect* dialect : columns) {
    table.columns.push_back(dialect_column(*dialect));
  }
  for (const Hearing& hearing : hearings) {
    table.engines.push_back({hearing.run.target.name, hearing.run.target.version});
    if (has_own_column(hearing)) {
      table.columns.push_back(engine_column(hearing, table.columns.size() - columns.size() + 1));
    }
  }
  return table;
}

}  // namespace rexam::reports
