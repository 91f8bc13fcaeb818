// Keeps successive searches from reading the same text again and again.
//
// On a run of letters a, each search for `a*b|a` reads to the end of the run before it settles for
// one letter, so finding all matches would be quadratic. But the threads that ran on past the match
// are now known to come to nothing. The next search starts with them, marked as doomed. A new
// thread that comes to the same instruction as a doomed one dies, as any less preferred thread
// does, and the search ends once only doomed threads are left. No instruction is then tried in vain
// twice at one position, so all the searches together are linear. This is the memo of Reps
// ("Maximal-Munch Tokenization in Linear Time", TOPLAS 1998), carried in the state in place of a
// table.
//
// It costs nothing until a search overshoots its match by far more than it advanced.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "fast/dfa.hpp"
#include "fast/tuning.hpp"

namespace rexam::fast {

/// All the automata that it is given must run the same code, which has no backreference.
class Doomed {
 public:
  Doomed(const match::Text& text, const Tuning& tuning)
      : text_(text),
        free_overshoot_(tuning.free_overshoot),
        overshoot_per_byte_(tuning.overshoot_per_byte) {}

  /// Call when the subject has changed.
  void begin_subject() { is_active_ = false; }
  bool is_active() const { return is_active_; }

  /// As `dfa.scan(request)`.
  Attempt scan(Dfa& dfa, const match::Request& request) {
    if (is_active_ && inherit(dfa, request)) [[unlikely]] {
      return scan_with_heirs(dfa, request);
    }
    const Attempt outcome = dfa.scan(request);
    if (dfa.reached() - request.from > free_overshoot_ && outcome == Attempt::match) [[unlikely]] {
      begin_if_overshot(dfa, request);
    }
    return outcome;
  }

  /// As `dfa.scan_many(from, room)`.
  Filling scan_many(Dfa& dfa, std::size_t from, MatchQueue::Room& room);

 private:
  // A search whose threads at the end of its match have not been worked out yet.
  struct Unread {
    match::Request request;
    std::size_t end = 0;
  };

  bool has_overshot(std::size_t from, std::size_t end) const;
  void begin_if_overshot(const Dfa& dfa, const match::Request& request);
  bool inherit(Dfa& dfa, const match::Request& request);
  Attempt scan_with_heirs(Dfa& dfa, const match::Request& request);
  Heirs heirs_for(const match::Request& request) const;
  void take_threads(const Dfa& dfa, std::size_t end);

  const match::Text& text_;
  std::size_t free_overshoot_;
  std::size_t overshoot_per_byte_;
  bool is_active_ = false;
  // How far any of these searches has read.
  std::size_t horizon_ = 0;
  std::optional<Unread> unread_;
  // They stand at `threads_at_`, which is one character past `match_end_`.
  std::vector<Word> threads_;
  std::size_t match_end_ = 0;
  std::size_t threads_at_ = 0;
};

}  // namespace rexam::fast
