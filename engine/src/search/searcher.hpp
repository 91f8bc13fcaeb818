// All that the searches of one thread need: the subject, the last match, the fast tiers with their
// caches, and the simulation for what those cannot do.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "fast/matcher.hpp"
#include "match/call_simulation.hpp"
#include "match/posix_simulation.hpp"
#include "search/compiled.hpp"
#include "unicode/normal_text.hpp"

namespace rexam::detail {

class Searcher {
 public:
  Searcher(const Compiled& compiled, const fast::Tuning& tuning);

  /// A match that no search has found. It is made here because only a searcher may fill one in.
  static Match given_match(std::string_view subject, std::span<const std::optional<Span>> spans,
                           std::shared_ptr<const std::vector<std::string>> names);

  void begin_subject(std::string_view subject) {
    match_.subject_ = subject;
    if (normalizes_) {
      subject = normalize(subject);
    }
    text_ = match::Text(subject, compiled_.program.semantics);
    if (fast_) {
      fast_->begin_subject();
    }
  }

  /// Frees what grows with the subject.
  void end_subject() {
    if (has_scratch_) {
      free_scratch();
    }
    if (fast_) {
      fast_->end_subject();
    }
  }

  /// What is searched: the subject, or its normal form. Requests count their offsets in this.
  const match::Text& text() const { return text_; }
  std::size_t offset_in_text(std::size_t in_subject) const {
    return normal_ ? normal_->from_source(in_subject) : in_subject;
  }
  Span span_in_text() const { return normal_ ? normal_span_ : match_.span(); }
  /// What the last search found, if it succeeded.
  const Match& match() const { return match_; }

  bool search(match::Request request) {
    queue_.clear();
    searches_to_queue_ = queue_after_;
    filling_ = fast::Filling::paused;
    return search_once(request);
  }

  /// The same from `end`, which must be where the last match ended. That must not have been empty.
  bool search_after(std::size_t end) {
    if (!queue_.empty()) {
      queue_.take(slots_);
      return true;
    }
    return searches_to_queue_-- > 0 ? search_once({end}) : search_by_queue(end);
  }

  bool is_match() {
    match::Request request;
    const fast::Attempt outcome = fast_ ? fast_->is_match(request) : fast::Attempt::gave_up;
    return outcome == fast::Attempt::gave_up ? simulate(request) : outcome == fast::Attempt::match;
  }

  /// Whether the simulation has had to run on this subject.
  bool has_simulated() const { return simulation_ || call_simulation_; }
  std::size_t cache_bytes() const { return fast_ ? fast_->cache_bytes() : 0; }
  std::size_t bytes_scanned() const { return fast_ ? fast_->bytes_scanned() : 0; }

  Pooled pooled;

 private:
  bool search_once(const match::Request& request) {
    const bool found = compiled_.posix_program ? search_by_posix(request) : search_plainly(request);
    if (normal_ && found) {
      move_match_to_subject();
    }
    return found;
  }

  bool search_plainly(match::Request request) {
    const fast::Attempt outcome = fast_ ? fast_->search(request, slots_) : fast::Attempt::gave_up;
    return outcome == fast::Attempt::gave_up ? simulate(request) : outcome == fast::Attempt::match;
  }

  void free_scratch();
  bool search_by_queue(std::size_t from);
  bool search_by_posix(match::Request request);
  bool simulate(const match::Request& request);
  template <typename Simulation>
  bool search_with(std::optional<Simulation>& simulation, const compile::Program& program,
                   const match::Request& request);
  std::string_view normalize(std::string_view subject);
  void move_match_to_subject();

  const Compiled& compiled_;
  match::Text text_;
  Match match_;
  std::span<std::size_t> slots_;
  fast::MatchQueue queue_;
  std::size_t queue_after_;
  // Searches in a row that are still to be made one at a time.
  std::size_t searches_to_queue_ = 0;
  // Why the queue was last filled no further.
  fast::Filling filling_ = fast::Filling::paused;
  std::optional<bool> can_queue_;
  bool normalizes_;
  // One of the simulations, or the normal form, may hold memory.
  bool has_scratch_ = false;
  std::optional<fast::Matcher> fast_;
  std::optional<match::Simulation> simulation_;
  std::optional<match::PosixSimulation> posix_simulation_;
  std::optional<match::CallSimulation> call_simulation_;
  std::vector<std::size_t> simulated_slots_;
  std::optional<unicode::NormalText> normal_;
  Span normal_span_;
};

}  // namespace rexam::detail
