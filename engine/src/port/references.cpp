#include "port/references.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace rexam::port {
namespace {

using compile::Expr;
using Texts = std::set<std::u32string>;

constexpr std::size_t most_texts = 12;
constexpr std::size_t longest_text = 100;

// The pattern is not of a shape that this file can deal with.
struct MustStay : std::exception {};

void require_that(bool holds) {
  if (!holds) {
    throw MustStay();
  }
}

Texts product_of(const Texts& heads, const Texts& tails) {
  Texts made;
  for (const std::u32string& head : heads) {
    for (const std::u32string& tail : tails) {
      require_that(head.size() + tail.size() <= longest_text);
      made.insert(head + tail);
    }
  }
  require_that(made.size() <= most_texts);
  return made;
}

// Deals with one group. It must be passed at most once, and before whatever refers to it.
class Unfolding {
 public:
  Unfolding(compile::Form& form, std::uint32_t group, Steps& steps)
      : form_(form), group_(group), steps_(steps) {}

  // Goes down to the least part that has the group and all references to it, and replaces it.
  void unfold(Expr& expr, bool is_repeated) {
    const auto is_involved = [&](const Expr& part) { return has_group(part) || refers(part); };
    std::vector<Expr>& parts = expr.children;
    const auto first = std::ranges::find_if(parts, is_involved);
    const auto last = std::find_if(parts.rbegin(), parts.rend(), is_involved).base();
    require_that(first != parts.end() && !is_group(expr) && !is_lookbehind(expr));
    if (last - first == 1) {
      const auto* loop = expr.as<compile::Loop>();
      unfold(*first, is_repeated || (loop != nullptr && loop->max > 1));
    } else if (expr.as<compile::Sequence>() != nullptr) {
      *first = cases_of({compile::Sequence{}, expr.span, std::vector(first, last)}, is_repeated);
      parts.erase(first + 1, last);
    } else {
      expr = cases_of(expr, is_repeated);
    }
    expr = {expr.what, expr.span, std::move(expr.children)};
  }

  bool refers(const Expr& expr) const {
    steps_.spend(2);
    return reference_of(expr) != nullptr ||
           std::ranges::any_of(expr.children, [&](const Expr& part) { return refers(part); });
  }

 private:
  bool is_group(const Expr& expr) const {
    const auto* capture = expr.as<compile::Capture>();
    return capture != nullptr && capture->group == group_;
  }

  bool has_group(const Expr& expr) const {
    steps_.spend(2);
    return is_group(expr) ||
           std::ranges::any_of(expr.children, [&](const Expr& part) { return has_group(part); });
  }

  const compile::Reference* reference_of(const Expr& expr) const {
    const auto* id = expr.as<compile::ReferenceId>();
    const auto* reference =
        id != nullptr ? &form_.references[static_cast<std::size_t>(*id)] : nullptr;
    return reference != nullptr && reference->groups[0] == group_ ? reference : nullptr;
  }

  Expr cases_of(const Expr& scope, bool is_repeated) {
    require_that(has_group(scope));
    const bool needs_text = std::ranges::any_of(form_.references, [&](const auto& reference) {
      return reference.groups[0] == group_ && reference.use == compile::Use::text;
    });
    std::vector<Expr> cases;
    for (const std::u32string& text : needs_text ? texts_of_group(scope) : Texts{{}}) {
      text_ = needs_text ? std::optional(text) : std::nullopt;
      cases.push_back(through_group(scope));
    }
    if (is_optional_) {
      // In a loop it might still be set from the time before.
      require_that(!is_repeated);
      cases.push_back(resolved(scope, compile::Use::is_unset));
    }
    return {compile::Choice{}, scope.span, std::move(cases)};
  }

  Texts texts_of_group(const Expr& expr) const {
    if (is_group(expr)) {
      return texts_of(expr.children[0]);
    }
    // If an earlier unfolding has made copies of it, they are all alike.
    return texts_of_group(
        *std::ranges::find_if(expr.children, [&](const Expr& part) { return has_group(part); }));
  }

