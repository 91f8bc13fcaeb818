// rexam-bench-port FILE groups|span|match FROM TO...: ports a list of patterns, or the strings
// under a file's key `regex`, to each target. It uses one thread, and verdicts, causes and
// translations are all included. Google Benchmark's own options apply.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <span>
#include <string>
#include <vector>

#include "cli/port/arguments.hpp"
#include "peak_memory.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/port.hpp"

namespace rexam::port {
namespace {

void port_all(benchmark::State& state, std::span<const Question> questions, const cli::Side& from,
              const cli::Side& to) {
  using Clock = std::chrono::steady_clock;
  benchmark::UserCounters& counters = state.counters;
  for ([[maybe_unused]] const auto iteration : state) {
    Porter porter(from.releases, to.releases);
    std::chrono::duration<double, std::milli> slowest{};
    const Clock::time_point first_start = Clock::now();
    for (const Question& question : questions) {
      const Clock::time_point start = Clock::now();
      const Outcome outcome = porter.ask(question);
      slowest = std::max<decltype(slowest)>(slowest, Clock::now() - start);
      counters[std::string(to_string(outcome.as_is))].value += 1;
      counters["translated"].value += outcome.translation ? 1 : 0;
      counters["advised"].value += outcome.advice ? 1 : 0;
    }
    counters["mean_ms"] = decltype(slowest)(Clock::now() - first_start).count() /
                          static_cast<double>(questions.size());
    counters["slowest_ms"] = slowest.count();
  }
  counters["peak_MiB"] = peak_mebibytes();
}

}  // namespace
}  // namespace rexam::port

int main(int argc, char** argv) try {
  using namespace rexam;
  benchmark::Initialize(&argc, argv);
  if (argc < 5) {
    std::cerr
        << "Usage: rexam-bench-port [--benchmark_OPTION...] FILE groups|span|match FROM TO...\n";
    return 2;
  }
  cli::Harvest harvest({.keys = {"regex"}});
  harvest.add_path(argv[1]);
  if (!harvest.errors().empty()) {
    throw std::runtime_error(harvest.errors().front());
  }
  std::vector<port::Question> questions;
  for (const cli::ListedPattern& entry : harvest.patterns()) {
    if (entry.has_pattern()) {
      questions.push_back({entry.pattern, {}, {}, {cli::parse_agreement(argv[2])}});
    }
  }
  const cli::Side from(harness::dialect_named(argv[3]));
  for (const char* to : std::span(argv + 4, argv + argc)) {
    const std::string name = std::string(argv[3]) + "-to-" + to;
    benchmark::RegisterBenchmark(name.c_str(), port::port_all, std::span(questions), from,
                                 cli::Side(harness::dialect_named(to)))
        ->Iterations(1)
        ->Unit(benchmark::kSecond);
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 2;
}
