// Repeats, as loops whose rule for empty iterations the emitter knows.

#include "compile/lowering.hpp"
#include "syntax/obvious_length.hpp"
#include "syntax/parse.hpp"

namespace rexam::compile {

Expr Lowering::repeat(const Node& node, Expr operand) {
  const syntax::Repeat& written = *node.as<syntax::Repeat>();
  const traits::Repeats& rules = dialect_.repeats;
  const bool lazy = written.greed == syntax::Greed::lazy;
  Loop loop{written.min, written.max, lazy ? Appetite::lazy : Appetite::greedy};
  form_.semantics.has_shortest |= lazy && rules.shortest;
  if (rules.huge_counts && written.min >= syntax::huge_count && !operand.nullable) {
    return {OneOf{intern({})}, node.span};
  }
  // Under Perl's rule as PCRE2 has it, a lookaround is tried at most once more than it must be.
  const auto* group = node.children[0].as<syntax::Group>();
  if (group != nullptr && group->is_lookaround() && written.max == syntax::unbounded &&
      rules.empty_loop == traits::EmptyLoop::perl) {
    loop.max = written.min + 1;
  }
  if (written.greed == syntax::Greed::possessive) {
    if (rules.atomic_iterations && written.min > 1 && !operand.children.empty()) {
      operand = Expr(Atomic{}, node.span, std::move(operand));
    }
    return {Atomic{}, node.span, Expr(loop, node.span, std::move(operand))};
  }
  if (rules.drops_empty_capture && group != nullptr && group->number > 0 && operand.nullable &&
      written.max > 1 && syntax::has_no_choice(node.children[0])) {
    return loop_of_plain_capture(node, loop, std::move(operand));
  }
  return {loop, node.span, std::move(operand)};
}

// An optional iteration that is empty does not set the repeated group, but does set those inside.
Expr Lowering::loop_of_plain_capture(const Node& node, Loop loop, Expr operand) {
  if (node.width.most == 0 && loop.min == 0 && loop.appetite == Appetite::greedy) {
    return {Atomic{}, node.span, Expr(Loop{0, 1}, node.span, std::move(operand.children[0]))};
  }
  loop.empty_fails = true;
  return {loop, node.span, std::move(operand)};
}

}  // namespace rexam::compile
