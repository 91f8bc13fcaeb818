// From the dialect-free form to instructions, by Thompson's construction.
//
// Code is made from the end: each function is told where to go afterwards and returns where it
// starts, so there are no jumps and nothing to patch but the way back into a loop.
//
// `x{n,m}` is n copies and then nested optional ones. The shape of an unbounded loop decides what
// an empty iteration does, so it follows the dialect's `EmptyLoop`:
//   visited_set    x+ is x and a split back or out; a nullable x* is (?:x+)?
//   split_first    x* is a split, x and back; x+ is x x*
//   perl           as visited_set, and an iteration that consumed nothing leaves the loop
//   perl_counted   as perl, in every copy of a counted repeat too
//   perl_from_minimum  as perl, in the nth copy of `x{n,m}` and those after it too
//   perl_after_minimum  x+ is x x*; an optional iteration that consumed nothing leaves the loop
//   fails          the same, but that iteration dies

#include <algorithm>
#include <map>
#include <utility>

#include "compile/plan.hpp"
#include "compile/program.hpp"
#include "fail.hpp"

namespace rexam::compile {
namespace {

using traits::EmptyLoop;

bool checks_for_empty(EmptyLoop rule) {
  return rule != EmptyLoop::visited_set && rule != EmptyLoop::split_first;
}

// A copy that must be there is then never the one that comes round.
bool checks_only_optional(EmptyLoop rule) {
  return rule == EmptyLoop::perl_after_minimum || rule == EmptyLoop::fails;
}

// For a copy that does not come round. They are numbered from 1.
bool copy_is_checked(EmptyLoop rule, std::uint32_t number, Loop loop) {
  return rule == EmptyLoop::perl_counted ||
         (rule == EmptyLoop::perl_from_minimum && number >= loop.min) ||
         (checks_only_optional(rule) && number > loop.min);
}

class Emitter {
 public:
  Emitter(const Form& form, const Limits& limits, Parts parts)
      : form_(form),
        limits_(limits),
        marks_parts_(parts == Parts::marked),
        plan_(make_plan(form)),
        referenced_index_(form.group_count) {
    program_.code.reserve(32);
    program_.sets = form.sets;
    program_.references = form.references;
    program_.semantics = form.semantics;
    program_.group_count = form.group_count;
    program_.slot_count = 2 * form.group_count;
    for (std::uint32_t group = 1; group < form.group_count; ++group) {
      if (plan_.referenced[group]) {
        referenced_index_[group] = static_cast<std::uint32_t>(program_.referenced.size());
        program_.referenced.push_back({group, program_.slot_count++});
      }
    }
  }

  Program run() {
    program_.regions.resize(form_.routines.size(), {RegionKind::routine, Evaluation::nested});
    program_.entry = emit(form_.root, add({Op::match, no_region}));
    for (std::uint32_t id = 0; id < form_.routines.size(); ++id) {
      const Pc entry = emit(form_.routines[id], add({Op::match, id}));
      program_.regions[id].entry = entry;
    }
    return std::move(program_);
  }

 private:
  // What the code being made is part of.
  struct Scope {
    Direction direction = Direction::forward;
    // The atomic group whose tables decide the choices here.
    std::uint32_t atomic = no_region;
    bool shortest = false;
  };

  Pc add(Instruction instruction) {
    program_.code.push_back(instruction);
    if (marks_parts_) {
      program_.in_shortest.push_back(scope_.shortest);
    }
    return static_cast<Pc>(program_.code.size() - 1);
  }

  // Copies of an empty operand make no code, so the work is counted beside the code.
  void count_work() {
    if (std::max(++work_ / 4, program_.code.size()) > limits_.program_size) {
      over_limit("program_size", limits_.program_size, outermost_loop_.value_or(form_.root.span));
    }
  }

  Pc emit(const Expr& expr, Pc next) {
    count_work();
    if (const Character* c = expr.as<Character>()) {
      return emit(*c, expr, next);
    }
    const auto unmarked = [&](Pc after) {
      return std::visit([&](const auto& what) { return this->emit(what, expr, after); }, expr.what);
    };
    const Loop* loop = expr.as<Loop>();
    const bool is_part = expr.as<Sequence>() != nullptr || expr.as<Choice>() != nullptr ||
                         (loop != nullptr && !is_shortest(*loop));
    return marks_parts_ && is_part
               ? add({Op::enter_part, 0, unmarked(add({Op::leave_part, 0, next}))})
               : unmarked(next);
  }

  bool is_shortest(Loop loop) const {
    return marks_parts_ && form_.semantics.has_shortest && loop.appetite == Appetite::lazy;
  }

  Pc emit(Character c, const Expr& /*expr*/, Pc next) {
    return add({Op::character, c.value, next});
  }

  Pc emit(OneOf one, const Expr& /*expr*/, Pc next) {
    return add({Op::one_of, static_cast<std::uint32_t>(one.set), next});
  }

