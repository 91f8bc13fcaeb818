// Answers inquiries on several threads, each distinct one once.
//
// The threads take the inquiries in the order in which they were first added, so whoever collects
// them in that order waits little. A `Porter` is for one thread, so each thread has its own.
#pragma once

#include <atomic>
#include <cstddef>
#include <future>
#include <map>
#include <thread>
#include <utility>
#include <vector>

#include "cli/port/passage.hpp"

namespace rexam::cli {

class Workshop {
 public:
  explicit Workshop(port::Effort effort) : effort_(effort) {}

  /// Only before `start`.
  void add(const Inquiry& inquiry);
  /// The caller's thread is one of the `threads`: it works while it waits in `collect`.
  void start(std::size_t threads);
  /// For an inquiry that was added. Throws what porting it threw.
  Findings& collect(const Inquiry& inquiry);

 private:
  struct Job {
    Findings findings;
    std::promise<void> finished;
    std::shared_future<void> end = finished.get_future();
  };
  using Porters = std::map<std::pair<const Side*, const Side*>, port::Porter>;

  /// False if no job was left to take.
  bool do_next(Porters& porters);

  port::Effort effort_;
  std::map<Inquiry, Job> jobs_;
  std::vector<std::pair<const Inquiry, Job>*> queue_;
  std::atomic<std::size_t> next_ = 0;
  Porters own_porters_;
  /// Last, so that they have ended before anything above goes.
  std::vector<std::jthread> helpers_;
};

}  // namespace rexam::cli
