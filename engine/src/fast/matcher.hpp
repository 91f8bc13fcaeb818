// Chooses among the fast tiers, and builds each when it is first needed.
//
//   1. A pattern that is a few strings: the prefilter alone.
//   2. One forward pass of a tagged automaton, which gives the span and the groups.
//   3. If that needs too many states: an automaton for the end, a reversed one for the start, and
//      the tagged one on the span alone.
//   4. If one of those thrashes its cache: the simulation, which is the caller's to run.
//
// Each gives exactly the simulation's answer, and a search tries each at most once, so it stays
// linear. A matcher belongs to one thread at a time, and allocates only to build something new.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fast/probes.hpp"
#include "fast/reversal.hpp"

namespace rexam::fast {

/// Settings that change only speed. Tests change them to reach each tier with small inputs.
struct Tuning {
  Kernels kernels = supported_kernels().front();
  /// Bytes of subjects after which a prefilter is worth choosing.
  std::size_t prefilter_after = std::size_t{16} << 10;
  /// Cycles for each byte that one may cost.
  double prefilter_cost = 4;
  /// The part of the cache that the single pass may fill.
  double single_pass_share = 0.25;
  /// See `Probes`.
  std::size_t probe_passes = 24;
  /// Bytes left to read from which a pattern that is tied to the end is first read backwards.
  std::size_t backwards_from = 128;
};

class Matcher {
 public:
  /// Null for a program that only the simulation can run. The program, the limits and `text`, which
  /// holds each subject in turn, must outlive the matcher.
  static std::unique_ptr<Matcher> make(const compile::Program& program, const match::Text& text,
                                       const Limits& limits, const Tuning& tuning);
  Matcher(const compile::Program& program, Alphabet alphabet, const match::Text& text,
          const Limits& limits, const Tuning& tuning);

  /// Call when the subject has changed.
  void begin_subject() {
    probes_.begin_subject();
    has_thrashed_ = false;
    groups_have_thrashed_ = false;
    if (!has_chosen_prefilter_) {
      study_subject();
    }
  }
  void end_subject() { probes_.end_subject(); }

  Attempt is_match();
  /// On a match, `slots` gets the span of each group. If it gives up, it may have narrowed the
  /// request.
  Attempt search(match::Request& request, std::span<std::size_t> slots);

  std::size_t cache_bytes() const { return limits_.cache_memory - allowance_.left; }

 private:
  void study_subject();
  Dfa& automaton(std::optional<Dfa>& slot, Report report, double share, WhenFull when_full) {
    return slot ? *slot : build_automaton(slot, report, share, when_full);
  }
  Dfa& build_automaton(std::optional<Dfa>& slot, Report report, double share, WhenFull when_full);
  Dfa& reverse_automaton();
  Attempt narrow(match::Request& request);
  Attempt narrow_from_end(match::Request& request);
  Attempt search_in_steps(match::Request& request, std::span<std::size_t> slots);
  Attempt report(const Dfa& tagged, std::span<std::size_t> slots);
  Attempt report_with_lookarounds(const Dfa& tagged, std::span<std::size_t> slots);
  Attempt thrashed();

  const compile::Program& program_;
  const match::Text& text_;
  const Limits& limits_;
  Tuning tuning_;
  std::vector<Instruction> code_;
  bool is_tied_to_start_;
  bool is_tied_to_end_;
  bool sets_slots_;
  Alphabet alphabet_;
  Conditions conditions_;
  Determinizer determinizer_;
  Allowance allowance_;
  Workspace workspace_;
  Probes probes_;

  std::string specimen_;
  std::size_t bytes_seen_ = 0;
  bool has_chosen_prefilter_;
  std::optional<Prefilter> prefilter_;

  bool single_pass_fits_;
  // An automaton gave up on this subject.
  bool has_thrashed_ = false;
  bool groups_have_thrashed_ = false;
  std::optional<Dfa> single_pass_;
  std::optional<Dfa> existence_;
  std::optional<Dfa> ends_;
  std::optional<ReversedCode> reversed_;
  std::optional<Dfa> starts_;
  std::optional<Dfa> anchored_;
  // For each lookaround that has groups.
  std::vector<std::unique_ptr<Dfa>> lookarounds_;
  std::vector<std::size_t> all_slots_;
};

}  // namespace rexam::fast
