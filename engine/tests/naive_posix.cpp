// POSIX's rule for submatches, as the standard words it: the match is the leftmost and longest, and
// then each part, from the left, is the longest that leaves a match for the rest.

#include <algorithm>
#include <stdexcept>

#include "naive_matcher.hpp"

namespace rexam::testing {
namespace {

using compile::Expr;

// Each `fits` says whether a part matches exactly `span`, and sets its groups only if it does.
class NaivePosix {
 public:
  NaivePosix(const compile::Form& form, std::string_view subject)
      : form_(form), subject_(subject) {}

  bool fits(const Expr& expr, Span span, Spans& groups) const {
    return std::visit([&](const auto& what) { return this->fits(what, expr, span, groups); },
                      expr.what);
  }

 private:
  bool in_set(compile::SetId set, std::size_t index) const {
    return index < subject_.size() &&
           form_.sets[static_cast<std::size_t>(set)].contains(subject_[index]);
  }

  template <typename Other>
  static bool fits(Other /*what*/, const Expr& /*expr*/, Span /*span*/, Spans& /*groups*/) {
    throw std::logic_error("an extended expression has no such part");
  }

  bool fits(compile::Character c, const Expr& /*expr*/, Span span, Spans& /*groups*/) const {
    return span.size() == 1 && static_cast<char32_t>(subject_[span.begin]) == c.value;
  }

  bool fits(compile::OneOf one, const Expr& /*expr*/, Span span, Spans& /*groups*/) const {
    return span.size() == 1 && in_set(one.set, span.begin);
  }

  bool fits(compile::Boundary test, const Expr& /*expr*/, Span span, Spans& /*groups*/) const {
    return span.empty() &&
           test.holds(in_set(test.behind, span.begin - 1), in_set(test.ahead, span.begin));
  }

  bool fits(compile::Capture capture, const Expr& expr, Span span, Spans& groups) const {
    if (!fits(expr.children[0], span, groups)) {
      return false;
    }
    groups[capture.group] = span;
    return true;
  }

  bool fits(compile::Choice /*what*/, const Expr& expr, Span span, Spans& groups) const {
    return std::ranges::any_of(expr.children,
                               [&](const Expr& branch) { return fits(branch, span, groups); });
  }

  bool fits(compile::Sequence /*what*/, const Expr& expr, Span span, Spans& groups) const {
    return parts_fit(expr.children, span, groups);
  }

  bool parts_fit(std::span<const Expr> parts, Span span, Spans& groups) const {
    for (std::size_t end = span.end + 1; !parts.empty() && end-- > span.begin;) {
      Spans tried = groups;
      if (fits(parts[0], {span.begin, end}, tried) &&
          parts_fit(parts.subspan(1), {end, span.end}, tried)) {
        groups = tried;
        return true;
      }
    }
    return parts.empty() && span.empty();
  }

  bool fits(compile::Loop loop, const Expr& expr, Span span, Spans& groups) const {
    return iterations_fit(loop, expr.children[0], 0, span, groups);
  }

  // An iteration may be empty only to reach the minimum, or as the only one. The last one alone
  // sets groups.
  bool iterations_fit(compile::Loop loop, const Expr& body, std::uint32_t done, Span span,
                      Spans& groups) const {
    const bool may_be_empty = done < loop.min || (done == 0 && span.empty());
    for (std::size_t end = span.end + 1;
         done < loop.max && end-- > span.begin + (may_be_empty ? 0 : 1);) {
      Spans tried = groups;
      const bool is_last = end == span.end && done + 1 >= loop.min;
      if (fits(body, {span.begin, end}, tried) &&
          (is_last || iterations_fit(loop, body, done + 1, {end, span.end}, groups))) {
        groups = is_last ? tried : groups;
        return true;
      }
    }
    return span.empty() && done >= loop.min;
  }

  const compile::Form& form_;
  std::string_view subject_;
};

}  // namespace

Spans naive_posix_find(const compile::Form& form, std::string_view subject) {
  for (std::size_t begin = 0; begin <= subject.size(); ++begin) {
    for (std::size_t end = subject.size() + 1; end-- > begin;) {
      Spans groups(form.group_count);
      groups[0] = Span{begin, end};
      if (NaivePosix(form, subject).fits(form.root, {begin, end}, groups)) {
        return groups;
      }
    }
  }
  return {};
}

}  // namespace rexam::testing
