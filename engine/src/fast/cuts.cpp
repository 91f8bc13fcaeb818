#include "fast/cuts.hpp"

#include <algorithm>
#include <array>

namespace rexam::fast {
namespace {

constexpr std::size_t most_cuts = 12;
// A fingerprint sees about this many characters past its cut.
constexpr std::size_t longest_stretch = 16;

std::array<Pc, 2> ways_on(const Instruction& instruction) {
  return {instruction.next, instruction.alt};
}

// A shortest path from the entry to an end; empty if there is none.
std::vector<Pc> shortest_path(const compile::Program& program) {
  std::vector<Pc> parents(program.code.size(), no_pc);
  std::vector<Pc> queue;
  queue.reserve(program.code.size());
  queue.push_back(program.entry);
  parents[program.entry] = program.entry;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    if (program.code[queue[i]].op == Op::match) {
      std::vector<Pc> path = std::move(queue);
      path.assign(1, Pc{path[i]});
      while (path.back() != program.entry) {
        path.push_back(parents[path.back()]);
      }
      std::ranges::reverse(path);
      return path;
    }
    for (const Pc to : ways_on(program.code[queue[i]])) {
      if (to != no_pc && parents[to] == no_pc) {
        parents[to] = queue[i];
        queue.push_back(to);
      }
    }
  }
  return {};
}

// For each step of the path, whether every way to an end passes it.
std::vector<bool> unavoidable_steps(const compile::Program& program, const std::vector<Pc>& path) {
  constexpr std::size_t off_path = 0;
  constexpr std::size_t explored = 1;
  constexpr std::size_t first_step = 2;
  std::vector<std::size_t> places(program.code.size(), off_path);
  for (std::size_t i = 0; i < path.size(); ++i) {
    places[path[i]] = first_step + i;
  }
  std::vector<bool> unavoidable(path.size());
  std::size_t furthest = 0;
  std::vector<Pc> pending;
  for (std::size_t i = 0; i < path.size(); ++i) {
    unavoidable[i] = furthest <= first_step + i;
    for (pending.assign(1, path[i]); !pending.empty();) {
      const Instruction& here = program.code[pending.back()];
      pending.pop_back();
      furthest = here.op == Op::match ? first_step + path.size() : furthest;
      for (const Pc to : ways_on(here)) {
        if (to != no_pc && places[to] == off_path) {
          places[to] = explored;
          pending.push_back(to);
        } else if (to != no_pc) {
          furthest = std::max(furthest, places[to]);
        }
      }
    }
  }
  return unavoidable;
}

// It takes so much that a fingerprint is better begun after it.
bool is_broad(const std::vector<EncodedClass>& spellings) {
  return spellings.size() > 2 && spellings[0].bytes[0].size() > 16;
}

// How many narrow consumers follow in a row, counting up to a few.
std::size_t plain_length(const compile::Program& program, Pc pc, Spellings& spellings) {
  constexpr std::size_t enough = 4;
  std::size_t length = 0;
  for (std::size_t steps = 0; length < enough && steps < 4 * enough; ++steps) {
    const Instruction& here = program.code[pc];
    if (here.consumes() && !spellings.of(here).empty() &&
        spellings.of(here)[0].bytes[0].size() <= 4) {
      ++length;
    } else if (here.consumes() || (here.alt != no_pc && length > 0) || here.next == no_pc) {
      break;
    }
    pc = here.next;
  }
  return length;
}

// The most bytes on any path through `members` from the entry, by topological order.
std::size_t longest_through(const compile::Program& program, const std::vector<Pc>& members,
                            Spellings& spellings) {
  std::vector<std::uint32_t> edges_in(program.code.size());
  for (const Pc pc : members) {
    for (const Pc to : ways_on(program.code[pc])) {
      if (to != no_pc) {
        ++edges_in[to];
      }
    }
  }
  std::vector<bool> is_member(program.code.size());
  for (const Pc pc : members) {
    is_member[pc] = true;
  }
  std::vector<std::size_t> lengths(program.code.size());
  std::vector<Pc> ordered(edges_in[program.entry] == 0 ? 1 : 0, program.entry);
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    const Instruction& here = program.code[ordered[i]];
    const bool has_width = here.consumes() && !spellings.of(here).empty();
    const std::size_t after =
        lengths[ordered[i]] + (has_width ? spellings.of(here).back().width : 0);
    for (const Pc to : ways_on(here)) {
      if (to != no_pc) {
        lengths[to] = std::max(lengths[to], after);
        if (--edges_in[to] == 0 && is_member[to]) {
          ordered.push_back(to);
        }
      }
    }
  }
  return ordered.size() == members.size() ? std::ranges::max(lengths) : Approach::unbounded;
}

}  // namespace

std::vector<Pc> find_cuts(const compile::Program& program, Spellings& spellings) {
  const std::vector<Pc> path = shortest_path(program);
  const std::vector<bool> unavoidable = unavoidable_steps(program, path);
  std::vector<Pc> cuts{program.entry};
  // How far the last cut's fingerprint has come, if it is still sharp.
  std::size_t stretch = 0;
  for (std::size_t i = 0; i < path.size() && cuts.size() < most_cuts; ++i) {
    const Instruction& here = program.code[path[i]];
    const bool branches = here.alt != no_pc;
    const bool broad = here.consumes() && is_broad(spellings.of(here));
    const bool begins = stretch >= longest_stretch && (branches || (here.consumes() && !broad));
    if (i > 0 && unavoidable[i] && (begins || here.op == Op::look)) {
      cuts.push_back(path[i]);
      stretch = here.op == Op::look ? stretch : 0;
    }
    stretch += branches || broad ? longest_stretch : (here.consumes() ? 1 : 0);
  }
  // Few enough for an insertion sort, which keeps the order of equals and allocates nothing.
  for (auto cut = cuts.begin(); cut != cuts.end(); ++cut) {
    const auto length = [&](Pc pc) { return plain_length(program, pc, spellings); };
    std::rotate(std::ranges::upper_bound(cuts.begin(), cut, length(*cut), std::greater(), length),
                cut, cut + 1);
  }
  return cuts;
}

Approach approach_to(const compile::Program& program, Pc cut, Spellings& spellings,
                     Walker& walker) {
  Approach approach;
  std::vector<Pc> members;
  const std::vector<EncodedClass>* last = nullptr;
  const bool is_unknown = walker.walk(program.code, program.entry, [&](Pc pc) {
    const Instruction& here = program.code[pc];
    if (pc == cut) {
      return Onward::not_past_it;
    }
    members.push_back(pc);
    if (here.consumes() && &spellings.of(here) != last) {
      approach.is_mixed = last != nullptr;
      last = &spellings.of(here);
      for (const EncodedClass& spelling : *last) {
        for (const ByteSet& bytes : spelling.bytes) {
          approach.bytes |= bytes;
        }
      }
    }
    return consumes_unknown_text(program, here) ? Onward::stop : Onward::past_it;
  });
  if (is_unknown) {
    return {ByteSet::all(), Approach::unbounded};
  }
  approach.longest = members.empty() ? 0 : longest_through(program, members, spellings);
  return approach;
}

}  // namespace rexam::fast
