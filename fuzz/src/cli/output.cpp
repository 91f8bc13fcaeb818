#include "cli/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numeric>
#include <tuple>
#include <utility>

#include "rexam/fuzz/triage.hpp"
#include "rexam/reports/causes.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

/// Rounded down, so that a share just short of a target never reads as meeting it.
void print_share(std::size_t count, std::size_t total, std::string_view what) {
  const double thousandths = std::floor(100'000.0 * static_cast<double>(count) /
                                        static_cast<double>(std::max<std::size_t>(total, 1)));
  std::cout << fmt::format("{:>10} {:>8.3f}%  {}\n", count, thousandths / 1000, what);
}

std::string title_of(const Finding& finding, std::size_t count) {
  const std::string times = count == 1 ? "once" : fmt::format("{} times", count);
  if (finding.known != nullptr) {
    return fmt::format("known: {}, {}. {}\n", finding.known->id, times, finding.known->summary);
  }
  return fmt::format("NEW: {}, {}. {}\n", to_string(finding.symptom), times,
                     finding.trait.empty()
                         ? "No trait and no known defect explains it."
                         : "The engine has " + utf8::visible(finding.trait) + ".");
}

std::string causes_text(std::span<const Finding> findings, const Tally& tally,
                        reports::Length length) {
  const auto outcome = [](const Finding& f) {
    return cases::judge(f.expected, f.actual, cases::Detail::groups);
  };
  std::vector<std::size_t> order(findings.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) {
    const Finding& finding = findings[i];
    return std::tuple(finding.known != nullptr,
                      reports::hurt_of(outcome(finding), finding.input.query.op),
                      !finding.trait.empty(), SIZE_MAX - tally.sightings[i], i);
  });
  std::vector<reports::Passage> passages;
  for (const std::size_t i : order) {
    Finding finding = findings[i];
    const std::string title = title_of(finding, tally.sightings[i]);
    finding.trait.clear();  // The title has it.
    const std::string facts = describe(finding);
    const cases::Case c{.query = finding.input.query,
                        .subject = finding.input.subject,
                        .expected = finding.expected};
    passages.push_back(
        {title + "  " + reports::example_text(c, {0, outcome(finding), finding.actual}) + '\n',
         title + facts.substr(facts.find('\n') + 1)});
  }
  return reports::as_much_as_fits(passages, length, "fuzz");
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
  findings_.push_back(finding);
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

void Output::conclude(const Tally& tally, reports::Length length) {
  erase_progress();
  std::cout << causes_text(findings_, tally, length);
  std::cout << fmt::format("\n{} runs and {} comparisons in {:.1f} s\n", tally.runs,
                           tally.comparisons, seconds());
  print_share(tally.agreed, tally.runs, "agree");
  std::map<std::string, std::size_t> explained;
  for (const auto& [defect, count] : tally.explained) {
    explained[length == reports::Length::all || tally.explained.size() <= 3 ? defect
                                                                            : "known defects"] +=
        count;
  }
  if (tally.accepted > 0) {
    explained["accepted by the baseline"] = tally.accepted;
  }
  for (const auto& [cause, count] : explained) {
    print_share(count, tally.runs, cause);
  }
  for (const auto& [reason, count] : tally.undecided) {
    print_share(count, tally.runs, "no verdict: " + reason);
  }
  print_share(tally.unexplained, tally.runs, "unexplained");
}

}  // namespace rexam::fuzz
