// From the syntax tree to the dialect-free form.

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "compile/class_members.hpp"
#include "compile/form.hpp"
#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/parse.hpp"
#include "syntax/width.hpp"
#include "unicode/classes.hpp"

namespace rexam::compile {
namespace {

using syntax::Assertion;
using syntax::GroupKind;
using syntax::Node;

template <typename... Parts>
Expr made_of(Expr::What what, Span span, Parts... parts) {
  std::vector<Expr> children;
  (children.push_back(std::move(parts)), ...);
  return {what, span, std::move(children)};
}

// True if matching it backwards could give another result than matching it forwards.
bool depends_on_direction(const Expr& expr) {
  return expr.as<Capture>() != nullptr || expr.as<Atomic>() != nullptr ||
         expr.as<ReferenceId>() != nullptr ||
         std::ranges::any_of(expr.children, depends_on_direction);
}

class Lowering {
 public:
  Lowering(const syntax::Tree& tree, std::string_view pattern, const Options& options)
      : tree_(tree), pattern_(pattern), dialect_(options.dialect), members_(pattern, options) {}

  Form run() {
    form_.root = lower(tree_.root);
    form_.group_count = static_cast<std::uint32_t>(tree_.group_names.size());
    form_.semantics = {dialect_.matching.preference, dialect_.matching.units,
                       dialect_.repeats.empty_loop, dialect_.repeats.clears_captures,
                       dialect_.lines.nul == traits::Nul::ends_subject};
    return std::move(form_);
  }

 private:
  Expr lower(const Node& node) {
    using syntax::AnyOf;
    return node.visit(
        [&](const AnyOf<syntax::Concatenation, syntax::Collating, syntax::Empty,
                        syntax::SetFlags> auto&) {
          return Expr(Sequence{}, node.span, lower_each(node.children));
        },
        [&](const syntax::Alternation&) {
          return Expr(Choice{}, node.span, lower_each(node.children));
        },
        [&](const syntax::Group& written) {
          return written.kind == GroupKind::conditional ? conditional(node)
                                                        : group(node, lower(node.children[0]));
        },
        [&](const syntax::Repeat&) { return repeat(node, lower(node.children[0])); },
        [&](const syntax::Single auto&) { return single(node); },
        [&](const Assertion& kind) { return assertion(kind, node); },
        [&](const syntax::Backreference&) { return reference(node); },
        [&](const syntax::Condition&) { return both_outcomes(node).first; },
        [&](const syntax::LineBreak&) { return line_break(node.span); },
        [&](const syntax::ResetStart&) { return reset_start(node.span); });
  }

  std::vector<Expr> lower_each(std::span<const Node> nodes) {
    std::vector<Expr> lowered;
    lowered.reserve(nodes.size());
    for (const Node& node : nodes) {
      lowered.push_back(lower(node));
    }
    return lowered;
  }

  Expr single(const Node& node) {
    const auto* literal = node.as<syntax::Literal>();
    if (literal != nullptr && !node.modes.ignore_case && literal->value <= utf8::max_code_point) {
      return {Character{literal->value}, node.span};
    }
    return with_collating_symbols(node, {one_of(node), node.span});
  }

  Expr reset_start(Span span) const {
    if (dialect_.matching.preference == traits::Preference::longest) {
      unsupported(span, "\\K in a leftmost-longest search");
    }
    return {ResetStart{}, span};
  }

  SetId intern(CharSet set) {
    const auto id = static_cast<SetId>(form_.sets.size());
    const auto [entry, is_new] = ids_.try_emplace(set, id);
    if (is_new) {
      form_.sets.push_back(std::move(set));
    }
    return entry->second;
  }

  // A class that is written again under the same flags is worked out once.
  Expr::What one_of(const Node& node) {
    const auto* literal = node.as<syntax::Literal>();
    const ClassKey key{literal != nullptr ? "" : node.span.of(pattern_),
                       literal != nullptr ? literal->value : 0, node.modes};
    const auto [entry, is_new] = classes_.try_emplace(key);
    if (is_new) {
      CharSet set = members_.of(node);
      const std::span<const CharRange> ranges = set.ranges();
      if (ranges.size() == 1 && ranges[0].first == ranges[0].last) {
        entry->second = Character{ranges[0].first};
      } else {
        entry->second = OneOf{intern(std::move(set))};
      }
    }
    return entry->second;
  }

  // `[a[.ch.]]` is `ch|a`, and `[^a[.ch.]]` is `(?!ch)[^a]`.
  Expr with_collating_symbols(const Node& node, Expr one) {
    std::vector<Expr> symbols;
    for (const Node& child : node.children) {
      if (child.is<syntax::Collating>()) {
        symbols.push_back(lower(child));
      }
    }
    if (symbols.empty()) {
      return one;
    }
    std::ranges::sort(symbols, std::greater(), [](const Expr& e) { return e.children.size(); });
    Expr any_symbol(Choice{}, node.span, std::move(symbols));
    if (!node.as<syntax::Bracket>()->negated) {
      return made_of(Choice{}, node.span, std::move(any_symbol), std::move(one));
    }
    Expr no_symbol(Look{.negated = true}, node.span, std::move(any_symbol));
    return made_of(Sequence{}, node.span, std::move(no_symbol), std::move(one));
  }

