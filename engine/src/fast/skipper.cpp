#include "fast/skipper.hpp"

namespace rexam::fast {

Candidate Skipper::sharpen(Candidate rough, std::size_t from) {
  if (!approach_) {
    approach_ = std::make_unique<ReverseAutomaton>(
        shared_, reversed_beginnings(shared_.program, prefilter_->cut()));
  }
  if (const std::optional<std::size_t> start =
          approach_->reach(shared_.text.align(rough.fingerprint), rough.earliest_start)) {
    return {*start, rough.fingerprint};
  }
  patience_ = Approach::unbounded;
  drop_automaton();
  return prefilter_->find(shared_.text, from);
}

}  // namespace rexam::fast
