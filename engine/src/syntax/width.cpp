#include "syntax/width.hpp"

#include <algorithm>

#include "syntax/parse.hpp"

namespace rexam::syntax {
namespace {

constexpr Width varying{0, Width::endless};

Width then(Width a, Width b) {
  const bool endless = a.most == Width::endless || b.most == Width::endless;
  return {std::min(a.least + b.least, Width::largest),
          endless ? Width::endless : std::min(a.most + b.most, Width::largest)};
}

Width either(Width a, Width b) {
  return {std::min(a.least, b.least), std::max(a.most, b.most)};
}

Width repeated(Width once, const Repeat& repeat) {
  if (once.most == 0 || repeat.max == 0) {
    return {};
  }
  const bool endless = once.most == Width::endless || repeat.max == unbounded;
  return {std::min(once.least * repeat.min, Width::largest),
          endless ? Width::endless : std::min(once.most * repeat.max, Width::largest)};
}

}  // namespace

Width width_of(const Node& node, const std::function<Width(const Node&)>& of_child) {
  const auto joined = [&](auto join) {
    if (node.children.empty()) {
      return Width{};
    }
    Width all = of_child(node.children.front());
    for (const Node& child : std::span(node.children).subspan(1)) {
      all = join(all, of_child(child));
    }
    return all;
  };
  return node.visit(
      [](const AnyOf<Empty, Assertion, Condition, ResetStart, SetFlags> auto&) { return Width{}; },
      [&](const Single auto&) {
        Width one{1, 1};
        for (const Node& member : node.children) {
          one = member.children.empty() && !member.is<Collating>() ? one
                                                                   : either(one, of_child(member));
        }
        return one;
      },
      [](const LineBreak&) { return Width{1, 2}; },
      [](const Grapheme&) { return Width{1, Width::endless}; },
      [](const AnyOf<Backreference, Call> auto&) { return varying; },
      [&](const AnyOf<Concatenation, Collating> auto&) { return joined(then); },
      [&](const Alternation&) { return joined(either); },
      [&](const Repeat& repeat) { return repeated(of_child(node.children[0]), repeat); },
      [&](const Group& group) {
        const Node& content = node.children[0];
        const Width inside = group.is_lookaround() ? Width{} : of_child(content);
        const bool lacks_else = group.kind == GroupKind::conditional && !content.is<Alternation>();
        return lacks_else ? either(inside, {}) : inside;
      });
}

LookbehindWidths::LookbehindWidths(const Tree& tree, std::string_view pattern,
                                   traits::Lookbehind rule)
    : tree_(tree), pattern_(pattern), rule_(rule) {
  // A group that refers to a later one needs another pass. A longer chain of them counts as
  // varying.
  constexpr int most_passes = 16;
  for (int pass = 0; pass < most_passes && measure_groups(tree.root); ++pass) {
  }
}

bool LookbehindWidths::allows(Width width) const {
  return width.is_fixed() || (rule_ == traits::Lookbehind::bounded && width.most != Width::endless);
}

bool LookbehindWidths::measure_groups(const Node& node) {
  bool learnt = false;
  for (const Node& child : node.children) {
    learnt |= measure_groups(child);
  }
  const Group* group = node.as<Group>();
  if (group != nullptr && group->kind == GroupKind::capturing) {
    Measured& known = groups_.try_emplace(group->number, Measured{node.span}).first->second;
    if (!allows(known.width) && known.span == node.span) {
      known.width = of(node);
      learnt |= allows(known.width);
    }
  }
  has_branch_reset_ |= group != nullptr && group->kind == GroupKind::branch_reset;
  return learnt;
}

Width LookbehindWidths::of_reference(const Node& node) const {
  const Call* call = node.as<Call>();
  const std::span<const std::uint32_t> numbers =
      groups_named(call != nullptr ? call->group : *node.as<Backreference>(), tree_, pattern_);
  const auto known = numbers.empty() ? groups_.end() : groups_.find(numbers[0]);
  if (known == groups_.end() || (call == nullptr && (numbers.size() > 1 || has_branch_reset_))) {
    return varying;
  }
  const Span group = known->second.span;
  const bool is_inside = group.begin <= node.span.begin && node.span.end <= group.end;
  return is_inside ? varying : known->second.width;
}

// A group has no width until the lookbehinds in it have, so none can depend on its own.
bool LookbehindWidths::lookbehinds_are_allowed(const Node& node) const {
  if (const Group* group = node.as<Group>(); group != nullptr && group->is_lookbehind()) {
    return std::ranges::all_of(branches_of(node.children[0]),
                               [this](const Node& branch) { return allows(of(branch)); });
  }
  return std::ranges::all_of(node.children,
                             [this](const Node& child) { return lookbehinds_are_allowed(child); });
}

Width LookbehindWidths::of(const Node& node) const {
  const bool by_branch = rule_ != traits::Lookbehind::fixed_length;
  if (node.is<Backreference>() || node.is<Call>()) {
    return of_reference(node);
  }
  if (rule_ >= traits::Lookbehind::one_length) {
    return width_of(node, [this](const Node& child) { return of(child); });
  }
  if (const Group* group = node.as<Group>()) {
    const Condition* test = items_of(node.children[0]).front().as<Condition>();
    if (group->is_lookaround() || (by_branch && test != nullptr && test->is_define())) {
      return !group->is_lookaround() || lookbehinds_are_allowed(node) ? Width{} : varying;
    }
  }
  if (const Repeat* repeat = node.as<Repeat>()) {
    const Group* operand = node.children[0].as<Group>();
    const bool ahead = operand != nullptr && operand->is_lookaround() && !operand->is_lookbehind();
    const Width once = of(node.children[0]);
    const Width count{repeat->min, repeat->max == unbounded ? Width::endless : repeat->max};
    return allows(once) && (ahead || allows(count)) ? repeated(once, *repeat) : varying;
  }
  // What follows a `(*FAIL)` is not counted.
  bool failed = false;
  return width_of(node, [&](const Node& child) {
    const Width width = failed ? Width{} : of(child);
    failed |= by_branch && node.is<Concatenation>() && child.is(Assertion::never);
    return width;
  });
}

}  // namespace rexam::syntax
