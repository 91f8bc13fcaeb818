#include "port/automaton.hpp"

#include <algorithm>
#include <utility>

#include "port/references.hpp"

namespace rexam::port {
namespace {

using compile::Expr;

class Simplifier {
 public:
  Simplifier(const compile::Form& form, Agreement agreement, Steps& steps)
      : form_(form), agreement_(agreement), steps_(steps), bodies_(form.group_count) {
    made_.set_again.resize(form.group_count);
  }

  Automaton run(const Limits& limits) {
    find_groups(form_.root);
    compile::Form simple{{}, form_.sets, {}, form_.group_count, form_.semantics};
    simple.sets.push_back(CharSet::all());
    simple.root = simplify(form_.root, {});
    made_.program = compile::make_program(simple, limits);
    steps_.spend(4 * made_.program.code.size());
    return std::move(made_);
  }

 private:
  struct Surroundings {
    bool repeated = false;
    bool in_lookaround = false;
    bool negated = false;
    bool backward = false;
    bool in_copy = false;
  };

  void find_groups(const Expr& expr) {
    if (const auto* capture = expr.as<compile::Capture>()) {
      const bool shared = std::exchange(bodies_[capture->group], &expr.children[0]) != nullptr;
      made_.set_again[capture->group] = shared;
    }
    for (const Expr& child : expr.children) {
      find_groups(child);
    }
  }

  Expr simplify(const Expr& expr, Surroundings place) {
    steps_.spend(8);
    if (const auto* id = expr.as<compile::ReferenceId>()) {
      return copy_of_group(form_.references[static_cast<std::size_t>(*id)], expr.span, place);
    }
    if (const auto* capture = expr.as<compile::Capture>()) {
      if (agreement_ != Agreement::groups || place.in_lookaround || place.in_copy) {
        made_.exact &= agreement_ != Agreement::groups || place.negated;
        return simplify(expr.children[0], place);
      }
      made_.set_again[capture->group] = made_.set_again[capture->group] || place.repeated;
    } else if (const auto* look = expr.as<compile::Look>()) {
      place.in_lookaround = true;
      place.negated |= look->negated;
      place.backward = look->direction == compile::Direction::backward;
      // Only groups, atomic groups and references can tell from which end it is matched.
      return {compile::Look{look->direction, look->negated}, expr.span,
              simplify(expr.children[0], place)};
    } else if (const auto* loop = expr.as<compile::Loop>()) {
      place.repeated |= loop->max > 1 || form_.semantics.clears_captures;
    } else if (const auto* anchor = expr.as<compile::Anchor>()) {
      const bool start = *anchor == compile::Anchor::search_start;
      made_.exact &= !start && !form_.semantics.nul_ends_subject;
      if (start) {
        const auto all = static_cast<compile::SetId>(form_.sets.size());
        return {compile::Boundary{all, all, compile::Boundary::not_behind}, expr.span};
      }
    } else if (expr.as<compile::ResetStart>() != nullptr) {
      made_.set_again[0] = true;
      made_.exact &= form_.semantics.preference == traits::Preference::first;
    } else if (expr.as<compile::Atomic>() != nullptr && place.backward) {
      made_.exact = false;
      return simplify(expr.children[0], place);
    }
    std::vector<Expr> children;
    children.reserve(expr.children.size());
    for (const Expr& child : expr.children) {
      children.push_back(simplify(child, place));
    }
    return {expr.what, expr.span, std::move(children)};
  }

  Expr copy_of_group(const compile::Reference& reference, Span span, Surroundings place) {
    made_.exact = false;
    if (reference.use != compile::Use::text || reference.groups.empty() ||
        bodies_[reference.groups[0]] == nullptr || place.in_copy) {
      return {compile::Sequence{}, span};
    }
    place.in_copy = true;
    return simplify(*bodies_[reference.groups[0]], place);
  }

  const compile::Form& form_;
  Agreement agreement_;
  Steps& steps_;
  std::vector<const Expr*> bodies_;
  Automaton made_;
};

}  // namespace

Automaton make_automaton(const Reading& reading, Agreement agreement, Steps& steps) {
  const std::optional<compile::Form> unfolded =
      agreement == Agreement::match && !reading.form.references.empty()
          ? without_references(reading.form, steps)
          : std::nullopt;
  return Simplifier(unfolded ? *unfolded : reading.form, agreement, steps)
      .run(reading.options.limits);
}

}  // namespace rexam::port
