// The simulation for POSIX's submatches and its shortest repeats.
//
// POSIX wants each part of the pattern, from the outside in and from the left, as long as it can
// be. So two threads that meet must be compared by the outermost part that they were both in when
// they parted, and that one of them left before the other (Okui and Suzuki, CIAA 2010; Borsotti and
// Trofimovich, 2021). Those papers keep a matrix of such comparisons. Here the list of threads
// keeps the answer: it has brackets around the threads that entered a part together, and a thread
// that leaves the part moves to just behind the closing bracket. It is then after all that stay
// longer, and before all that left sooner, so the first thread to reach an instruction is still the
// best.
//
// A thread also counts the characters that it consumes in shortest repeats. A lower count comes
// before any order in the list, and before a longer match. A way that meets no shortest repeat is
// outside that contest, and only has to be longer: `a+?|` takes one letter, and not none. So
// threads that have met one are kept apart from those that have not.
//
// Time O(program × depth × subject), and another factor of the program with shortest repeats.
// Backreferences are handled as in the plain simulation.
#pragma once

#include <vector>

#include "match/simulation.hpp"

namespace rexam::match {

/// Whether a pattern's matches depend on these rules, and not only on the longest span.
bool needs_posix_simulation(const compile::Form& form);
/// Throws `Exception` for a construct that the rules say nothing of.
compile::Program make_posix_program(const compile::Form& form, const Limits& limits);

class PosixSimulation {
 public:
  PosixSimulation(const compile::Program& program, const Text& text, const Limits& limits);

  /// As `Simulation::search`.
  bool search(const Request& request, std::vector<std::size_t>& slots);

 private:
  struct Entry {
    enum Kind : std::uint8_t { thread, opening, closing };

    Kind kind = thread;
    compile::Pc pc = compile::no_pc;
    // The instruction that it waits at.
    compile::Pc from = compile::no_pc;
    std::size_t wakes_at = 0;
    // Where its slots start.
    std::size_t row = 0;
    std::size_t spent = 0;
    bool met_shortest = false;
  };

  // Of the best thread that has come to an instruction.
  struct Visit {
    std::size_t round = 0;
    std::size_t start = 0;
    std::size_t spent = 0;
  };

  void advance();
  void take(const Entry& entry);
  void close_part();
  void follow(Entry thread);
  Visit& visit_at(compile::Pc pc, const Entry& thread);
  bool is_best_so_far(const Entry& thread);
  compile::Pc execute(Entry& thread);
  void wait(const Entry& thread, compile::Pc next, std::size_t wakes_at);
  void accept(const Entry& thread);
  bool can_still_win(const Entry& thread) const;
  std::span<std::size_t> slots_of(const Entry& thread);
  std::size_t copy_of(const Entry& thread, std::vector<std::size_t>& into);

  const compile::Program& program_;
  Text text_;
  const Limits& limits_;
  Tables tables_;
  Budget budget_;
  Request request_;
  std::size_t at_ = 0;
  std::optional<Step> step_;
  std::size_t round_ = 0;
  std::vector<Visit> visits_;
  SeenThreads seen_;
  // The list and the slots, at this position and for the next.
  std::vector<Entry> list_;
  std::vector<Entry> next_list_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> next_rows_;
  // What is to be taken before the rest of the list, last first.
  std::vector<Entry> pending_;
  // The threads that have left the parts that are open, and where those of each part start.
  std::vector<Entry> leavers_;
  std::vector<std::size_t> first_leavers_;
  // The best match so far.
  std::vector<std::size_t> best_;
  std::size_t best_spent_ = 0;
  // Among the matches from the best start that met a shortest repeat.
  std::size_t least_spent_ = 0;
};

}  // namespace rexam::match
