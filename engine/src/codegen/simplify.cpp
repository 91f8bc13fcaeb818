// Three passes that make an automaton smaller and leave its answers as they are. The last is
// Moore's minimisation (1956), in which an edge's questions and moves count as part of its label.

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "codegen/automaton.hpp"

namespace rexam::codegen {
namespace {

template <typename SomeState, typename Visit>
void for_each_destination(SomeState& state, const Visit& visit) {
  for (auto& edge : state.edges) {
    for (auto& turn : edge) {
      if (!turn.question) {
        visit(turn);
      }
    }
  }
}

// For each state, the turns that lead to it: the state that each comes from, and its moves.
using Arrivals = std::vector<std::set<std::pair<StateId, std::vector<Move>>>>;

Arrivals arrivals_in(const Automaton& automaton) {
  Arrivals arrivals(automaton.states.size());
  for (StateId id = 0; id < automaton.states.size(); ++id) {
    for_each_destination(automaton.states[id],
                         [&](const Turn& turn) { arrivals[turn.target].emplace(id, turn.moves); });
  }
  return arrivals;
}

void fail_early(Automaton& automaton, const Arrivals& arrivals) {
  std::vector<bool> may_match(automaton.states.size());
  std::vector<StateId> pending;
  for (StateId id = 0; id < automaton.states.size(); ++id) {
    if (automaton.states[id].role == Role::match) {
      pending.push_back(id);
    }
  }
  while (!pending.empty()) {
    const StateId id = pending.back();
    pending.pop_back();
    if (!may_match[id]) {
      may_match[id] = true;
      for (const auto& arrival : arrivals[id]) {
        pending.push_back(arrival.first);
      }
    }
  }
  for (StateId id = 0; id < automaton.states.size(); ++id) {
    if (!may_match[id] && automaton.states[id].role == Role::reader) {
      automaton.states[id] = {Role::failure};
    }
  }
}

// A register is live in a state if its value there may end up in a result.
void drop_dead_moves(Automaton& automaton, const Arrivals& arrivals) {
  std::vector<std::set<std::uint32_t>> live(automaton.states.size());
  std::vector<std::pair<StateId, Register>> pending;
  const auto mark = [&](StateId id, Register read) {
    if (read >= first_register && live[id].insert(read).second) {
      pending.emplace_back(id, read);
    }
  };
  for (StateId id = 0; id < automaton.states.size(); ++id) {
    for (const Move move : automaton.states[id].result) {
      mark(id, move.from);
    }
  }
  while (!pending.empty()) {
    const auto [id, read] = pending.back();
    pending.pop_back();
    for (const auto& [source, moves] : arrivals[id]) {
      const auto move = std::ranges::find(moves, std::uint32_t{read}, &Move::to);
      mark(source, move != moves.end() ? move->from : read);
    }
  }
  for (State& state : automaton.states) {
    for_each_destination(state, [&](Turn& turn) {
      std::erase_if(turn.moves, [&](Move move) { return !live[turn.target].contains(move.to); });
    });
  }
}

// Numbers the distinct keys in the order in which they first come.
template <typename KeyOf>
std::vector<StateId> blocks_by(std::size_t count, const KeyOf& key_of) {
  std::map<decltype(key_of(0)), StateId> numbers;
  std::vector<StateId> blocks;
  for (StateId id = 0; id < count; ++id) {
    const auto next = static_cast<StateId>(numbers.size());
    blocks.push_back(numbers.try_emplace(key_of(id), next).first->second);
  }
  return blocks;
}

void merge_alike(Automaton& automaton) {
  std::vector<State>& states = automaton.states;
  std::vector<std::vector<StateId>> targets(states.size());
  std::vector<StateId> blocks = blocks_by(states.size(), [&](StateId id) {
    State labels = states[id];
    for_each_destination(labels, [&](Turn& turn) {
      targets[id].push_back(std::exchange(turn.target, labels.role == Role::entry ? id : 0));
    });
    return labels;
  });
  for (std::vector<StateId> before; blocks != before;) {
    before = blocks;
    blocks = blocks_by(states.size(), [&](StateId id) {
      std::vector<StateId> key = targets[id];
      for (StateId& target : key) {
        target = before[target];
      }
      key.push_back(before[id]);
      return key;
    });
  }
  std::vector<State> merged;
  for (StateId id = 0; id < states.size(); ++id) {
    if (blocks[id] == merged.size()) {
      for_each_destination(states[id], [&](Turn& turn) { turn.target = blocks[turn.target]; });
      merged.push_back(std::move(states[id]));
    }
  }
  states = std::move(merged);
}

}  // namespace

void simplify(Automaton& automaton) {
  const Arrivals arrivals = arrivals_in(automaton);
  fail_early(automaton, arrivals);
  drop_dead_moves(automaton, arrivals);
  merge_alike(automaton);
}

}  // namespace rexam::codegen
