// The gate. It passes only if some case ran and none failed outside the baseline.
#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "cli/case_choice.hpp"
#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/terminal.hpp"
#include "rexam/harness/baseline.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/runner.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view check_details =
    R"(Runs the dialect's written and derived cases, or those of --cases: rexam's TOML, AT&T's .dat, the
Rust regex crate's TOML, or PCRE2's testoutput. docs/gate.md starts from nothing.
Exit status: 0 if every case passed or is in the baseline, 1 if not, 2 if there was no run.

Examples:
  rexam check --adapter ./my-engine --dialect go
  rexam check --adapter ./my-engine --write-baseline known.txt
  rexam check --adapter ./my-engine --baseline known.txt --strict --junit junit.xml
  rexam check --target re2 --dialect terraform --feature class.posix
  seq 4 | parallel rexam check --target go --shard {}/4 --json part-{}.json)";

struct EngineOptions {
  explicit EngineOptions(CommandLine& line) {
    line.option("-t,--target", "T", target, "Check one of `rexam list targets`");
    line.option("--adapter", "COMMAND", adapter, "Check your own adapter, run by the shell");
    line.option("-d,--dialect", "D", dialect, "The dialect (default: the one that it claims)");
  }

  std::optional<std::string> target, adapter, dialect;
};

struct CheckOptions {
  explicit CheckOptions(CommandLine& line) : engine(line), choice(line), timeout(line) {
    line.option("--shard", "I/N", shard, "Run part I of N; `rexam report` merges the parts");
    line.option("--baseline", "FILE", baseline, "Accept the failures that this file lists");
    line.option("--write-baseline", "FILE", write_baseline, "Record today's failures");
    line.flag("--strict", strict, "Fail if the baseline has an entry that is not needed");
    line.option("--json", "FILE", json, "Write the results, for `rexam report` and `rexam diff`");
    line.option("--junit", "FILE", junit, "Write JUnit XML");
    line.option("--markdown", "FILE", markdown, "Write a summary in Markdown");
    line.option("--show", "N", shown, "How many failures of each feature to print (default: 3)");
  }

  EngineOptions engine;
  CaseChoice choice;
  Timeout timeout;
  std::optional<std::string> shard, baseline, write_baseline, json, junit, markdown;
  std::optional<std::size_t> shown;
  bool strict = false;
};

const Dialect& claimed_dialect(const harness::Hello& hello) {
  if (hello.dialect.empty()) {
    std::cerr << fmt::format("note: {} claims no dialect, so it is held to {}; see --dialect\n",
                             utf8::visible(hello.name), default_dialect().name);
    return default_dialect();
  }
  try {
    return harness::dialect_named(hello.dialect);
  } catch (const std::invalid_argument& error) {
    throw UsageError(fmt::format("the adapter's hello names an {}", error.what()));
  }
}

reports::Results run_gate(const CheckOptions& options, reports::Shard shard) {
  const EngineOptions& engine = options.engine;
  const Dialect* dialect = engine.dialect ? &harness::dialect_named(*engine.dialect) : nullptr;
  const Contender contender =
      engine.adapter ? adapter_contender(*engine.adapter)
                     : target_contender(harness::target_named(*engine.target),
                                        dialect != nullptr ? *dialect : default_dialect());
  harness::Client client(contender.launch, options.timeout.patience());
  if (dialect == nullptr) {
    dialect = &claimed_dialect(client.hello());
  }

  cases::Suite suite = options.choice.load(dialect);
  const std::string selection = harness::fingerprint(suite.cases);
  harness::keep_shard(suite.cases, shard);
  Progress progress(suite.cases.size());
  reports::Run run =
      harness::run_cases(client, suite.cases, [&](std::size_t done) { progress.update(0, done); });
  harness::skip_shared_gaps(run, suite.cases, *dialect);

  run.question = reports::Question::conformance;
  run.shard = shard;
  run.selection = selection;
  run.target.dialect = dialect->name;
  for (const auto& part :
       {contender.arguments, options.choice.arguments(), options.timeout.arguments()}) {
    run.target.arguments.insert(run.target.arguments.end(), part.begin(), part.end());
  }
  if (shard.index == 1) {  // Once only, so that the shards' counts add up.
    run.skipped.merge(suite.skipped);
  }
  reports::Results results{std::move(suite.cases)};
  results.runs.push_back(std::move(run));
  return results;
}

