// The plain simulation, from which every verdict comes: a Pike VM.
//
// All threads move over the subject together, in order of preference, and of two that come to the
// same instruction at the same position only the preferred one goes on. So the subject is read
// once, in time O(program × subject), and nothing is ever tried again.
//
// With backreferences, threads are the same only if they also agree on the spans that may still be
// read. A thread that has matched a reference keeps its place in the order and sleeps until the
// others reach the end of that text. This is polynomial, and runs under a `Budget`.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "compile/program.hpp"
#include "match/budget.hpp"
#include "match/seen_threads.hpp"
#include "match/tables.hpp"
#include "match/text.hpp"

namespace rexam::match {

enum class Start { here, here_or_later };
enum class EmptyAtStart { allowed, refused };

struct Request {
  std::size_t from = 0;
  Start start = Start::here_or_later;
  EmptyAtStart empty = EmptyAtStart::allowed;
  /// Where the match must end, if that matters.
  std::size_t to = compile::unset;
  /// Where `\G` holds, if not at `from`.
  std::size_t search_start = compile::unset;

  /// The same request, once the match is known to start at `at`.
  Request starting_at(std::size_t at) const {
    return {at, Start::here, at == from ? empty : EmptyAtStart::allowed};
  }
};

/// Gives a position, from the one that it is given on, before which no match starts.
using Skip = std::function<std::size_t(std::size_t)>;

/// Searches one subject, any number of times.
class Simulation {
 public:
  /// Only the fast tiers give a `skip`, which is used whenever no thread is under way.
  Simulation(const compile::Program& program, const Text& text, const Limits& limits,
             Skip skip = {});
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

  /// On a match, `slots` gets the span of each group.
  bool search(Request request, std::vector<std::size_t>& slots);

 private:
  class Run;

  const compile::Program& program_;
  Text text_;
  const Limits& limits_;
  Tables tables_;
  Budget budget_;
  Skip skip_;
  bool finds_start_first_;
  std::size_t search_start_ = 0;
  // For each instruction, the last round in which a thread came to it. A round is one position of
  // one run; runs that are under way at once are in different regions, and share no instruction.
  std::vector<std::size_t> visited_in_;
  std::size_t rounds_ = 0;
  std::unique_ptr<Run> outermost_;
};

}  // namespace rexam::match
