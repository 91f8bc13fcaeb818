#include "syntax/length.hpp"

#include <algorithm>

#include "syntax/parse.hpp"

namespace rexam::syntax {

FixedLengths::FixedLengths(const Tree& tree, std::string_view pattern, traits::Lookbehind rule)
    : tree_(tree), pattern_(pattern), rule_(rule) {
  // A group that refers to a later one needs another pass. A longer chain of them counts as
  // varying.
  constexpr int most_passes = 16;
  for (int pass = 0; pass < most_passes && measure_groups(tree.root); ++pass) {
  }
}

bool FixedLengths::measure_groups(const Node& node) {
  bool learnt = false;
  for (const Node& child : node.children) {
    learnt |= measure_groups(child);
  }
  const Group* group = node.as<Group>();
  if (group != nullptr && group->kind == GroupKind::capturing) {
    Measured& known = groups_.try_emplace(group->number, Measured{node.span}).first->second;
    if (!known.length && known.span == node.span) {
      known.length = of(node);
      learnt |= known.length.has_value();
    }
  }
  has_branch_reset_ |= group != nullptr && group->kind == GroupKind::branch_reset;
  return learnt;
}

std::optional<std::uint64_t> FixedLengths::of(const Node& node) const {
  constexpr std::uint64_t most = std::uint64_t{1} << 32;
  if (node.is<Concatenation>() || node.is<Alternation>()) {
    std::optional<std::uint64_t> total;
    for (const Node& child : node.children) {
      const std::optional<std::uint64_t> length = of(child);
      if (!length || (node.is<Alternation>() && total && total != length)) {
        return std::nullopt;
      }
      total = node.is<Alternation>() ? *length : std::min(total.value_or(0) + *length, most);
      const bool fails = child.is<Assertion>() && *child.as<Assertion>() == Assertion::never;
      if (fails && node.is<Concatenation>() && rule_ == traits::Lookbehind::fixed_branches) {
        break;
      }
    }
    return total;
  }
  if (const Group* group = node.as<Group>()) {
    const Condition* test = items_of(node.children[0]).front().as<Condition>();
    const bool defines =
        test != nullptr && test->is_define() && rule_ == traits::Lookbehind::fixed_branches;
    const std::optional<std::uint64_t> length =
        group->is_lookaround() || defines ? 0 : of(node.children[0]);
    const bool may_be_skipped =
        group->kind == GroupKind::conditional && !node.children[0].is<Alternation>();
    return may_be_skipped && length != 0 ? std::nullopt : length;
  }
  if (const Repeat* repeat = node.as<Repeat>()) {
    const Group* operand = node.children[0].as<Group>();
    if (operand != nullptr && operand->is_lookaround() && !operand->is_lookbehind()) {
      return 0;
    }
    const std::optional<std::uint64_t> once = of(node.children[0]);
    if (!once || repeat->min != repeat->max) {
      return std::nullopt;
    }
    return std::min(*once * repeat->min, most);
  }
  if (const Backreference* reference = node.as<Backreference>()) {
    const std::span<const std::uint32_t> numbers = groups_named(*reference, tree_, pattern_);
    const auto known = numbers.size() == 1 ? groups_.find(numbers[0]) : groups_.end();
    if (known == groups_.end() || has_branch_reset_) {
      return std::nullopt;
    }
    const Span group = known->second.span;
    const bool is_inside = group.begin <= node.span.begin && node.span.end <= group.end;
    return is_inside ? std::nullopt : known->second.length;
  }
  if (node.is<LineBreak>() ||
      (node.is<Bracket>() && std::ranges::any_of(node.children, &Node::is<Collating>))) {
    return std::nullopt;
  }
  const bool zero_width = node.is<Empty>() || node.is<Condition>() || node.is<Assertion>() ||
                          node.is<SetFlags>() || node.is<ResetStart>();
  return zero_width ? 0 : 1;
}

}  // namespace rexam::syntax
