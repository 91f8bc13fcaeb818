#include "compile/extent.hpp"

#include <algorithm>

#include "rexam/utf8.hpp"

namespace rexam::compile {
namespace {

std::size_t bounded_sum(std::size_t a, std::size_t b) {
  return std::min(a + b, Extent::unbounded);
}

std::size_t bounded_product(std::size_t bytes, std::size_t count) {
  return count != 0 && bytes > Extent::unbounded / count ? Extent::unbounded : bytes * count;
}

class Measurer {
 public:
  explicit Measurer(const Form& form) : form_(form) {}

  Extent measure(const Expr& expr) const {
    if (const Character* c = expr.as<Character>()) {
      return measure(*c, expr);
    }
    return std::visit([&](const auto& what) { return this->measure(what, expr); }, expr.what);
  }

 private:
  // U+FFFD also stands for an invalid byte, and half of a UTF-16 pair takes two.
  Extent one_character(CharRange hull, bool has_replacement) const {
    if (form_.semantics.units == traits::Units::bytes || hull.last < 0x80) {
      return {1, 1};
    }
    const auto width = [](char32_t c) -> std::size_t {
      return c < 0x80 ? 1 : (c < 0x800 ? 2 : (c < 0x10000 ? 3 : 4));
    };
    const std::size_t narrowest = has_replacement ? 1 : width(hull.first);
    const bool halves = form_.semantics.units == traits::Units::utf16;
    return {halves ? std::min<std::size_t>(narrowest, 2) : narrowest, width(hull.last)};
  }

  Extent measure(Character c, const Expr& /*expr*/) const {
    return one_character({c.value, c.value}, c.value == utf8::replacement);
  }

  Extent measure(OneOf one, const Expr& /*expr*/) const {
    const CharSet& set = form_.sets[static_cast<std::size_t>(one.set)];
    if (set.empty()) {
      return {1, 1};
    }
    const CharRange hull{set.ranges().front().first, set.ranges().back().last};
    return one_character(hull, hull.first >= 0x80 && set.contains(utf8::replacement));
  }

  Extent measure(Boundary boundary, const Expr& /*expr*/) const {
    const auto is_everything = [&](SetId id) {
      const std::span<const CharRange> ranges = form_.sets[static_cast<std::size_t>(id)].ranges();
      return ranges.size() == 1 && ranges[0] == CharRange{0, utf8::max_code_point};
    };
    return {0, 0, boundary.truth == Boundary::not_behind && is_everything(boundary.behind),
            boundary.truth == Boundary::not_ahead && is_everything(boundary.ahead)};
  }

  static Extent measure(Anchor anchor, const Expr& /*expr*/) {
    return {.is_tied_to_end = anchor == Anchor::end_or_final_newline};
  }

  static Extent measure(syntax::AnyOf<Look, ResetStart> auto /*what*/, const Expr& /*expr*/) {
    return {};
  }

  static Extent measure(syntax::AnyOf<ReferenceId, Call> auto /*what*/, const Expr& /*expr*/) {
    return {0, Extent::unbounded};
  }

  Extent measure(syntax::AnyOf<Sequence, Capture, Atomic> auto /*what*/, const Expr& expr) const {
    Extent all;
    for (const Expr& child : expr.children) {
      const Extent one = measure(child);
      all = {bounded_sum(all.fewest_bytes, one.fewest_bytes),
             bounded_sum(all.most_bytes, one.most_bytes),
             all.is_tied_to_start || one.is_tied_to_start,
             all.is_tied_to_end || one.is_tied_to_end};
    }
    return all;
  }

  Extent measure(Choice /*what*/, const Expr& expr) const {
    Extent any{Extent::unbounded, 0, true, true};
    for (const Expr& child : expr.children) {
      const Extent one = measure(child);
      any = {std::min(any.fewest_bytes, one.fewest_bytes), std::max(any.most_bytes, one.most_bytes),
             any.is_tied_to_start && one.is_tied_to_start,
             any.is_tied_to_end && one.is_tied_to_end};
    }
    return any;
  }

  Extent measure(Loop loop, const Expr& expr) const {
    const Extent once = measure(expr.children[0]);
    const std::size_t most = loop.max == syntax::unbounded ? Extent::unbounded : loop.max;
    return {bounded_product(once.fewest_bytes, loop.min), bounded_product(once.most_bytes, most),
            once.is_tied_to_start && loop.min > 0, once.is_tied_to_end && loop.min > 0};
  }

  const Form& form_;
};

}  // namespace

Extent extent_of(const Form& form) {
  return Measurer(form).measure(form.root);
}

}  // namespace rexam::compile
