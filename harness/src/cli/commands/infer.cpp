#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/holding.hpp"
#include "cli/terminal.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/harness/inference.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view infer_details =
    R"(Finds the nearest built-in dialect, and the fewest changes of traits that explain the engine's
answers. Each line of the file shows its input, so that you can tell a choice from a bug and delete
the bugs. What no trait explains is listed as suspect. An earlier file is moved to FILE.toml~.
Exit status: 0 if the engine passes the gate in that dialect, 1 if not, 2 if there is no file.

Examples:
  rexam infer --adapter ./my-engine --out my-engine.toml
  rexam infer --adapter ./my-engine --dialect go --out my-engine.toml
  rexam check --adapter ./my-engine --dialect my-engine.toml)";

/// A dialect file is taken as its base, and its traits as the ones to try first.
std::pair<const Dialect*, std::vector<harness::Setting>> start_from(const Dialect& dialect) {
  if (dialect.file.empty()) {
    return {&dialect, {}};
  }
  const Dialect* base = find_dialect(dialect.base);
  if (base == nullptr || base->variations != dialect.variations) {
    throw UsageError("--dialect needs a built-in base, and traits that are all in [traits]");
  }
  std::vector<harness::Setting> settings;
  for (const TraitDifference& trait : differences(*base, dialect)) {
    const TraitExample example = trait_named(trait.name).examples.front();
    settings.push_back({trait.name, trait.second, cases::query_of(example), example.subject});
  }
  return {base, std::move(settings)};
}

void write_keeping_the_old(const std::string& path, const std::string& text) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored) && path != "/dev/stdout") {
    if (const std::string old = spec::read_bytes(path); !old.empty() && old != text) {
      spec::write_whole(path + '~', old);
    }
  }
  spec::write_whole(path, text);
}

Exit run_infer(CommandLine& line) {
  line.describe("(--target T | --adapter COMMAND) [--dialect BASE] --out FILE.toml", infer_details);
  std::optional<std::string> target;
  std::optional<std::string> adapter;
  std::optional<std::string> named;
  std::optional<std::string> out;
  line.option("-t,--target", "T", target, "Question one of `rexam list targets`");
  line.option("--adapter", "COMMAND", adapter, "Question your own adapter, run by the shell");
  line.option("-d,--dialect", "BASE", named, "The dialect to start from (default: the nearest)");
  line.option("-o,--out", "FILE", out, "Where the dialect file goes");
  Timeout timeout(line);
  MostBreakdowns breakdowns(line);
  expect_operands(line.parse(), {});
  if (target.has_value() == adapter.has_value()) {
    throw UsageError("name the engine with either --target or --adapter");
  }
  if (!out || !names_a_file(*out)) {
    throw UsageError("--out needs the path of a file that ends in .toml");
  }
  spec::require_writable(*out);

  const Dialect* given = named ? &dialect_given(*named) : nullptr;
  const Contender contender = adapter
                                  ? adapter_contender(*adapter)
                                  : target_contender(harness::target_named(*target),
                                                     given != nullptr ? *given : default_dialect());
  harness::Client client(contender.launch, timeout.patience());
  auto [base, start] = start_from(given != nullptr ? *given : harness::nearest_dialect(client));
  harness::Inference inference = harness::infer(client, hold_to(*base, client.hello()),
                                                std::move(start), {breakdowns.count()});

  reports::Run& run = inference.results.runs.front();
  const reports::Tally tally = reports::tally(run);
  if (tally.passed == 0) {
    throw std::runtime_error("the engine passed no case in any dialect, so there is no file");
  }
  write_keeping_the_old(*out, inference.file);
  run.target.arguments = contender.arguments;
  run.target.arguments.insert(run.target.arguments.end(), {"--dialect", *out});
  if (tally.failed > 0) {
    std::cout << "Suspect, because no trait explains it:\n\n";
  }
  std::cout << reports::terminal_causes(inference.results, run, output_terminal(),
                                        reports::Length::screen)
            << fmt::format("Wrote {}: {} with {} changed\n", utf8::visible(*out), base->name,
                           inference.settings.size() == 1
                               ? "1 trait"
                               : fmt::format("{} traits", inference.settings.size()))
            << fmt::format("{} passed, {} failed, {} skipped\n", tally.passed, tally.failed,
                           tally.skipped);
  return reports::verdict_of(run) == reports::Verdict::passed ? Exit::ok : Exit::found;
}

const Command infer_command("infer", Topic::testing,
                            "Question an engine, and write its dialect file", run_infer);

}  // namespace
}  // namespace rexam::cli
