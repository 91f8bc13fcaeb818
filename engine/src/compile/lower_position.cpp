// Anchors, boundaries and `\R`, as tests on the characters around a position.

#include "compile/lowering.hpp"
#include "unicode/classes.hpp"

namespace rexam::compile {

using syntax::Assertion;

Expr Lowering::edge(Boundary::Truth truth, Span span) {
  const SetId all = intern(CharSet::all());
  return {Boundary{all, all, truth}, span};
}

Expr Lowering::outside_crlf(Span span) {
  return {Boundary{intern(CharSet::of({'\r'})), intern(CharSet::of({'\n'})), Boundary::not_both},
          span};
}

Expr Lowering::start_outside_crlf() {
  return made_of(Choice{}, {}, outside_crlf({}), Expr(Anchor::search_start, {}));
}

Expr Lowering::crlf(Span span) {
  return made_of(Sequence{}, span, Expr(Character{'\r'}, span), Expr(Character{'\n'}, span));
}

// The edge of a line, where only CR and LF together end one.
Expr Lowering::pair_edge(Boundary::Truth truth, Span span) {
  const Look look{truth == Boundary::not_behind ? Direction::backward : Direction::forward};
  return made_of(Choice{}, span, edge(truth, span), Expr(look, span, crlf(span)));
}

// `expr`, which may not then end between CR and LF if those are one of `breaks`.
Expr Lowering::apart_from_crlf(Expr expr, const CharSet& breaks) {
  if (!breaks.contains('\r') || !dialect_.lines.crlf_is_one) {
    return expr;
  }
  const Span span = expr.span;
  return made_of(Sequence{}, span, std::move(expr), outside_crlf(span));
}

Expr Lowering::line_edge(Boundary::Truth truth, const Node& node) {
  const traits::Lines& rules = dialect_.lines;
  const CharSet& breaks = ClassMembers::line_breaks(rules.anchors, node.modes);
  const SetId others = intern(~breaks);
  Expr test = breaks.empty()
                  ? pair_edge(truth, node.span)
                  : apart_from_crlf({Boundary{others, others, truth}, node.span}, breaks);
  const auto also = [&](Boundary::Truth more) {
    test = made_of(Sequence{}, node.span, std::move(test), edge(more, node.span));
  };
  if (truth == Boundary::not_behind && !rules.caret_after_final_newline) {
    also(Boundary::not_only_behind);
  }
  if (truth == Boundary::not_behind && !rules.caret_in_empty) {
    also(Boundary::either);
  }
  return test;
}

// One of `breaks`, or CR LF.
Expr Lowering::any_line_break(const CharSet& breaks, Span span) {
  return made_of(Choice{}, span, crlf(span), Expr(OneOf{intern(breaks)}, span));
}

Expr Lowering::before_final_break(const Node& node) {
  const CharSet& breaks = ClassMembers::line_breaks(dialect_.lines.anchors, node.modes);
  const Span span = node.span;
  if (!dialect_.lines.any_final_break || breaks == CharSet::of({'\n'})) {
    return {Anchor::end_or_final_newline, span};
  }
  Expr one = breaks.empty() || breaks.contains('\n') ? any_line_break(breaks, span)
                                                     : Expr(OneOf{intern(breaks)}, span);
  Expr rest = made_of(Sequence{}, span, Expr(Loop{0, 1}, span, std::move(one)),
                      edge(Boundary::not_ahead, span));
  // The first test is a quick one that few positions pass.
  const SetId others = intern(~(breaks.empty() ? CharSet::of({'\r'}) : breaks));
  return made_of(Sequence{}, span,
                 apart_from_crlf({Boundary{others, others, Boundary::not_ahead}, span}, breaks),
                 Expr(Look{}, span, std::move(rest)));
}

Expr Lowering::before_final_breaks(Span span) {
  Expr one(OneOf{intern(unicode::line_breaks(dialect_.lines.anchors))}, span);
  Expr rest = made_of(Sequence{}, span, Expr(Loop{}, span, std::move(one)),
                      edge(Boundary::not_ahead, span));
  return {Look{}, span, std::move(rest)};
}

Expr Lowering::word_edge(Boundary::Truth truth, const Node& node) {
  const traits::Classes& classes = dialect_.classes;
  const bool is_wide = classes.boundary == traits::BoundaryWords::categories;
  if (classes.boundary != traits::BoundaryWords::word && !is_wide && !node.modes.unicode) {
    return edge_of_marked_word(truth, node);
  }
  const auto [entry, is_new] = word_sets_.try_emplace(node.modes);
  if (is_new) {
    CharSet word = members_.word_characters(node.modes);
    if (is_wide) {
      word = CharSet{{0x200C, 0x200D}};
      for (const char* category : {"L", "Mn", "Nd", "Pc"}) {
        word = word | unicode::category(category, classes.unicode);
      }
    }
    entry->second = intern(classes.boundary_folds ? members_.folded(word, node) : word);
  }
  Expr test(Boundary{entry->second, entry->second, truth}, node.span);
  if (truth == Boundary::agree && !classes.not_boundary_in_empty) {
    return made_of(Sequence{}, node.span, std::move(test), edge(Boundary::either, node.span));
  }
  return test;
}

// A mark on either side belongs to a word just if the marks before here stand on a letter or a
// digit. Only beside a mark is there any need to look that far back.
Expr Lowering::edge_of_marked_word(Boundary::Truth truth, const Node& node) {
  const auto [entry, is_new] = marked_word_sets_.try_emplace(node.modes);
  if (is_new) {
    const traits::Classes& classes = dialect_.classes;
    const CharSet marks = unicode::category("Mn", classes.unicode);
    const CharSet bases =
        unicode::category("L", classes.unicode) | unicode::category("Nd", classes.unicode);
    const CharSet word =
        members_.word_characters(node.modes) |
        (classes.boundary == traits::BoundaryWords::letters_and_marks ? bases : CharSet());
    entry->second = {intern(bases), intern(marks), intern(word), intern(word | marks)};
  }
  const auto [bases, marks, word, word_or_mark] = entry->second;
  const Span span = node.span;
  const auto test = [span](SetId set, Boundary::Truth kind) {
    return Expr(Boundary{set, set, kind}, span);
  };
  const Expr carried = made_of(Sequence{}, span, Expr(OneOf{bases}, span),
                               Expr(Loop{}, span, Expr(OneOf{marks}, span)));
  const Expr any_mark = test(marks, Boundary::either);
  const auto beside_mark = [&](bool negated, SetId set) {
    return made_of(Sequence{}, span, any_mark, test(set, truth),
                   Expr(Look{Direction::backward, negated}, span, carried));
  };
  return made_of(Choice{}, span,
                 made_of(Sequence{}, span, test(marks, Boundary::neither), test(word, truth)),
                 beside_mark(false, word_or_mark), beside_mark(true, word));
}

Expr Lowering::assertion(Assertion kind, const Node& node) {
  const bool lines = node.modes.multi_line;
  switch (kind) {
    case Assertion::caret:
      return lines ? line_edge(Boundary::not_behind, node) : edge(Boundary::not_behind, node.span);
    case Assertion::dollar:
      if (!lines && dialect_.lines.dollar_before_final_newline) {
        return before_final_break(node);
      }
      return lines ? line_edge(Boundary::not_ahead, node) : edge(Boundary::not_ahead, node.span);
    case Assertion::text_start:
      return edge(Boundary::not_behind, node.span);
    case Assertion::text_end:
      return edge(Boundary::not_ahead, node.span);
    case Assertion::end_or_final_newline:
      return before_final_break(node);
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

Expr Lowering::line_break(Span span) {
  const CharSet& breaks = unicode::line_breaks(dialect_.lines.line_break);
  Expr either = any_line_break(breaks, span);
  if (!dialect_.lines.half_line_break) {
    either.children[1] =
        made_of(Sequence{}, span, std::move(either.children[1]), outside_crlf(span));
  }
  return either;
}

}  // namespace rexam::compile
