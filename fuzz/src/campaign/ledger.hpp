// Takes in the results of runs, in order, and decides which findings have a fresh cause.
#pragma once

#include <chrono>
#include <vector>

#include "campaign/batch.hpp"
#include "rexam/fuzz/triage.hpp"

namespace rexam::fuzz {

class Ledger {
 public:
  using Clock = std::chrono::steady_clock;

  /// Asks the engine whether it still shows the baseline's findings. `end` is that of the campaign.
  Ledger(const Plan& plan, const Dialect& dialect, const Observer& observer, Clock::time_point end);

  const Tally& tally() const { return tally_; }
  /// The dialect with the baseline's traits.
  const harness::Variant& accepted_traits() const { return accepted_traits_; }
  bool is_full() const { return tally_.new_findings >= plan_.most_new_findings; }

  void enter(std::size_t batch, std::vector<RunResult> results);

 private:
  enum class Standing { reported, accepted, slow, unrepeated };

  Referee referee(const Law* law, Purpose purpose) const;
  void revisit_baseline();
  void enter_run(const Law* law, RunResult& result);
  Standing enter_finding(const Law* law, Finding& finding);
  Standing enter_hang(const Law* law, Finding& finding);
  std::optional<Standing> count_if_seen(Finding& finding);
  bool confirm(const Law* law, Finding& finding) const;
  void seek_trait(Finding& finding);
  void report(const Law* law, Finding& finding);

  const Plan& plan_;
  const Dialect& dialect_;
  const Observer& observer_;
  Clock::time_point end_;
  const harness::Variant accepted_traits_;
  harness::Variant found_traits_;
  Causes accepted_;
  Causes reported_;
  Tally tally_;
};

}  // namespace rexam::fuzz
