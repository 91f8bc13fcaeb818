#include "compile/plan.hpp"

namespace rexam::compile {
namespace {

struct Contents {
  bool needs_thread = false;
  bool groups = false;
  // A group that a backreference reads, or that shares its number with another.
  bool urgent_groups = false;
  // A group that a match may leave as it was.
  bool optional_groups = false;
};

enum class Passes { one, many };

class Planner {
 public:
  explicit Planner(const Form& form) : form_(form), uses_(form.group_count) {
    plan_.referenced.resize(form.group_count);
    for (const Reference& reference : form.references) {
      for (const std::uint32_t group : reference.groups) {
        plan_.referenced[group] = true;
      }
    }
  }

  Plan run() {
    count_uses(form_.root);
    if (has_regions_) {
      visit(form_.root, Passes::one);
    }
    for (const Expr& routine : form_.routines) {
      visit(routine, Passes::one);
    }
    return std::move(plan_);
  }

 private:
  void count_uses(const Expr& expr) {
    if (const Capture* capture = expr.as<Capture>()) {
      ++uses_[capture->group];
    }
    has_regions_ |= expr.as<Look>() != nullptr || expr.as<Atomic>() != nullptr;
    for (const Expr& child : expr.children) {
      if (!child.children.empty()) {
        count_uses(child);
      }
    }
  }

  Contents visit(const Expr& expr, Passes passes) {
    const Loop* loop = expr.as<Loop>();
    const bool accumulates = loop != nullptr && loop->max > 1 && !form_.semantics.clears_captures;
    Contents all;
    for (const Expr& child : expr.children) {
      const Contents one = visit(child, accumulates ? Passes::many : passes);
      all.needs_thread |= one.needs_thread;
      all.groups |= one.groups;
      all.urgent_groups |= one.urgent_groups;
      all.optional_groups |= one.optional_groups;
    }
    if (const Capture* capture = expr.as<Capture>()) {
      all.groups = true;
      all.urgent_groups |= plan_.referenced[capture->group] || uses_[capture->group] > 1;
    } else if (expr.as<Choice>() != nullptr || (loop != nullptr && loop->min == 0)) {
      all.optional_groups = all.groups;
    } else if (const Anchor* anchor = expr.as<Anchor>()) {
      all.needs_thread = *anchor == Anchor::search_start;
    } else if (expr.as<ReferenceId>() != nullptr || expr.as<Call>() != nullptr) {
      all.needs_thread = true;
    } else if (expr.as<Look>() != nullptr || expr.as<Atomic>() != nullptr) {
      return region(expr, all, passes);
    }
    return all;
  }

  Contents region(const Expr& expr, Contents inside, Passes passes) {
    if (const Look* look = expr.as<Look>(); look != nullptr && look->negated) {
      inside = {.needs_thread = inside.needs_thread};
    } else if (look != nullptr) {
      inside.needs_thread |= look->reach > 0 || inside.urgent_groups ||
                             (inside.groups && !form_.routines.empty()) ||
                             (inside.optional_groups && passes == Passes::many);
    }
    plan_.regions[&expr] = {inside.needs_thread ? Evaluation::nested : Evaluation::table,
                            inside.groups};
    return inside;
  }

  const Form& form_;
  std::vector<unsigned> uses_;
  bool has_regions_ = false;
  Plan plan_;
};

}  // namespace

Plan make_plan(const Form& form) {
  return Planner(form).run();
}

}  // namespace rexam::compile
