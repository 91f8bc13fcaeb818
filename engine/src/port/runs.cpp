#include "port/runs.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "port/claim.hpp"
#include "port/reading.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

// By goal first, which is how `Closer` walks them.
bool by_goal(Thread a, Thread b) {
  return std::tie(a.region, a.pc) < std::tie(b.region, b.pc);
}

void sort_threads(std::vector<Thread>& threads) {
  std::ranges::sort(threads, by_goal);
  threads.erase(std::unique(threads.begin(), threads.end()), threads.end());
}

bool has_thread(const std::vector<Thread>& sorted, Thread thread) {
  return std::ranges::binary_search(sorted, thread, by_goal);
}

std::vector<UnitId> first_alike(const compile::Program& program, const std::vector<Unit>& units,
                                compile::Direction side, Steps& steps) {
  const bool ahead = side == compile::Direction::forward;
  std::set<compile::SetId> sets;
  for (const compile::Boundary& boundary : program.boundaries) {
    if (ahead ? looks_ahead(boundary.truth) : looks_behind(boundary.truth)) {
      sets.insert(ahead ? boundary.ahead : boundary.behind);
    }
  }
  std::map<std::vector<bool>, UnitId> firsts;
  std::vector<UnitId> alike;
  for (const Unit unit : units) {
    steps.spend(8 + 4 * sets.size());
    std::vector<bool> looks{ahead && unit.kind != Unit::Kind::ordinary};
    for (const compile::SetId set : sets) {
      looks.push_back(unit.kind != Unit::Kind::end && program.set(set).contains(unit.value));
    }
    alike.push_back(firsts.try_emplace(looks, static_cast<UnitId>(alike.size())).first->second);
  }
  return alike;
}

// In characters, as if every test passed. Only the first part of a character costs anything.
std::vector<std::uint32_t> distances_to_match(const compile::Program& program) {
  const auto far = static_cast<std::uint32_t>(program.code.size());
  const traits::Units units = program.semantics.units;
  const CharSet later_parts = units == traits::Units::utf16   ? CharSet{low_surrogates}
                              : units == traits::Units::bytes ? CharSet{{0x80, 0xBF}}
                                                              : CharSet();
  std::vector<bool> set_has_part;
  set_has_part.reserve(program.sets.size());
  for (const CharSet& set : program.sets) {
    set_has_part.push_back(!(set & later_parts).empty());
  }
  const auto is_free = [&](const compile::Instruction& instruction) -> bool {
    return instruction.op == compile::Op::character ? later_parts.contains(instruction.arg)
           : instruction.op == compile::Op::one_of  ? set_has_part[instruction.arg]
                                                    : true;
  };
  std::vector<std::uint32_t> distances(program.code.size(), far);
  std::deque<std::pair<Pc, std::uint32_t>> pending;
  for (Pc pc = 0; pc < far; ++pc) {
    if (program.code[pc].op == compile::Op::match) {
      pending.emplace_back(pc, 0);
    }
  }
  const compile::Predecessors predecessors(program.code);
  while (!pending.empty()) {
    const auto [pc, distance] = pending.front();
    pending.pop_front();
    if (distance >= distances[pc]) {
      continue;
    }
    distances[pc] = distance;
    for (const Pc source : predecessors.of(pc)) {
      if (is_free(program.code[source])) {
        pending.emplace_front(source, distance);
      } else {
        pending.emplace_back(source, distance + 1);
      }
    }
  }
  return distances;
}

}  // namespace

Runs::Runs(const compile::Program& program, std::vector<Unit> units, Steps& steps)
    : program_(program),
      units_(std::move(units)),
      steps_(steps),
      closer_(program, steps),
      distances_(distances_to_match(program)),
      alike_behind_(first_alike(program, units_, compile::Direction::backward, steps)),
      alike_ahead_(first_alike(program, units_, compile::Direction::forward, steps)) {}

StateId Runs::start() {
  return intern({}, alike_behind_.back(), false);
}

