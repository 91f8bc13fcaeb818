// Whether two patterns have the same tree, however they are spelt.

#include <array>
#include <tuple>

#include "syntax/parse.hpp"

namespace rexam::syntax {
namespace {

// All of a node but its children and its place.
auto essence(const Node& node, std::string_view pattern) {
  using Details = std::tuple<std::array<std::uint32_t, 4>, std::string_view>;
  const auto details = [&](Span name, auto... numbers) {
    return Details{{static_cast<std::uint32_t>(numbers)...}, name.of(pattern)};
  };
  const Details all = node.visit(
      [&](const AnyOf<Empty, Dot, Collating, LineBreak, ResetStart, SetFlags, Concatenation,
                      Alternation, Grapheme> auto&) { return Details(); },
      [&](const AnyOf<Literal, Equivalence> auto& c) { return details({}, c.value); },
      [&](const AnyOf<Property, Posix> auto& c) { return details(c.name, c.negated); },
      [&](const AnyOf<SetOperation, Assertion> auto& kind) { return details({}, kind); },
      [&](const Shorthand& c) { return details({}, c.kind, c.negated); },
      [&](const Range& c) { return details({}, c.first, c.last); },
      [&](const Bracket& c) { return details({}, c.negated, c.in_expression, c.of_strings); },
      [&](const Backreference& c) { return details(c.name, c.number); },
      [&](const Condition& c) { return details(c.group.name, c.group.number, c.on_call); },
      [&](const Call& c) { return details(c.group.name, c.group.number); },
      [&](const Group& c) { return details(c.number > 0 ? c.label : Span{}, c.kind, c.number); },
      [&](const Repeat& c) { return details({}, c.min, c.max, c.greed, c.counted); });
  return std::tuple(node.construct.index(), all, node.modes, node.children.size());
}

}  // namespace

const Node* first_lost(const Node& tree, std::string_view pattern, const Node& copy,
                       std::string_view copy_pattern) {
  const Node* lost = essence(tree, pattern) == essence(copy, copy_pattern) ? nullptr : &tree;
  for (std::size_t i = 0; lost == nullptr && i < tree.children.size(); ++i) {
    lost = first_lost(tree.children[i], pattern, copy.children[i], copy_pattern);
  }
  return lost;
}

}  // namespace rexam::syntax
