// rexam-bench-static: generated matchers beside the warm engine and re2c, as a Markdown table.
//
// The three take turns, and each keeps its least processor time. The exit code is 1 if a count is
// not the plain simulation's.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <exception>
#include <functional>
#include <limits>
#include <numeric>

#include "workloads.hpp"

namespace rexam::bench_static {
namespace {

constexpr int rounds = 40;

double processor_nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e9 + static_cast<double>(now.tv_nsec);
}

struct Contender {
  std::function<std::size_t()> run;
  double best = std::numeric_limits<double>::infinity();
};

struct Ratios {
  std::vector<double> to_engine;
  std::vector<double> to_re2c;
};

double geometric_mean(const std::vector<double>& ratios) {
  const double product = std::accumulate(ratios.begin(), ratios.end(), 1.0, std::multiplies());
  return std::pow(product, 1 / static_cast<double>(ratios.size()));
}

bool measure(const Workload& work, Ratios& ratios) {
  const Regex& engine = work.pattern.regex();
  const Regex plain(engine.pattern(), {engine.dialect(), "", {}, Tiers::simulation_only});
  const std::size_t expected = work.engine(plain, work.subjects);
  std::vector<Contender> all{{[&] { return work.generated(work.subjects); }},
                             {[&] { return work.engine(engine, work.subjects); }}};
  if (work.re2c != nullptr) {
    all.push_back({[&] { return work.re2c(work.subjects); }});
  }
  const auto count = static_cast<double>(work.subjects.size());
  bool is_right = work.pattern.is_automaton();
  for (int round = 0; round < rounds; ++round) {
    for (Contender& contender : all) {
      const double start = processor_nanoseconds();
      is_right &= contender.run() == expected;
      contender.best = std::min(contender.best, (processor_nanoseconds() - start) / count);
    }
  }
  std::size_t bytes = 0;
  for (const std::string& subject : work.subjects) {
    bytes += subject.size();
  }
  ratios.to_engine.push_back(all[0].best / all[1].best);
  std::printf("| %s | %.0f | %.1f ns | %.1f ns | %.2f |", std::string(work.name).c_str(),
              static_cast<double>(bytes) / count, all[0].best, all[1].best,
              ratios.to_engine.back());
  if (work.re2c != nullptr) {
    ratios.to_re2c.push_back(all[0].best / all[2].best);
    std::printf(" %.1f ns | %.2f |", all[2].best, ratios.to_re2c.back());
  } else {
    std::printf(" | |");
  }
  std::puts(is_right ? "" : " wrong count");
  return is_right;
}

bool measure_all() {
  std::puts("| Workload | Bytes | Generated | Engine | ÷ engine | re2c | ÷ re2c |");
  std::puts("|---|--:|--:|--:|--:|--:|--:|");
  Ratios ratios;
  bool is_right = true;
  for (const Workload& work : workloads()) {
    is_right &= measure(work, ratios);
  }
  std::printf("| **Geometric mean** | | | | **%.2f** | |", geometric_mean(ratios.to_engine));
  if (ratios.to_re2c.empty()) {
    std::puts(" |\n\nre2c was not installed when this was configured.");
  } else {
    std::printf(" **%.2f** |\n", geometric_mean(ratios.to_re2c));
  }
  return is_right;
}

}  // namespace
}  // namespace rexam::bench_static

int main() {
  try {
    return rexam::bench_static::measure_all() ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 2;
  }
}
