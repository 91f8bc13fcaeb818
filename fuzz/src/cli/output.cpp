#include "cli/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <iostream>
#include <utility>

#include "rexam/fuzz/triage.hpp"

namespace rexam::fuzz {
namespace {

/// Rounded down, so that a share just short of a target never reads as meeting it.
void print_share(std::size_t count, std::size_t total, std::string_view what) {
  const double thousandths =
      std::floor(100'000.0 * static_cast<double>(count) / static_cast<double>(total));
  std::cout << fmt::format("{:>10} {:>8.3f}%  {}\n", count, thousandths / 1000, what);
}

}  // namespace

Output::Output(const std::filesystem::path& folder, std::string dialect)
    : file_(folder), dialect_(std::move(dialect)) {}

double Output::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

void Output::erase_progress() {
  if (std::exchange(progress_showing_, false)) {
    std::cerr << "\r\x1b[K" << std::flush;
  }
}

void Output::add(const Finding& finding, cases::Detail detail) {
  file_.add(to_json_line(finding, dialect_, detail));
  erase_progress();
  std::cout << '\n' << describe(finding) << std::flush;
}

void Output::show_progress(const Tally& tally) {
  using namespace std::chrono_literals;
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (Clock::now() - last_progress_ < (on_terminal ? 200ms : 10s)) {
    return;
  }
  last_progress_ = Clock::now();
  erase_progress();
  std::cerr << fmt::format("{:.0f} s: {} runs, {} comparisons, {} new, {} known{}", seconds(),
                           tally.runs, tally.comparisons, tally.new_findings, tally.known_findings,
                           on_terminal ? "" : "\n")
            << std::flush;
  progress_showing_ = on_terminal;
}

void Output::conclude(const Tally& tally) {
  erase_progress();
  std::cout << fmt::format("\n{} runs and {} comparisons in {:.1f} s\n", tally.runs,
                           tally.comparisons, seconds());
  print_share(tally.agreed, tally.runs, "agree");
  for (const auto& [defect, count] : tally.explained) {
    print_share(count, tally.runs, defect);
  }
  for (const auto& [reason, count] : tally.undecided) {
    print_share(count, tally.runs, "no verdict: " + reason);
  }
  print_share(tally.unexplained, tally.runs, "unexplained");
}

}  // namespace rexam::fuzz