  Texts texts_of(const Expr& expr) const {
    Texts made;
    if (const std::optional<CharSet> members = members_of(expr, form_)) {
      for (const CharRange range : members->ranges()) {
        for (char32_t c = range.first; c <= range.last && made.size() <= most_texts; ++c) {
          made.insert({c});
        }
      }
    } else if (const auto* loop = expr.as<compile::Loop>()) {
      require_that(loop->max < most_texts && !expr.children[0].nullable);
      const Texts once = texts_of(expr.children[0]);
      Texts run{{}};
      for (std::uint32_t count = 0; count <= loop->max; ++count) {
        run = count == 0 ? run : product_of(run, once);
        made.merge(count >= loop->min ? Texts(run) : Texts());
      }
    } else if (expr.as<compile::Choice>() != nullptr) {
      for (const Expr& branch : expr.children) {
        made.merge(texts_of(branch));
      }
    } else {
      require_that(expr.as<compile::Sequence>() != nullptr);
      made = {{}};
      for (const Expr& part : expr.children) {
        made = product_of(made, texts_of(part));
      }
    }
    steps_.spend(20 * made.size());
    require_that(!made.empty() && made.size() <= most_texts);
    return made;
  }

  // The ways through `expr` that set the group, to `text_` if that is given.
  Expr through_group(const Expr& expr) {
    if (is_group(expr)) {
      require_that(!refers(expr) && expr.span == span_.value_or(expr.span));
      span_ = expr.span;
      return text_ ? literal(expr.span) : expr.children[0];
    }
    if (const auto* loop = expr.as<compile::Loop>()) {
      // Whether an empty iteration sets its groups differs between dialects.
      require_that(loop->max == 1 && !expr.children[0].nullable);
      is_optional_ |= loop->min == 0;
      return through_group(expr.children[0]);
    }
    require_that(expr.as<compile::Look>() == nullptr);
    const bool is_choice = expr.as<compile::Choice>() != nullptr;
    std::vector<Expr> parts;
    bool is_set = false;
    for (const Expr& part : expr.children) {
      if (has_group(part)) {
        require_that(is_choice || !is_set);
        parts.push_back(through_group(part));
        is_set = true;
      } else if (is_choice) {
        is_optional_ = true;
      } else {
        parts.push_back(resolved(part, is_set ? compile::Use::is_set : compile::Use::is_unset));
        require_that(is_set || !refers(part));
      }
    }
    return {expr.what, expr.span, std::move(parts)};
  }

  // The ways through `expr` that pass the group by, when it is in the state given.
  Expr resolved(const Expr& expr, compile::Use state) {
    steps_.spend(20);
    if (const compile::Reference* reference = reference_of(expr)) {
      if (reference->use != compile::Use::text) {
        return reference->use == state ? Expr(compile::Sequence{}, expr.span) : failure(expr.span);
      }
      if (state == compile::Use::is_unset) {
        return reference->unset == traits::UnsetReference::fails
                   ? failure(expr.span)
                   : Expr(compile::Sequence{}, expr.span);
      }
      const auto is_caseless = [](char32_t c) { return c < 'A' || (c > 'Z' && c < 'a'); };
      require_that(!reference->folding || std::ranges::all_of(text_.value_or(U""), is_caseless));
      return literal(expr.span);
    }
    if (is_group(expr)) {
      return failure(expr.span);
    }
    require_that(!is_lookbehind(expr) || !refers(expr));
    std::vector<Expr> parts;
    parts.reserve(expr.children.size());
    for (const Expr& part : expr.children) {
      parts.push_back(resolved(part, state));
    }
    return {expr.what, expr.span, std::move(parts)};
  }

  Expr literal(Span span) const {
    std::vector<Expr> characters;
    for (const char32_t c : text_.value_or(U"")) {
      characters.emplace_back(compile::Character{c}, Span{span.begin, span.begin});
    }
    return {compile::Sequence{}, span, std::move(characters)};
  }

  Expr failure(Span span) {
    form_.sets.emplace_back();
    return {compile::OneOf{static_cast<compile::SetId>(form_.sets.size() - 1)},
            {span.begin, span.begin}};
  }

  compile::Form& form_;
  std::uint32_t group_;
  Steps& steps_;
  std::optional<std::u32string> text_;
  // Of the group. Another group of the same number is not dealt with.
  std::optional<Span> span_;
  bool is_optional_ = false;
};

}  // namespace

std::optional<compile::Form> without_references(const compile::Form& form, Steps& steps) {
  // An atomic group would see the order of the ways.
  if (!form.references.empty() && holds<compile::Atomic>(form.root)) {
    return std::nullopt;
  }
  std::set<std::uint32_t> groups;
  for (const compile::Reference& reference : form.references) {
    if (reference.groups.size() != 1) {
      return std::nullopt;
    }
    groups.insert(reference.groups[0]);
  }
  compile::Form made = form;
  try {
    for (const std::uint32_t group : groups) {
      if (Unfolding unfolding(made, group, steps); unfolding.refers(made.root)) {
        unfolding.unfold(made.root, false);
      }
    }
  } catch (const MustStay&) {
    return std::nullopt;
  }
  made.references.clear();
  return made;
}

}  // namespace rexam::port