StateId Runs::abandoned(StateId id) {
  if (phase(id) != Phase::waiting) {
    return id;
  }
  Situation situation = state(id).situation;
  situation.phase = Phase::done;
  return intern(std::move(situation), state(id).behind, state(id).ended);
}

std::size_t Runs::obligations(StateId id) const {
  return state(id).situation.must_fail.size() + state(id).situation.must_succeed.size();
}

bool Runs::allows_all_of(StateId laxer, StateId stricter) const {
  if (laxer == stricter) {
    return true;
  }
  const Situation& few = state(laxer).situation;
  const Situation& many = state(stricter).situation;
  steps_.spend(1 + obligations(stricter) / 4);
  return few.must_fail.size() <= many.must_fail.size() &&
         std::ranges::includes(many.must_fail, few.must_fail, by_goal) &&
         std::ranges::includes(many.must_succeed, few.must_succeed, by_goal);
}

std::uint32_t Runs::distance_of(const Situation& situation) const {
  if (situation.phase != Phase::matching) {
    return situation.phase == Phase::waiting ? distances_[program_.entry] : 0;
  }
  return distances_[std::ranges::min(situation.winners, {}, [&](Pc pc) { return distances_[pc]; })];
}

StateId Runs::intern(Situation situation, UnitId behind, bool ended) {
  const auto add = [&](const std::vector<Thread>& threads) {
    key_ += static_cast<char32_t>(threads.size());
    for (const Thread thread : threads) {
      key_ += {thread.pc, thread.region};
    }
  };
  key_ = {static_cast<char32_t>(situation.phase), behind, ended};
  add(situation.lookbehinds);
  key_ += static_cast<char32_t>(situation.winners.size());
  key_.append(situation.winners.begin(), situation.winners.end());
  const std::size_t core_size = key_.size();
  add(situation.must_fail);
  add(situation.must_succeed);
  steps_.spend(10 + key_.size());
  const auto [entry, is_new] = ids_.try_emplace(key_, static_cast<StateId>(states_.size()));
  if (is_new) {
    steps_.spend(60 + 2 * key_.size());
    const auto next_core = static_cast<std::uint32_t>(cores_.size());
    const std::uint32_t core =
        cores_.try_emplace(key_.substr(0, core_size), next_core).first->second;
    const std::uint32_t distance = distance_of(situation);
    states_.push_back({std::move(situation), behind, ended, core, distance});
  }
  return entry->second;
}

std::span<const Move> Runs::moves(StateId from, UnitId unit) {
  State& here = states_[static_cast<std::size_t>(from)];
  if (here.moves.empty()) {
    steps_.spend(units_.size());
    here.moves.resize(units_.size());
  }
  if (here.moves[unit] == 0) {
    std::vector<Move> found;
    if (here.ended) {
      found.push_back({from});
    } else {
      const UnitId ahead = alike_ahead_[unit];
      const auto [entry, is_new] = here.closures.try_emplace(ahead);
      if (is_new) {
        entry->second = closer_.close(here.situation, units_[here.behind], units_[ahead]);
      }
      for (const Closure& closure : entry->second) {
        add_moves(closure, here.situation.phase, unit, found);
      }
    }
    steps_.spend(6);
    moves_.push_back(std::move(found));
    here.moves[unit] = static_cast<std::uint32_t>(moves_.size());
  }
  return moves_[here.moves[unit] - 1];
}

bool Runs::accepts(Pc consumer, UnitId unit) {
  steps_.spend(1);
  return units_[unit].kind != Unit::Kind::end &&
         program_.accepts(program_.code[consumer], units_[unit].value);
}

void Runs::step_threads(std::span<const Thread> consumers, UnitId unit, std::vector<Thread>& into) {
  for (const Thread thread : consumers) {
    if (accepts(thread.pc, unit)) {
      into.push_back({program_.code[thread.pc].next, thread.region});
    }
  }
}

