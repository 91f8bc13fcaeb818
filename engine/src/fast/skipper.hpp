// The prefilter as the automata use it, with a sharper step back where that is long.
//
// From the `Holmes` of `\w+\s+Holmes`, the prefilter steps back over all letters and spaces, which
// may be the whole subject. So after a few bytes an automaton takes over, which reads the approach
// backwards and stops one word back. It never passes the position that the search had reached.
#pragma once

#include <cstddef>
#include <memory>

#include "fast/prefilter.hpp"
#include "fast/reverse_automaton.hpp"

namespace rexam::fast {

class Skipper {
 public:
  explicit Skipper(const Workspace& workspace) : shared_(workspace) {}

  /// It may be null, and must last until the next call.
  void use(const Prefilter* prefilter) {
    prefilter_ = prefilter;
    patience_ = shared_.tuning.step_back;
    drop_automaton();
  }
  void drop_automaton() { approach_.reset(); }
  bool has_prefilter() const { return prefilter_ != nullptr; }

  /// There must be a prefilter.
  Candidate find(std::size_t from) {
    const Candidate candidate = prefilter_->find(shared_.text, from, patience_);
    return candidate.is_rough ? sharpen(candidate, from) : candidate;
  }

 private:
  Candidate sharpen(Candidate rough, std::size_t from);

  const Workspace& shared_;
  const Prefilter* prefilter_ = nullptr;
  std::size_t patience_ = 0;
  std::unique_ptr<ReverseAutomaton> approach_;
};

}  // namespace rexam::fast
