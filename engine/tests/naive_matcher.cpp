#include "naive_matcher.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <string>
#include <tuple>

namespace rexam::testing {
namespace {

using namespace compile;
using traits::EmptyLoop;

struct State {
  std::size_t at = 0;
  Spans groups;
  // For each loop around this point, which copy of its body this is: `x{2}` is `xx`.
  std::u32string copies;
  // The routines that are under way, and where each began.
  std::vector<std::pair<std::uint32_t, std::size_t>> calls;
};

// What comes after. True if it accepts, and then nothing else is tried.
using Rest = std::function<bool(State)>;

class NaiveMatcher {
 public:
  NaiveMatcher(const Form& form, std::string_view subject, Direction direction)
      : form_(form), subject_(subject), forward_(direction == Direction::forward) {}

  bool match(const Expr& expr, State state, const Rest& rest) const {
    return std::visit([&](const auto& what) { return this->match(what, expr, state, rest); },
                      expr.what);
  }

 private:
  bool in_set(SetId set, std::size_t index) const {
    return index < subject_.size() &&
           form_.sets[static_cast<std::size_t>(set)].contains(subject_[index]);
  }

  std::size_t next_index(const State& state) const { return forward_ ? state.at : state.at - 1; }

  State moved(State state, std::size_t distance) const {
    state.at = forward_ ? state.at + distance : state.at - distance;
    return state;
  }

  bool match(Character c, const Expr& /*expr*/, const State& state, const Rest& rest) const {
    const std::size_t index = next_index(state);
    return index < subject_.size() && static_cast<char32_t>(subject_[index]) == c.value &&
           rest(moved(state, 1));
  }

  bool match(OneOf one, const Expr& /*expr*/, const State& state, const Rest& rest) const {
    return in_set(one.set, next_index(state)) && rest(moved(state, 1));
  }

  bool match(Boundary test, const Expr& /*expr*/, const State& state, const Rest& rest) const {
    return test.holds(in_set(test.behind, state.at - 1), in_set(test.ahead, state.at)) &&
           rest(state);
  }

  bool match(Anchor anchor, const Expr& /*expr*/, const State& state, const Rest& rest) const {
    const std::string_view after = subject_.substr(state.at);
    return (anchor == Anchor::search_start ? state.at == 0 : after.empty() || after == "\n") &&
           rest(state);
  }

  bool match(Call call, const Expr& /*expr*/, const State& state, const Rest& rest) const {
    const std::pair here(call.routine, state.at);
    if (std::ranges::count(state.calls, here) > 0) {
      throw EndlessCall();
    }
    State inside = state;
    inside.calls.push_back(here);
    return match(form_.routines[call.routine], inside, [&](const State& after) {
      State back = state;
      back.at = after.at;
      back.groups[0] = after.groups[0];
      return rest(back);
    });
  }

  static bool match(ResetStart /*what*/, const Expr& /*expr*/, State state, const Rest& rest) {
    state.groups[0] = Span{state.at, state.at};
    return rest(state);
  }

  bool match(Sequence /*what*/, const Expr& expr, const State& state, const Rest& rest) const {
    return sequence(expr.children, state, rest);
  }

  bool sequence(std::span<const Expr> parts, const State& state, const Rest& rest) const {
    if (parts.empty()) {
      return rest(state);
    }
    return match(forward_ ? parts.front() : parts.back(), state, [&](const State& after) {
      return sequence(forward_ ? parts.subspan(1) : parts.first(parts.size() - 1), after, rest);
    });
  }

  bool match(Choice /*what*/, const Expr& expr, const State& state, const Rest& rest) const {
    return choose(expr, 0, state, [&] {
      return std::ranges::any_of(expr.children,
                                 [&](const Expr& branch) { return match(branch, state, rest); });
    });
  }

  // Under `visited_set` and `split_first`, a path dies if it comes back to a choice without having
  // consumed anything. An alternation is one choice, and a loop may be several.
  bool choose(const Expr& expr, std::uint32_t which, const State& state,
              const std::function<bool()>& ways) const {
    if (rule() != EmptyLoop::visited_set && rule() != EmptyLoop::split_first) {
      return ways();
    }
    const auto [visit, is_new] = path_.emplace(&expr, which, state.copies, state.at);
    if (!is_new) {
      return false;
    }
    const bool accepted = ways();
    path_.erase(visit);
    return accepted;
  }

  bool match(compile::Capture capture, const Expr& expr, const State& state,
             const Rest& rest) const {
    return match(expr.children[0], state, [&](State after) {
      after.groups[capture.group] =
          Span{std::min(state.at, after.at), std::max(state.at, after.at)};
      return rest(after);
    });
  }

  std::optional<State> first_way(const Expr& expr, const State& state) const {
    std::optional<State> found;
    match(expr, state, [&](const State& after) {
      found = after;
      return true;
    });
    return found;
  }

  bool match(Atomic /*what*/, const Expr& expr, const State& state, const Rest& rest) const {
    const std::optional<State> after = first_way(expr.children[0], state);
    return after && rest(*after);
  }

