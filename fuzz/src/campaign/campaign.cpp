#include "rexam/fuzz/campaign.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <future>
#include <limits>
#include <mutex>

#include "campaign/batch.hpp"
#include "rexam/fuzz/triage.hpp"

namespace rexam::fuzz {
namespace {

/// Takes in the results of runs, in order.
class Ledger {
 public:
  Ledger(const Plan& plan, const Dialect& dialect, const Observer& observer)
      : plan_(plan), dialect_(dialect), observer_(observer), causes_(dialect) {}

  const Tally& tally() const { return tally_; }
  bool is_full() const { return tally_.new_findings >= plan_.most_new_findings; }

  void enter(std::size_t batch, std::vector<RunResult> results) {
    for (RunResult& result : results) {
      if (!is_full()) {
        enter_run(law_of_batch(plan_, batch), result);
      }
    }
    if (observer_.on_progress) {
      observer_.on_progress(tally_);
    }
  }

 private:
  Referee referee(const Law* law, Purpose purpose) const {
    return referee_for(plan_, dialect_, law, plan_.start_engine(purpose));
  }

  void enter_run(const Law* law, RunResult& result) {
    ++tally_.runs;
    tally_.comparisons += result.comparisons;
    bool unexplained = false;
    const spec::Defect* known = nullptr;
    for (Finding& finding : result.findings) {
      if (is_full()) {
        break;
      }
      if (finding.symptom == spec::Symptom::timeout && finding.known == nullptr &&
          !causes_.contains(finding)) {
        if (!hangs_again(law, finding)) {
          result.undecided = "the engine was slow, and did not hang";
          continue;
        }
        finding = triage(referee(law, Purpose::search), finding).value_or(finding);
      }
      if (!causes_.contains(finding) && !confirm(law, finding)) {
        result.undecided = "a fresh process did not answer so again";
        continue;
      }
      unexplained = unexplained || finding.known == nullptr;
      known = finding.known;
    }
    if (unexplained) {
      ++tally_.unexplained;
    } else if (known != nullptr) {
      ++tally_.explained[known->id];
    } else if (!result.undecided.empty()) {
      ++tally_.undecided[result.undecided];
    } else {
      ++tally_.agreed;
    }
  }

  /// To shrink a slow answer would take a wait at nearly every step, and all for nothing.
  bool hangs_again(const Law* law, const Finding& finding) const {
    const std::optional<Finding> again = referee(law, Purpose::second_look).examine(finding.input);
    return again && again->symptom == spec::Symptom::timeout;
  }

  bool confirm(const Law* law, Finding& finding) {
    // A known finding may not have been shrunk yet, since only a defect's first one is shown.
    if (finding.known != nullptr) {
      const Referee quick = referee(law, Purpose::search);
      if (cured_defect(quick, finding) == finding.known) {
        finding = shrink_as_diagnosed(quick, finding);
      }
    }
    const Referee fresh = referee(law, Purpose::recheck);
    const std::optional<Finding> again = fresh.examine(finding.input);
    if (!again || again->symptom != finding.symptom) {
      return false;
    }
    finding.actual = again->actual;

    if (law != nullptr) {
      if (const auto twin = equivalent(*law, finding.input.query.pattern, dialect_)) {
        finding.law = law->statement;
        finding.equivalent = *twin;
      }
    }
    causes_.add(finding);
    ++(finding.known != nullptr ? tally_.known_findings : tally_.new_findings);
    if (observer_.on_finding) {
      observer_.on_finding(finding, fresh.detail);
    }
    return true;
  }

  const Plan& plan_;
  const Dialect& dialect_;
  const Observer& observer_;
  Causes causes_;
  Tally tally_;
};

class Campaign {
 public:
  Campaign(const Plan& plan, const Observer& observer)
      : plan_(plan),
        generator_(plan.dialect != nullptr ? *plan.dialect
                                           : common_dialect(plan.start_engine(Purpose::recheck))),
        runs_(plan.runs.value_or(std::numeric_limits<std::size_t>::max())),
        ledger_(plan, generator_.dialect(), observer) {
    if (!plan.patterns.empty()) {
      runs_ = std::min(runs_, plan.patterns.size());
    }
  }

  Tally run() {
    std::vector<std::future<void>> threads;
    const std::size_t count = std::clamp<std::size_t>(plan_.threads, 1, runs_ / runs_per_batch + 1);
    threads.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
      threads.push_back(std::async(std::launch::async, [this] { work_or_stop_all(); }));
    }
    for (std::future<void>& thread : threads) {
      thread.get();
    }
    return ledger_.tally();
  }

 private:
  /// How far the threads may run ahead of one that is held up, which bounds the memory.
  static constexpr std::size_t most_waiting_batches = 1024;

  bool must_stop() const {
    return stopped_ ||
           (plan_.duration && std::chrono::steady_clock::now() - start_ >= *plan_.duration);
  }

  void work_or_stop_all() {
    try {
      work();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      stopped_ = true;
      caught_up_.notify_all();
      throw;
    }
  }

  void work() {
    const Answerer engine = plan_.start_engine(Purpose::search);
    while (const std::optional<std::size_t> batch = take_batch()) {
      const std::size_t count = std::min(runs_per_batch, runs_ - *batch * runs_per_batch);
      hand_in(*batch,
              run_batch(plan_, generator_, engine, *batch, count, [this] { return must_stop(); }));
    }
  }

  std::optional<std::size_t> take_batch() {
    std::unique_lock lock(mutex_);
    caught_up_.wait(lock, [this] { return stopped_ || waiting_.size() < most_waiting_batches; });
    const bool over = stopped_ || (taken_ > 0 && must_stop()) || taken_ * runs_per_batch >= runs_;
    return over ? std::nullopt : std::optional(taken_++);
  }

  void hand_in(std::size_t batch, std::vector<RunResult> results) {
    const std::lock_guard lock(mutex_);
    waiting_.emplace(batch, std::move(results));
    while (auto next = waiting_.extract(entered_)) {
      ledger_.enter(entered_++, std::move(next.mapped()));
    }
    stopped_ = stopped_ || ledger_.is_full();
    caught_up_.notify_all();
  }

  const Plan& plan_;
  const Generator generator_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t runs_;
  std::atomic<bool> stopped_ = false;

  /// Guards what follows.
  std::mutex mutex_;
  std::condition_variable caught_up_;
  std::size_t taken_ = 0;
  std::size_t entered_ = 0;
  std::map<std::size_t, std::vector<RunResult>> waiting_;
  Ledger ledger_;
};

}  // namespace

Tally run_campaign(const Plan& plan, const Observer& observer) {
  return Campaign(plan, observer).run();
}

}  // namespace rexam::fuzz
