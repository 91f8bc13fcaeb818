// How many answers a campaign compares in a second against RE2, triage included, and whether its
// memory grows. Each row makes the same runs; `in_worker` on every core is what `rexam fuzz` does.
#include <benchmark/benchmark.h>
#include <unistd.h>

#include <fstream>
#include <thread>

#include "peak_memory.hpp"
#include "rexam/fuzz/campaign.hpp"
#include "rexam/harness/linked.hpp"
#include "rexam/harness/names.hpp"

namespace rexam::fuzz {
namespace {

Answerer in_process(Purpose /*purpose*/) {
  return answerer_for(harness::re2_engine());
}

Answerer in_worker(Purpose /*purpose*/) {
  return answerer_for(harness::Client(launch_of(harness::target_named("re2")),
                                      {.after_breakdown = harness::AfterBreakdown::skip_the_rest}));
}

double resident_mebibytes() {
  double pages = 0;
  double resident = 0;
  std::ifstream("/proc/self/statm") >> pages >> resident;
  return resident * static_cast<double>(sysconf(_SC_PAGESIZE)) / (1 << 20);
}

void against_re2(benchmark::State& state, Answerer (*start_engine)(Purpose)) {
  const Plan plan{.hello = harness::re2_engine().hello,
                  .start_engine = start_engine,
                  .dialect = find_dialect("re2"),
                  .target = "re2",
                  .seed = 1,
                  .runs = 300'000,
                  .threads = static_cast<std::size_t>(state.range(0))};
  const auto watch_memory = [&](const Tally& so_far) {
    for (const std::size_t percent : {10, 40, 70, 100}) {
      if (so_far.runs == *plan.runs * percent / 100) {
        state.counters["MiB_at_" + std::to_string(percent) + "%"] = resident_mebibytes();
      }
    }
  };
  Tally tally;
  while (state.KeepRunning()) {
    tally = run_campaign(plan, {.on_progress = watch_memory});
  }
  const auto rate = [](std::size_t count) {
    return benchmark::Counter(static_cast<double>(count), benchmark::Counter::kIsRate);
  };
  state.counters["comparisons"] = rate(tally.comparisons);
  state.counters["peak_MiB"] = peak_mebibytes();
  state.counters["patterns"] = rate(tally.runs);
}

}  // namespace
}  // namespace rexam::fuzz

int main(int argc, char** argv) {
  using namespace rexam::fuzz;
  benchmark::Initialize(&argc, argv);
  for (const auto& [name, start_engine] :
       {std::pair("in_worker", &in_worker), std::pair("in_process", &in_process)}) {
    benchmark::RegisterBenchmark(name, against_re2, start_engine)
        ->ArgName("jobs")
        ->Arg(std::thread::hardware_concurrency())
        ->Arg(1)
        ->Iterations(1)
        ->UseRealTime()
        ->Unit(benchmark::kSecond);
  }
  benchmark::RunSpecifiedBenchmarks();
}
