// The rules by which a dialect rejects a pattern that is well formed piece by piece.

#include <algorithm>
#include <string>

#include "fail.hpp"
#include "syntax/obvious_length.hpp"
#include "syntax/parse.hpp"
#include "syntax/width.hpp"

namespace rexam::syntax {
namespace {

// What a node's ancestors need to know of it.
struct Summary {
  // The largest product of nested counts.
  std::uint64_t copies = 1;
  // By Henry Spencer's test, which takes any count above 0 and any backreference to consume.
  bool has_width = false;
  bool repeats_group_or_refers = false;
  bool calls = false;
};

class Validator {
 public:
  Validator(const Tree& tree, std::string_view pattern, const Dialect& dialect)
      : tree_(tree), pattern_(pattern), dialect_(dialect) {}

  Summary check(const Node& node) {
    const Group* group = node.as<Group>();
    const bool lookaround = group != nullptr && group->is_lookaround();
    if (lookarounds_ == 0) {
      first_failure_ = std::string_view::npos;
    } else if (node.is(Assertion::never)) {
      first_failure_ = std::min(first_failure_, node.span.begin);
    }
    lookarounds_ += lookaround ? 1 : 0;
    const Summary inside = check_children(node);
    lookarounds_ -= lookaround ? 1 : 0;
    return node.visit([&](const Repeat& repeat) { return check_repeat(repeat, node, inside); },
                      [&](const Group&) {
                        check_group(node, inside);
                        return lookaround ? Summary{inside.copies} : inside;
                      },
                      [&](const Backreference& reference) {
                        // Where a group must have closed, that was checked as the reference was
                        // read.
                        const traits::Referable rule = dialect_.references.referable;
                        if (rule == traits::Referable::existing ||
                            rule == traits::Referable::opened_or_numbered) {
                          check_exists(reference, node.span);
                        }
                        return Summary{.has_width = true, .repeats_group_or_refers = true};
                      },
                      [&](const Condition& condition) {
                        if (!dialect_.groups.absent_conditions) {
                          check_exists(condition.group, node.span);
                        }
                        check_call_condition(condition, node.span);
                        return Summary{.has_width = true};
                      },
                      [&](const Call& call) {
                        check_exists(call.group, node.span);
                        return Summary{.has_width = true, .calls = true};
                      },
                      [&](const ResetStart&) {
                        check_reset(node.span);
                        return Summary{.has_width = true};
                      },
                      [&](const AnyOf<Concatenation, Alternation> auto&) { return inside; },
                      [](const AnyOf<Empty, Assertion, SetFlags> auto&) { return Summary{}; },
                      [](const AnyOf<LineBreak, Collating, Grapheme> auto&) {
                        return Summary{.has_width = true};
                      },
                      [](const Single auto&) { return Summary{.has_width = true}; });
  }

 private:
  void check_call_condition(const Condition& condition, Span span) const {
    const std::string_view test = Span{span.begin + 1, span.end - 1}.of(pattern_);
    if (condition.on_call && dialect_.groups.bare_name_conditions &&
        tree_.group_numbers.contains(test)) {
      unsupported(span, "conditions on a later group whose name looks like a test on calls");
    }
  }

  void check_reset(Span span) const {
    if (lookarounds_ > 0 && dialect_.groups.reset_in_lookaround) {
      unsupported(span, "\\K inside lookaround");
    }
    if (lookarounds_ > 0) {
      lacks(dialect_, ErrorCode::reset_in_lookaround, span, "\\K inside lookaround");
    }
  }

  Summary check_children(const Node& node) {
    const bool needs_all = node.is<Alternation>();
    Summary all{.has_width = needs_all};
    for (const Node& child : node.children) {
      const Summary one = child.is<Literal>() ? Summary{.has_width = true} : check(child);
      all.copies = std::max(all.copies, one.copies);
      all.repeats_group_or_refers |= one.repeats_group_or_refers;
      all.calls |= one.calls;
      all.has_width = needs_all ? all.has_width && one.has_width : all.has_width || one.has_width;
    }
    return all;
  }

  Summary check_repeat(const Repeat& repeat, const Node& node, Summary operand) const {
    const traits::Repeats& rules = dialect_.repeats;
    if (!rules.empty_operand && !operand.has_width && (repeat.counted || repeat.max > 1)) {
      lacks(dialect_, ErrorCode::empty_operand, node.span,
            "repeats of something that can be empty");
    }
    const Node& item = node.children[0];
    Summary made{.has_width = repeat.counted ? repeat.max > 0 : repeat.min > 0,
                 .repeats_group_or_refers = operand.repeats_group_or_refers || item.is<Group>() ||
                                            item.is<SetFlags>() || item.is<Empty>() ||
                                            item.is(Assertion::never),
                 .calls = operand.calls};
    if (rules.counts_multiply && (repeat.max > 0 || !rules.zero_ends_product)) {
      const std::uint32_t count = repeat.max == unbounded ? repeat.min : repeat.max;
      made.copies = operand.copies * std::max(count, 1U);
      if (made.copies > rules.max_count) {
        lacks(dialect_, ErrorCode::large_count, node.span,
              "nested counts that multiply to more than " + std::to_string(rules.max_count));
      }
    }
    return made;
  }

