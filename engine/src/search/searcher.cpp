#include "search/searcher.hpp"

#include <algorithm>

namespace rexam::detail {

Searcher::Searcher(const Compiled& compiled, const fast::Tuning& tuning)
    : compiled_(compiled), text_({}, compiled.program.semantics) {
  match_.names_ = compiled.group_names;
  match_.size_ = compiled.program.group_count;
  slots_ = std::span(match_.few_slots_);
  if (2 * match_.size_ > slots_.size()) {
    match_.many_slots_.resize(2 * match_.size_);
    slots_ = match_.many_slots_;
  }
  slots_ = slots_.first(2 * match_.size_);
  if (compiled.options.tiers == Tiers::all) {
    fast_ = fast::Matcher::make(compiled.program, text_, compiled.options.limits, tuning);
  }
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
  if (!posix_simulation_) {
    posix_simulation_.emplace(*compiled_.posix_program, text_, compiled_.options.limits);
  }
  if (!posix_simulation_->search(request, simulated_slots_)) {
    return false;
  }
  std::ranges::copy(simulated_slots_, slots_.begin());
  return true;
}

bool Searcher::simulate(const match::Request& request) {
  if (!simulation_) {
    simulation_.emplace(compiled_.program, text_, compiled_.options.limits);
  }
  if (!simulation_->search(request, simulated_slots_)) {
    return false;
  }
  std::ranges::copy(simulated_slots_, slots_.begin());
  return true;
}

std::string_view Searcher::normalize(std::string_view subject) {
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
