// Calls, and the conditions on them.
//
// Each group that is called is lowered once more, as a routine. So it is known in each copy of the
// pattern which call is the innermost, and a test on that is settled here.

#include <algorithm>

#include "compile/lowering.hpp"
#include "fail.hpp"
#include "syntax/parse.hpp"

namespace rexam::compile {
namespace {

// Of those that share a number, the first.
void find_groups(const syntax::Node& node, std::vector<const syntax::Node*>& contents) {
  const auto* group = node.as<syntax::Group>();
  if (group != nullptr && group->number > 0 && contents[group->number] == nullptr) {
    contents[group->number] = node.children.data();
  }
  for (const syntax::Node& child : node.children) {
    find_groups(child, contents);
  }
}

// Whether some routine can come back to itself without consuming anything.
class LeftRecursion {
 public:
  explicit LeftRecursion(const Form& form) : form_(form), states_(form.routines.size()) {}

  // Each round settles the routines that begin only with calls to those that are settled.
  bool is_found(ClassMembers& budget) {
    for (bool learnt = true; std::exchange(learnt, false);) {
      for (std::size_t i = 0; i < states_.size(); ++i) {
        budget.charge(1, form_.root.span);
        if (states_[i] == State::unknown) {
          states_[i] = state_of(form_.routines[i]);
          learnt |= states_[i] != State::unknown;
        }
      }
    }
    return std::ranges::count(states_, State::unknown) > 0;
  }

 private:
  enum class State { unknown, nullable, consumes };

  State state_of(const Expr& expr) const {
    if (const Call* call = expr.as<Call>()) {
      return states_[call->routine];
    }
    State all = expr.as<Choice>() != nullptr || !expr.nullable ? State::consumes : State::nullable;
    for (const Expr& child : expr.children) {
      const State one = state_of(child);
      if (one == State::unknown || (one == State::consumes && expr.as<Sequence>() != nullptr)) {
        return one;
      }
      all = expr.as<Choice>() != nullptr ? std::min(all, one) : one;
    }
    const Loop* loop = expr.as<Loop>();
    return expr.as<Look>() != nullptr || (loop != nullptr && loop->min == 0) ? State::nullable
                                                                             : all;
  }

  const Form& form_;
  std::vector<State> states_;
};

bool has_inside(const Expr& expr, const auto& test) {
  return test(expr) ||
         std::ranges::any_of(expr.children, [&](const Expr& one) { return has_inside(one, test); });
}

// `\K` could then put a match's start after its end.
bool looks_at_reset(const Form& form) {
  const auto is_reset = [](const Expr& expr) { return expr.as<ResetStart>() != nullptr; };
  const auto looks_at_call = [](const Expr& expr) {
    return expr.as<Look>() != nullptr &&
           has_inside(expr, [](const Expr& inner) { return inner.as<Call>() != nullptr; });
  };
  return std::ranges::any_of(form.routines,
                             [&](const Expr& routine) { return has_inside(routine, is_reset); }) &&
         has_inside(form.root, looks_at_call);
}

}  // namespace

Expr Lowering::call(const Node& node) {
  const traits::Lookbehind behind = dialect_.groups.lookbehind;
  if (dialect_.matching.preference == traits::Preference::longest ||
      behind == traits::Lookbehind::shortest_first ||
      (behind == traits::Lookbehind::any_length && is_behind_)) {
    unsupported(node.span, "calls with this kind of lookbehind or of search");
  }
  const std::uint32_t group = groups_of(node.as<syntax::Call>()->group, node.span).front();
  const auto [entry, is_new] =
      routine_of_.try_emplace(group, static_cast<std::uint32_t>(called_.size()));
  if (is_new) {
    called_.push_back(group);
  }
  return {Call{entry->second}, node.span};
}

bool Lowering::is_in_call(const syntax::Condition& condition, Span span) {
  const std::vector<std::uint32_t> groups = groups_of(condition.group, span);
  return innermost_call_ && std::ranges::any_of(groups, [&](std::uint32_t group) {
           return group == 0 || group == innermost_call_;
         });
}

void Lowering::add_routines() {
  if (called_.empty()) {
    return;
  }
  std::vector<const Node*> contents(tree_.group_names.size());
  contents[0] = &tree_.root;
  find_groups(tree_.root, contents);
  while (form_.routines.size() < called_.size()) {
    innermost_call_ = called_[form_.routines.size()];
    const Node& content = *contents[*innermost_call_];
    members_.charge(content.span.size(), content.span);
    form_.routines.push_back(lower(content));
  }
  if (looks_at_reset(form_)) {
    unsupported(tree_.root.span, "\\K in a called group beside calls inside lookaround");
  }
  if (!dialect_.groups.left_recursion && LeftRecursion(form_).is_found(members_)) {
    unsupported(tree_.root.span, "reading of a group that may start with a call to itself");
  }
}

}  // namespace rexam::compile
