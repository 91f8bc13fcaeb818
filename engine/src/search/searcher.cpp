#include "search/searcher.hpp"

#include <algorithm>

namespace rexam::detail {

Searcher::Searcher(const Compiled& compiled, const fast::Tuning& tuning)
    : compiled_(compiled),
      text_({}, compiled.program.semantics),
      queue_after_(tuning.queue_after),
      normalizes_(compiled.options.dialect.matching.normalization != traits::Normalization::none) {
  match_.names_ = compiled.group_names;
  match_.size_ = compiled.program.group_count;
  slots_ = std::span(match_.few_slots_);
  if (2 * match_.size_ > slots_.size()) {
    match_.many_slots_.resize(2 * match_.size_);
    slots_ = match_.many_slots_;
  }
  slots_ = slots_.first(2 * match_.size_);
  if (compiled.options.tiers == Tiers::all) {
    fast_.emplace(compiled.program, text_, compiled.options.limits, tuning);
  }
}

void Searcher::free_scratch() {
  simulation_.reset();
  posix_simulation_.reset();
  call_simulation_.reset();
  normal_.reset();
  has_scratch_ = false;
}

template <typename Simulation>
bool Searcher::search_with(std::optional<Simulation>& simulation, const compile::Program& program,
                           const match::Request& request) {
  has_scratch_ = true;
  if (!simulation) {
    simulation.emplace(program, text_, compiled_.options.limits);
  }
  if (!simulation->search(request, simulated_slots_)) {
    return false;
  }
  std::ranges::copy(simulated_slots_, slots_.begin());
  return true;
}

// A search that does not suit the queue is made twice, so after one it rests for a while.
bool Searcher::search_by_queue(std::size_t from) {
  constexpr std::size_t rest = 64;
  if (!can_queue_) {
    can_queue_ = fast_ && fast_->can_queue() && !compiled_.posix_program;
  }
  searches_to_queue_ = 0;
  if (filling_ == fast::Filling::paused && *can_queue_ && !normal_) {
    fast::MatchQueue::Room room = queue_.open(slots_.size());
    filling_ = fast_->search_many(from, room);
    queue_.close(room.next, slots_);
    if (!queue_.empty()) {
      queue_.take(slots_);
      return true;
    }
  }
  if (filling_ == fast::Filling::no_more_matches) {
    return false;
  }
  filling_ = fast::Filling::paused;
  searches_to_queue_ = rest;
  return search_once({from});
}

// Without shortest repeats, the plain search finds the span sooner, and only the groups are left.
bool Searcher::search_by_posix(match::Request request) {
  const std::size_t search_start = std::min(request.from, request.search_start);
  if (!compiled_.program.semantics.has_shortest) {
    if (!search_plainly(request)) {
      return false;
    }
    request = {.from = slots_[0], .start = match::Start::here, .to = slots_[1]};
  }
  request.search_start = search_start;
  return search_with(posix_simulation_, *compiled_.posix_program, request);
}

bool Searcher::simulate(const match::Request& request) {
  const compile::Program& program = compiled_.program;
  if (program.has_calls()) {
    return search_with(call_simulation_, program, request);
  }
  if (!simulation_ && fast_) {
    simulation_.emplace(program, text_, compiled_.options.limits, fast_->skip());
  }
  return search_with(simulation_, program, request);
}

std::string_view Searcher::normalize(std::string_view subject) {
  has_scratch_ = true;
  normal_ = unicode::NormalText::of(subject, compiled_.options.dialect);
  return normal_ ? normal_->text() : subject;
}

void Searcher::move_match_to_subject() {
  normal_span_ = match_.span();
  for (std::size_t& slot : slots_) {
    slot = slot == compile::unset ? slot : normal_->to_source(slot);
  }
}

}  // namespace rexam::detail
