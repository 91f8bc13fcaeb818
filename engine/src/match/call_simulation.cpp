#include "match/call_simulation.hpp"

#include <algorithm>
#include <utility>

#include "fail.hpp"

namespace rexam::match {

using compile::Instruction;
using compile::no_pc;
using compile::Op;
using compile::Pc;
using compile::Region;
using compile::RegionKind;
using compile::unset;

// One run of the whole program, or of a region, that can stop to wait for another.
class CallSimulation::Pass {
 public:
  enum class Outcome { no_match, match, endless };

  explicit Pass(CallSimulation& shared) : shared_(shared), program_(shared.program_) {}

  void begin(const Region* region, const Request& request, std::span<const std::size_t> slots) {
    region_ = region;
    request_ = request;
    initial_.assign(slots.begin(), slots.end());
    outcome_ = Outcome::no_match;
    is_starting_ = true;
    restart_.reset();
    first_ends_.clear();
    last_ends_.clear();
    pending_.clear();
    next_.clear();
    next_rows_.clear();
    begin_round(request.from);
  }

  // For the instruction at which `caller` has stopped.
  void begin_for(const Pass& caller) {
    const Region& region = program_.regions[caller.stopped_at_->arg];
    const std::size_t at = caller.at_;
    begin(&region,
          region.reach == 0 ? Request{at, Start::here}
                            : Request{.from = shared_.text_.back(at, region.reach), .to = at},
          caller.slots_);
    initial_[0] = is_routine() ? unset : initial_[0];
  }

  // False if it has stopped for another pass.
  bool run() {
    stopped_at_ = nullptr;
    do {
      while (!pending_.empty() || take_thread()) {
        const Pending top = pending_.back();
        pending_.pop_back();
        follow(top);
        if (stopped_at_ != nullptr) {
          return false;
        }
      }
    } while (move_on());
    first_ends_.insert(first_ends_.end(), last_ends_.rbegin(), last_ends_.rend());
    return true;
  }

  void receive(const Pass& inner) {
    const Instruction& instruction = *stopped_at_;
    if (inner.is_routine()) {
      return await(shared_.ends_.store(key_of(instruction), inner.first_ends_), instruction);
    }
    const RegionKind kind = inner.region_->kind;
    if (inner.outcome_ == Outcome::endless) {
      return finish(Outcome::endless);
    }
    if ((inner.outcome_ == Outcome::match) == (kind == RegionKind::negative_look)) {
      return;
    }
    for (std::uint32_t slot = 0; kind != RegionKind::negative_look && slot < width(); ++slot) {
      set_slot(slot, inner.best_[slot]);
    }
    go_on_at(kind == RegionKind::atomic ? inner.end_ : at_, instruction);
  }

  Outcome outcome() const { return outcome_; }
  std::size_t end() const { return end_; }
  const std::vector<std::size_t>& best() const { return best_; }

 private:
  struct Thread {
    Pc pc = no_pc;
    std::size_t wakes_at = 0;
    // If it has any, `pc` is a call and the thread stands for all of these.
    EndId ends = EndId::none;
    // A thread that has finished a routine keeps its place until those on one side are gone.
    Outcome outcome = Outcome::no_match;
  };

  // A less preferred thread that is still to be followed, or else a slot to put back before that.
  struct Pending {
    std::optional<Thread> thread;
    std::uint32_t slot = 0;
    std::size_t value = 0;
  };

  bool is_routine() const { return region_ != nullptr && region_->kind == RegionKind::routine; }
  Direction direction() const {
    return region_ != nullptr ? region_->direction : Direction::forward;
  }
  std::size_t width() const { return program_.slot_count; }

  void begin_round(std::size_t at) {
    at_ = at;
    step_ = shared_.text_.step(at, direction());
    seen_.clear();
    std::swap(current_, next_);
    std::swap(current_rows_, next_rows_);
    next_.clear();
    next_rows_.clear();
    taken_ = 0;
    must_start_ = is_starting_;
    is_starting_ = is_starting_ && request_.start == Start::here_or_later;
    if (at > shared_.furthest_ || (region_ == nullptr && must_start_)) {
      shared_.furthest_ = std::max(at, shared_.furthest_);
      shared_.budget_.refill();
    }
  }

  bool take_thread() {
    if (taken_ < current_.size()) {
      const auto row = std::span(current_rows_).subspan(taken_ * width(), width());
      slots_.assign(row.begin(), row.end());
      pending_.push_back({current_[taken_++]});
    } else if (std::exchange(must_start_, false)) {
      slots_ = initial_;
      slots_[0] = region_ == nullptr ? at_ : slots_[0];
      go_to(region_ != nullptr ? region_->entry : program_.entry);
    }
    return !pending_.empty();
  }

