// The way into the fast tiers. It answers by the cheapest means that will do:
//
//   1. The bounds on a match's length, and its anchors, which may rule the subject out unread.
//   2. For a pattern that is a few strings, the prefilter alone.
//   3. The automata.
//   4. The simulation, which is the caller's to run, and which the prefilter can still hurry on.
//
// Nothing is built before it is needed, and the effort that goes into a prefilter follows the
// amount of text seen, so that a first search costs little more than a later one. A matcher belongs
// to one thread at a time, and allocates only to build something new.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "fast/automata.hpp"

namespace rexam::fast {

class Matcher {
 public:
  /// The program, the limits and `text`, which holds each subject in turn, must outlive it.
  Matcher(const compile::Program& program, const match::Text& text, const Limits& limits,
          const Tuning& tuning);

  /// Call when the subject has changed.
  void begin_subject() {
    bytes_seen_ += text_.size() + bytes_per_search;
    if (bytes_seen_ >= next_study_) [[unlikely]] {
      study_subject();
    }
    if (automata_) {
      automata_->begin_subject();
    }
  }
  void end_subject() {
    if (automata_) {
      automata_->end_subject();
    }
  }

  /// If these give up, they may have narrowed the request.
  Attempt is_match(match::Request& request) {
    if (!narrow(request)) {
      return Attempt::no_match;
    }
    if (is_exact_) {
      const Span found = prefilter_->find_exactly(text_, request.from);
      if (!found.empty() || found.begin == text_.size()) {
        return found.empty() ? Attempt::no_match : Attempt::match;
      }
      request = resumed(request, found.begin);
    }
    return automata_ || make_automata() ? automata_->is_match(request) : rule_out(request);
  }

  /// On a match, `slots` gets the span of each group.
  Attempt search(match::Request& request, std::span<std::size_t> slots) {
    if (!narrow(request)) {
      return Attempt::no_match;
    }
    if (is_exact_ && request.start == match::Start::here_or_later) {
      const Span found = prefilter_->find_exactly(text_, request.from);
      if (!found.empty()) {
        return report_span(found, slots);
      }
      if (found.begin == text_.size()) {
        return Attempt::no_match;
      }
      // Doomed threads are handed on only if the automata see every search from its start.
      is_exact_ = !automata_ || !automata_->has_doomed_threads();
      request = resumed(request, found.begin);
    }
    return automata_ || make_automata() ? automata_->search(request, slots) : rule_out(request);
  }

  /// Whether `search_many` suits the program, which then has no empty match.
  bool can_queue() const;
  /// Writes some of the successive matches from `from`.
  Filling search_many(std::size_t from, MatchQueue::Room& room);

  /// For the simulation of this subject. Empty if there is no prefilter.
  match::Skip skip() const;

  std::size_t cache_bytes() const { return automata_ ? automata_->cache_bytes() : 0; }
  std::size_t bytes_scanned() const { return automata_ ? automata_->bytes_scanned() : 0; }

 private:
  // A search has a fixed cost too, which is about that of so many bytes.
  static constexpr std::size_t bytes_per_search = 16;

  // The same request, once no match is known to start before `at`. `\G` stays where it was.
  match::Request resumed(const match::Request& request, std::size_t at) const {
    match::Request later = request.starting_at(text_.align(at));
    later.start = match::Start::here_or_later;
    later.search_start = std::min(request.from, request.search_start);
    return later;
  }

  // False if there can be no match.
  bool narrow(match::Request& request) const {
    if (text_.size() - request.from < extent_.fewest_bytes) {
      return false;
    }
    if (extent_.is_tied_to_start) {
      request.start = match::Start::here;
      return request.from == 0 && text_.size() <= extent_.longest_subject();
    }
    if (extent_.is_tied_to_end && text_.size() - request.from > extent_.most_bytes + 1) {
      return narrow_to_end(request);
    }
    return true;
  }
  bool narrow_to_end(match::Request& request) const;
  bool make_automata();
  Attempt rule_out(const match::Request& request) const;
  void study_subject();

  const compile::Program& program_;
  const match::Text& text_;
  compile::Extent extent_;
  bool is_exact_ = false;
  bool has_tried_automata_ = false;
  std::unique_ptr<Automata> automata_;
  std::size_t bytes_seen_ = 0;
  // The prefilter is chosen when so many bytes have been seen, or chosen again.
  std::size_t next_study_;
  std::optional<Prefilter> prefilter_;
  std::string specimen_;
  const Limits& limits_;
  Tuning tuning_;
};

}  // namespace rexam::fast
