#include "compile/program.hpp"

#include <numeric>

namespace rexam::compile {
namespace {

// Tables are numbered from the innermost region out, which is the order that they are filled in.
// Until now a `choose` has held its region.
void assign_tables(Program& program) {
  std::vector<std::vector<Pc>> choices(program.regions.size());
  for (Pc pc = 0; pc < program.code.size(); ++pc) {
    const Instruction& instruction = program.code[pc];
    if (instruction.op == Op::choose) {
      choices[instruction.arg].push_back(pc);
    } else if (instruction.op == Op::atomic_end ||
               (instruction.op == Op::match && instruction.arg != no_region)) {
      program.regions[instruction.arg].goals.push_back(pc);
    }
  }
  for (std::size_t id = program.regions.size(); id-- > 0;) {
    Region& region = program.regions[id];
    region.first_table = program.table_count;
    if (region.evaluation == Evaluation::table && region.kind != RegionKind::atomic) {
      region.watched.push_back(region.entry);
      ++program.table_count;
    }
    for (const Pc pc : choices[id]) {
      region.watched.push_back(program.code[pc].next);
      program.code[pc].arg = program.table_count++;
    }
  }
}

}  // namespace

Predecessors::Predecessors(const std::vector<Instruction>& code) : starts_(code.size() + 1) {
  const auto for_each_edge = [&](auto visit) {
    for (Pc pc = 0; pc < code.size(); ++pc) {
      if (code[pc].next != no_pc) {
        visit(pc, code[pc].next);
      }
      if (code[pc].alt != no_pc && code[pc].alt != code[pc].next) {
        visit(pc, code[pc].alt);
      }
    }
  };
  for_each_edge([&](Pc /*from*/, Pc to) { ++starts_[to]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  sources_.resize(starts_.back());
  for_each_edge([&](Pc from, Pc to) { sources_[--starts_[to]] = from; });
}

Program make_program(const Form& form, const Limits& limits, Parts parts) {
  Program program = emit_code(form, limits, parts);
  unfold_iterations(program, limits, form.root.span);
  program.extent = extent_of(form);
  if (!program.regions.empty()) {
    assign_tables(program);
  }
  if (program.table_count > 0 || !program.referenced.empty()) {
    program.predecessors = Predecessors(program.code);
  }
  if (!program.referenced.empty()) {
    find_live_groups(program);
  }
  return program;
}

}  // namespace rexam::compile
