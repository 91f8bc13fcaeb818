#include "match/simulation.hpp"

#include <algorithm>
#include <utility>

#include "fail.hpp"

namespace rexam::match {

using compile::Instruction;
using compile::no_pc;
using compile::Op;
using compile::Pc;
using compile::Region;
using compile::unset;

namespace {

// Each thread's slots are copied at each step. With this many, it pays to find where the match
// starts without the groups, if nothing that decides the match reads them and `\K` is not used.
bool should_find_start_first(const compile::Program& program) {
  constexpr std::size_t many_slots = 64;
  return program.slot_count >= many_slots &&
         std::ranges::none_of(program.code, [](const Instruction& instruction) {
           return instruction.op == Op::reference || instruction.op == Op::close_group ||
                  instruction.op == Op::nested ||
                  (instruction.op == Op::save && instruction.arg == 0);
         });
}

}  // namespace

// One pass of the whole program, or of one region.
class Simulation::Run {
 public:
  explicit Run(Simulation& shared) : shared_(shared), program_(shared.program_) {}

  // Threads start with `slots`, which gets those of the match. Gives the position where it ends.
  std::optional<std::size_t> run(const Region* region, const Request& request,
                                 std::vector<std::size_t>& slots) {
    region_ = region;
    request_ = request;
    direction_ = region != nullptr ? region->direction : Direction::forward;
    width_ = slots.size();
    longest_ = region == nullptr && program_.semantics.preference == traits::Preference::longest;
    end_.reset();
    next_.clear();
    for (at_ = request.from;; at_ = step_->to) {
      if (shared_.skip_ && region == nullptr && request.start == Start::here_or_later &&
          next_.threads.empty()) {
        const std::size_t idle_from = std::exchange(at_, shared_.skip_(at_));
        shared_.budget_.refill(at_ - idle_from);
      }
      step_ = shared_.text_.step(at_, direction_);
      begin_round();
      const bool newest_first = region != nullptr && region->nearest;
      if (newest_first && start_thread(slots)) {
        break;
      }
      advance_threads();
      if (!end_ && !newest_first &&
          (request.start == Start::here_or_later || at_ == request.from)) {
        start_thread(slots);
      }
      if (!step_ || at_ == request.to ||
          (next_.threads.empty() && (end_ || request.start == Start::here))) {
        break;
      }
    }
    if (end_) {
      slots = best_;
    }
    return end_;
  }

 private:
  struct Thread {
    Pc pc;
    // The position at which it goes on.
    std::size_t wakes_at;
  };

  // In order of preference, each with a row of `slots`.
  struct Threads {
    std::vector<Thread> threads;
    std::vector<std::size_t> slots;

    void clear() {
      threads.clear();
      slots.clear();
    }
  };

  // A less preferred way that is still to be followed, or else a slot to put back before that.
  struct Pending {
    Pc pc;
    std::uint32_t slot = 0;
    std::size_t value = 0;
  };

  void begin_round() {
    round_ = ++shared_.rounds_;
    seen_.clear();
    std::swap(current_, next_);
    next_.clear();
    if (region_ == nullptr) {
      shared_.budget_.refill();
    }
  }

  void advance_threads() {
    auto row = current_.slots.begin();
    for (const Thread thread : current_.threads) {
      slots_.assign(row, row + static_cast<std::ptrdiff_t>(width_));
      row += static_cast<std::ptrdiff_t>(width_);
      if (longest_ && end_ && slots_[0] > best_[0]) {
        return;
      }
      if (thread.wakes_at != at_) {
        shared_.budget_.spend(thread_cost());
        wait(thread);
      } else if (follow(thread.pc)) {
        return;
      }
    }
  }

  bool start_thread(const std::vector<std::size_t>& slots) {
    slots_ = slots;
    if (region_ == nullptr) {
      slots_[0] = at_;
    }
    return follow(region_ != nullptr ? region_->entry : program_.entry);
  }

  // Follows every way from `pc` that consumes nothing, the preferred first. True if one of them
  // ends in a match that no less preferred thread can beat.
  bool follow(Pc start) {
    pending_.assign(1, {start});
    while (!pending_.empty()) {
      const Pending top = pending_.back();
      pending_.pop_back();
      if (top.pc == no_pc) {
        slots_[top.slot] = top.value;
      }
      for (Pc pc = top.pc; pc != no_pc && first_visit(pc); pc = execute(program_.code[pc])) {
        if (program_.code[pc].op == Op::match && accept() && !longest_) {
          return true;
        }
      }
    }
    return false;
  }

  bool first_visit(Pc pc) {
    if (!program_.live.empty() && program_.live[pc] != 0) {
      shared_.budget_.spend(thread_cost());
      return seen_.insert(program_, pc, slots_);
    }
    if (region_ != nullptr && region_->evaluation == compile::Evaluation::nested) {
      shared_.budget_.spend(1);
    }
    return std::exchange(shared_.visited_in_[pc], round_) != round_;
  }

  bool accept() {
    if ((request_.empty == EmptyAtStart::refused && at_ == request_.from) ||
        (request_.to != unset && at_ != request_.to)) {
      return false;
    }
    end_ = at_;
    best_ = slots_;
    return true;
  }

