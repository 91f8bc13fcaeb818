// rexam-bench-port FILE: ports a file of patterns along four routes, one thread, verdicts, causes
// and translations all included. Google Benchmark's own options apply.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include "cli/pattern_list.hpp"
#include "peak_memory.hpp"
#include "rexam/port.hpp"

namespace rexam::port {
namespace {

void port_all(benchmark::State& state, const std::vector<std::string>* patterns, const char* from,
              const char* to) {
  using Clock = std::chrono::steady_clock;
  benchmark::UserCounters& counters = state.counters;
  for ([[maybe_unused]] const auto iteration : state) {
    Porter porter(*find_dialect(from), *find_dialect(to));
    std::chrono::duration<double, std::milli> slowest{};
    for (const std::string& pattern : *patterns) {
      const Clock::time_point start = Clock::now();
      const Outcome outcome = porter.port(pattern);
      slowest = std::max<decltype(slowest)>(slowest, Clock::now() - start);
      counters[std::string(to_string(outcome.as_is))].value += 1;
      counters["translated"].value += outcome.translation ? 1 : 0;
      counters["advised"].value += outcome.advice ? 1 : 0;
    }
    counters["slowest_ms"] = slowest.count();
  }
  counters["peak_MiB"] = peak_mebibytes();
}

}  // namespace
}  // namespace rexam::port

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) {
    std::cerr << "Usage: rexam-bench-port [--benchmark_OPTION...] FILE\n";
    return 2;
  }
  std::vector<std::string> patterns;
  rexam::cli::for_each_listed(argv[1], rexam::cli::ListFormat::detect, [&](const auto& entry) {
    if (!entry.fault) {
      patterns.push_back(entry.pattern);
    }
  });
  for (const auto& [from, to] :
       {std::pair{"pcre2", "go"}, {"pcre2", "rust"}, {"go", "pcre2"}, {"rust", "re2"}}) {
    const std::string name = std::string(from) + "-to-" + to;
    benchmark::RegisterBenchmark(name.c_str(), rexam::port::port_all, &patterns, from, to)
        ->Iterations(1)
        ->Unit(benchmark::kSecond);
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 2;
}
