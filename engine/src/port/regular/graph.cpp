#include "port/regular/graph.hpp"

#include <utility>

namespace rexam::port::regular {

Graph::Vertex Graph::add_vertex() {
  steps_.spend(100);
  edges_.emplace_back();
  return edges_.size() - 1;
}

void Graph::add_edge(Vertex from, Re label, Vertex to) {
  steps_.spend(30);
  if (label != Re::nothing) {
    Re& both = edges_[from].out[to];
    both = algebra_.either(both, label);
    edges_[to].in.insert(from);
  }
}

void Graph::remove_dead_ends() {
  std::set<Vertex> alive{finish};
  for (std::vector<Vertex> pending{finish}; !pending.empty();) {
    const Vertex vertex = pending.back();
    pending.pop_back();
    for (const Vertex source : edges_[vertex].in) {
      if (alive.insert(source).second) {
        pending.push_back(source);
      }
    }
  }
  for (Vertex vertex = 0; vertex < edges_.size(); ++vertex) {
    if (!alive.contains(vertex)) {
      edges_[vertex] = {};
    }
    std::erase_if(edges_[vertex].out,
                  [&](const auto& edge) { return !alive.contains(edge.first); });
  }
}

// The length of the copies that it makes.
std::size_t Graph::cost_of_removing(Vertex vertex) const {
  const auto& [out, in] = edges_[vertex];
  const std::size_t ways_in = in.size() - in.count(vertex);
  const std::size_t ways_out = out.size() - out.count(vertex);
  steps_.spend(10 + 4 * (ways_in + ways_out));
  const auto size = [&](Re label) { return label == Re::empty ? 0 : algebra_.facts(label).size; };
  std::size_t cost = ways_in * ways_out;
  for (const Vertex source : in) {
    cost += source == vertex ? 0 : size(edges_[source].out.at(vertex)) * (ways_out - 1);
  }
  for (const auto& [target, label] : out) {
    cost += size(label) * (target == vertex ? ways_in * ways_out - 1 : ways_in - 1);
  }
  return cost;
}

void Graph::bypass(Vertex vertex) {
  auto [out, in] = std::exchange(edges_[vertex], {});
  const Re loop = algebra_.repeat(out[vertex], 0, syntax::unbounded);
  out.erase(vertex);
  in.erase(vertex);
  for (const Vertex source : in) {
    const Re entry = edges_[source].out.extract(vertex).mapped();
    for (const auto& [target, exit] : out) {
      edges_[target].in.erase(vertex);
      add_edge(source, algebra_.sequence({entry, loop, exit}), target);
    }
  }
}

Re Graph::solve() {
  remove_dead_ends();
  std::vector<std::size_t> costs(edges_.size());
  std::set<std::pair<std::size_t, Vertex>> queue;
  const auto reckon = [&](Vertex vertex) {
    queue.erase({costs[vertex], vertex});
    if (vertex > finish && !edges_[vertex].out.empty()) {
      costs[vertex] = cost_of_removing(vertex);
      queue.emplace(costs[vertex], vertex);
    }
  };
  for (Vertex vertex = 0; vertex < edges_.size(); ++vertex) {
    reckon(vertex);
  }
  while (!queue.empty()) {
    const Vertex vertex = queue.extract(queue.begin()).value().second;
    const Edges neighbours = edges_[vertex];
    bypass(vertex);
    for (const Vertex source : neighbours.in) {
      reckon(source);
    }
    for (const auto& edge : neighbours.out) {
      reckon(edge.first);
    }
  }
  return edges_[start].out[finish];
}

}  // namespace rexam::port::regular
