// rexam-fuzz, which `rexam fuzz` runs.
#include <fmt/format.h>

#include <iostream>

#include "cli/baseline_files.hpp"
#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/holding.hpp"
#include "cli/output.hpp"
#include "cli/patience.hpp"
#include "cli/pattern_list.hpp"
#include "cli/program.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/releases.hpp"
#include "rexam/spec/entropy.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

constexpr std::string_view fuzz_summary = "Search for inputs on which an engine leaves its dialect";
constexpr std::string_view fuzz_details =
    R"(A run is one pattern and its subjects. One finding of each cause is shrunk, checked again in a fresh
process and written to DIR/findings.jsonl, which `rexam check --cases` replays. An engine with no
modelled dialect is held to laws that need no oracle. The same --seed and --runs give the same
findings, whatever --jobs is. docs/fuzzing.md has the rest.
Exit status: 0 if each finding is a known defect or in the baseline, 1 if not, 2 if next to nothing
could be tested.

Examples:
  rexam fuzz --target pcre2-jit --seconds 600
  rexam fuzz --adapter ./my-engine --dialect go --seed 1 --runs 20000
  rexam fuzz --adapter ./my-engine --dialect my-engine.toml --baseline known.txt
  rexam fuzz --target re2 --agreement
  rexam fuzz --target rust --patterns patterns.txt)";

struct FuzzOptions {
  explicit FuzzOptions(cli::CommandLine& line) : timeout(line), baselines(line) {
    line.option("-t,--target", "T", target, "Fuzz one of `rexam list targets`");
    line.option("--adapter", "COMMAND", adapter, "Fuzz your own adapter, run by the shell");
    line.option("-d,--dialect", "D", dialect,
                "NAME[@RELEASE] or FILE.toml (default: what it claims)");
    line.flag("--laws", laws, "Check laws, even if the dialect is modelled");
    line.option("--seed", "N", seed, "Where the random inputs start (default: anywhere)");
    line.option("--seconds", "S", seconds, "Stop after this long (default: 60, without --runs)");
    line.option("--runs", "N", runs, "Stop after this many patterns");
    line.option("--subjects", "N", subjects, "The most subjects for one pattern (default: 48)");
    line.option("--max-findings", "N", most, "Stop at this many new findings (default: 100)");
    line.option("-j,--jobs", "N", jobs, "How many adapters run at once (default: one a core)");
    line.option("-o,--out", "DIR", out, "Where findings.jsonl goes (default: rexam-findings)");
    line.flag("--all", all, "Print every cause in full, and not just a screen of them");
    line.flag("--no-known-defects", no_known_defects, "Report recorded defects as new");
    line.flag("--agreement", agreement, "Measure on the fixed mix: 100000 runs of one subject");
    line.option("--patterns", "FILE", patterns, "Run these patterns in place of random ones");
    line.option("--format", "lines|jsonl", format, "What that file holds (default: detect)");
  }

  void validate() const {
    if (target.has_value() == adapter.has_value()) {
      throw cli::UsageError("name the engine with either --target or --adapter");
    }
    if (laws && dialect) {
      throw cli::UsageError("--laws holds the engine to no dialect; leave out --dialect");
    }
    if (runs == 0U || subjects == 0U || most == 0U || jobs == 0U || (seconds && !(*seconds > 0))) {
      throw cli::UsageError(
          "--runs, --subjects, --seconds, --jobs and --max-findings must be above 0");
    }
    if (constexpr std::size_t bound = 1024; jobs > bound || subjects > bound) {
      throw cli::UsageError(fmt::format("--jobs and --subjects must be at most {}", bound));
    }
  }

  cli::Timeout timeout;
  cli::BaselineFiles baselines;
  std::optional<std::string> target, adapter, dialect, out, patterns, format;
  std::optional<std::size_t> seed, runs, subjects, most, jobs;
  std::optional<double> seconds;
  bool laws = false;
  bool all = false;
  bool no_known_defects = false;
  bool agreement = false;
};

void choose_engine(Plan& plan, const FuzzOptions& options) {
  plan.dialect = options.dialect ? &cli::dialect_given(*options.dialect) : nullptr;
  const harness::Launch launch =
      options.adapter ? harness::shell_launch(*options.adapter)
                      : launch_of(harness::target_named(*options.target),
                                  plan.dialect != nullptr ? *plan.dialect : default_dialect());
  const harness::Patience patience = options.timeout.patience();
  harness::Client first(launch, patience);
  plan.hello = first.hello();
  set_patience(plan, launch, patience, first);
  if (plan.dialect == nullptr && !options.laws) {
    plan.dialect = harness::claimed_dialect(plan.hello);
  }
  if (plan.dialect != nullptr) {
    plan.dialect = &cli::hold_to(*plan.dialect, plan.hello);
  }
  plan.target = options.no_known_defects ? "" : harness::target_at_release(plan.hello);
}

std::vector<std::string> read_pattern_file(const std::string& path, cli::ListFormat format) {
  std::vector<std::string> patterns;
  cli::for_each_listed(path, format, [&](const cli::ListedPattern& listed) {
    if (listed.fault) {
      throw spec::FileError(path, *listed.fault, listed.position_of(0).line);
    }
    cli::warn_of_literal(listed);
    patterns.push_back(listed.pattern);
  });
  return patterns;
}

