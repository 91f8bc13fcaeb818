// A deterministic automaton that is built as the subject is read (Thompson, CACM 1968; Cox,
// "Regular Expression Matching in the Wild", 2010).
//
// A character costs one load and one store, or one step of the determinizer if its transition is
// new, so a scan is linear whatever the cache holds. The best match so far is part of the state,
// so the inner loop has no test for a match: it runs until a final state says which registers hold
// the answer.
//
// Two shortcuts skip text with vector instructions: a state that loops on itself takes a whole run
// of characters at once, and an idle one jumps to where a prefilter says a match may start. Each
// keeps a credit of the bytes that it has saved, and is switched off for a while if that runs out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fast/determinizer.hpp"
#include "fast/match_queue.hpp"
#include "fast/state_cache.hpp"
#include "fast/tuning.hpp"
#include "match/simulation.hpp"

namespace rexam::fast {

class Probes;
class Skipper;

/// What the automata of one searcher share.
struct Workspace {
  const compile::Program& program;
  const Limits& limits;
  const Tuning& tuning;
  Alphabet& alphabet;
  const Conditions& conditions;
  Determinizer& determinizer;
  Allowance& allowance;
  /// The subject.
  const match::Text& text;
  Probes& probes;
  Comparer& comparer;
  Skipper& skipper;
};

/// Whether the program is so large that building a state for each byte still beats simulating it,
/// as the simulation runs it unfactored.
inline bool is_large(const Workspace& workspace) {
  return workspace.program.code.size() >= workspace.tuning.large_from;
}

enum class Attempt { match, no_match, gave_up };

/// What an automaton does when its cache is full.
enum class WhenFull {
  give_up,
  /// It clears the cache, and gives up only if the states did not last.
  start_afresh,
};

/// Doomed threads for a scan to start with; see doomed.hpp.
struct Heirs {
  State threads;
  /// They are already past the first character.
  bool wait = false;
};

class Dfa {
 public:
  Dfa(const Workspace& workspace, const Task& task, std::size_t most_bytes, WhenFull when_full);

  /// Gives the shortcuts a new chance. Call when the prefilter has changed.
  void review();

  /// Reads from `request.from` up to the end, or down to `floor` if the task goes backward.
  Attempt scan(const match::Request& request, std::size_t floor = 0);
  /// The same, forward.
  Attempt scan(const match::Request& request, Heirs heirs);
  /// The same with no shortcuts, and only as far as the step at `last`.
  Attempt scan_through(const match::Request& request, std::size_t last, Heirs heirs = {});
  /// After one of those two: the threads that were left, with their tags.
  State threads_left() const { return threads_left_; }

  /// Writes the successive matches from `from`, which must not be empty. It stops before one that
  /// it cannot find, or that the scan runs far past.
  Filling scan_many(std::size_t from, MatchQueue::Room& room);
  /// The same for as long as each scan stops at the end of its match, and leaves the doomed threads
  /// as they were. Gives where the last match ends.
  std::size_t scan_many(std::size_t from, MatchQueue::Room& room, State doomed);

  /// Whether the last scan gave up only because `Allowance::work` had run out.
  bool is_out_of_work() const { return is_out_of_work_; }
  /// The bytes that all its scans have passed.
  std::size_t scanned() const { return scanned_; }
  /// Where the last scan stopped.
  std::size_t reached() const { return reached_; }
  /// Where its match ends, in the direction of the scan.
  std::size_t end() const;
  /// Writes the slots that its match set.
  void copy_slots(std::span<std::size_t> slots) const {
    for (const Word tag : best_) {
      slots[slot_of(tag)] = registers_[register_of(tag)];
    }
  }

 private:
  struct Cursor {
    Row row = 0;
    std::size_t at = 0;
  };

  Edge glide_forward(Cursor& cursor, std::size_t stop);
  Edge glide_backward(Cursor& cursor, std::size_t floor);
  Attempt scan_forward(const match::Request& request);
  Attempt scan_forward(Cursor cursor);
  Attempt scan_backward(Cursor cursor, std::size_t floor);
  State state_after(Edge edge) const {
    return cache_.state_at(edge.action == Action::finish ? edge.next : cache_.words_of(edge.next));
  }
  Attempt conclude(State best, std::size_t at);
  std::uint64_t* queue_match(std::uint64_t* next) const;
  Attempt set_threads_apart(Attempt outcome);
  Attempt give_up(std::size_t at);

  void begin(const match::Request& request);
  Header header_for(const match::Request& request, Symbol passed) const;
  std::optional<Row> intern_start(State state, std::size_t at);
  bool enter(const match::Request& request, Heirs heirs, Cursor& cursor);
  bool enter(const match::Request& request, Cursor& cursor);
  bool build_start(const match::Request& request, Symbol passed, std::size_t index);
  std::uint32_t ask(Question question, std::size_t at, Answers& answers);
  std::uint32_t compare(const Comparison& comparison, std::size_t at, Answers& answers);
  Edge resolve(Cursor cursor, Symbol symbol);
  std::optional<Edge> build_edge(Cursor cursor, Symbol symbol, std::size_t unknown,
                                 Answers answers);
  std::optional<Row> store_question(const Successor& successor, std::size_t index);
  std::optional<Edge> make_edge(const Successor& successor);
  void add_shortcuts(Row row, Symbol symbol, Edge& edge);
  bool start_afresh(std::size_t at);

  std::size_t take_run(Cursor cursor, Read read);
  bool take_jump(Cursor& cursor);
  void arm(Edge& edge, Row row);
  void review_if_due(std::size_t read_in_scan) {
    if (scanned_ + read_in_scan >= next_review_) {
      review();
    }
  }

  Workspace shared_;
  Task task_;
  WhenFull when_full_;
  bool has_contexts_;
  Kernels kernels_;
  StateCache cache_;
  // For each kind of request and each symbol behind its start: a row plus one, or 0.
  std::vector<Row> starts_;
  std::vector<Word> start_words_;
  std::vector<std::size_t> registers_ = std::vector<std::size_t>(8);
  // The scan under way, and its result.
  std::size_t origin_ = 0;
  std::size_t reached_ = 0;
  State best_;
  State threads_left_;
  bool starts_later_ = false;
  bool is_out_of_work_ = false;
  // Bytes that finished scans have read, and what that count was or will be at other times.
  std::size_t scanned_ = 0;
  std::size_t scanned_when_cleared_ = 0;
  std::size_t next_review_ = 0;
  std::size_t built_since_cleared_ = 0;
  std::size_t clearings_ = 0;
  std::int32_t prefilter_credit_ = -1;
  // The prefilter has nothing to say about positions below this.
  std::size_t sifted_to_ = 0;
};

}  // namespace rexam::fast
