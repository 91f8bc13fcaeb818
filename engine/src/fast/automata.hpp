// Chooses among the automata of one program, and builds each when it is first needed.
//
//   1. One forward pass of a tagged automaton, which gives the span and the groups.
//   2. If that needs too many states: an automaton for the end, a reversed one for the start, and
//      the tagged one on the span alone.
//   3. If those thrash their cache, or states cost more to build than they have saved: bits for
//      where a match can start, and the tagged automaton from there.
//   4. If that fails too: the simulation, which is the caller's to run.
//
// Each gives exactly the simulation's answer, and a search tries each at most once, so it stays
// linear. A program with backreferences has only the first and the last.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "fast/bit_automaton.hpp"
#include "fast/doomed.hpp"
#include "fast/probes.hpp"
#include "fast/skipper.hpp"

namespace rexam::fast {

/// For a match in which no group takes part.
inline Attempt report_span(Span span, std::span<std::size_t> slots) {
  if (slots.size() > 2) {
    std::ranges::fill(slots, compile::unset);
  }
  slots[0] = span.begin;
  slots[1] = span.end;
  return Attempt::match;
}

class Automata {
 public:
  /// Null for a program that only the simulation can run. All that it is given must outlive it;
  /// `text` holds each subject in turn.
  static std::unique_ptr<Automata> make(const compile::Program& program, const match::Text& text,
                                        const Limits& limits, const Tuning& tuning);
  Automata(const compile::Program& program, Alphabet&& alphabet, const match::Text& text,
           const Limits& limits, const Tuning& tuning);

  /// Call when the subject has changed.
  void begin_subject() {
    probes_.begin_subject();
    comparer_.begin_subject();
    doomed_.begin_subject();
    allowance_.work += work_per_byte_ * static_cast<std::int64_t>(shared_.text.size());
    has_thrashed_ = false;
    groups_have_thrashed_ = false;
  }
  void end_subject() { probes_.end_subject(); }

  /// It may be null, and must last until the next call.
  void use(const Prefilter* prefilter);

  /// If these give up, they may have narrowed the request.
  Attempt is_match(match::Request& request);
  /// On a match, `slots` gets the span of each group.
  Attempt search(match::Request& request, std::span<std::size_t> slots);

  /// The program must have no empty match, and no slot but those of its groups.
  Filling search_many(std::size_t from, MatchQueue::Room& room) {
    return single_pass_ ? doomed_.scan_many(*single_pass_, from, room) : Filling::unsuited;
  }

  bool has_doomed_threads() const { return doomed_.is_active(); }
  std::size_t cache_bytes() const { return shared_.limits.cache_memory - allowance_.left; }
  /// By the forward automata that it now has, over all subjects.
  std::size_t bytes_scanned() const;

 private:
  Dfa& automaton(std::optional<Dfa>& slot, Report report, double share, WhenFull when_full) {
    return slot ? *slot : build_automaton(slot, report, share, when_full);
  }
  Dfa& build_automaton(std::optional<Dfa>& slot, Report report, double share, WhenFull when_full);
  Dfa& build_single_pass();
  ReverseAutomaton& start_finder();
  bool has_bits();
  Attempt thrashed();

  bool reads_backwards(const match::Request& request) const;
  Attempt narrow_from_end(match::Request& request);
  Attempt search_forwards(match::Request& request, std::span<std::size_t> slots);
  Attempt search_in_steps(match::Request& request, std::span<std::size_t> slots);
  Attempt search_by_bits(match::Request& request, std::span<std::size_t> slots);
  Attempt search_with_references(const match::Request& request, std::span<std::size_t> slots);
  Attempt find_groups(const match::Request& request, std::size_t end, std::span<std::size_t> slots);
  Attempt report(const Dfa& tagged, std::span<std::size_t> slots);
  Attempt report_with_lookarounds(const Dfa& tagged, std::span<std::size_t> slots);

  const compile::Program& program_;
  // The program's code, or the same factored.
  std::vector<Instruction> factored_;
  Code code_;
  bool is_tied_to_end_;
  bool has_references_;
  bool sets_slots_;
  Alphabet alphabet_;
  Conditions conditions_;
  Determinizer determinizer_;
  Comparer comparer_;
  Allowance allowance_;
  std::int64_t work_per_byte_;
  Workspace shared_;
  Probes probes_;
  Skipper skipper_;
  Doomed doomed_;

  bool single_pass_fits_;
  // An automaton gave up on this subject.
  bool has_thrashed_ = false;
  bool groups_have_thrashed_ = false;
  std::optional<Dfa> single_pass_;
  std::optional<Dfa> existence_;
  std::optional<Dfa> ends_;
  std::optional<Dfa> anchored_;
  std::unique_ptr<ReverseAutomaton> starts_;
  bool has_tried_bits_ = false;
  std::unique_ptr<BitAutomaton> bits_;
  // For each lookaround that has groups.
  std::vector<std::unique_ptr<Dfa>> lookarounds_;
  std::vector<std::size_t> all_slots_;
};

}  // namespace rexam::fast