  void check_exists(const Backreference& reference, Span span) const {
    if (groups_named(reference, tree_, pattern_).empty()) {
      reject(ErrorCode::missing_group, span, "there is no such group to refer to");
    }
  }

  void check_group(const Node& node, Summary inside) {
    const Group& group = *node.as<Group>();
    const bool positive = group.kind == GroupKind::lookahead || group.kind == GroupKind::atomic;
    if (positive && node.children[0].is<Empty>() && !dialect_.groups.empty_assertions) {
      lacks(dialect_, ErrorCode::empty_group, node.span, "empty groups of this kind");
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
      reject(ErrorCode::bad_condition, test.span,
             "a conditional's test must be a group's number or name, or a lookaround");
    }
    const bool defines = condition != nullptr && condition->is_define();
    if (branches.size() > (defines ? 1 : 2)) {
      reject(ErrorCode::many_branches, branches.back().span,
             "this conditional has too many branches");
    }
  }

  void check_lookbehind(const Node& node, Summary inside) {
    const traits::Lookbehind rule = dialect_.groups.lookbehind;
    if (rule == traits::Lookbehind::shortest_first && !has_obvious_maximum(node.children[0])) {
      lacks(dialect_, ErrorCode::varying_lookbehind, node.span,
            "lookbehind without an obvious greatest length");
    }
    if (rule == traits::Lookbehind::any_length || rule == traits::Lookbehind::shortest_first) {
      return;
    }
    if (rule == traits::Lookbehind::fixed_length && inside.calls) {
      unsupported(node.span, "calls inside this kind of lookbehind");
    }
    if (rule == traits::Lookbehind::fixed_length && inside.repeats_group_or_refers) {
      lacks(dialect_, ErrorCode::complex_lookbehind, node.span,
            "repeated groups or backreferences in lookbehind");
    }
    if (!widths_) {
      widths_.emplace(tree_, pattern_, rule);
    }
    const Node& content = node.children[0];
    const bool by_branch =
        rule == traits::Lookbehind::fixed_branches || rule == traits::Lookbehind::bounded;
    std::uint64_t longest = 0;
    bool varies = false;
    for (const Node& part : by_branch ? branches_of(content) : std::span(&content, 1)) {
      const Width width = widths_->of(part);
      if (!widths_->allows(width)) {
        // PCRE2 stops measuring a lookbehind at `(*F)`, and so overlooks those within its rest.
        if (by_branch && lookarounds_ > 0 && first_failure_ < node.span.begin) {
          unsupported(node.span, "lookbehind of such a length after (*F) in a lookaround");
        }
        lacks(dialect_, ErrorCode::varying_lookbehind, node.span,
              rule == traits::Lookbehind::bounded ? "lookbehind with no greatest length"
                                                  : "lookbehind of varying length");
      }
      longest = std::max(longest, width.most);
      varies |= !width.is_fixed();
    }
    const traits::Groups& rules = dialect_.groups;
    if (longest > (varies ? rules.max_varying_lookbehind : rules.max_lookbehind)) {
      lacks(dialect_, ErrorCode::long_lookbehind, node.span, "lookbehind as long as this");
    }
  }

  std::size_t first_failure_ = std::string_view::npos;  ///< In the outermost open lookaround.
  const Tree& tree_;
  std::string_view pattern_;
  const Dialect& dialect_;
  std::optional<LookbehindWidths> widths_;
  int lookarounds_ = 0;
};

// The names of the groups in `node`. Only groups in different branches may share one.
std::map<std::string_view, Span> names_in(const Node& node, const Tree& tree) {
  std::map<std::string_view, Span> all;
  if (const Group* group = node.as<Group>();
      group != nullptr && group->number > 0 && !tree.group_names[group->number].empty()) {
    all.emplace(tree.group_names[group->number], group->label);
  }
  for (const Node& child : node.children) {
    std::map<std::string_view, Span> more = names_in(child, tree);
    if (more.size() > all.size()) {
      std::swap(more, all);
    }
    all.merge(more);
    if (!more.empty() && !node.is<Alternation>()) {
      const auto [name, span] = *more.begin();
      reject(ErrorCode::duplicate_name, span.begin > all[name].begin ? span : all[name],
             "an earlier group has this name, and is not in another branch");
    }
  }
  return all;
}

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
  if (dialect.groups.names_across_branches && !dialect.groups.duplicate_names) {
    names_in(tree.root, tree);
  }
}

}  // namespace rexam::syntax