  Pc emit(Boundary boundary, const Expr& /*expr*/, Pc next) {
    program_.boundaries.push_back(boundary);
    return add({Op::boundary, static_cast<std::uint32_t>(program_.boundaries.size() - 1), next});
  }

  Pc emit(Anchor anchor, const Expr& /*expr*/, Pc next) {
    return add({Op::anchor, static_cast<std::uint32_t>(anchor), next});
  }

  Pc emit(ReferenceId id, const Expr& /*expr*/, Pc next) {
    return add({Op::reference, static_cast<std::uint32_t>(id), next, next});
  }

  Pc emit(Call call, const Expr& /*expr*/, Pc next) {
    return add({Op::call, call.routine, next, next});
  }

  Pc emit(ResetStart /*what*/, const Expr& /*expr*/, Pc next) { return add({Op::save, 0, next}); }

  Pc emit(Sequence /*what*/, const Expr& expr, Pc next) {
    const std::size_t count = expr.children.size();
    for (std::size_t i = 0; i < count; ++i) {
      next = emit(expr.children[scope_.direction == Direction::forward ? count - 1 - i : i], next);
    }
    return next;
  }

  Pc emit(Choice /*what*/, const Expr& expr, Pc next) {
    Pc rest = emit(expr.children.back(), next);
    for (std::size_t i = expr.children.size() - 1; i-- > 0;) {
      rest = add(branch(emit(expr.children[i], next), rest, Appetite::greedy));
    }
    return rest;
  }

  Pc emit(Capture capture, const Expr& expr, Pc next) {
    if (plan_.referenced[capture.group]) {
      const std::uint32_t index = referenced_index_[capture.group];
      const Pc body = emit(expr.children[0], add({Op::close_group, index, next}));
      return add({Op::save, program_.referenced[index].open_slot, body});
    }
    const std::uint32_t first =
        2 * capture.group + (scope_.direction == Direction::forward ? 0 : 1);
    return add({Op::save, first, emit(expr.children[0], add({Op::save, first ^ 1U, next}))});
  }

  Pc emit(Look look, const Expr& expr, Pc next) {
    const RegionKind kind = look.negated ? RegionKind::negative_look : RegionKind::positive_look;
    const std::uint32_t id =
        region(expr, kind, look.reach > 0 ? Direction::forward : look.direction);
    program_.regions[id].reach = look.reach;
    program_.regions[id].nearest = look.nearest;
    if (program_.regions[id].evaluation == Evaluation::nested) {
      return add({Op::nested, id, next, next});
    }
    if (const std::optional<std::uint32_t> slot = program_.regions[id].passed_slot) {
      next = add({Op::save, *slot, next});
    }
    return add({Op::look, id, next});
  }

  Pc emit(Atomic /*what*/, const Expr& expr, Pc next) {
    const std::uint32_t id = region(expr, RegionKind::atomic, scope_.direction);
    if (program_.regions[id].evaluation == Evaluation::nested) {
      return add({Op::nested, id, next, next});
    }
    const Pc end = add({Op::atomic_end, id, next});
    return add({Op::atomic_begin, id, emit_in({scope_.direction, id}, expr.children[0], end)});
  }

  Pc emit_in(Scope scope, const Expr& expr, Pc next) {
    const Scope outer = std::exchange(scope_, scope);
    const Pc entry = emit(expr, next);
    scope_ = outer;
    return entry;
  }

  // The copies that a count makes of a region share it, and its code unless that is inline.
  std::uint32_t region(const Expr& expr, RegionKind kind, Direction direction) {
    const auto [entry, is_new] =
        region_ids_.try_emplace(&expr, static_cast<std::uint32_t>(program_.regions.size()));
    const std::uint32_t id = entry->second;
    if (!is_new) {
      return id;
    }
    const RegionPlan plan = plan_.regions.at(&expr);
    program_.regions.push_back({kind, plan.evaluation, direction});
    if (kind == RegionKind::positive_look && plan.evaluation == Evaluation::table &&
        plan.has_groups) {
      program_.regions[id].passed_slot = program_.slot_count++;
    }
    if (kind != RegionKind::atomic || plan.evaluation == Evaluation::nested) {
      const Pc body = emit_in({direction}, expr.children[0], add({Op::match, id}));
      program_.regions[id].entry = body;
    }
    return id;
  }

  Instruction branch(Pc more, Pc less, Appetite appetite) const {
    if (appetite == Appetite::lazy) {
      std::swap(more, less);
    }
    return {scope_.atomic == no_region ? Op::split : Op::choose, scope_.atomic, more, less};
  }

  // Tables can follow only a path that never circles without consuming, as Perl's rule ensures.
  EmptyLoop rule_of(Loop loop) const {
    const EmptyLoop rule = loop.empty_fails ? EmptyLoop::fails
                           : marks_parts_   ? EmptyLoop::visited_set
                                            : form_.semantics.empty_loop;
    return scope_.atomic == no_region || checks_for_empty(rule) ? rule : EmptyLoop::perl;
  }

