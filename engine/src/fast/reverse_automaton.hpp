// An automaton that reads backwards, to find where a match starts or can have started.
#pragma once

#include <cstddef>
#include <optional>

#include "fast/dfa.hpp"
#include "fast/reversal.hpp"

namespace rexam::fast {

class ReverseAutomaton {
 public:
  ReverseAutomaton(const Workspace& workspace, ReversedCode code);

  /// The lowest position, down to `floor`, to which the code matches from `at`. It is
  /// `compile::unset` if there is none, and nothing if the cache thrashed.
  std::optional<std::size_t> reach(std::size_t at, std::size_t floor) {
    const Attempt outcome = dfa_.scan({at, match::Start::here}, floor);
    if (outcome == Attempt::gave_up) {
      return std::nullopt;
    }
    return outcome == Attempt::match ? dfa_.end() : compile::unset;
  }

 private:
  ReversedCode code_;
  Dfa dfa_;
};

}  // namespace rexam::fast
