// Which groups a backreference may still read, at each instruction.
//
// Two threads at one instruction have the same future if they agree on those groups, so the fewer
// there are, the more threads merge. This is the usual backward analysis of live variables.

#include <map>
#include <numeric>

#include "compile/program.hpp"

namespace rexam::compile {
namespace {

constexpr std::uint64_t span_bit(std::size_t index) {
  return std::uint64_t{1} << 2 * (index % 32);
}

constexpr std::uint64_t open_bit(std::size_t index) {
  return span_bit(index) << 1;
}

class Liveness {
 public:
  explicit Liveness(Program& program) : program_(program) {
    std::map<std::uint32_t, std::uint64_t> bit_of_group;
    for (std::size_t i = 0; i < program.referenced.size(); ++i) {
      bit_of_group[program.referenced[i].group] = span_bit(i);
    }
    for (const Reference& reference : program.references) {
      std::uint64_t& bits = reads_.emplace_back();
      for (const std::uint32_t group : reference.groups) {
        bits |= bit_of_group[group];
      }
    }
    for (Pc pc = 0; pc < program.code.size(); ++pc) {
      if (program.code[pc].op == Op::nested || program.code[pc].op == Op::call) {
        callers_.emplace(program.regions[program.code[pc].arg].entry, pc);
      }
    }
  }

  void run() {
    program_.live.assign(program_.code.size(), 0);
    std::vector<Pc> pending(program_.code.size());
    std::iota(pending.rbegin(), pending.rend(), 0);
    while (!pending.empty()) {
      const Pc pc = pending.back();
      pending.pop_back();
      const std::uint64_t bits = live_before(program_.code[pc]);
      if (bits == program_.live[pc]) {
        continue;
      }
      program_.live[pc] = bits;
      const std::span<const Pc> sources = program_.predecessors.of(pc);
      pending.insert(pending.end(), sources.begin(), sources.end());
      for (auto [caller, end] = callers_.equal_range(pc); caller != end; ++caller) {
        pending.push_back(caller->second);
      }
    }
  }

 private:
  std::uint64_t at(Pc pc) const { return pc == no_pc ? 0 : program_.live[pc]; }

  // A write to one group says nothing of the others that share its bits.
  std::uint64_t without(std::uint64_t bits, std::uint64_t written) const {
    return program_.referenced.size() <= 32 ? bits & ~written : bits;
  }

  std::uint64_t live_before(const Instruction& instruction) const {
    const std::uint64_t after = at(instruction.next) | at(instruction.alt);
    const std::uint32_t arg = instruction.arg;
    // The open slots are in a row, in the order of `referenced`.
    const std::size_t opened = arg - std::size_t{program_.referenced.front().open_slot};
    switch (instruction.op) {
      case Op::reference:
        return after | reads_[arg];
      case Op::nested:
      case Op::call:
        return after | at(program_.regions[arg].entry);
      case Op::close_group:
        return without(after, span_bit(arg)) | open_bit(arg);
      case Op::save:
        return opened < program_.referenced.size() ? without(after, open_bit(opened)) : after;
      default:
        return after;
    }
  }

  Program& program_;
  std::vector<std::uint64_t> reads_;
  // From a region's entry to the instructions that run it.
  std::multimap<Pc, Pc> callers_;
};

}  // namespace

void find_live_groups(Program& program) {
  Liveness(program).run();
}

}  // namespace rexam::compile
