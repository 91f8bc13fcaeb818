#include "rexam/fuzz/campaign.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <condition_variable>
#include <future>
#include <limits>
#include <mutex>

#include "campaign/ledger.hpp"

namespace rexam::fuzz {
namespace {

class Campaign {
 public:
  Campaign(const Plan& plan, const Observer& observer)
      : plan_(plan),
        end_(time_after(plan.duration)),
        generator_(plan.dialect != nullptr ? *plan.dialect
                                           : common_dialect(plan.start_engine(Purpose::recheck))),
        runs_(plan.runs.value_or(std::numeric_limits<std::size_t>::max())),
        ledger_(plan, generator_.dialect(), observer, end_) {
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

  bool must_stop() const { return stopped_ || Ledger::Clock::now() >= end_; }

  void work_or_stop_all() {
    try {
      work();
    } catch (const harness::OutOfTime&) {
      return;  // The adapter had not even started.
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
      hand_in(*batch, run_batch(plan_, generator_, engine, ledger_.accepted_traits(), *batch, count,
                                [this] { return must_stop(); }));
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
  const Ledger::Clock::time_point end_;
  const Generator generator_;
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

std::chrono::steady_clock::time_point time_after(
    std::optional<std::chrono::duration<double>> duration) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::hours ages(1'000'000);
  return Clock::now() +
         (duration && *duration < ages ? std::chrono::ceil<Clock::duration>(*duration) : ages);
}

Tally run_campaign(const Plan& plan, const Observer& observer) {
  return Campaign(plan, observer).run();
}

bool tested_too_little(const Plan& plan, const Tally& tally) {
  constexpr std::chrono::seconds most_time_for_a_run{10};
  const bool made_all_runs =
      tally.runs == plan.runs || (!plan.patterns.empty() && tally.runs == plan.patterns.size());
  std::size_t judged = tally.runs;
  for (const auto& [reason, count] : tally.undecided) {
    judged -= count;
  }
  return plan.duration && !made_all_runs &&
         static_cast<double>(judged) < std::floor(*plan.duration / most_time_for_a_run);
}

}  // namespace rexam::fuzz