  // Marked parts make a loop as long as it can be by themselves. Its choices then decide only
  // whether an iteration is empty, and POSIX wants just one such: where there would be no other.
  Appetite appetite_of(Loop loop, std::uint32_t done) const {
    return !marks_parts_                     ? loop.appetite
           : done == 0 && !is_shortest(loop) ? Appetite::greedy
                                             : Appetite::lazy;
  }

  Pc emit(Loop loop, const Expr& expr, Pc exit) {
    const std::optional<Span> outer = outermost_loop_;
    outermost_loop_ = outer.value_or(expr.span);
    const bool was_shortest = std::exchange(scope_.shortest, scope_.shortest || is_shortest(loop));
    const Pc entry = emit_copies(loop, expr.children[0], exit);
    scope_.shortest = was_shortest;
    outermost_loop_ = outer;
    return entry;
  }

  Pc emit_copies(Loop loop, const Expr& body, Pc exit) {
    const EmptyLoop rule = rule_of(loop);
    const auto copy = [&](std::uint32_t number, Pc next) {
      return body.nullable && copy_is_checked(rule, number, loop)
                 ? checked_iteration(body, next, rule == EmptyLoop::fails ? dead_end(exit) : exit)
                 : iteration(body, next);
    };
    Pc rest = exit;
    std::uint32_t copies = loop.min;
    if (loop.max != syntax::unbounded) {
      for (std::uint32_t number = loop.max; number > loop.min; --number) {
        rest = add(branch(copy(loop.max, rest), exit, appetite_of(loop, number - 1)));
      }
    } else if (rule == EmptyLoop::split_first ||
               (body.nullable ? checks_only_optional(rule) : loop.min == 0)) {
      rest = circle(body, loop, exit).choice;
    } else if (loop.min == 0) {
      rest = add(branch(circle(body, loop, exit).body, exit, appetite_of(loop, 0)));
    } else {
      rest = circle(body, loop, exit).body;
      --copies;
    }
    for (; copies > 0; --copies) {
      rest = copy(copies, rest);
    }
    return rest;
  }

  // A body that leads to a choice between itself and the exit. Either may be the way in.
  struct Circle {
    Pc body;
    Pc choice;
  };

  Circle circle(const Expr& body, Loop loop, Pc exit) {
    const EmptyLoop rule = rule_of(loop);
    // An empty iteration that sets a referenced group would pass for a thread not yet seen.
    const bool dies = body.nullable && (rule == EmptyLoop::fails ||
                                        (rule == EmptyLoop::split_first && is_referred_to(body)));
    const bool checked = dies || (body.nullable && checks_for_empty(rule));
    const Pc choice = add({});
    const Pc start = checked ? checked_iteration(body, choice, dies ? dead_end(exit) : exit)
                             : iteration(body, choice);
    program_.code[choice] = branch(start, exit, appetite_of(loop, 1));
    return {start, choice};
  }

  bool is_referred_to(const Expr& expr) const {
    const Capture* capture = expr.as<Capture>();
    return !program_.referenced.empty() &&
           ((capture != nullptr && plan_.referenced[capture->group]) ||
            std::ranges::any_of(expr.children,
                                [&](const Expr& part) { return is_referred_to(part); }));
  }

  // It asks for a member of the empty set.
  Pc dead_end(Pc next) {
    program_.sets.resize(form_.sets.size() + 1);
    return add({Op::one_of, static_cast<std::uint32_t>(form_.sets.size()), next});
  }

  Pc checked_iteration(const Expr& body, Pc next, Pc exit) {
    return add({Op::enter_iteration, 0, iteration(body, add({Op::leave_if_empty, 0, next, exit}))});
  }

  Pc iteration(const Expr& body, Pc next) {
    const Pc start = emit(body, next);
    return form_.semantics.clears_captures ? clear_groups(body, start) : start;
  }

  Pc clear_groups(const Expr& expr, Pc next) {
    count_work();
    if (const Capture* capture = expr.as<Capture>()) {
      next = add({Op::clear, 2 * capture->group, add({Op::clear, 2 * capture->group + 1, next})});
    } else if (const auto id = region_ids_.find(&expr); id != region_ids_.end()) {
      if (const std::optional<std::uint32_t> slot = program_.regions[id->second].passed_slot) {
        return add({Op::clear, *slot, next});
      }
    }
    for (const Expr& child : expr.children) {
      next = clear_groups(child, next);
    }
    return next;
  }

  const Form& form_;
  const Limits& limits_;
  bool marks_parts_;
  Plan plan_;
  Program program_;
  Scope scope_;
  std::vector<std::uint32_t> referenced_index_;
  std::map<const Expr*, std::uint32_t> region_ids_;
  std::optional<Span> outermost_loop_;
  std::size_t work_ = 0;
};

}  // namespace

Program emit_code(const Form& form, const Limits& limits, Parts parts) {
  return Emitter(form, limits, parts).run();
}

}  // namespace rexam::compile
