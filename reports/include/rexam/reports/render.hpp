// Results for people and for CI systems. Users' text stays text in every format.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "rexam/reports/results.hpp"

namespace rexam::reports {

enum class Colour { off, on };

struct Terminal {
  Colour colour = Colour::off;
  std::size_t width = 100;
};

/// The matrix of features by engine for each document.
std::string terminal_report(const Results& results, const Terminal& terminal);
/// Only the scores at its end, and the engines that are missing.
std::string terminal_scores(const Results& results, const Terminal& terminal);
/// One line: how many of the table's cells the engines confirmed or contradicted.
std::string terminal_table(const Table& table);
std::string markdown_report(const Results& results);
/// One self-contained page. `playground` is the content of the file that `./run playground` builds,
/// or empty for a page that only says how to get it.
std::string html_report(const Results& results, std::string_view playground = {});

/// A waived failure counts as skipped.
struct Tally {
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t skipped = 0;
};
Tally tally(const Run& run);

/// The failures of a conformance run by feature, smallest input first and at most `shown` of
/// each, with statement, both answers and a replay command; then what was skipped and why,
/// and what else fails the run.
std::string terminal_failures(const Results& results, const Run& run, const Terminal& terminal,
                              std::size_t shown);

enum class Length { screen, all };

/// The lines for one cause, in two lengths.
struct Passage {
  std::string brief;
  std::string whole;
};
/// On a screen, the first is whole, then as many as fit are brief, and then more are made whole.
/// The text starts with a blank line, unless it is empty. `command` is the one that has `--all`.
std::string as_much_as_fits(const std::vector<Passage>& passages, Length length,
                            std::string_view command);

/// As `terminal_failures`, but by cause, each with one example.
std::string terminal_causes(const Results& results, const Run& run, const Terminal& terminal,
                            Length length);

std::string markdown_summary(const Results& results, const Run& run);
std::string junit_xml(const Results& results, const Run& run);
/// The same, a test at a time.
void write_junit(const Sink& sink, const Results& results, const Run& run);

/// What changed between two runs, by feature.
struct Diff {
  bool changed = false;
  std::string text;
};
Diff terminal_diff(const Results& before, const Results& after, const Terminal& terminal);

/// "go 1.26.8 as go@1.26", and the shard if the run is only a part.
std::string run_title(const Run& run);

}  // namespace rexam::reports
