// The states and transitions that an automaton has built so far, in bounded memory.
//
// Everything lies in a few flat arrays, so a transition is one load. An array grows only by what
// the `Allowance` grants; when it grants no more, the caller clears the cache or gives up (Cox,
// "Regular Expression Matching in the Wild", 2010).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "fast/kernels.hpp"
#include "fast/references.hpp"
#include "fast/state.hpp"

namespace rexam::fast {

/// An index into the edges. A state's row has an edge for each symbol; a question's has two.
using Row = std::uint32_t;

enum class Action : std::uint8_t {
  unknown,  ///< Not built yet.
  step,     ///< Goes to the row `next`.
  finish,   ///< Ends the scan; `next` is where the final state's words are.
  ask,      ///< Takes edge `next` if the answer to the question in `detail` is no, else the next.
  compare,  ///< The same for comparison number `written`.
  run,      ///< A step to the same state, which may be taken for many characters at once.
  idle,     ///< A step to an idle state, from which a prefilter may jump ahead.
};

struct Edge {
  /// For a step, `detail` says which shortcuts it may be turned into.
  enum Shortcuts : std::uint8_t { can_run = 1, can_idle = 2 };

  std::uint32_t next = 0;
  /// The register that gets the position.
  Register written = 0;
  Action action = Action::unknown;
  std::uint8_t detail = 0;
};

/// The characters that are known to keep a state where it is, all writing one register.
struct Run {
  RunBytes bytes;
  Register written = 0;
  /// The symbols beyond ASCII that are not yet among them.
  std::uint16_t wide_left = 0;
  std::int32_t credit = 0;
};

/// What the automata of one searcher may still take.
struct Allowance {
  /// Bytes of their caches.
  std::size_t left = 0;
  /// Nanoseconds, roughly, of building states for matches whose start is not known.
  std::int64_t work = 0;
};

class StateCache {
 public:
  /// It takes at most `most_bytes` of the allowance, and gives them back when it is destroyed.
  StateCache(std::size_t symbols, Allowance& allowance, std::size_t most_bytes);
  StateCache(const StateCache&) = delete;
  StateCache& operator=(const StateCache&) = delete;
  ~StateCache() { allowance_.left += bytes_; }

  /// Forgets every state, and keeps the memory.
  void clear();

  /// The state's row, which is added if it is new. Nothing if there is no room.
  std::optional<Row> intern(State state);
  /// Adds the two edges of a question. Nothing if there is no room.
  std::optional<Row> add_question();
  /// Its number. Nothing if there is no room.
  std::optional<Register> add_comparison(const Comparison& comparison);
  const Comparison& comparison(Register number) const { return comparisons_[number]; }
  /// The state's run, or null if it has none.
  Run* run_of(Row row) {
    return edges_[row].written == 0 ? nullptr : &runs_[edges_[row].written - 1];
  }
  /// Null if there is no room.
  Run* add_run(Row row, const Run& run);

  std::span<Edge> edges() { return edges_; }
  std::span<Run> runs() { return runs_; }
  std::uint32_t words_of(Row row) const { return edges_[row].next; }
  State state_at(std::uint32_t words) const { return {words_.data() + words + 1, words_[words]}; }

 private:
  struct Bucket {
    // A row plus one, or 0.
    Row row = 0;
    std::uint32_t hash = 0;
  };

  template <typename T>
  bool make_room(std::vector<T>& array, std::size_t more) {
    return array.size() + more <= array.capacity() || grow(array, more);
  }
  template <typename T>
  bool grow(std::vector<T>& array, std::size_t more);
  Bucket& bucket_for(State state, std::uint32_t hash);
  bool grow_buckets();

  std::size_t symbols_;
  Allowance& allowance_;
  std::size_t most_bytes_;
  std::size_t bytes_ = 0;
  // A state's first edge, that of `Alphabet::unknown`, is never built. Its fields say where the
  // state's words are and which run is its own.
  std::vector<Edge> edges_;
  // Each state's length, then its words.
  std::vector<Word> words_;
  std::vector<Run> runs_;
  std::vector<Comparison> comparisons_;
  // Open addressing.
  std::vector<Bucket> buckets_;
  std::size_t state_count_ = 0;
};

}  // namespace rexam::fast