  Expr boundary(SetId set, Boundary::Truth truth, Span span) {
    return {Boundary{set, set, truth}, span};
  }

  Expr edge(Boundary::Truth truth, Span span) {
    return boundary(intern(CharSet::all()), truth, span);
  }

  Expr outside_crlf(Span span) {
    return {Boundary{intern(CharSet::of({'\r'})), intern(CharSet::of({'\n'})), Boundary::not_both},
            span};
  }

  Expr line_edge(Boundary::Truth truth, const Node& node) {
    const CharSet& breaks =
        unicode::line_breaks(node.modes.crlf ? traits::LineBreaks::cr_lf : dialect_.lines.anchors);
    Expr test = boundary(intern(~breaks), truth, node.span);
    if (breaks.contains('\r')) {
      test = made_of(Sequence{}, node.span, std::move(test), outside_crlf(node.span));
    }
    if (truth == Boundary::not_behind && !dialect_.lines.caret_after_final_newline) {
      test = made_of(Sequence{}, node.span, std::move(test),
                     edge(Boundary::not_only_behind, node.span));
    }
    return test;
  }

  Expr word_edge(Boundary::Truth truth, const Node& node) {
    const CharSet& word = members_.word_characters(node.modes);
    const auto [entry, is_new] = word_sets_.try_emplace(&word);
    if (is_new) {
      entry->second = intern(word);
    }
    return boundary(entry->second, truth, node.span);
  }

  Expr before_final_breaks(Span span) {
    Expr one(OneOf{intern(unicode::line_breaks(dialect_.lines.anchors))}, span);
    Expr rest = made_of(Sequence{}, span, Expr(Loop{}, span, std::move(one)),
                        edge(Boundary::not_ahead, span));
    return {Look{}, span, std::move(rest)};
  }

  Expr assertion(Assertion kind, const Node& node) {
    const bool lines = node.modes.multi_line;
    switch (kind) {
      case Assertion::caret:
        return lines ? line_edge(Boundary::not_behind, node)
                     : edge(Boundary::not_behind, node.span);
      case Assertion::dollar:
        if (!lines && dialect_.lines.dollar_before_final_newline) {
          return {Anchor::end_or_final_newline, node.span};
        }
        return lines ? line_edge(Boundary::not_ahead, node) : edge(Boundary::not_ahead, node.span);
      case Assertion::text_start:
        return edge(Boundary::not_behind, node.span);
      case Assertion::text_end:
        return edge(Boundary::not_ahead, node.span);
      case Assertion::end_or_final_newline:
        return {Anchor::end_or_final_newline, node.span};
      case Assertion::end_or_final_breaks:
        return before_final_breaks(node.span);
      case Assertion::word_boundary:
        return word_edge(Boundary::differ, node);
      case Assertion::not_word_boundary:
        return word_edge(Boundary::agree, node);
      case Assertion::word_start:
        return word_edge(Boundary::only_ahead, node);
      case Assertion::word_end:
        return word_edge(Boundary::only_behind, node);
      case Assertion::no_word_before:
        return word_edge(Boundary::not_behind, node);
      case Assertion::no_word_after:
        return word_edge(Boundary::not_ahead, node);
      case Assertion::never:
        return {OneOf{intern({})}, node.span};
      case Assertion::search_start:
        break;
    }
    return {Anchor::search_start, node.span};
  }

  // `\R` never stops between CR and LF.
  Expr line_break(Span span) {
    Expr pair = made_of(Sequence{}, span, Expr(Character{'\r'}, span), Expr(Character{'\n'}, span));
    Expr one(OneOf{intern(unicode::line_breaks(traits::LineBreaks::unicode))}, span);
    return made_of(Choice{}, span, std::move(pair),
                   made_of(Sequence{}, span, std::move(one), outside_crlf(span)));
  }

  // Many groups may share a name, and each reference to it lists them all.
  std::vector<std::uint32_t> groups_of(const syntax::Backreference& reference, Span span) {
    const std::span<const std::uint32_t> groups = syntax::groups_named(reference, tree_, pattern_);
    members_.charge(groups.size(), span);
    return {groups.begin(), groups.end()};
  }

  Expr reference(const Node& node) {
    const traits::References& rules = dialect_.references;
    Reference made{groups_of(*node.as<syntax::Backreference>(), node.span), std::nullopt,
                   rules.unset};
    if (node.modes.ignore_case && rules.folds_case) {
      made.folding = unicode::CaseRule{dialect_.classes.folding, dialect_.classes.unicode,
                                       node.modes.restricted_case};
    }
    return refer(std::move(made), node.span);
  }

  Expr refer(Reference reference, Span span) {
    form_.references.push_back(std::move(reference));
    return {static_cast<ReferenceId>(form_.references.size() - 1), span};
  }

