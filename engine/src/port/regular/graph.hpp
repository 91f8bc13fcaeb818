// An automaton whose edges are expressions, and the one expression that it comes to.
//
// States are taken out one by one, and their ways in and out are joined. Each time, the one goes
// that adds least to the total length, as Delgado and Morais advise (CIAA 2004).
#pragma once

#include <map>
#include <set>
#include <vector>

#include "port/regular/algebra.hpp"

namespace rexam::port::regular {

class Graph {
 public:
  using Vertex = std::size_t;
  static constexpr Vertex start = 0;
  static constexpr Vertex finish = 1;

  Graph(Algebra& algebra, Steps& steps) : algebra_(algebra), steps_(steps) {}

  Vertex add_vertex();
  void add_edge(Vertex from, Re label, Vertex to);
  /// All the ways from `start` to `finish`. It uses the graph up.
  Re solve();

 private:
  struct Edges {
    std::map<Vertex, Re> out;
    std::set<Vertex> in;
  };

  void remove_dead_ends();
  std::size_t cost_of_removing(Vertex vertex) const;
  void bypass(Vertex vertex);

  Algebra& algebra_;
  Steps& steps_;
  std::vector<Edges> edges_{{}, {}};
};

}  // namespace rexam::port::regular
