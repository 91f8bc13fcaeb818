#include "fast/reverse_automaton.hpp"

#include <utility>

#include "fast/factoring.hpp"

namespace rexam::fast {
namespace {

ReversedCode factored_if_branchy(ReversedCode reversed, const Workspace& workspace) {
  if (count_splits(reversed.code) >= workspace.tuning.factoring_from) {
    reversed.code = factored(std::move(reversed.code), reversed.entry, workspace.program);
  }
  return reversed;
}

}  // namespace

ReverseAutomaton::ReverseAutomaton(const Workspace& workspace, ReversedCode code)
    : code_(factored_if_branchy(std::move(code), workspace)),
      dfa_(workspace,
           {code_.code, code_.entry, Report::end, Direction::backward, traits::Preference::longest},
           workspace.limits.cache_memory / 2, WhenFull::start_afresh) {}

}  // namespace rexam::fast
