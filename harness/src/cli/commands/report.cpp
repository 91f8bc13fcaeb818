#include <algorithm>
#include <filesystem>
#include <iostream>

#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/holding.hpp"
#include "cli/terminal.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/runner.hpp"
#include "rexam/harness/selection.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/reports/survey.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view report_details =
    R"(With no files, asks every installed engine the inputs behind the table of features by dialect,
and the written cases of the five documents. An --adapter gets a column of its own.
With files from `rexam check --json`, merges them; a missing or doubled shard is an error.
Writes index.html, report.md and results.json, and exits with 0 whatever the engines answered.

Examples:
  rexam report
  rexam report --adapter ./my-engine --target re2 --target pcre2
  rexam report part-*.json --out conformance)";

/// The dialect that it claims, in the version of Unicode that it names.
std::optional<Dialect> own_dialect(const harness::Hello& hello) {
  if (!load_dialect(hello.dialect)) {
    return std::nullopt;
  }
  return in_unicode_of(hello, *harness::claimed_dialect(hello));
}

/// An engine that was stopped for its breakdowns is spared more of them.
reports::Hearing hear(harness::Client& client, const Contender& contender,
                      const reports::Run& written, std::size_t most_breakdowns) {
  // An adapter may call itself anything, and the reference cannot confirm itself.
  const bool is_real = contender.arguments.front() == "--target" &&
                       contender.arguments.back() != harness::targets().front().name;
  reports::Hearing hearing{own_dialect(client.hello()),
                           is_real ? reports::Seat::dialect : reports::Seat::own};
  if (written.objections.empty()) {
    hearing.cases = reports::table_cases(hearing.dialect);
    hearing.run = harness::run_cases(client, hearing.cases, {}, {most_breakdowns});
  }
  hearing.run.target = written.target;
  return hearing;
}

reports::Results run_written_cases(const Field& field, const harness::Patience& patience,
                                   std::size_t most_breakdowns) {
  const std::vector<Contender> contenders = field.contenders();
  reports::Results results{cases::builtin_cases(), {}, field.missing()};
  const std::string selection = harness::fingerprint(results.cases);
  Progress progress(results.cases.size() * contenders.size(), contenders.size());
  std::vector<reports::Hearing> hearings(contenders.size());
  results.runs = in_parallel(contenders.size(), [&](std::size_t i) {
    harness::Client client(contenders[i].launch, patience);
    reports::Run run =
        harness::run_cases(client, results.cases,
                           [&](std::size_t done) { progress.update(i, done); }, {most_breakdowns});
    run.target.dialect = client.hello().dialect;
    if (find_dialect(run.target.dialect) != nullptr) {
      run.target = reports::target_of(run.target.name, run.target.version,
                                      *harness::claimed_dialect(client.hello()));
    }
    run.target.arguments = contenders[i].arguments;
    run.question = reports::Question::compatibility;
    run.selection = selection;
    hearings[i] = hear(client, contenders[i], run, most_breakdowns);
    return run;
  });
  results.table = reports::survey(hearings);
  for (const reports::Run& run : results.runs) {
    for (const std::string& objection : run.objections) {
      std::cerr << "note: " << utf8::visible(run.target.name) << ": " << objection << '\n';
    }
  }
  return results;
}

reports::Results merge_files(const std::vector<std::string>& files) {
  std::vector<reports::Results> parts;
  parts.reserve(files.size());
  for (const std::string& file : files) {
    parts.push_back(reports::read_results(file));
  }
  reports::Results merged = reports::merge(parts);
  const auto asks_compatibility = [](const reports::Run& run) {
    return run.question == reports::Question::compatibility;
  };
  // Results from before there was a table get one from the model alone.
  if (!merged.table && std::ranges::any_of(merged.runs, asks_compatibility)) {
    merged.table = reports::survey({});
  }
  return merged;
}

/// The content of the named file, or else of the one that is installed beside the program, if any.
std::string playground_engine(const std::optional<std::string>& named) {
  const std::filesystem::path installed =
      harness::program_path("rexam").parent_path().parent_path() / "share/rexam/playground.wasm.gz";
  if (!named && !std::filesystem::exists(installed)) {
    return "";
  }
  const std::string path = named.value_or(installed.string());
  std::string content = spec::read_bytes(path);
  if (!content.starts_with("\x1F\x8B")) {
    throw spec::FileError(path, "not the playground's engine; `./run playground` builds that");
  }
  return content;
}

Exit run_report(CommandLine& line) {
  line.describe("[OPTION...] [RESULTS.json...]", report_details);
  std::optional<std::string> out;
  line.option("-o,--out", "DIR", out, "Where the files go (default: rexam-report)");
  bool all = false;
  line.flag("--all", all, "Print every feature and contradiction too, as the files have them");
  std::optional<std::string> playground;
  line.option("--playground", "FILE", playground,
              "The playground's engine (default: the one that ./run playground built, if any)");
  Field field(line);
  Timeout timeout(line);
  MostBreakdowns breakdowns(line);
  const std::vector<std::string> files = line.parse();
  if (!files.empty() && field.is_chosen()) {
    throw UsageError("give results to merge or engines to run, not both");
  }
  const harness::Patience patience = timeout.patience();
  const std::string engine = playground_engine(playground);
  reports::Results results = merge_files(files);
  const std::filesystem::path folder = out.value_or("rexam-report");
  spec::make_folder(folder);
  for (const char* name : {"results.json", "report.md", "index.html"}) {
    spec::require_writable(folder / name);
  }
  if (files.empty()) {
    results = run_written_cases(field, patience, breakdowns.count());
  }

  spec::write_in_pieces(folder / "results.json",
                        [&](const Sink& sink) { reports::write_json(sink, results); });
  spec::write_whole(folder / "report.md", reports::markdown_report(results));
  spec::write_whole(folder / "index.html", reports::html_report(results, engine));

  std::cout << (all ? reports::terminal_report : reports::terminal_scores)(results,
                                                                           output_terminal())
            << '\n'
            << (results.table ? reports::terminal_table(*results.table) : "") << "The full report: "
            << utf8::visible(std::filesystem::absolute(folder / "index.html").string()) << '\n';
  return Exit::ok;
}

const Command report_command("report", Topic::testing,
                             "Write the table of features by dialect, or merge results",
                             run_report);

}  // namespace
}  // namespace rexam::cli
