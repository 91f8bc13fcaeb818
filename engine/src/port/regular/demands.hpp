// What the lookaheads that have been passed still ask of the rest of the subject.
//
// A demand is a Boolean function of two kinds of claim: "the next letter is in this set, and this
// list matches after it", and "this lookbehind holds here". The first are Antimirov's partial
// derivatives, of which a pattern has finitely many. The function is a decision diagram (Bryant,
// 1986), so equal demands have one number, and reading letters leads to finitely many.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "port/regular/algebra.hpp"

namespace rexam::port::regular {

enum class Demand : std::uint32_t { failed, met };

/// Everything here throws `OutOfSteps`.
class Demands {
 public:
  Demands(Algebra& algebra, Steps& steps) : algebra_(algebra), steps_(steps) {}

  /// `demand`, and that a lookahead holds here as well.
  Demand with(Demand demand, Re lookahead);

  /// A lookbehind that it depends on here. The three functions after this need there to be none.
  std::optional<Re> lookbehind_in(Demand demand) const;
  Demand after(Demand demand, std::size_t letter);
  /// Where each of `letters` leads.
  std::map<Demand, Letters> after(Demand demand, const Letters& letters);
  bool is_met_at_end(Demand demand) const;

  /// What is left of it, given the answer of `lookbehind_in`.
  Demand if_it_holds(Demand demand) const { return node(demand).yes; }
  Demand if_it_fails(Demand demand) const { return node(demand).no; }

 private:
  // A lookbehind, or else a list whose head is a set. Lookbehinds come first in a diagram.
  struct Atom {
    bool consumes = false;
    List list = List::end;

    friend auto operator<=>(const Atom&, const Atom&) = default;
  };

  struct Fork {
    Atom atom;
    Demand yes = Demand::failed;
    Demand no = Demand::failed;

    friend auto operator<=>(const Fork&, const Fork&) = default;
  };

  const Fork& node(Demand demand) const { return forks_[static_cast<std::size_t>(demand)]; }
  Demand fork(const Fork& wanted);
  Demand select(Demand test, Demand yes, Demand no);
  Demand of_list(List list);
  Demand of_head(List list);
  Demand of_look(Re look);
  Demand knowing_last(Demand demand, std::size_t letter);

  Algebra& algebra_;
  Steps& steps_;
  std::vector<Fork> forks_{{}, {}};
  std::map<Fork, Demand> ids_;
  std::set<Atom> atoms_;
  std::map<std::array<Demand, 3>, Demand> selections_;
  std::map<std::pair<Demand, std::size_t>, Demand> moves_;
  std::map<List, Demand> lists_;
  // The lists that are being taken apart, and how often one has led back to one of them.
  std::set<List> open_;
  std::size_t circles_ = 0;
};

}  // namespace rexam::port::regular