  // Where the thread goes next at this position, or `no_pc`.
  Pc execute(const Instruction& instruction) {
    const auto [op, arg, next, alt] = instruction;
    switch (op) {
      case Op::character:
      case Op::one_of:
        if (step_ && program_.accepts(instruction, step_->character)) {
          wait({next, step_->to});
        }
        return no_pc;
      case Op::split:
        pending_.push_back({alt});
        return next;
      case Op::save:
      case Op::clear:
        set_slot(arg, op == Op::save ? at_ : unset);
        return next;
      case Op::close_group:
        close_group(program_.referenced[arg]);
        return next;
      case Op::anchor:
        if (instruction.is_search_start()) {
          return at_ == shared_.search_start_ ? next : no_pc;
        }
        [[fallthrough]];
      case Op::boundary:
      case Op::look:
        return shared_.tables_.passes(instruction, at_) ? next : no_pc;
      case Op::choose:
        return shared_.tables_.bit(arg, at_) ? next : alt;
      case Op::reference:
        return go_on_at(shared_.text_.read_again(program_.references[arg], slots_, at_, direction_,
                                                 shared_.budget_),
                        instruction);
      case Op::nested:
        return go_on_at(run_nested(program_.regions[arg]), instruction);
      default:
        return next;
    }
  }

  void wait(Thread thread) {
    next_.threads.push_back(thread);
    next_.slots.insert(next_.slots.end(), slots_.begin(), slots_.end());
    const std::size_t most = shared_.limits_.search_memory;
    if (2 * next_.slots.size() * sizeof(std::size_t) + seen_.bytes() > most) {
      over_limit("search_memory", most, {}, ErrorSource::search);
    }
  }

  Pc go_on_at(std::optional<std::size_t> position, const Instruction& instruction) {
    if (position && position != at_) {
      wait({instruction.next, *position});
    }
    return position == at_ ? instruction.alt : no_pc;
  }

  void set_slot(std::uint32_t slot, std::size_t value) {
    if (slot < width_) {
      pending_.push_back({no_pc, slot, std::exchange(slots_[slot], value)});
    }
  }

  void close_group(compile::ReferencedGroup referenced) {
    const std::size_t opened = slots_[referenced.open_slot];
    set_slot(2 * referenced.group, std::min(opened, at_));
    set_slot(2 * referenced.group + 1, std::max(opened, at_));
  }

  std::optional<std::size_t> run_nested(const Region& region) {
    if (!inner_) {
      inner_ = std::make_unique<Run>(shared_);
    }
    shared_.budget_.spend(thread_cost());
    inner_slots_ = slots_;
    const Request request = region.reach == 0
                                ? Request{at_, Start::here}
                                : Request{.from = shared_.text_.back(at_, region.reach), .to = at_};
    const std::optional<std::size_t> end = inner_->run(&region, request, inner_slots_);
    if (region.kind == compile::RegionKind::negative_look) {
      return end ? std::nullopt : std::optional(at_);
    }
    for (std::uint32_t slot = 0; slot < program_.slot_count; ++slot) {
      if (inner_slots_[slot] != slots_[slot]) {
        set_slot(slot, inner_slots_[slot]);
      }
    }
    return end && region.kind == compile::RegionKind::positive_look ? at_ : end;
  }

  std::size_t thread_cost() const { return 1 + program_.slot_count / 8; }

  Simulation& shared_;
  const compile::Program& program_;
  // What is being run: null for the whole program.
  const Region* region_ = nullptr;
  Request request_;
  Direction direction_ = Direction::forward;
  bool longest_ = false;
  // How many of the slots are kept.
  std::size_t width_ = 0;
  // The position, and the character after it.
  std::size_t at_ = 0;
  std::optional<Step> step_;
  std::size_t round_ = 0;
  SeenThreads seen_;
  Threads current_;
  Threads next_;
  // The thread being followed.
  std::vector<std::size_t> slots_;
  std::vector<Pending> pending_;
  // The best match so far.
  std::optional<std::size_t> end_;
  std::vector<std::size_t> best_;
  std::unique_ptr<Run> inner_;
  std::vector<std::size_t> inner_slots_;
};

Simulation::Simulation(const compile::Program& program, const Text& text, const Limits& limits,
                       Skip skip)
    : program_(program),
      text_(text),
      limits_(limits),
      tables_(program, text, limits),
      budget_(limits),
      skip_(std::move(skip)),
      finds_start_first_(should_find_start_first(program)),
      visited_in_(program.code.size()),
      outermost_(std::make_unique<Run>(*this)) {}

Simulation::~Simulation() = default;

bool Simulation::search(Request request, std::vector<std::size_t>& slots) {
  search_start_ = request.search_start != unset ? request.search_start : request.from;
  if (finds_start_first_ && request.start == Start::here_or_later) {
    slots.assign(1, unset);
    if (!outermost_->run(nullptr, request, slots)) {
      return false;
    }
    request = request.starting_at(slots[0]);
  }
  slots.assign(program_.slot_count, unset);
  const std::optional<std::size_t> end = outermost_->run(nullptr, request, slots);
  if (!end) {
    return false;
  }
  slots[1] = *end;
  // The groups inside lookarounds. Running one records where it passed those inside it.
  for (const Region& region : program_.regions) {
    if (region.passed_slot && slots[*region.passed_slot] != unset) {
      outermost_->run(&region, {slots[*region.passed_slot], Start::here}, slots);
    }
  }
  slots.resize(std::size_t{2} * program_.group_count);
  return true;
}

}  // namespace rexam::match
