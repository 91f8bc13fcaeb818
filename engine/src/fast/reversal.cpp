#include "fast/reversal.hpp"

#include <utility>

namespace rexam::fast {
namespace {

// Instruction `pc` of the result stands for being at `pc` of the program. It starts as a dead end,
// and each edge into `pc` is added to it as one more way on.
class Reverser {
 public:
  explicit Reverser(const compile::Program& program)
      : program_(program), made_{{}, static_cast<Pc>(program.code.size())} {
    made_.code.reserve(2 * program.code.size() + 4);
    made_.code.resize(program.code.size() + 1, {plain});
  }

  void turn_edges_from(Pc pc) {
    const Instruction& here = program_.code[pc];
    const bool is_tested = here.consumes() || here.op == Op::boundary || here.op == Op::anchor ||
                           here.op == Op::look || here.op == Op::choose;
    const Op op = is_tested ? here.op : plain;
    if (here.next != no_pc) {
      add_way(here.next, {op, here.arg, pc});
    }
    if (here.alt != no_pc) {
      add_way(here.alt, is_tested ? Instruction{op, here.arg, no_pc, pc} : Instruction{op, 0, pc});
    }
  }

  void start_at(Pc pc) { add_way(made_.entry, {plain, 0, pc}); }

  ReversedCode finish() {
    add_way(program_.entry, {Op::match, compile::no_region});
    return std::move(made_);
  }

 private:
  // With nothing to mark, this only goes on to `next`.
  static constexpr Op plain = Op::atomic_begin;

  void add_way(Pc from, Instruction way) {
    std::vector<Instruction>& code = made_.code;
    if (code[from].op == plain && code[from].next == no_pc) {
      code[from] = way;
      return;
    }
    const auto first = static_cast<Pc>(code.size());
    code.insert(code.end(), {code[from], way});
    code[from] = {Op::split, 0, first, first + 1};
  }

  const compile::Program& program_;
  ReversedCode made_;
};

}  // namespace

ReversedCode reversed(const compile::Program& program) {
  Reverser reverser(program);
  for (Pc pc = 0; pc < program.code.size(); ++pc) {
    reverser.turn_edges_from(pc);
    // Unfolding may have made several ends.
    if (program.code[pc].op == Op::match && program.code[pc].arg == compile::no_region) {
      reverser.start_at(pc);
    }
  }
  return reverser.finish();
}

ReversedCode reversed_beginnings(const compile::Program& program, Pc cut) {
  Reverser reverser(program);
  reverser.start_at(program.entry);
  Walker().walk(program.code, program.entry, [&](Pc pc) {
    if (pc == cut) {
      return Onward::not_past_it;
    }
    reverser.turn_edges_from(pc);
    if (program.code[pc].consumes()) {
      reverser.start_at(program.code[pc].next);
    }
    return Onward::past_it;
  });
  return reverser.finish();
}

}  // namespace rexam::fast