Plan plan_from(const FuzzOptions& options) {
  Plan plan{.seed = options.seed ? *options.seed : spec::fresh_random(),
            .runs = options.runs,
            .threads = options.jobs.value_or(cli::usable_cores()),
            .baseline = options.baselines.read(),
            .seeks_traits = true};
  const bool measuring = options.agreement || options.patterns;
  if (options.patterns) {
    plan.patterns = read_pattern_file(*options.patterns, cli::parse_list_format(options.format));
    // Real patterns have long matches, and few of them backtrack badly.
    plan.mix = Mix{.longest_risky_subject = 60};
    plan.subjects_per_run = 12;
  } else if (options.agreement) {
    plan.mix = Mix{};
    plan.subjects_per_run = 1;
    plan.runs = options.runs.value_or(100'000);
  }
  plan.subjects_per_run = options.subjects.value_or(plan.subjects_per_run);
  if (options.seconds || (!plan.runs && !measuring)) {
    plan.duration = std::chrono::duration<double>(options.seconds.value_or(60));
  }
  plan.most_new_findings = options.most.value_or(measuring ? SIZE_MAX : plan.most_new_findings);
  choose_engine(plan, options);
  return plan;
}

void announce(const Plan& plan, const FuzzOptions& options) {
  const std::string engine =
      utf8::visible(plan.hello.name + (plan.hello.version.empty() ? "" : " ") + plan.hello.version);
  std::cout << fmt::format(
      "Fuzzing {} against {}, with --seed {}\n", engine,
      plan.dialect != nullptr ? fmt::format("the dialect {}", full_name(*plan.dialect)) : "laws",
      plan.seed);
  if (plan.dialect == nullptr && !options.laws) {
    std::cout << "It claims no modelled dialect, so it is only compared with itself on patterns "
                 "that must\nmean the same. --dialect holds it to the reference.\n";
  }
  std::cout << std::flush;
}

void record(harness::Baseline& baseline, const Tally& tally, std::span<const Finding> findings) {
  baseline.format = std::max(baseline.format, 2);
  for (const harness::Setting& setting : tally.traits) {
    harness::accept(baseline, setting);
  }
  std::string comments;
  harness::drop_entries(baseline.findings, comments, [&](const std::string& key) {
    return std::ranges::count(tally.stale, key) > 0;
  });
  baseline.closing_comments.insert(0, comments);
  for (const Finding& finding : findings) {
    if (finding.known == nullptr && finding.trait.empty()) {
      const harness::Example example{finding.input.query, finding.input.subject};
      harness::Waiver& entry = baseline.findings[harness::finding_key(example)];
      entry.value = to_string(finding.symptom);
      entry.example = example;
    }
  }
}

cli::Exit run_fuzzer(cli::CommandLine& line) {
  line.describe("(--target T | --adapter COMMAND) [OPTION...]", fuzz_details);
  FuzzOptions options(line);
  cli::expect_operands(line.parse(), {});
  options.validate();
  const cli::BaselineFiles& baselines = options.baselines;
  if (baselines.output) {
    spec::require_writable(*baselines.output);
  }
  const Plan plan = plan_from(options);
  Output output(options.out.value_or("rexam-findings"),
                plan.dialect != nullptr ? std::string(plan.dialect->name) : "");
  announce(plan, options);

  const Tally tally = run_campaign(
      plan, {[&](const Finding& finding, cases::Detail detail) { output.add(finding, detail); },
             [&](const Tally& so_far) { output.show_progress(so_far); }});
  output.conclude(
      tally, options.all || options.agreement ? reports::Length::all : reports::Length::screen);
  if (baselines.output && tally.comparisons > 0) {
    baselines.rewrite(plan.baseline, {}, [&](harness::Baseline& baseline) {
      record(baseline, tally, output.findings());
    });
    std::cout << fmt::format("The findings are accepted in {}\n", utf8::visible(*baselines.output));
  } else if (!tally.stale.empty()) {
    std::cout << fmt::format("Entries not needed: {}. --write-baseline takes them out.\n",
                             tally.stale.size());
  }
  std::cout << fmt::format("{} new and {} known findings in {}\n", tally.new_findings,
                           tally.known_findings, utf8::visible(output.path().string()));
  if (tally.comparisons == 0) {
    throw std::runtime_error("no answer could be compared");
  }
  if (tally.new_findings == 0 && tested_too_little(plan, tally)) {
    throw std::runtime_error(
        "too little was tested: less than one run for every ten seconds had a verdict");
  }
  return tally.new_findings > 0 && !baselines.output ? cli::Exit::found : cli::Exit::ok;
}

}  // namespace
}  // namespace rexam::fuzz

int main(int argc, char** argv) {
  using namespace rexam;
  return cli::run_program(argc, argv, [](std::vector<std::string> arguments) {
    return cli::run_command("fuzz", fuzz::fuzz_summary, fuzz::run_fuzzer, std::move(arguments));
  });
}
