#include "fast/conditions.hpp"

#include <algorithm>

namespace rexam::fast {
namespace {

// A guard looks at no more instructions than this in one walk, and settles less if it runs out.
constexpr std::size_t longest_guard_walk = 200;

// Whether a goal can be reached from `from` with no test on the way. Consumers that can be reached
// so are added to `consumers`.
bool surely_ends(const compile::Program& program, std::uint32_t region, Pc from, Walker& walker,
                 std::vector<Pc>& consumers) {
  std::size_t visits = 0;
  return walker.walk(program.code, from, [&](Pc pc) {
    const Instruction& here = program.code[pc];
    if (is_goal(here, region)) {
      return Onward::stop;
    }
    if (here.consumes()) {
      consumers.push_back(pc);
    }
    const bool is_test = here.op == Op::boundary || here.op == Op::anchor || here.op == Op::look ||
                         (here.op == Op::choose && here.arg < program.regions[region].first_table);
    return here.consumes() || is_test || ++visits > longest_guard_walk ? Onward::not_past_it
                                                                       : Onward::past_it;
  });
}

// Parts the symbols of each context by a test that has up to three outcomes.
template <typename Outcome>
void split_contexts(std::vector<Symbol>& contexts, const Alphabet& alphabet, Outcome outcome) {
  contexts.resize(alphabet.size(), Alphabet::edge);
  std::vector<Symbol> firsts(3 * alphabet.size(), Alphabet::unknown);
  for (Symbol symbol = Alphabet::edge; symbol < alphabet.size(); ++symbol) {
    Symbol& first = firsts[std::size_t{3} * contexts[symbol] + outcome(alphabet.example(symbol))];
    first = first == Alphabet::unknown ? symbol : first;
    contexts[symbol] = first;
  }
}

}  // namespace

Conditions::Conditions(const compile::Program& program, const Alphabet& alphabet)
    : program_(program), guards_(program.table_count) {
  Walker walker;
  for (std::uint32_t id = 0; id < program.regions.size(); ++id) {
    const compile::Region& region = program.regions[id];
    for (std::size_t i = 0; i < region.watched.size(); ++i) {
      guards_[region.first_table + i] = make_guard(id, region.watched[i], walker);
    }
  }
  sides_ = {make_side(Direction::forward, alphabet), make_side(Direction::backward, alphabet)};
}

Conditions::Guard Conditions::make_guard(std::uint32_t region, Pc watched, Walker& walker) const {
  Guard guard{region, watched};
  std::size_t visits = 0;
  guard.needs_character = !walker.walk(program_.code, watched, [&](Pc pc) {
    if (is_goal(program_.code[pc], region) || ++visits > longest_guard_walk) {
      return Onward::stop;
    }
    if (!program_.code[pc].consumes()) {
      return Onward::past_it;
    }
    guard.possible.push_back(pc);
    return Onward::not_past_it;
  });
  guard.always = surely_ends(program_, region, watched, walker, guard.certain);
  std::vector<Pc> further;
  std::erase_if(guard.certain, [&](Pc pc) {
    return !surely_ends(program_, region, program_.code[pc].next, walker, further);
  });
  return guard;
}

bool Conditions::holds(const compile::Boundary& boundary, Surroundings around) const {
  return boundary.holds(around.behind && program_.set(boundary.behind).contains(*around.behind),
                        around.ahead && program_.set(boundary.ahead).contains(*around.ahead));
}

std::optional<bool> Conditions::settle(Question question, Surroundings around) const {
  if (question == final_newline) {
    return around.ahead == U'\n' ? std::nullopt : std::optional(!around.ahead);
  }
  const Guard& guard = guards_[question];
  const std::optional<char32_t> first = around.facing(program_.regions[guard.region].direction);
  const auto takes_it = [&](Pc pc) { return first && program_.accepts(program_.code[pc], *first); };
  if (guard.always || std::ranges::any_of(guard.certain, takes_it)) {
    return true;
  }
  if (guard.needs_character && std::ranges::none_of(guard.possible, takes_it)) {
    return false;
  }
  return std::nullopt;
}

// Two symbols are one context if every test that faces the way a scan came treats them alike.
Conditions::Side Conditions::make_side(Direction scan, const Alphabet& alphabet) const {
  Side contexts;
  std::vector<bool> is_done;
  for (const compile::Boundary& boundary : program_.boundaries) {
    if (!looks_back(boundary, scan)) {
      continue;
    }
    const compile::SetId id = scan == Direction::forward ? boundary.behind : boundary.ahead;
    is_done.resize(program_.sets.size());
    if (!is_done[static_cast<std::size_t>(id)]) {
      is_done[static_cast<std::size_t>(id)] = true;
      split_contexts(contexts, alphabet, [&](std::optional<char32_t> c) {
        return c && program_.set(id).contains(*c) ? 1U : 0U;
      });
    }
  }
  const auto split_by = [&](Question question) {
    split_contexts(contexts, alphabet, [&](std::optional<char32_t> c) {
      const std::optional<bool> settled = settle(question, {c, c});
      return settled ? (*settled ? 1U : 0U) : 2U;
    });
  };
  for (std::size_t table = 0; table < guards_.size(); ++table) {
    if (program_.regions[guards_[table].region].direction != scan) {
      split_by(static_cast<Question>(table));
    }
  }
  if (scan == Direction::backward &&
      std::ranges::find(program_.code, Op::anchor, &Instruction::op) != program_.code.end()) {
    split_by(final_newline);
  }
  if (std::ranges::all_of(contexts, [](Symbol context) { return context == Alphabet::edge; })) {
    contexts.clear();
  }
  return contexts;
}

}  // namespace rexam::fast
