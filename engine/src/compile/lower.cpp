// From the syntax tree to the dialect-free form.

#include <algorithm>

#include "compile/encode.hpp"
#include "compile/lowering.hpp"
#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/parse.hpp"

namespace rexam::compile {
namespace {

using syntax::Assertion;
using syntax::GroupKind;

// True if matching it backwards could give another result than matching it forwards.
bool depends_on_direction(const Expr& expr) {
  return expr.as<Capture>() != nullptr || expr.as<Atomic>() != nullptr ||
         expr.as<ReferenceId>() != nullptr || expr.as<Call>() != nullptr ||
         std::ranges::any_of(expr.children, depends_on_direction);
}

bool names_cr_or_lf(const syntax::Node& node) {
  const auto is_either = [](char32_t c) { return c == '\r' || c == '\n'; };
  const auto* literal = node.as<syntax::Literal>();
  const auto* range = node.as<syntax::Range>();
  return (literal != nullptr && is_either(literal->value)) ||
         (range != nullptr && (is_either(range->first) || is_either(range->last))) ||
         std::ranges::any_of(node.children, names_cr_or_lf);
}

}  // namespace

Form Lowering::run() {
  form_.semantics = {dialect_.matching.preference,
                     dialect_.matching.units,
                     dialect_.repeats.empty_loop,
                     dialect_.repeats.clears_captures,
                     dialect_.lines.nul == traits::Nul::ends_subject,
                     dialect_.matching.submatches};
  form_.root = lower(tree_.root);
  const Span span = form_.root.span;
  if (tree_.initial_modes.sticky) {
    form_.root = made_of(Sequence{}, span, Expr(Anchor::search_start, {}), std::move(form_.root));
  } else if (dialect_.lines.skips_crlf && !names_cr_or_lf(tree_.root)) {
    form_.root = made_of(Sequence{}, span, start_outside_crlf(), std::move(form_.root));
  }
  add_routines();
  if (dialect_.matching.units == traits::Units::utf8 || !byte_sets_.empty()) {
    encode(form_, byte_sets_, members_);
  }
  form_.group_count = static_cast<std::uint32_t>(tree_.group_names.size());
  return std::move(form_);
}

Expr Lowering::lower(const Node& node) {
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
        if (written.kind == GroupKind::conditional) {
          return conditional(node);
        }
        const bool was_behind = is_behind_;
        is_behind_ = written.is_lookaround() ? written.is_lookbehind() : was_behind;
        Expr content = lower(node.children[0]);
        is_behind_ = was_behind;
        return group(node, std::move(content));
      },
      [&](const syntax::Repeat&) { return repeat(node, lower(node.children[0])); },
      [&](const syntax::Single auto&) { return single(node); },
      [&](const Assertion& kind) { return assertion(kind, node); },
      [&](const syntax::Backreference&) { return reference(node); },
      [&](const syntax::Condition&) { return both_outcomes(node).first; },
      [&](const syntax::Call&) { return call(node); },
      [&](const syntax::Grapheme&) { return grapheme(node.span); },
      [&](const syntax::LineBreak&) { return line_break(node.span); },
      [&](const syntax::ResetStart&) { return reset_start(node.span); });
}

std::vector<Expr> Lowering::lower_each(std::span<const Node> nodes) {
  std::vector<Expr> lowered;
  lowered.reserve(nodes.size());
  for (const Node& node : nodes) {
    const auto* literal = node.as<syntax::Literal>();
    if (literal == nullptr || literal->is_byte || node.modes.ignore_case ||
        literal->value > utf8::max_code_point) {
      lowered.push_back(lower(node));
      continue;
    }
    // As `single` would make it, but in place, since most of a long pattern is plain text.
    Expr& character = lowered.emplace_back();
    character.what.emplace<Character>().value = literal->value;
    character.nullable = false;
    character.span = node.span;
  }
  return lowered;
}

bool Lowering::is_of_bytes(const Node& node) const {
  if (const auto* literal = node.as<syntax::Literal>()) {
    return literal->is_byte;
  }
  const auto* shorthand = node.as<syntax::Shorthand>();
  return (shorthand != nullptr && shorthand->kind == syntax::ShorthandKind::any_byte) ||
         (!node.modes.unicode && dialect_.flags.unicode_off == traits::UnicodeOff::any_bytes);
}

Expr Lowering::single(const Node& node) {
  if (is_of_bytes(node) && dialect_.matching.units != traits::Units::bytes) {
    const auto id = static_cast<SetId>(form_.sets.size());
    form_.sets.push_back(members_.of(node) & CharSet{{0, 0xFF}});
    byte_sets_.insert(id);
    return {OneOf{id}, node.span};
  }
  const auto* literal = node.as<syntax::Literal>();
  if (literal != nullptr && !node.modes.ignore_case && literal->value <= utf8::max_code_point) {
    return {Character{literal->value}, node.span};
  }
  Expr one(one_of(node), node.span);
  const auto* shorthand = node.as<syntax::Shorthand>();
  if (dialect_.lines.dot_excludes == traits::LineBreaks::crlf_pair &&
      ((node.is<syntax::Dot>() && !node.modes.dot_all) ||
       (shorthand != nullptr && shorthand->kind == syntax::ShorthandKind::newline))) {
    return made_of(Sequence{}, node.span, std::move(one), outside_crlf(node.span));
  }
  return node.children.empty() && !node.is<syntax::Property>() ? one
                                                               : with_strings(node, std::move(one));
}

