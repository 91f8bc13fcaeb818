#include <algorithm>
#include <iostream>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "rexam/reports/render.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view diff_details =
    R"(The files come from `rexam check --json` or `rexam report`.
Exit status: 0 if nothing changed, 1 if something did, 2 if neither file has an answer.

Example:
  rexam check --adapter ./old-engine --json old.json
  rexam check --adapter ./new-engine --json new.json
  rexam diff old.json new.json)";

bool has_answers(const reports::Results& results) {
  return std::ranges::any_of(results.runs, [](const auto& run) { return !run.results.empty(); });
}

Exit run_diff(CommandLine& line) {
  line.describe("OLD.json NEW.json", diff_details);
  const std::vector<std::string> files = line.parse();
  expect_operands(files, {"OLD.json", "NEW.json"});
  const reports::Results before = reports::read_results(files[0]);
  const reports::Results after = reports::read_results(files[1]);
  if (!has_answers(before) && !has_answers(after)) {
    throw std::runtime_error("no case was run in either file, so there is nothing to compare");
  }
  const reports::Diff diff = reports::terminal_diff(before, after, output_terminal());
  std::cout << diff.text;
  return diff.changed ? Exit::found : Exit::ok;
}

const Command diff_command("diff", Topic::testing, "Show what changed between two runs, by feature",
                           run_diff);

}  // namespace
}  // namespace rexam::cli
