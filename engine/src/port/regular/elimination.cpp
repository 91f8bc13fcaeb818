#include "port/regular/elimination.hpp"

#include <utility>

#include "port/regular/demands.hpp"
#include "port/regular/graph.hpp"

namespace rexam::port::regular {
namespace {

class Walk {
 public:
  Walk(Re end, Algebra& algebra, Steps& steps)
      : end_(end), algebra_(algebra), demands_(algebra, steps), graph_(algebra, steps) {}

  Re without_lookahead(Re re) {
    go(Re::empty, algebra_.push(re, List::end), Demand::met);
    // The list grows as it is read.
    for (std::size_t next = 0; next < places_.size();) {
      const Place place = places_[next++];
      here_ = vertices_[place];
      leave(place.first, place.second);
    }
    return graph_.solve();
  }

 private:
  // What is still to be matched, and what is still asked.
  using Place = std::pair<List, Demand>;

  void go(Re label, List list, Demand demand) {
    if (demand == Demand::failed || label == Re::nothing) {
      return;
    }
    const auto [known, is_new] = vertices_.try_emplace({list, demand});
    if (is_new) {
      known->second = graph_.add_vertex();
      places_.emplace_back(list, demand);
    }
    graph_.add_edge(here_, label, known->second);
  }

  void read(const Letters& letters, List rest, Demand demand) {
    for (const auto& [next, some] : demands_.after(demand, letters)) {
      go(algebra_.set(some), rest, next);
    }
  }

  void leave(List list, Demand demand) {
    if (const std::optional<Re> lookbehind = demands_.lookbehind_in(demand)) {
      go(*lookbehind, list, demands_.if_it_holds(demand));
      go(algebra_.opposite(*lookbehind), list, demands_.if_it_fails(demand));
    } else if (!is_optional(list)) {
      pass_head(list, demand);
    } else if (demand == Demand::met) {
      graph_.add_edge(here_, Re::empty, Graph::finish);
    } else {
      read(algebra_.all(), List::end, demand);
      go(demands_.is_met_at_end(demand) ? end_ : Re::nothing, List::end, Demand::met);
    }
  }

  bool is_optional(List list) const {
    while (list != List::end && algebra_.facts(algebra_.pop(list).first).is_optional) {
      list = algebra_.pop(list).second;
    }
    return list == List::end;
  }

  void pass_head(List list, Demand demand) {
    const auto [head, rest] = algebra_.pop(list);
    const Shape& shape = algebra_.shape(head);
    if (shape.kind == Kind::ahead && !shape.negated && is_optional(rest)) {
      go(Re::empty, algebra_.push(shape.parts[0], List::end), demand);
    } else if (shape.kind == Kind::ahead) {
      go(Re::empty, rest, demands_.with(demand, head));
    } else if (head == end_) {
      go(demands_.is_met_at_end(demand) ? end_ : Re::nothing, rest, Demand::met);
    } else if (shape.kind == Kind::behind || shape.kind == Kind::kept) {
      go(head, rest, demand);
    } else if (shape.kind == Kind::set) {
      read(shape.letters, rest, demand);
    } else if (!pass_whole(head, rest, demand)) {
      for (const List way : algebra_.opened(list)) {
        go(Re::empty, way, demand);
      }
    }
  }

  // Without taking it apart, if all that it matches has one effect on the demand.
  bool pass_whole(Re head, List rest, Demand demand) {
    const Facts& facts = algebra_.facts(head);
    const Shape& shape = algebra_.shape(head);
    if (facts.looks_ahead) {
      return false;
    }
    if (!facts.may_be_empty) {
      const std::map<Demand, Letters> first = demands_.after(demand, facts.first);
      if (first.size() == 1 && first.begin()->first <= Demand::met) {
        go(head, rest, first.begin()->first);
        return true;
      }
    }
    std::map<Demand, Letters> any = demands_.after(demand, shape.letters);
    const Letters harmless = any[demand];
    if (harmless == shape.letters) {
      go(head, rest, demand);
      return true;
    }
    const bool is_run =
        shape.kind == Kind::repeat && algebra_.shape(shape.parts[0]).kind == Kind::set;
    if (is_run && (harmless | any[Demand::failed]) == shape.letters) {
      go(algebra_.repeat(algebra_.set(harmless), shape.min, shape.max), rest, demand);
      return true;
    }
    return false;
  }

  Re end_;
  Algebra& algebra_;
  Demands demands_;
  Graph graph_;
  std::map<Place, Graph::Vertex> vertices_;
  std::vector<Place> places_;
  Graph::Vertex here_ = Graph::start;
};

}  // namespace

// A pass copies a lookbehind with all that is in it, so each pass leaves them less deeply nested.
Re without_lookaround(Re re, Ends ends, Algebra& algebra, Steps& steps) {
  while (algebra.facts(re).looks_ahead || algebra.facts(re).looks_behind) {
    re = algebra.mirrored(Walk(ends.end, algebra, steps).without_lookahead(re));
    re = algebra.mirrored(Walk(algebra.mirrored(ends.start), algebra, steps).without_lookahead(re));
  }
  return re;
}

}  // namespace rexam::port::regular
