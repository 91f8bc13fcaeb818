// Finds the one subject behind each breakdown.
//
// Replies come in order, so the suspect is the first request without one, and its subjects are
// asked one by one in a fresh process. If they all pass, the cause lies elsewhere: an earlier
// request made the adapter write an extra line, or a later one killed it with replies unwritten.
// Then everything sent to that process is asked again in halves, each in a process of its own that
// is read to its end. A breakdown that never recurs stays with the suspect, and says so.
//
// An adapter may answer all the requests that are waiting in one go, and then be late because there
// are many. So a timeout that is nobody's fault halves the number that are sent ahead.
#pragma once

#include <optional>
#include <span>

#include "rexam/harness/client.hpp"
#include "supervision/connection.hpp"

namespace rexam::harness {

class Client::Supervisor {
 public:
  Supervisor(Launch launch, Patience patience);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  const Hello& hello() const { return hello_; }
  const Patience& patience() const { return patience_; }
  void restart() { connection_.reset(); }

  /// Sets who is told of breakdowns from now on, and forgets an earlier order to stop.
  void watch(OnBreakdown on_breakdown);

  /// Gives every subject of every batch its answer.
  void run(std::span<const Batch> batches, Afterwards afterwards, const OnProgress& on_progress);

 private:
  static constexpr std::size_t most_in_flight = 256;

  std::optional<Fault> attempt(std::span<const Batch> batches, Afterwards afterwards,
                               const std::function<void(const Batch&)>& on_reply = {});
  bool always_ends_badly();
  bool explained_by(const Batch& suspect, const Fault& fault);
  bool bisect(std::span<const Batch> batches);
  void blame(const Batch& batch, const cases::Failure& failure);
  void blame_suspect(std::span<const Batch> batches, const Fault& fault);
  bool leaves_out(std::span<const Batch> batches) const;
  void check_usable();

  Launch launch_;
  Patience patience_;
  std::optional<Connection> connection_;
  Hello hello_;
  std::optional<bool> always_ends_badly_;
  /// Breakdowns since the adapter last showed that it works at all, weighed by their cost.
  int doubt_ = 0;
  std::size_t in_flight_ = most_in_flight;
  OnBreakdown on_breakdown_;
  bool stopped_ = false;
};

}  // namespace rexam::harness
