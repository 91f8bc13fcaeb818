#include "port/tails.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "port/normal_form.hpp"

namespace rexam::port {
namespace {

using compile::Expr;

void add_items(const Expr& expr, std::vector<const Expr*>& items) {
  if (expr.as<compile::Sequence>() == nullptr) {
    items.push_back(&expr);
    return;
  }
  for (const Expr& child : expr.children) {
    add_items(child, items);
  }
}

bool has_lookbehind(const Expr& expr) {
  return is_lookbehind(expr) || std::ranges::any_of(expr.children, has_lookbehind);
}

// It matches `items` just after the first `skipped` characters of a subject.
Reading tail_after(std::uint32_t skipped, const Reading& whole,
                   std::span<const Expr* const> items) {
  Reading tail{{},
               whole.options,
               {},
               {{}, whole.form.sets, {}, whole.form.group_count, whole.form.semantics}};
  const auto all = static_cast<compile::SetId>(tail.form.sets.size());
  tail.form.sets.push_back(CharSet::all());
  std::vector<Expr> parts{{compile::Boundary{all, all, compile::Boundary::not_behind}, {}}};
  parts.insert(parts.end(), skipped, {compile::OneOf{all}, {}});
  for (const Expr* item : items) {
    parts.push_back(*item);
  }
  tail.form.root = {compile::Sequence{}, {}, std::move(parts)};
  return tail;
}

}  // namespace

std::vector<std::array<Reading, 2>> tails_of(const Reading& from, const Reading& to,
                                             const Claim& claim, Steps& steps) {
  const compile::Semantics& ours = from.form.semantics;
  const compile::Semantics& theirs = to.form.semantics;
  if (!from.form.references.empty() || !to.form.references.empty() || ours.units != theirs.units ||
      ours.units == traits::Units::bytes || ours.nul_ends_subject || theirs.nul_ends_subject ||
      ours.preference != traits::Preference::first || theirs.preference != ours.preference) {
    return {};
  }
  std::array<std::vector<const Expr*>, 2> items;
  add_items(from.form.root, items[0]);
  add_items(to.form.root, items[1]);
  steps.spend(cost_of(from) + cost_of(to));
  const auto [first, second] =
      std::ranges::mismatch(items[0], items[1], [&](const Expr* a, const Expr* b) {
        return normal_form(*a, from.form, claim) == normal_form(*b, to.form, claim);
      });
  const std::span<const Expr* const> rest(first, items[0].end());
  const std::span<const Expr* const> other_rest(second, items[1].end());
  const auto looks_far_back = [](const Expr* item) { return has_lookbehind(*item); };
  if (2 * rest.size() > items[0].size() || std::ranges::any_of(rest, looks_far_back) ||
      std::ranges::any_of(other_rest, looks_far_back)) {
    return {};
  }
  // Any other test sees one character back, or that there is none.
  return {{tail_after(0, from, rest), tail_after(0, to, other_rest)},
          {tail_after(1, from, rest), tail_after(1, to, other_rest)}};
}

}  // namespace rexam::port
