#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "rexam/dialect.hpp"
#include "rexam/export.h"

namespace rexam {

/// What the engine will spend on one pattern. Past any of these it gives a `limit` error that
/// names the field.
struct Limits {
  /// Bytes in a pattern.
  std::size_t pattern_length = std::size_t{4} << 20;
  /// Groups, classes and repeats inside one another.
  std::size_t nesting = 1000;
  /// The largest number in `{n,m}`.
  std::size_t repeat_count = 1'000'000;
  /// Instructions and class ranges in the compiled program.
  std::size_t program_size = 2'000'000;
  /// Steps that backreferences may add to a search, beyond an allowance for each byte read.
  std::size_t backreference_steps = 20'000'000;
  /// Bytes of threads and lookaround tables in one search.
  std::size_t search_memory = std::size_t{512} << 20;
  /// Bytes of automaton states that a pattern keeps for each thread that searches with it. This
  /// one gives no error: past it, states are dropped, and at worst the simulation takes over.
  std::size_t cache_memory = std::size_t{8} << 20;
};

/// A field of `Limits` and its name, for those who set limits from text.
struct NamedLimit {
  std::string_view name;
  std::size_t Limits::* field;
};

REXAM_API std::span<const NamedLimit> named_limits();

/// Which matchers may answer. The answers are the same, and none of them backtracks.
enum class Tiers {
  all,              ///< The fastest that suits the pattern.
  simulation_only,  ///< The plain simulation, from which verdicts come.
};

struct Options {
  Dialect dialect = default_dialect();
  /// The dialect's flag letters, such as "im".
  std::string flags;
  Limits limits;
  Tiers tiers = Tiers::all;
};

}  // namespace rexam
