// Reachability over a program's instructions, in no particular order.
//
// A walk meets each instruction at most once and uses no recursion. Starting one takes constant
// time, so many small walks over a large program cost only what they meet.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "compile/program.hpp"

namespace rexam::fast {

using compile::Direction;
using compile::Instruction;
using compile::no_pc;
using compile::Op;
using compile::Pc;
using Code = std::span<const Instruction>;

/// Whether it may move a thread over text that no consumer of the program spells out.
inline bool consumes_unknown_text(const compile::Program& program, const Instruction& instruction) {
  return instruction.op == Op::reference || instruction.op == Op::call ||
         (instruction.op == Op::nested &&
          program.regions[instruction.arg].kind == compile::RegionKind::atomic);
}

/// A set of instructions that is emptied in constant time.
class Marks {
 public:
  void clear(Code code) {
    if (code.size() > marked_in_.size()) {
      marked_in_.resize(code.size());
    }
    if (++round_ == 0) {
      std::ranges::fill(marked_in_, 0);
      round_ = 1;
    }
  }

  /// False if it was there already.
  bool insert(Pc pc) { return std::exchange(marked_in_[pc], round_) != round_; }

 private:
  std::vector<std::uint32_t> marked_in_;
  std::uint32_t round_ = 0;
};

/// Where a walk goes from an instruction.
enum class Onward { past_it, not_past_it, stop };

class Walker {
 public:
  /// Calls `visit(pc)` on what can be reached from `sources`. True if a visit stopped the walk.
  template <typename Visit>
  bool walk(Code code, std::span<const Pc> sources, Visit visit) {
    met_.clear(code);
    pending_.reserve(32);
    pending_.assign(sources.begin(), sources.end());
    while (!pending_.empty()) {
      const Pc pc = pending_.back();
      pending_.pop_back();
      if (pc == no_pc || !met_.insert(pc)) {
        continue;
      }
      const Onward onward = visit(pc);
      if (onward == Onward::stop) {
        return true;
      }
      if (onward == Onward::past_it) {
        pending_.push_back(code[pc].alt);
        pending_.push_back(code[pc].next);
      }
    }
    return false;
  }

  template <typename Visit>
  bool walk(Code code, Pc source, Visit visit) {
    return walk(code, std::span(&source, 1), visit);
  }

 private:
  Marks met_;
  std::vector<Pc> pending_;
};

}  // namespace rexam::fast
