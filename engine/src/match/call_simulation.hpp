// The simulation for a program with calls, such as `(?1)` and `(?R)`.
//
// Threads move together as in the plain simulation. A call puts back the groups that it sets, so
// all that it gives its caller is where it ends. The first thread to make a call at a position
// starts a pass over the routine, which finds every end in order of preference. That list goes in a
// table, as in a chart parser (Earley, 1970), and each thread that makes the call sleeps until its
// ends come. No call is run twice, so the time is polynomial. It is all charged to the `Budget`.
//
// A pass that waits for another stays on a stack of our own, so depth is bounded by memory alone.
// A way that calls itself without consuming has no answer. That is a `limit` error, unless a
// preferred way matches.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "match/ends.hpp"
#include "match/simulation.hpp"

namespace rexam::match {

/// Searches one subject, any number of times.
class CallSimulation {
 public:
  CallSimulation(const compile::Program& program, const Text& text, const Limits& limits);
  CallSimulation(const CallSimulation&) = delete;
  CallSimulation& operator=(const CallSimulation&) = delete;
  ~CallSimulation();

  /// On a match, `slots` gets the span of each group.
  bool search(const Request& request, std::vector<std::size_t>& slots);

 private:
  class Pass;

  Pass& pass_at(std::size_t depth);

  const compile::Program& program_;
  Text text_;
  const Limits& limits_;
  Tables tables_;
  Budget budget_;
  EndTable ends_;
  // The next search may use `ends_` as it is.
  bool ends_hold_ = true;
  std::size_t search_start_ = 0;
  // The budget has been refilled for the characters up to here.
  std::size_t furthest_ = 0;
  // Those under way, the outermost first, and then those that are kept for their memory.
  std::vector<std::unique_ptr<Pass>> passes_;
  std::size_t pass_bytes_ = 0;
};

}  // namespace rexam::match
