#include "match/posix_simulation.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "fail.hpp"

namespace rexam::match {

using compile::no_pc;
using compile::Op;
using compile::Pc;
using compile::unset;

bool needs_posix_simulation(const compile::Form& form) {
  const compile::Semantics& rules = form.semantics;
  return rules.preference == traits::Preference::longest &&
         (rules.has_shortest ||
          (rules.submatches == traits::Submatches::posix && form.group_count > 1));
}

compile::Program make_posix_program(const compile::Form& form, const Limits& limits) {
  compile::Program program = compile::make_program(form, limits, compile::Parts::marked);
  for (const compile::Region& region : program.regions) {
    if (region.kind == compile::RegionKind::atomic || region.passed_slot ||
        region.evaluation == compile::Evaluation::nested) {
      unsupported(form.root.span, "atomic groups, or groups in lookaround, under POSIX's rules");
    }
  }
  if (form.semantics.has_shortest && !form.references.empty()) {
    unsupported(form.root.span, "backreferences beside shortest repeats");
  }
  return program;
}

PosixSimulation::PosixSimulation(const compile::Program& program, const Text& text,
                                 const Limits& limits)
    : program_(program),
      text_(text),
      limits_(limits),
      tables_(program, text, limits),
      budget_(limits),
      visits_(2 * program.code.size()) {}

bool PosixSimulation::search(const Request& request, std::vector<std::size_t>& slots) {
  request_ = request;
  best_.clear();
  next_list_.clear();
  next_rows_.clear();
  leavers_.clear();
  first_leavers_.clear();
  for (at_ = request.from;; at_ = step_->to) {
    step_ = text_.step(at_, Direction::forward);
    advance();
    const bool may_start = best_.empty() && request.start == Start::here_or_later;
    if (!step_ || at_ == request.to || (next_list_.empty() && !may_start)) {
      break;
    }
  }
  if (best_.empty()) {
    return false;
  }
  slots.assign(best_.begin(), best_.begin() + std::ptrdiff_t{2} * program_.group_count);
  return true;
}

void PosixSimulation::advance() {
  std::swap(list_, next_list_);
  std::swap(rows_, next_rows_);
  next_list_.clear();
  next_rows_.clear();
  // One that spent less may have come to the same instruction later.
  std::erase_if(list_, [&](const Entry& entry) {
    return entry.spent > 0 && visit_at(entry.from, entry).spent < entry.spent;
  });
  for (Entry& entry : list_) {
    entry.spent += entry.kind == Entry::thread && program_.in_shortest[entry.from] ? 1 : 0;
  }
  if (best_.empty() && (request_.start == Start::here_or_later || at_ == request_.from)) {
    list_.push_back({.pc = program_.entry, .wakes_at = at_, .row = rows_.size()});
    rows_.resize(rows_.size() + program_.slot_count, unset);
    slots_of(list_.back())[0] = at_;
  }
  ++round_;
  seen_.clear();
  budget_.refill();
  for (const Entry& entry : list_) {
    for (pending_.assign(1, entry); !pending_.empty();) {
      const Entry top = pending_.back();
      pending_.pop_back();
      take(top);
    }
  }
}

void PosixSimulation::take(const Entry& entry) {
  if (entry.kind == Entry::opening) {
    next_list_.push_back(entry);
    first_leavers_.push_back(leavers_.size());
  } else if (entry.kind == Entry::closing) {
    close_part();
  } else if (entry.wakes_at != at_) {
    budget_.spend(1 + program_.slot_count / 8);
    wait(entry, entry.pc, entry.wakes_at);
  } else if (can_still_win(entry)) {
    follow(entry);
  }
}

void PosixSimulation::close_part() {
  if (next_list_.back().kind == Entry::opening) {
    next_list_.pop_back();
  } else {
    next_list_.push_back({Entry::closing});
  }
  for (; leavers_.size() > first_leavers_.back(); leavers_.pop_back()) {
    pending_.push_back(leavers_.back());
  }
  first_leavers_.pop_back();
}

void PosixSimulation::follow(Entry thread) {
  while (thread.pc != no_pc) {
    thread.met_shortest = thread.met_shortest || program_.in_shortest[thread.pc];
    thread.pc = is_best_so_far(thread) ? execute(thread) : no_pc;
  }
}

PosixSimulation::Visit& PosixSimulation::visit_at(Pc pc, const Entry& thread) {
  return visits_[std::size_t{2} * pc + (thread.met_shortest ? 1 : 0)];
}

bool PosixSimulation::is_best_so_far(const Entry& thread) {
  if (!program_.live.empty() && program_.live[thread.pc] != 0) {
    budget_.spend(1 + program_.slot_count / 8);
    return seen_.insert(program_, thread.pc, slots_of(thread));
  }
  Visit& best = visit_at(thread.pc, thread);
  const Visit own{round_, slots_of(thread)[0], thread.spent};
  const bool wins = best.round != round_ || (own.start == best.start && own.spent < best.spent);
  best = wins ? own : best;
  return wins;
}

// Where the thread goes next at this position, or `no_pc`.
Pc PosixSimulation::execute(Entry& thread) {
  const compile::Instruction& instruction = program_.code[thread.pc];
  const auto [op, arg, next, alt] = instruction;
  switch (op) {
    case Op::character:
    case Op::one_of:
      if (step_ && program_.accepts(instruction, step_->character)) {
        wait(thread, next, step_->to);
      }
      return no_pc;
    case Op::split:
      pending_.push_back({Entry::thread, alt, no_pc, at_, copy_of(thread, rows_), thread.spent,
                          thread.met_shortest});
      return next;
    case Op::enter_part:
      pending_.push_back({Entry::closing});
      take({Entry::opening});
      return next;
    case Op::leave_part:
      leavers_.push_back(thread);
      leavers_.back().pc = next;
      return no_pc;
    case Op::save:
    case Op::clear:
      slots_of(thread)[arg] = op == Op::save ? at_ : unset;
      return next;
    case Op::close_group: {
      const auto [group, open_slot] = program_.referenced[arg];
      slots_of(thread)[std::size_t{2} * group] = slots_of(thread)[open_slot];
      slots_of(thread)[std::size_t{2} * group + 1] = at_;
      return next;
    }
    case Op::reference: {
      const std::optional<std::size_t> end = text_.read_again(
          program_.references[arg], slots_of(thread), at_, Direction::forward, budget_);
      if (end && end != at_) {
        wait(thread, next, *end);
      }
      return end == at_ ? alt : no_pc;
    }
    case Op::match:
      accept(thread);
      return no_pc;
    default:
      if (op == Op::anchor && static_cast<compile::Anchor>(arg) == compile::Anchor::search_start) {
        return at_ == request_.search_start ? next : no_pc;
      }
      return tables_.passes(instruction, at_) ? next : no_pc;
  }
}

void PosixSimulation::wait(const Entry& thread, Pc next, std::size_t wakes_at) {
  next_list_.push_back({Entry::thread, next, thread.pc, wakes_at, copy_of(thread, next_rows_),
                        thread.spent, thread.met_shortest});
}

void PosixSimulation::accept(const Entry& thread) {
  if ((request_.empty == EmptyAtStart::refused && at_ == request_.from) ||
      (request_.to != unset && at_ != request_.to) || !can_still_win(thread)) {
    return;
  }
  const std::span<const std::size_t> slots = slots_of(thread);
  const bool is_rival = !best_.empty() && slots[0] == best_[0];
  least_spent_ = thread.met_shortest ? thread.spent : is_rival ? least_spent_ : unset;
  if (is_rival && best_[1] == at_ && best_spent_ <= thread.spent) {
    return;
  }
  best_.assign(slots.begin(), slots.end());
  best_[1] = at_;
  best_spent_ = thread.spent;
}

bool PosixSimulation::can_still_win(const Entry& thread) const {
  return best_.empty() ||
         std::tie(rows_[thread.row], thread.spent) <= std::tie(best_[0], least_spent_);
}

std::span<std::size_t> PosixSimulation::slots_of(const Entry& thread) {
  return std::span(rows_).subspan(thread.row, program_.slot_count);
}

// Gives where the copy of its slots starts.
std::size_t PosixSimulation::copy_of(const Entry& thread, std::vector<std::size_t>& into) {
  const std::size_t row = into.size();
  if (2 * row * sizeof(std::size_t) + seen_.bytes() > limits_.search_memory) {
    over_limit("search_memory", limits_.search_memory, {}, ErrorSource::search);
  }
  into.resize(row + program_.slot_count);
  std::ranges::copy(slots_of(thread), into.begin() + static_cast<std::ptrdiff_t>(row));
  return row;
}

}  // namespace rexam::match