/// The baseline in force. One that is being rewritten lends its reasons to the new one.
harness::Baseline read_baseline(const CheckOptions& options) {
  std::optional<std::string> path = options.baseline;
  if (!path && options.write_baseline &&
      std::filesystem::is_regular_file(*options.write_baseline)) {
    path = options.write_baseline;
  }
  return path ? harness::parse_baseline(spec::read_text(*path), *path) : harness::Baseline();
}

void write_outputs(const CheckOptions& options, const reports::Results& results) {
  if (options.json) {
    spec::write_whole(*options.json, reports::to_json_text(results));
  }
  if (options.junit) {
    spec::write_whole(*options.junit, reports::junit_xml(results, results.runs.front()));
  }
  if (options.markdown) {
    spec::write_whole(*options.markdown, reports::markdown_summary(results, results.runs.front()));
  }
}

/// Prints the failures and the last line.
Exit conclude(const CheckOptions& options, const reports::Results& results,
              const std::vector<std::string>& stale) {
  constexpr std::size_t stale_shown = 20;
  const reports::Run& run = results.runs.front();
  const reports::Tally tally = reports::tally(run);
  std::cout << reports::terminal_failures(results, run, output_terminal(),
                                          options.shown.value_or(3));
  for (std::size_t i = 0; i < std::min(stale.size(), stale_shown); ++i) {
    std::cout << "baseline: " << stale[i] << '\n';
  }
  if (!stale.empty()) {
    std::cout << fmt::format("Entries not needed: {}. --write-baseline takes them out{}.\n",
                             stale.size(), options.strict ? "; until then --strict fails" : "");
  }
  if (options.write_baseline && tally.failed > 0) {
    std::cout << "The baseline accepts a crash, timeout or bad reply only once you give its entry "
                 "a reason.\n";
  }
  if (run.results.empty()) {
    std::cerr << "error: no case was run\n";
  }
  std::cout << fmt::format("{} passed, {} failed, {} skipped\n", tally.passed, tally.failed,
                           tally.skipped);
  if (run.results.empty()) {
    return Exit::cannot_run;
  }
  const bool passed = tally.failed == 0 && (stale.empty() || !options.strict);
  return passed ? Exit::ok : Exit::found;
}

Exit run_check(CommandLine& line) {
  line.describe("(--target T | --adapter COMMAND) [OPTION...]", check_details);
  CheckOptions options(line);
  expect_operands(line.parse(), {});
  if (options.engine.target.has_value() == options.engine.adapter.has_value()) {
    throw UsageError("name the engine with either --target or --adapter");
  }
  const reports::Shard shard = harness::parse_shard(options.shard.value_or("1/1"));
  const harness::Coverage coverage = shard.count > 1 || options.choice.is_filtered()
                                         ? harness::Coverage::part
                                         : harness::Coverage::whole;
  harness::Baseline baseline = read_baseline(options);

  reports::Results results = run_gate(options, shard);
  reports::Run& run = results.runs.front();
  if (options.write_baseline && !run.results.empty()) {
    baseline = harness::record(baseline, run, results.cases, coverage);
    spec::write_whole(*options.write_baseline, harness::to_text(baseline));
  }
  harness::waive(run, results.cases, baseline);
  write_outputs(options, results);
  return conclude(options, results, harness::stale_entries(baseline, run, results.cases, coverage));
}

const Command check_command("check", Topic::testing, "Hold an engine to a dialect: the CI gate",
                            run_check);

}  // namespace
}  // namespace rexam::cli
