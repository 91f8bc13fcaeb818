#include "fast/doomed.hpp"

#include <algorithm>

namespace rexam::fast {

// Below this, reading the text again costs only a constant times the progress made.
bool Doomed::has_overshot(std::size_t from, std::size_t end) const {
  return horizon_ - end > free_overshoot_ + overshoot_per_byte_ * (end - from);
}

void Doomed::begin_if_overshot(const Dfa& dfa, const match::Request& request) {
  horizon_ = dfa.reached();
  is_active_ = has_overshot(request.from, dfa.end());
  unread_ = {request, dfa.end()};
  threads_.clear();
}

// False if there are no doomed threads where the request starts. The last search is read again only
// now, so that a caller who wants one match does not pay for it.
bool Doomed::inherit(Dfa& dfa, const match::Request& request) {
  if (const std::optional<Unread> last = std::exchange(unread_, std::nullopt)) {
    if (dfa.scan_through(last->request, last->end, heirs_for(last->request)) == Attempt::match) {
      take_threads(dfa, last->end);
    } else {
      threads_.clear();
    }
  }
  is_active_ = !heirs_for(request).threads.empty();
  return is_active_;
}

Attempt Doomed::scan_with_heirs(Dfa& dfa, const match::Request& request) {
  const Attempt outcome = dfa.scan(request, heirs_for(request));
  if (outcome != Attempt::match) {
    return outcome;
  }
  const std::size_t end = dfa.end();
  horizon_ = std::max(horizon_, dfa.reached());
  is_active_ = has_overshot(request.from, end);
  if (dfa.reached() > end) {
    unread_ = {request, end};
  } else if (is_active_) {
    take_threads(dfa, end);
  }
  return outcome;
}

Filling Doomed::scan_many(Dfa& dfa, std::size_t from, MatchQueue::Room& room) {
  if (!is_active_ || !inherit(dfa, {from})) {
    return dfa.scan_many(from, room);
  }
  if (from != match_end_) {
    return Filling::unsuited;
  }
  match_end_ = dfa.scan_many(from, room, threads_);
  threads_at_ = text_.step(match_end_, Direction::forward)->to;
  return room.next < room.full ? Filling::unsuited : Filling::paused;
}

Heirs Doomed::heirs_for(const match::Request& request) const {
  const bool applies = request.from == match_end_ || request.from == threads_at_;
  return applies ? Heirs{threads_, request.from == match_end_} : Heirs{};
}

// The automaton has just taken the step at `end`, and no later one finds a match.
void Doomed::take_threads(const Dfa& dfa, std::size_t end) {
  threads_.clear();
  for (const Word word : dfa.threads_left()) {
    if (is_thread(word)) {
      threads_.push_back(word | doomed_bit);
    }
  }
  match_end_ = end;
  threads_at_ = text_.step(end, Direction::forward)->to;
}

}  // namespace rexam::fast