  // A lookbehind that matches left to right, from each start in turn.
  std::optional<State> first_way_to_here(Look look, const Expr& body, const State& state) const {
    const NaiveMatcher forwards(form_, subject_, Direction::forward);
    const std::size_t reach = std::min<std::size_t>(look.reach, state.at);
    std::optional<State> found;
    for (std::size_t tried = 0; tried <= reach && !found; ++tried) {
      State start = state;
      start.at -= look.nearest ? tried : reach - tried;
      forwards.match(body, start, [&](const State& after) {
        found = after.at == state.at ? std::optional(after) : std::nullopt;
        return found.has_value();
      });
    }
    return found;
  }

  bool match(Look look, const Expr& expr, const State& state, const Rest& rest) const {
    const std::optional<State> after =
        look.reach > 0
            ? first_way_to_here(look, expr.children[0], state)
            : NaiveMatcher(form_, subject_, look.direction).first_way(expr.children[0], state);
    return look.negated ? !after && rest(state)
                        : after && rest({state.at, after->groups, state.copies, state.calls});
  }

  bool match(ReferenceId id, const Expr& /*expr*/, const State& state, const Rest& rest) const {
    const Reference& reference = form_.references[static_cast<std::size_t>(id)];
    const std::optional<Span> span =
        reference.groups.empty() ? std::nullopt : state.groups[reference.groups[0]];
    if (reference.use != Use::text) {
      return span.has_value() == (reference.use == Use::is_set) && rest(state);
    }
    if (!span) {
      return reference.unset == traits::UnsetReference::matches_empty && rest(state);
    }
    const std::string_view text = span->of(subject_);
    const bool there = forward_ ? subject_.substr(state.at).starts_with(text)
                                : subject_.substr(0, state.at).ends_with(text);
    return there && rest(moved(state, text.size()));
  }

  bool match(Loop loop, const Expr& expr, const State& state, const Rest& rest) const {
    return iterate(loop, expr, 0, state, rest);
  }

  static void unset_groups(const Expr& expr, Spans& groups) {
    if (const auto* capture = expr.as<compile::Capture>()) {
      groups[capture->group].reset();
    }
    for (const Expr& child : expr.children) {
      unset_groups(child, groups);
    }
  }

  // A bounded loop has a copy of its body for each iteration. An unbounded one comes round:
  //   split_first   `x{2,}` is `xxx*`, and `x*` is a choice, x, and back to the choice.
  //   the others    `x{2,}` is `xx+`, and `x+` is x and a choice to go back. If x is nullable, `x*`
  //                 is `(?:x+)?`, which is two choices.
  // Under `perl`, an empty iteration of the copy that comes round is kept and leaves the loop.
  // Under `perl_counted`, so does one of any copy, and under `perl_from_minimum`, any that
  // leaves enough behind it. Under `perl_after_minimum` any optional one does, and under `fails`
  // that one is no iteration at all.
  bool iterate(Loop loop, const Expr& expr, std::uint32_t done, const State& state,
               const Rest& rest) const {
    const Expr& body = expr.children[0];
    const bool as_plus = rule() != EmptyLoop::split_first && (loop.min > 0 || body.nullable);
    const std::uint32_t last_choice =
        loop.max != syntax::unbounded ? loop.max : std::max(loop.min, as_plus ? 1U : 0U);
    const std::uint32_t last_copy =
        last_choice - (loop.max == syntax::unbounded && as_plus ? 1 : 0);
    const bool leaves_if_empty = rule() == EmptyLoop::perl_counted ||
                                 (rule() == EmptyLoop::perl && done >= last_copy) ||
                                 (rule() == EmptyLoop::perl_from_minimum && done + 1 >= loop.min) ||
                                 (rule() == EmptyLoop::perl_after_minimum && done >= loop.min);
    const bool fails_if_empty =
        (rule() == EmptyLoop::fails || loop.empty_fails) && done >= loop.min;
    State fresh = state;
    fresh.copies.push_back(std::min(done, last_copy));
    if (form_.semantics.clears_captures) {
      unset_groups(body, fresh.groups);
    }
    const auto go_on = [&](State after) {
      after.copies.pop_back();
      if (after.at == state.at && (fails_if_empty || leaves_if_empty)) {
        return !fails_if_empty && rest(after);
      }
      return iterate(loop, expr, done + 1, after, rest);
    };
    const auto more = [&] { return done < loop.max && match(body, fresh, go_on); };
    const auto enough = [&] { return done >= loop.min && rest(state); };
    return choose(expr, std::min(done, last_choice), state, [&] {
      return loop.appetite == Appetite::greedy ? more() || enough() : enough() || more();
    });
  }

  EmptyLoop rule() const { return form_.semantics.empty_loop; }

  const Form& form_;
  std::string_view subject_;
  bool forward_;
  // The choices on the way to here, each with its position.
  mutable std::set<std::tuple<const Expr*, std::uint32_t, std::u32string, std::size_t>> path_;
};

}  // namespace

Spans naive_find(const Form& form, std::string_view subject) {
  Spans best;
  for (std::size_t start = 0; start <= subject.size() && best.empty(); ++start) {
    State initial{start, Spans(form.group_count)};
    initial.groups[0] = Span{start, start};
    NaiveMatcher(form, subject, Direction::forward).match(form.root, initial, [&](State end) {
      end.groups[0]->end = end.at;
      if (best.empty() || end.at > best[0]->end) {
        best = end.groups;
      }
      return form.semantics.preference == traits::Preference::first;
    });
  }
  return best;
}

}  // namespace rexam::testing