  // Where every thread sleeps, the pass jumps to the first that wakes. So that it can, later starts
  // are put off once a thread has gone to sleep, until all that are under way have failed.
  bool move_on() {
    for (; !next_.empty() && next_.back().outcome != Outcome::no_match; next_.pop_back()) {
      last_ends_.push_back(end_of(next_.back(), next_rows_[next_rows_.size() - width()]));
      next_rows_.resize(next_rows_.size() - width());
    }
    is_starting_ = is_starting_ && step_ && at_ != request_.to;
    std::optional<std::size_t> nearest;
    for (const Thread& thread : next_) {
      if (thread.outcome != Outcome::no_match) {
        continue;
      }
      const auto [low, high] = std::minmax({thread.wakes_at, nearest.value_or(thread.wakes_at)});
      nearest = direction() == Direction::forward ? low : high;
      if (is_starting_ && thread.wakes_at != step_->to) {
        restart_ = step_->to;
        is_starting_ = false;
      }
    }
    if (!nearest && restart_) {
      nearest = std::exchange(restart_, std::nullopt);
      is_starting_ = true;
    } else if (is_starting_) {
      nearest = step_->to;
    }
    check_memory();
    if (nearest) {
      begin_round(*nearest);
    }
    return nearest.has_value();
  }

  void check_memory() {
    const std::size_t rows = current_rows_.capacity() + next_rows_.capacity() + 3 * width();
    const std::size_t own = sizeof(Pass) + seen_.bytes() + rows * sizeof(std::size_t) +
                            pending_.capacity() * sizeof(Pending) +
                            (current_.capacity() + next_.capacity()) * sizeof(Thread) +
                            (first_ends_.capacity() + last_ends_.capacity()) * sizeof(End);
    shared_.pass_bytes_ += own - std::exchange(bytes_, own);
    const std::size_t most = shared_.limits_.search_memory;
    if (shared_.pass_bytes_ + shared_.ends_.bytes() > most) {
      over_limit("search_memory", most, {}, ErrorSource::search);
    }
    // With no thread under way, nothing refers to the table.
    if (region_ == nullptr && next_.empty() && stopped_at_ == nullptr &&
        shared_.ends_.bytes() > most / 16) {
      shared_.ends_ = {};
    }
  }

  void follow(const Pending& item) {
    if (!item.thread) {
      slots_[item.slot] = item.value;
      return;
    }
    const Thread& thread = *item.thread;
    shared_.budget_.spend(1 + width() / 8);
    if (thread.wakes_at != at_ || thread.outcome != Outcome::no_match) {
      wait(thread);
    } else if (thread.ends != EndId::none) {
      wake(thread);
    } else if (thread.pc == no_pc) {
      finish(Outcome::endless);
    } else if (seen_.insert(program_, thread.pc, slots_)) {
      execute(program_.code[thread.pc]);
    }
  }

  void wait(const Thread& thread) {
    if (thread.outcome != Outcome::no_match && next_.empty()) {
      first_ends_.push_back(end_of(thread, slots_[0]));
    } else if (thread.wakes_at <= request_.to) {
      next_.push_back(thread);
      next_rows_.insert(next_rows_.end(), slots_.begin(), slots_.end());
    }
  }

  void wake(const Thread& sleeper) {
    const Instruction& call = program_.code[sleeper.pc];
    const End end = shared_.ends_[sleeper.ends];
    await(end.after, call);
    const std::size_t start = slots_[0];
    set_slot(0, end.start != unset ? end.start : start);
    go_to(end.is_endless ? no_pc : end.is_empty ? call.alt : call.next);
    set_slot(0, start);
    await(end.before, call);
  }

  void await(EndId ends, const Instruction& call) {
    if (ends != EndId::none) {
      const auto pc = static_cast<Pc>(&call - program_.code.data());
      pending_.push_back({Thread{pc, shared_.ends_[ends].at, ends}});
    }
  }

  void go_to(Pc pc) { pending_.push_back({Thread{pc, at_}}); }

  void go_on_at(std::optional<std::size_t> position, const Instruction& instruction) {
    if (position) {
      pending_.push_back({Thread{position == at_ ? instruction.alt : instruction.next, *position}});
    }
  }

  void set_slot(std::uint32_t slot, std::size_t value) {
    if (slots_[slot] != value) {
      pending_.push_back({std::nullopt, slot, std::exchange(slots_[slot], value)});
    }
  }

  void execute(const Instruction& instruction) {
    const auto [op, arg, next, alt] = instruction;
    switch (op) {
      case Op::character:
      case Op::one_of:
        return step_ && program_.accepts(instruction, step_->character) ? wait({next, step_->to})
                                                                        : void();
      case Op::split:
        go_to(alt);
        break;
      case Op::save:
      case Op::clear:
        set_slot(arg, op == Op::save ? at_ : unset);
        break;
      case Op::close_group: {
        const auto [group, open_slot] = program_.referenced[arg];
        set_slot(2 * group, std::min(slots_[open_slot], at_));
        set_slot(2 * group + 1, std::max(slots_[open_slot], at_));
        break;
      }
      case Op::anchor:
      case Op::boundary:
      case Op::look:
        return passes(instruction) ? go_to(next) : void();
      case Op::choose:
        return go_to(shared_.tables_.bit(arg, at_) ? next : alt);
      case Op::reference:
        return go_on_at(shared_.text_.read_again(program_.references[arg], slots_, at_, direction(),
                                                 shared_.budget_),
                        instruction);
      case Op::call:
        return call(instruction);
      case Op::nested:
        return stop_at(instruction);
      case Op::match:
        return is_wanted_end() ? finish(Outcome::match) : void();
      default:
        break;
    }
    go_to(next);
  }

