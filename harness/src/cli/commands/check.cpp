// The gate. Its exit status is `reports::verdict_of` the run, as the verdict in each of its files
// is.
#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/case_choice.hpp"
#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/gate_files.hpp"
#include "cli/holding.hpp"
#include "cli/terminal.hpp"
#include "rexam/harness/baseline.hpp"
#include "rexam/harness/causes.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/runner.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view check_details =
    R"(Runs the dialect's written and derived cases, or those of --cases: rexam's TOML, AT&T's .dat, the
Rust regex crate's TOML, or PCRE2's testoutput. docs/gate.md starts from nothing.
Exit status: 0 if some case passed and the baseline has the rest, 1 if not, 2 if there was no run.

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
    line.option("-d,--dialect", "D", dialect,
                "NAME[@RELEASE] or FILE.toml (default: what it claims)");
  }

  std::optional<std::string> target, adapter, dialect;
};

struct CheckOptions {
  explicit CheckOptions(CommandLine& line)
      : engine(line), choice(line), timeout(line), breakdowns(line), files(line) {
    line.flag("--strict", strict, "Fail if the baseline has an entry that is not needed");
    line.option("--shard", "I/N", shard, "Run part I of N; `rexam report` merges the parts");
    line.flag("--all", all, "Print every cause in full, and not just a screen of them");
    line.option("--show", "N", shown, "Print N failures of each feature, in place of the causes");
  }

  EngineOptions engine;
  CaseChoice choice;
  Timeout timeout;
  MostBreakdowns breakdowns;
  GateFiles files;
  std::optional<std::string> shard;
  std::optional<std::size_t> shown;
  bool strict = false;
  bool all = false;
};

const Dialect& dialect_to_check(const harness::Hello& hello) {
  if (hello.dialect.empty()) {
    std::cerr << fmt::format("note: {} claims no dialect, so it is held to {}; see --dialect\n",
                             utf8::visible(hello.name), default_dialect().name);
    return default_dialect();
  }
  try {
    const Dialect* claimed = harness::claimed_dialect(hello);
    return claimed != nullptr ? *claimed : harness::dialect_named(hello.dialect);
  } catch (const std::invalid_argument& error) {
    throw UsageError(fmt::format("the adapter's hello names no dialect: {}", error.what()));
  }
}

harness::Variant find_causes(const CheckOptions& options, harness::Baseline baseline,
                             reports::Run& run, std::span<const cases::Case> cases,
                             const Dialect& dialect, harness::Client& client) {
  if (options.files.rewrites_baseline()) {
    // Shards that write one file at once might each choose other traits for the same failures.
    if (baseline.format == 1 || run.shard.count > 1) {
      return {dialect, harness::settings_of(baseline)};
    }
    // A trait may take the place of these.
    std::erase_if(baseline.cases, [](const auto& entry) { return entry.second.reason.empty(); });
  }
  return harness::name_causes(run, cases, dialect, baseline, client);
}

struct Gated {
  reports::Results results;
  harness::Variant found;
};

Gated run_gate(const CheckOptions& options, reports::Shard shard,
               const harness::Baseline& baseline) {
  const EngineOptions& engine = options.engine;
  const Dialect* dialect = engine.dialect ? &dialect_given(*engine.dialect) : nullptr;
  const Contender contender =
      engine.adapter ? adapter_contender(*engine.adapter)
                     : target_contender(harness::target_named(*engine.target),
                                        dialect != nullptr ? *dialect : default_dialect());
  harness::Client client(contender.launch, options.timeout.patience());
  if (dialect == nullptr) {
    dialect = &dialect_to_check(client.hello());
  }
  dialect = &hold_to(*dialect, client.hello());

  cases::Suite suite = options.choice.load(dialect);
  const std::string selection = harness::fingerprint(suite.cases);
  harness::keep_shard(suite.cases, shard);
  Progress progress(suite.cases.size());
  reports::Run run =
      harness::run_cases(client, suite.cases, [&](std::size_t done) { progress.update(0, done); },
                         {options.breakdowns.count(), &baseline});
  harness::skip_shared_gaps(run, suite.cases, *dialect);

  run.question = reports::Question::conformance;
  run.shard = shard;
  run.selection = selection;
  run.target = reports::target_of(run.target.name, run.target.version, *dialect);
  for (const auto& part :
       {contender.arguments, options.choice.arguments(), options.timeout.arguments()}) {
    run.target.arguments.insert(run.target.arguments.end(), part.begin(), part.end());
  }
  if (!dialect->file.empty()) {  // Its name alone would not replay a case.
    run.target.arguments.insert(run.target.arguments.end(),
                                {"--dialect", std::string(dialect->file)});
  }
  if (shard.index == 1) {  // Once only, so that the shards' counts add up.
    run.skipped.merge(suite.skipped);
  }
  harness::Variant found = find_causes(options, baseline, run, suite.cases, *dialect, client);
  reports::Results results{std::move(suite.cases)};
  results.runs.push_back(std::move(run));
  return {std::move(results), std::move(found)};
}