  // A conditional's test, and its opposite.
  std::pair<Expr, Expr> both_outcomes(const Node& test) {
    if (const auto* condition = test.as<syntax::Condition>()) {
      const std::vector<std::uint32_t> groups = condition->is_define()
                                                    ? std::vector<std::uint32_t>()
                                                    : groups_of(condition->group, test.span);
      Expr holds = refer({.groups = groups, .use = Use::is_set}, test.span);
      return {std::move(holds), refer({.groups = groups, .use = Use::is_unset}, test.span)};
    }
    // The test is copied, so each one inside it doubles the size.
    if (++tests_open_ > 4) {
      unsupported(test.span, "conditionals nested this deep in one another's tests");
    }
    Expr holds = lower(test);
    --tests_open_;
    Expr fails = holds;
    std::get<Look>(fails.what).negated = !holds.as<Look>()->negated;
    return {std::move(holds), std::move(fails)};
  }

  // `(?(t)x|y)` is `tx|(not t)y`.
  Expr conditional(const Node& node) {
    const std::span<const Node> branches = syntax::branches_of(node.children[0]);
    const std::span<const Node> items = syntax::items_of(branches[0]);
    auto [holds, fails] = both_outcomes(items[0]);
    Expr yes(Sequence{}, branches[0].span, lower_each(items.subspan(1)));
    Expr no(Sequence{}, node.span, lower_each(branches.subspan(1)));
    return made_of(Choice{}, node.span,
                   made_of(Sequence{}, node.span, std::move(holds), std::move(yes)),
                   made_of(Sequence{}, node.span, std::move(fails), std::move(no)));
  }

  Expr repeat(const Node& node, Expr operand) const {
    const syntax::Repeat& written = *node.as<syntax::Repeat>();
    const Appetite appetite =
        written.greed == syntax::Greed::lazy ? Appetite::lazy : Appetite::greedy;
    // Under Perl's rule as PCRE2 has it, a lookaround is tried at most once more than it must be.
    const auto* group = node.children[0].as<syntax::Group>();
    const bool capped = group != nullptr && group->is_lookaround() &&
                        written.max == syntax::unbounded &&
                        dialect_.repeats.empty_loop == traits::EmptyLoop::perl;
    Expr loop(Loop{written.min, capped ? written.min + 1 : written.max, appetite}, node.span,
              std::move(operand));
    if (written.greed == syntax::Greed::possessive) {
      return {Atomic{}, node.span, std::move(loop)};
    }
    return loop;
  }

  Expr group(const Node& node, Expr content) {
    const syntax::Group& written = *node.as<syntax::Group>();
    if (written.kind == GroupKind::capturing) {
      return {Capture{written.number}, node.span, std::move(content)};
    }
    if (written.kind == GroupKind::atomic) {
      return {Atomic{}, node.span, std::move(content)};
    }
    if (!written.is_lookaround()) {
      return content;
    }
    const Look look{written.is_lookbehind() ? Direction::backward : Direction::forward,
                    written.kind == GroupKind::negative_lookahead ||
                        written.kind == GroupKind::negative_lookbehind};
    if (written.is_lookbehind() && dialect_.groups.lookbehind != traits::Lookbehind::any_length &&
        depends_on_direction(content)) {
      content = stepping_back(node.children[0], std::move(content));
    }
    return {look, node.span, std::move(content)};
  }

  // A lookbehind of fixed length n that matches left to right: `(?<=x)` is `(?<=(?=x).{n})`.
  Expr stepping_back(const Node& written, Expr content) {
    if (written.is<syntax::Alternation>()) {
      for (std::size_t i = 0; i < content.children.size(); ++i) {
        content.children[i] = stepping_back(written.children[i], std::move(content.children[i]));
      }
      return {Choice{}, written.span, std::move(content.children)};
    }
    if (!widths_) {
      widths_.emplace(tree_, pattern_, dialect_.groups.lookbehind);
    }
    const syntax::Width width = widths_->of(written);
    const auto length =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(width.most, syntax::unbounded - 1));
    if (!width.is_fixed()) {
      return {Look{Direction::backward, false, length}, written.span, std::move(content)};
    }
    Expr any(OneOf{intern(CharSet::all())}, written.span);
    return made_of(Sequence{}, written.span, Expr(Look{}, written.span, std::move(content)),
                   Expr(Loop{length, length}, written.span, std::move(any)));
  }

  // A class's source or a literal's value, and the flags.
  using ClassKey = std::tuple<std::string_view, char32_t, syntax::Modes>;

  const syntax::Tree& tree_;
  std::string_view pattern_;
  const Dialect& dialect_;
  ClassMembers members_;
  Form form_;
  std::map<CharSet, SetId> ids_;
  std::map<ClassKey, Expr::What> classes_;
  std::map<const CharSet*, SetId> word_sets_;
  std::optional<syntax::LookbehindWidths> widths_;
  int tests_open_ = 0;
};

}  // namespace

Form lower(const syntax::Tree& tree, std::string_view pattern, const Options& options) {
  return Lowering(tree, pattern, options).run();
}

}  // namespace rexam::compile
