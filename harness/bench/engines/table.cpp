#include "table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <cstdio>

namespace rexam::bench {
namespace {

void print_row(std::string_view name, std::span<const std::string> cells) {
  fmt::print("| {:<36} | {:>11} |\n", name, fmt::join(cells, " | "));
  std::fflush(stdout);
}

std::string spelled_time(std::chrono::nanoseconds time) {
  const auto nanoseconds = static_cast<double>(time.count());
  if (nanoseconds < 999.5) {
    return fmt::format("{} ns", time.count());
  }
  return nanoseconds < 999'500 ? fmt::format("{:.3g} µs", nanoseconds / 1e3)
                               : fmt::format("{:.2f} ms", nanoseconds / 1e6);
}

std::string spelled_ratio(double ratio) {
  if (ratio < 0.001) {
    return "<0.001";
  }
  return ratio < 0.1 ? fmt::format("{:.3f}", ratio) : fmt::format("{:.2f}", ratio);
}

}  // namespace

Table::Table(std::string_view section, std::span<const Contender> contenders)
    : ratios_(contenders.size() - 1) {
  std::vector<std::string> cells{contenders[0].name};
  for (const Contender& other : contenders.subspan(1)) {
    cells.push_back("÷ " + other.name);
  }
  fmt::print("\n");
  print_row(section, cells);
  print_row(std::string(36, '-'), std::vector<std::string>(cells.size(), "----------:"));
}

void Table::add(std::string_view name, std::span<const Timing> timings) {
  const Timing& ours = timings[0];
  std::vector<std::string> cells{ours.time ? spelled_time(*ours.time) : ours.failure};
  for (std::size_t i = 0; i < ratios_.size(); ++i) {
    const Timing& theirs = timings[i + 1];
    cells.push_back(theirs.failure);
    if (ours.time && theirs.time) {
      ratios_[i].push_back(static_cast<double>(ours.time->count()) /
                           static_cast<double>(theirs.time->count()));
      cells.back() = spelled_ratio(ratios_[i].back());
    }
  }
  print_row(name, cells);
}

void Table::finish() const {
  std::vector<std::string> cells(1);
  for (const std::vector<double>& ratios : ratios_) {
    double logs = 0;
    for (const double ratio : ratios) {
      logs += std::log(ratio);
    }
    cells.push_back(
        ratios.empty()
            ? ""
            : "**" + spelled_ratio(std::exp(logs / static_cast<double>(ratios.size()))) + "**");
  }
  print_row("**Geometric mean**", cells);
}

}  // namespace rexam::bench
