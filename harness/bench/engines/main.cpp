// rexam-bench: times the engine beside the others, checks every count, and prints the ratios.

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "table.hpp"

namespace rexam::bench {
namespace {

struct Choices {
  std::optional<std::filesystem::path> folder;
  std::string only;
};

std::vector<Workload> chosen_workloads(const Choices& choices) {
  std::vector<Workload> all =
      choices.folder ? read_workloads(*choices.folder) : std::vector<Workload>();
  std::ranges::move(own_workloads(choices.folder), std::back_inserter(all));
  std::erase_if(all, [&](const Workload& workload) {
    return workload.job.name.find(choices.only) == std::string::npos &&
           workload.section != choices.only;
  });
  if (all.empty()) {
    throw std::runtime_error("no workload has '" + choices.only + "' in its name");
  }
  return all;
}

int compare_engines(const Choices& choices) {
  const std::vector<Workload> workloads = chosen_workloads(choices);
  const std::vector<Contender> contenders =
      find_contenders(std::filesystem::read_symlink("/proc/self/exe").parent_path());
  fmt::print(
      "rexam's time, and that time divided by each other engine's: below 1, rexam is faster.\n");
  std::size_t failures = 0;
  for (auto workload = workloads.begin(); workload != workloads.end();) {
    const std::string& section = workload->section;
    Table table(section, contenders);
    for (; workload != workloads.end() && workload->section == section; ++workload) {
      const std::vector<Timing> timings = run_contest(*workload, contenders);
      table.add(workload->job.name, timings);
      failures += timings[0].time ? 0 : 1;
    }
    table.finish();
  }
  fmt::print("\nrexam's count is right on {} of {} workloads.\n", workloads.size() - failures,
             workloads.size());
  return failures == 0 ? 0 : 1;
}

int run_command(int argc, char** argv) {
  CLI::App app("Times rexam beside RE2, PCRE2's JIT, Boost.Regex and Rust's regex crate.");
  Choices choices;
  app.add_option("DIR", choices.folder,
                 "Also run this folder's workloads.jsonl and more.jsonl, with its haystacks/");
  app.add_option("--only", choices.only,
                 "Run one section, or the workloads with this in their names");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  return compare_engines(choices);
}

}  // namespace
}  // namespace rexam::bench

int main(int argc, char** argv) {
  try {
    return rexam::bench::run_command(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "rexam-bench: %s\n", error.what());
    return 2;
  }
}