  bool passes(const Instruction& test) const {
    return test.is_search_start() ? at_ == shared_.search_start_
                                  : shared_.tables_.passes(test, at_);
  }

  EndTable::Key key_of(const Instruction& call) const {
    EndTable::Key key{call.arg, at_, {}};
    append_live_slots(program_, program_.regions[call.arg].entry, slots_, std::get<2>(key));
    return key;
  }

  // Until its pass is over, a call is in the table as one that never ends.
  void call(const Instruction& instruction) {
    const EndTable::Key key = key_of(instruction);
    if (const std::optional<EndId> known = shared_.ends_.find(key)) {
      return await(*known, instruction);
    }
    shared_.ends_.store(key, std::array{End{.at = at_, .is_endless = true}});
    stop_at(instruction);
  }

  void stop_at(const Instruction& instruction) {
    stopped_at_ = &instruction;
    check_memory();
  }

  bool is_wanted_end() const {
    return (request_.empty == EmptyAtStart::allowed || at_ != request_.from) &&
           (request_.to == unset || at_ == request_.to);
  }

  End end_of(const Thread& finished, std::size_t start) const {
    const bool is_endless = finished.outcome == Outcome::endless;
    return {is_endless ? request_.from : finished.wakes_at, start,
            finished.wakes_at == request_.from, is_endless};
  }

  // A routine wants every end. Otherwise no less preferred thread matters any more.
  void finish(Outcome outcome) {
    if (is_routine()) {
      wait({no_pc, at_, EndId::none, outcome});
    } else {
      outcome_ = outcome;
      end_ = at_;
      best_ = slots_;
    }
    if (!is_routine() || outcome == Outcome::endless) {
      pending_.clear();
      taken_ = current_.size();
      last_ends_.clear();
      must_start_ = is_starting_ = false;
      restart_.reset();
    }
  }

  CallSimulation& shared_;
  const compile::Program& program_;
  // What is being run: null for the whole program.
  const Region* region_ = nullptr;
  Request request_;
  std::vector<std::size_t> initial_;
  std::size_t at_ = 0;
  std::optional<Step> step_;
  // A thread starts in this round, and in the next. If starts are put off, they go on at
  // `restart_`.
  bool must_start_ = false;
  bool is_starting_ = false;
  std::optional<std::size_t> restart_;
  SeenThreads seen_;
  // In order of preference, each with a row of slots.
  std::vector<Thread> current_;
  std::vector<std::size_t> current_rows_;
  std::size_t taken_ = 0;
  std::vector<Thread> next_;
  std::vector<std::size_t> next_rows_;
  // The thread being followed.
  std::vector<std::size_t> slots_;
  std::vector<Pending> pending_;
  const Instruction* stopped_at_ = nullptr;
  // Of a routine: the ends that come before every thread, and from the back, those that come after.
  std::vector<End> first_ends_;
  std::vector<End> last_ends_;
  // Of any other pass: the best so far.
  Outcome outcome_ = Outcome::no_match;
  std::size_t end_ = 0;
  std::vector<std::size_t> best_;
  std::size_t bytes_ = 0;
};

CallSimulation::CallSimulation(const compile::Program& program, const Text& text,
                               const Limits& limits)
    : program_(program),
      text_(text),
      limits_(limits),
      tables_(program, text, limits),
      budget_(limits) {}

CallSimulation::~CallSimulation() = default;

CallSimulation::Pass& CallSimulation::pass_at(std::size_t depth) {
  if (depth == passes_.size()) {
    passes_.push_back(std::make_unique<Pass>(*this));
  }
  return *passes_[depth];
}

bool CallSimulation::search(const Request& request, std::vector<std::size_t>& slots) {
  search_start_ = request.search_start != unset ? request.search_start : request.from;
  if (!std::exchange(ends_hold_, false)) {
    ends_ = {};
  }
  slots.assign(program_.slot_count, unset);
  Pass& outermost = pass_at(0);
  outermost.begin(nullptr, request, slots);
  for (std::size_t depth = 0;;) {
    Pass& pass = *passes_[depth];
    if (!pass.run()) {
      pass_at(++depth).begin_for(pass);
    } else if (depth > 0) {
      passes_[--depth]->receive(pass);
    } else {
      break;
    }
  }
  ends_hold_ = std::ranges::none_of(program_.code, &Instruction::is_search_start);
  if (outermost.outcome() == Pass::Outcome::endless) {
    throw Exception({ErrorKind::limit,
                     "the pattern calls itself for ever without consuming anything",
                     {},
                     ErrorSource::search,
                     ErrorCode::over_limit});
  }
  if (outermost.outcome() == Pass::Outcome::match) {
    slots = outermost.best();
    slots[1] = outermost.end();
    slots.resize(std::size_t{2} * program_.group_count);
  }
  return outermost.outcome() == Pass::Outcome::match;
}

}  // namespace rexam::match
