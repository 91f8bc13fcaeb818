// Perl's rule for empty iterations, compiled into the shape of the program.
//
// Under that rule a thread must know k, how many of the iterations around it began at its current
// position: entering one adds 1; at the end of one, k > 0 means that it was empty, and the thread
// subtracts 1 and leaves the loop; consuming anything resets k to 0. Here each reachable pair of
// instruction and k becomes an instruction of its own, so that whatever runs the program sees a
// plain automaton. The code grows at most by the depth of its nullable loops.

#include <algorithm>
#include <unordered_map>

#include "compile/program.hpp"
#include "fail.hpp"

namespace rexam::compile {
namespace {

struct LoopState {
  Pc pc;
  std::uint32_t k;
};

class Unfolder {
 public:
  explicit Unfolder(const std::vector<Instruction>& folded) : folded_(folded) {}

  // The new instruction for a state, to be filled in by `finish`.
  Pc number(LoopState state) {
    if (state.pc == no_pc) {
      return no_pc;
    }
    state = past_markers(state);
    const std::uint64_t key = std::uint64_t{state.pc} << 32 | state.k;
    const auto [entry, is_new] = numbers_.try_emplace(key, static_cast<Pc>(states_.size()));
    if (is_new) {
      states_.push_back(state);
    }
    return entry->second;
  }

  std::vector<Instruction> finish(const Limits& limits, Span pattern) {
    std::vector<Instruction> code;
    while (code.size() < states_.size()) {
      if (states_.size() > limits.program_size) {
        over_limit("program_size", limits.program_size, pattern);
      }
      const auto [pc, k] = states_[code.size()];
      Instruction copy = folded_[pc];
      const bool has_consumed =
          copy.op == Op::reference || copy.op == Op::nested || copy.op == Op::call;
      copy.next = number({copy.next, has_consumed ? 0 : k});
      copy.alt = number({copy.alt, k});
      code.push_back(copy);
    }
    return code;
  }

 private:
  LoopState past_markers(LoopState state) const {
    for (;;) {
      const Instruction& here = folded_[state.pc];
      if (here.op == Op::enter_iteration) {
        state = {here.next, state.k + 1};
      } else if (here.op == Op::leave_if_empty) {
        state = state.k > 0 ? LoopState{here.alt, state.k - 1} : LoopState{here.next, 0};
      } else {
        return here.consumes() ? LoopState{state.pc, 0} : state;
      }
    }
  }

  const std::vector<Instruction>& folded_;
  std::unordered_map<std::uint64_t, Pc> numbers_;
  std::vector<LoopState> states_;
};

}  // namespace

void unfold_iterations(Program& program, const Limits& limits, Span pattern) {
  if (std::ranges::find(program.code, Op::enter_iteration, &Instruction::op) ==
      program.code.end()) {
    return;
  }
  Unfolder unfolder(program.code);
  program.entry = unfolder.number({program.entry, 0});
  for (Region& region : program.regions) {
    region.entry = unfolder.number({region.entry, 0});
  }
  program.code = unfolder.finish(limits, pattern);
}

}  // namespace rexam::compile
