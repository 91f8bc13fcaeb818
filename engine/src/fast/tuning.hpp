// Settings that change only speed. Tests change them to reach each tier with small inputs.
#pragma once

#include <cstddef>
#include <cstdint>

#include "fast/kernels.hpp"

namespace rexam::fast {

struct Tuning {
  Kernels kernels = supported_kernels().front();
  /// Bytes of subjects after which a prefilter is worth choosing.
  std::size_t prefilter_after = std::size_t{4} << 10;
  /// The fewest bytes that it is chosen for. The more there are, the more care it is worth.
  std::size_t fewest_expected_bytes = 0;
  /// Cycles for each byte that one may cost.
  double prefilter_cost = 4;
  /// Bytes that one steps back before an automaton is asked to.
  std::size_t step_back = 12;
  /// The part of the cache that the single pass may fill.
  double single_pass_share = 0.5;
  /// See `Probes`.
  std::size_t probe_passes = 24;
  /// See `Comparer`.
  std::size_t comparison_passes = 64;
  /// Bytes left to read from which a pattern that is tied to the end is first read backwards.
  std::size_t backwards_from = 32;
  /// The splits in a program from which it is factored.
  std::size_t factoring_from = 24;
  /// The instructions from which a program `is_large`.
  std::size_t large_from = 8192;
  /// The matches in a row after which the next are found in a `MatchQueue`.
  std::size_t queue_after = 4;
  /// See `Doomed`.
  std::size_t free_overshoot = 64;
  std::size_t overshoot_per_byte = 8;
  /// Nanoseconds that may go to building states before any subject has paid for them, and the share
  /// of a slower tier's time for each subject that may go to it after that.
  std::int64_t first_work = 60'000;
  double work_share = 1;
  /// The most positions that a `BitAutomaton` may have.
  std::size_t most_positions = 1024;
};

}  // namespace rexam::fast