/// A run that was stopped has an objection, and covers only a part.
harness::Coverage coverage_of(const CheckOptions& options, const reports::Run& run) {
  const bool has_all = run.shard.count == 1 && !options.choice.is_filtered() &&
                       options.choice.paths().empty() && run.objections.empty();
  return has_all ? harness::Coverage::built_in : harness::Coverage::part;
}

void print_outcome(const CheckOptions& options, const reports::Results& results,
                   const std::vector<std::string>& stale) {
  constexpr std::size_t stale_shown = 20;
  const reports::Run& run = results.runs.front();
  const reports::Tally tally = reports::tally(run);
  std::cout << (options.shown
                    ? reports::terminal_failures(results, run, output_terminal(), *options.shown)
                    : reports::terminal_causes(
                          results, run, output_terminal(),
                          options.all ? reports::Length::all : reports::Length::screen));
  // Under --strict they are objections, and have just been printed.
  for (std::size_t i = 0; !options.strict && i < std::min(stale.size(), stale_shown); ++i) {
    std::cout << "baseline: " << stale[i] << '\n';
  }
  if (!stale.empty()) {
    std::cout << fmt::format("Entries not needed: {}. --write-baseline takes them out{}.\n",
                             stale.size(), options.strict ? "; until then --strict fails" : "");
  }
  if (options.files.rewrites_baseline() && tally.failed > 0) {
    std::cout << "The baseline accepts a crash, timeout or bad reply only once you give its entry "
                 "a reason.\n";
  }
  if (run.results.empty()) {
    std::cerr << "error: no case was run\n";
  }
  const auto known = std::ranges::count_if(run.results, [](const reports::CaseResult& result) {
    return !result.defect.empty() && !result.waiver;
  });
  if (known > 0) {
    std::cout << fmt::format("Failures that a known defect explains: {} of {}\n", known,
                             tally.failed);
  }
  if (!run.target.release.empty()) {
    std::cout << reports::run_title(run) << '\n';
  }
  std::cout << fmt::format("{} passed, {} failed, {} skipped\n", tally.passed, tally.failed,
                           tally.skipped);
}

Exit run_check(CommandLine& line) {
  line.describe("(--target T | --adapter COMMAND) [OPTION...]", check_details);
  CheckOptions options(line);
  expect_operands(line.parse(), {});
  if (options.engine.target.has_value() == options.engine.adapter.has_value()) {
    throw UsageError("name the engine with either --target or --adapter");
  }
  const reports::Shard shard = harness::parse_shard(options.shard.value_or("1/1"));
  GateFiles& files = options.files;
  files.check_outputs(options.choice.paths());
  harness::Baseline baseline = files.read_baseline();

  auto [results, found] = run_gate(options, shard, baseline);
  reports::Run& run = results.runs.front();
  const harness::Coverage coverage = coverage_of(options, run);
  if (!run.results.empty()) {
    baseline = files.rewrite_baseline(std::move(baseline), results, coverage, found);
  }
  harness::waive(run, results.cases, baseline, &found);
  const std::vector<std::string> stale =
      harness::stale_entries(baseline, run, results.cases, coverage, &found);
  for (std::size_t i = 0; options.strict && i < stale.size(); ++i) {
    run.objections.push_back("baseline: " + stale[i]);
  }
  files.write_reports(results);
  print_outcome(options, results, stale);

  const reports::Verdict verdict = reports::verdict_of(run);
  if (verdict == reports::Verdict::not_run || files.any_failed()) {
    return Exit::cannot_run;
  }
  return verdict == reports::Verdict::passed ? Exit::ok : Exit::found;
}

const Command check_command("check", Topic::testing, "Hold an engine to a dialect: the CI gate",
                            run_check);

}  // namespace
}  // namespace rexam::cli