void Runs::add_moves(const Closure& closure, Phase phase, UnitId unit, std::vector<Move>& moves) {
  const auto is_open = [&](const Closure::Way& way) {
    return way.consumer == compile::no_pc || accepts(way.consumer, unit);
  };
  if (phase == Phase::matching && std::ranges::none_of(closure.ways, is_open)) {
    return;
  }
  Situation next;
  for (const Thread thread : closure.lookbehinds) {
    if (accepts(thread.pc, unit)) {
      next.lookbehinds.push_back(thread);
    }
  }
  sort_threads(next.lookbehinds);
  step_threads(closure.must_fail, unit, next.must_fail);
  if (program_.semantics.preference == traits::Preference::longest) {
    add_longest(closure, next, unit, moves);
  } else {
    for (const Closure::Way& way : closure.ways) {
      if (way.consumer == compile::no_pc) {
        next.phase = Phase::done;
        return add_move(closure, std::move(next), unit, way.writes, moves);
      }
      if (accepts(way.consumer, unit)) {
        next.phase = Phase::matching;
        next.winners = {program_.code[way.consumer].next};
        add_move(closure, next, unit, way.writes, moves);
        next.must_fail.push_back({next.winners[0]});
        next.winners.clear();
      }
    }
  }
  // No way is taken: the match starts later, or is over.
  if (phase != Phase::matching &&
      std::ranges::count(closure.ways, compile::no_pc, &Closure::Way::consumer) == 0) {
    next.phase = phase;
    add_move(closure, std::move(next), unit, {}, moves);
  }
}

// The match goes on with all its threads, or ends here and they must all fail. Only slots 0 and 1
// are in such a program, so the ways that consume have the same writes.
void Runs::add_longest(const Closure& closure, Situation& next, UnitId unit,
                       std::vector<Move>& moves) {
  std::span<const Write> writes;
  for (const Closure::Way& way : closure.ways) {
    if (way.consumer != compile::no_pc && accepts(way.consumer, unit)) {
      next.winners.push_back(program_.code[way.consumer].next);
      writes = way.writes;
    }
  }
  std::ranges::sort(next.winners);
  next.winners.erase(std::unique(next.winners.begin(), next.winners.end()), next.winners.end());
  if (!next.winners.empty()) {
    next.phase = Phase::matching;
    add_move(closure, next, unit, writes, moves);
  }
  for (const Pc pc : std::exchange(next.winners, {})) {
    next.must_fail.push_back({pc});
  }
  const auto end = std::ranges::find(closure.ways, compile::no_pc, &Closure::Way::consumer);
  if (end != closure.ways.end()) {
    next.phase = Phase::done;
    add_move(closure, next, unit, end->writes, moves);
  }
}

// One move for each choice of the threads that are to succeed.
void Runs::add_move(const Closure& closure, Situation next, UnitId unit,
                    std::span<const Write> writes, std::vector<Move>& moves) {
  steps_.spend(10 + next.must_fail.size());
  sort_threads(next.must_fail);
  std::erase_if(next.winners, [&](Pc pc) { return has_thread(next.must_fail, {pc}); });
  if (next.phase == Phase::matching && next.winners.empty()) {
    return;
  }
  const bool ended = units_[unit].kind == Unit::Kind::end;
  if (closure.must_succeed.empty()) {
    moves.push_back({intern(std::move(next), alike_behind_[unit], ended), writes});
    return;
  }
  std::vector<std::vector<Thread>> choices(1);
  for (const std::vector<Thread>& consumers : closure.must_succeed) {
    std::vector<Thread> candidates;
    step_threads(consumers, unit, candidates);
    std::erase_if(candidates, [&](Thread thread) { return has_thread(next.must_fail, thread); });
    for (const std::vector<Thread>& earlier : std::exchange(choices, {})) {
      for (const Thread thread : candidates) {
        steps_.spend(10 + earlier.size());
        choices.emplace_back(earlier).push_back(thread);
      }
    }
  }
  for (std::vector<Thread>& chosen : choices) {
    sort_threads(chosen);
    next.must_succeed = std::move(chosen);
    moves.push_back({intern(next, alike_behind_[unit], ended), writes});
  }
}

}  // namespace rexam::port
