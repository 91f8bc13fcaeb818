// The rules by which a dialect rejects a pattern that is well formed piece by piece.

#include <algorithm>
#include <string>

#include "fail.hpp"
#include "syntax/length.hpp"
#include "syntax/parse.hpp"

namespace rexam::syntax {
namespace {

// What a node's ancestors need to know of it.
struct Summary {
  // The largest product of nested counts.
  std::uint64_t copies = 1;
  // By Henry Spencer's test, which takes any count above 0 and any backreference to consume.
  bool has_width = false;
  bool repeats_group_or_refers = false;
};

class Validator {
 public:
  Validator(const Tree& tree, std::string_view pattern, const Dialect& dialect)
      : tree_(tree), pattern_(pattern), dialect_(dialect) {}

  Summary check(const Node& node) {
    const Group* group = node.as<Group>();
    const bool lookaround = group != nullptr && group->is_lookaround();
    lookarounds_ += lookaround ? 1 : 0;
    const Summary inside = check_children(node);
    lookarounds_ -= lookaround ? 1 : 0;
    if (const Repeat* repeat = node.as<Repeat>()) {
      Summary made = check_repeat(*repeat, node.span, inside);
      const Node& operand = node.children[0];
      made.repeats_group_or_refers =
          inside.repeats_group_or_refers || operand.is<Group>() || operand.is<SetFlags>();
      return made;
    }
    if (const Backreference* reference = node.as<Backreference>()) {
      check_reference(*reference, node.span);
    } else if (const Condition* condition = node.as<Condition>()) {
      check_reference(condition->group, node.span);
    } else if (group != nullptr) {
      check_group(node, inside);
    } else if (node.is<ResetStart>() && lookarounds_ > 0) {
      if (dialect_.groups.reset_in_lookaround) {
        unsupported(node.span, "\\K inside lookaround");
      }
      lacks("\\K inside lookaround", node.span);
    }
    if (group != nullptr || node.is<Concatenation>() || node.is<Alternation>()) {
      return lookaround ? Summary{inside.copies} : inside;
    }
    return {1, !node.is<Empty>() && !node.is<Assertion>() && !node.is<SetFlags>(),
            node.is<Backreference>()};
  }

 private:
  [[noreturn]] void lacks(const std::string& construct, Span span) const {
    reject(span, std::string(dialect_.name) + " has no " + construct);
  }

  Summary check_children(const Node& node) {
    const bool needs_all = node.is<Alternation>();
    Summary all{.has_width = needs_all};
    for (const Node& child : node.children) {
      const Summary one = check(child);
      all.copies = std::max(all.copies, one.copies);
      all.repeats_group_or_refers |= one.repeats_group_or_refers;
      all.has_width = needs_all ? all.has_width && one.has_width : all.has_width || one.has_width;
    }
    return all;
  }

  Summary check_repeat(const Repeat& repeat, Span span, Summary operand) const {
    const traits::Repeats& rules = dialect_.repeats;
    if (!rules.empty_operand && !operand.has_width && (repeat.counted || repeat.max > 1)) {
      lacks("repeats of something that can be empty", span);
    }
    Summary made{.has_width = repeat.counted ? repeat.max > 0 : repeat.min > 0};
    if (rules.counts_multiply && repeat.max > 0) {
      const std::uint32_t count = repeat.max == unbounded ? repeat.min : repeat.max;
      made.copies = operand.copies * std::max(count, 1U);
      if (made.copies > rules.max_count) {
        lacks("nested counts that multiply to more than " + std::to_string(rules.max_count), span);
      }
    }
    return made;
  }

  void check_reference(const Backreference& reference, Span span) const {
    // Where a group must have closed, that was checked as the reference was read.
    if (dialect_.references.referable == traits::Referable::existing &&
        groups_named(reference, tree_, pattern_).empty()) {
      reject(span, "there is no such group to refer to");
    }
  }

  void check_group(const Node& node, Summary inside) {
    const Group& group = *node.as<Group>();
    const bool positive = group.kind == GroupKind::lookahead || group.kind == GroupKind::atomic;
    if (positive && node.children[0].is<Empty>() && !dialect_.groups.empty_assertions) {
      lacks("empty groups of this kind", node.span);
    }
    if (group.kind == GroupKind::conditional) {
      check_conditional(node);
    } else if (group.is_lookbehind()) {
      check_lookbehind(node, inside);
    }
  }

  static void check_conditional(const Node& node) {
    const std::span<const Node> branches = branches_of(node.children[0]);
    const Node& test = items_of(branches[0]).front();
    const Condition* condition = test.as<Condition>();
    if (condition == nullptr && !(test.is<Group>() && test.as<Group>()->is_lookaround())) {
      reject(test.span, "a conditional's test must be a group's number or name, or a lookaround");
    }
    const bool defines = condition != nullptr && condition->is_define();
    if (branches.size() > (defines ? 1 : 2)) {
      reject(branches.back().span, "this conditional has too many branches");
    }
  }

  void check_lookbehind(const Node& node, Summary inside) {
    const traits::Lookbehind rule = dialect_.groups.lookbehind;
    if (rule == traits::Lookbehind::any_length) {
      return;
    }
    if (rule == traits::Lookbehind::fixed_length && inside.repeats_group_or_refers) {
      lacks("repeated groups or backreferences in lookbehind", node.span);
    }
    if (!lengths_) {
      lengths_.emplace(tree_, pattern_, rule);
    }
    const Node& content = node.children[0];
    const bool by_branch = rule == traits::Lookbehind::fixed_branches;
    for (const Node& part : by_branch ? branches_of(content) : std::span(&content, 1)) {
      const std::optional<std::uint64_t> length = lengths_->of(part);
      if (!length) {
        lacks("lookbehind of varying length", node.span);
      }
      if (*length > dialect_.repeats.max_count) {
        lacks("lookbehind as long as this", node.span);
      }
    }
  }

  const Tree& tree_;
  std::string_view pattern_;
  const Dialect& dialect_;
  std::optional<FixedLengths> lengths_;
  int lookarounds_ = 0;
};

}  // namespace

std::span<const std::uint32_t> groups_named(const Backreference& reference, const Tree& tree,
                                            std::string_view pattern) {
  if (reference.name.empty()) {
    return {&reference.number, reference.number < tree.group_names.size() ? 1U : 0U};
  }
  const auto named = tree.group_numbers.find(reference.name.of(pattern));
  return named == tree.group_numbers.end() ? std::span<const std::uint32_t>() : named->second;
}

void validate(const Tree& tree, std::string_view pattern, const Dialect& dialect) {
  Validator(tree, pattern, dialect).check(tree.root);
}

}  // namespace rexam::syntax