Expr Lowering::reset_start(Span span) const {
  if (dialect_.matching.preference == traits::Preference::longest) {
    unsupported(span, "\\K in a leftmost-longest search");
  }
  return {ResetStart{}, span};
}

SetId Lowering::intern(CharSet set) {
  const auto id = static_cast<SetId>(form_.sets.size());
  const auto [entry, is_new] = ids_.try_emplace(set, id);
  if (is_new) {
    form_.sets.push_back(std::move(set));
  }
  return entry->second;
}

// A class that is written again under the same flags is worked out once.
Expr::What Lowering::one_of(const Node& node) {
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

// `[a[.ch.]]` is `ch|a`, and `[^a[.ch.]]` is `(?!ch)[^a]`. An empty string comes last.
Expr Lowering::with_strings(const Node& node, Expr one) {
  std::vector<Expr> choices;
  for (const std::u32string& text : members_.strings_of(node)) {
    std::vector<Expr> characters;
    for (const char32_t c : text) {
      characters.push_back(single({syntax::Literal{c}, node.span, node.modes}));
    }
    choices.emplace_back(Sequence{}, node.span, std::move(characters));
  }
  if (choices.empty()) {
    return one;
  }
  if (const auto* bracket = node.as<syntax::Bracket>(); bracket != nullptr && bracket->negated) {
    Expr none(Look{.negated = true}, node.span, Expr(Choice{}, node.span, std::move(choices)));
    return made_of(Sequence{}, node.span, std::move(none), std::move(one));
  }
  choices.insert(choices.end() - (choices.back().nullable ? 1 : 0), std::move(one));
  return {Choice{}, node.span, std::move(choices)};
}

// Many groups may share a name, and each reference to it lists them all.
std::vector<std::uint32_t> Lowering::groups_of(const syntax::Backreference& reference, Span span) {
  const std::span<const std::uint32_t> groups = syntax::groups_named(reference, tree_, pattern_);
  members_.charge(groups.size(), span);
  return {groups.begin(), groups.end()};
}

Expr Lowering::reference(const Node& node) {
  const traits::References& rules = dialect_.references;
  Reference made{groups_of(*node.as<syntax::Backreference>(), node.span), std::nullopt,
                 rules.unset};
  if (node.modes.ignore_case && rules.folds_case) {
    made.folding = members_.case_rule(node.modes);
    made.folding->folding =
        rules.by_lowercase ? traits::Folding::same_lowercase : made.folding->folding;
  }
  return refer(std::move(made), node.span);
}

Expr Lowering::refer(Reference reference, Span span) {
  form_.references.push_back(std::move(reference));
  return {static_cast<ReferenceId>(form_.references.size() - 1), span};
}

// A conditional's test, and its opposite.
std::pair<Expr, Expr> Lowering::both_outcomes(const Node& test) {
  const auto* condition = test.as<syntax::Condition>();
  if (condition != nullptr && condition->on_call) {
    std::pair both{Expr(Sequence{}, test.span), assertion(Assertion::never, test)};
    return is_in_call(*condition, test.span) ? both : std::pair(both.second, both.first);
  }
  if (condition != nullptr) {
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
Expr Lowering::conditional(const Node& node) {
  const std::span<const Node> branches = syntax::branches_of(node.children[0]);
  const std::span<const Node> items = syntax::items_of(branches[0]);
  auto [holds, fails] = both_outcomes(items[0]);
  Expr yes(Sequence{}, branches[0].span, lower_each(items.subspan(1)));
  Expr no(Sequence{}, node.span, lower_each(branches.subspan(1)));
  return made_of(Choice{}, node.span,
                 made_of(Sequence{}, node.span, std::move(holds), std::move(yes)),
                 made_of(Sequence{}, node.span, std::move(fails), std::move(no)));
}

Expr Lowering::group(const Node& node, Expr content) {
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
Expr Lowering::stepping_back(const Node& written, Expr content) {
  const bool nearest = dialect_.groups.lookbehind == traits::Lookbehind::shortest_first;
  if (written.is<syntax::Alternation>() && !nearest) {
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
    return {Look{Direction::backward, false, length, nearest}, written.span, std::move(content)};
  }
  Expr any(OneOf{intern(CharSet::all())}, written.span);
  return made_of(Sequence{}, written.span, Expr(Look{}, written.span, std::move(content)),
                 Expr(Loop{length, length}, written.span, std::move(any)));
}

Form lower(const syntax::Tree& tree, std::string_view pattern, const Options& options) {
  return Lowering(tree, pattern, options).run();
}

}  // namespace rexam::compile
