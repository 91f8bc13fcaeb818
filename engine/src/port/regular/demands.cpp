#include "port/regular/demands.hpp"

#include <algorithm>

namespace rexam::port::regular {
namespace {

// These bound the depth of recursion.
constexpr std::size_t most_atoms = 1000;
constexpr std::size_t most_open_lists = 300;

constexpr bool is_settled(Demand demand) {
  return demand <= Demand::met;
}

}  // namespace

Demand Demands::fork(const Fork& wanted) {
  if (wanted.yes == wanted.no) {
    return wanted.yes;
  }
  steps_.spend(30);
  const auto [known, is_new] = ids_.try_emplace(wanted, static_cast<Demand>(forks_.size()));
  if (is_new) {
    forks_.push_back(wanted);
    atoms_.insert(wanted.atom);
  }
  if (atoms_.size() > most_atoms) {
    throw OutOfSteps();
  }
  return known->second;
}

Demand Demands::select(Demand test, Demand yes, Demand no) {
  if (is_settled(test) || yes == no) {
    return test == Demand::met ? yes : no;
  }
  steps_.spend(30);
  const std::array key{test, yes, no};
  if (const auto known = selections_.find(key); known != selections_.end()) {
    return known->second;
  }
  Atom top = node(test).atom;
  for (const Demand demand : {yes, no}) {
    top = is_settled(demand) ? top : std::min(top, node(demand).atom);
  }
  const auto select_if = [&](Demand Fork::* answer) {
    const auto given = [&](Demand demand) {
      return !is_settled(demand) && node(demand).atom == top ? node(demand).*answer : demand;
    };
    return select(given(test), given(yes), given(no));
  };
  return selections_[key] = fork({top, select_if(&Fork::yes), select_if(&Fork::no)});
}

Demand Demands::with(Demand demand, Re lookahead) {
  return select(demand, of_look(lookahead), Demand::failed);
}

Demand Demands::of_look(Re look) {
  const Shape& shape = algebra_.shape(look);
  if (shape.negated) {
    return select(of_look(algebra_.opposite(look)), Demand::failed, Demand::met);
  }
  return shape.kind == Kind::ahead
             ? of_list(algebra_.push(shape.parts[0], List::end))
             : fork({{false, algebra_.push(look, List::end)}, Demand::met, Demand::failed});
}

// Going round a loop without consuming adds nothing. A result that was cut short for that reason is
// right only inside the loop, and is not remembered.
Demand Demands::of_list(List list) {
  if (list == List::end) {
    return Demand::met;
  }
  if (const auto known = lists_.find(list); known != lists_.end()) {
    return known->second;
  }
  if (!open_.insert(list).second) {
    ++circles_;
    return Demand::failed;
  }
  if (open_.size() > most_open_lists) {
    throw OutOfSteps();
  }
  const std::size_t circles_before = circles_;
  const Demand made = of_head(list);
  open_.erase(list);
  if (circles_ == circles_before || open_.empty()) {
    lists_[list] = made;
  }
  return made;
}

Demand Demands::of_head(List list) {
  const auto [head, rest] = algebra_.pop(list);
  const Shape& shape = algebra_.shape(head);
  if (shape.kind == Kind::set) {
    return fork({{true, list}, Demand::met, Demand::failed});
  }
  if (shape.kind == Kind::kept) {
    return of_list(algebra_.push(shape.parts[0], rest));
  }
  if (shape.kind >= Kind::ahead) {
    const Demand test = of_look(head);
    return select(test, of_list(rest), Demand::failed);
  }
  Demand any = Demand::failed;
  for (const List way : algebra_.opened(list)) {
    any = select(any, Demand::met, of_list(way));
  }
  return any;
}

std::optional<Re> Demands::lookbehind_in(Demand demand) const {
  const Atom atom = node(demand).atom;
  return is_settled(demand) || atom.consumes ? std::nullopt
                                             : std::optional(algebra_.pop(atom.list).first);
}

// Settles the lookbehinds that see just one letter.
Demand Demands::knowing_last(Demand demand, std::size_t letter) {
  const std::optional<Re> lookbehind = lookbehind_in(demand);
  if (!lookbehind) {
    return demand;
  }
  const Fork here = node(demand);
  const Shape& body = algebra_.shape(algebra_.shape(*lookbehind).parts[0]);
  if (body.kind == Kind::set) {
    return knowing_last(body.letters[letter] ? here.yes : here.no, letter);
  }
  return fork({here.atom, knowing_last(here.yes, letter), knowing_last(here.no, letter)});
}

Demand Demands::after(Demand demand, std::size_t letter) {
  if (is_settled(demand)) {
    return demand;
  }
  steps_.spend(15);
  if (const auto known = moves_.find({demand, letter}); known != moves_.end()) {
    return known->second;
  }
  const Fork here = node(demand);
  const auto [head, rest] = algebra_.pop(here.atom.list);
  Demand made = after(here.no, letter);
  if (algebra_.shape(head).letters[letter]) {
    const Demand test = knowing_last(of_list(rest), letter);
    made = select(test, after(here.yes, letter), made);
  }
  return moves_[{demand, letter}] = made;
}

std::map<Demand, Letters> Demands::after(Demand demand, const Letters& letters) {
  std::map<Demand, Letters> moves;
  for (std::size_t letter = 0, count = algebra_.letter_count(); letter < count; ++letter) {
    if (letters[letter]) {
      moves[after(demand, letter)].set(letter);
    }
  }
  return moves;
}

bool Demands::is_met_at_end(Demand demand) const {
  while (!is_settled(demand)) {
    demand = node(demand).no;
  }
  return demand == Demand::met;
}

}  // namespace rexam::port::regular
