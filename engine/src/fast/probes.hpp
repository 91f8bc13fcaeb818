// Answers an automaton's questions: does this lookaround hold here, and can this choice in an
// atomic group reach the group's end?
//
// The simulation answers them for every position beforehand. Most searches need the answer at few
// positions, and find it within a few characters, so here a question first gets a probe: a scan by
// an automaton of the region's own. Probes may read the same text, so together they are allowed a
// fixed number of passes over the subject. When those are spent, the simulation's tables are
// filled and answer the rest. A search therefore stays linear, and costs at most a constant times
// the better of the two methods (the ski-rental argument of Karlin, Manasse, Rudolph and Sleator,
// "Competitive Snoopy Caching", 1988).
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "fast/dfa.hpp"
#include "match/tables.hpp"

namespace rexam::fast {

class Probes {
 public:
  /// They may read the subject `Tuning::probe_passes` times for each table.
  explicit Probes(const Workspace& workspace);

  /// Call when the subject has changed.
  void begin_subject() {
    tables_.reset();
    bytes_left_ = passes_ * (shared_.text.size() + shortest_subject);
  }
  void end_subject() { tables_.reset(); }
  void drop_automata();

  /// Throws `Exception` if the tables are needed and are past `Limits::search_memory`.
  bool holds(Question question, std::size_t at);

 private:
  // Filling the tables has a fixed cost too, which is about that of so many bytes.
  static constexpr std::size_t shortest_subject = 16;

  Dfa& build_automaton(Question table);

  const Workspace& shared_;
  // For all the tables together.
  std::size_t passes_;
  std::vector<std::unique_ptr<Dfa>> automata_;
  std::size_t bytes_left_ = 0;
  std::optional<match::Tables> tables_;
};

}  // namespace rexam::fast
