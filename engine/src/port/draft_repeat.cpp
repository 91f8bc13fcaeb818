#include <algorithm>

#include "port/drafter.hpp"

namespace rexam::port {

using syntax::Greed;
using syntax::Node;

namespace {

std::uint32_t count_of(syntax::Repeat repeat) {
  return repeat.max == syntax::unbounded ? repeat.min : repeat.max;
}

}  // namespace

// In a group, if it has become something that the target would not repeat as a whole.
std::string Drafter::write_operand(const Node& repeat) {
  const Node& operand = repeat.children[0];
  std::string text = write(operand);
  const auto* group = operand.as<syntax::Group>();
  if (group != nullptr && !group->is_lookaround()) {
    return text;
  }
  if (text.empty() || operand.is<syntax::Repeat>() || operand.is<syntax::SetFlags>()) {
    return grouped(text);
  }
  if (involves_groups(operand)) {
    return group != nullptr ? grouped(text) : text;
  }
  if (text.size() == 1 && operand.is<syntax::Literal>()) {
    return text;
  }
  const Result<syntax::Tree> tree =
      syntax::parse(text + printer_.quantifier({0, 1}), options_for(to_));
  steps_.spend(100 + 10 * text.size());
  return tree && tree->root.is<syntax::Repeat>() ? text : grouped(text);
}

Spelling Drafter::repeat_operator(syntax::Repeat repeat, std::string_view written) {
  const compile::Loop loop{
      repeat.min, repeat.max,
      repeat.greed == Greed::lazy ? compile::Appetite::lazy : compile::Appetite::greedy};
  // The operand is unlike the padding, or the two would be one run.
  compile::Expr expr(loop, {}, compile::Expr(compile::Character{'1'}, {}));
  if (repeat.greed == Greed::possessive) {
    expr = {compile::Atomic{}, {}, expr};
  }
  syntax::Spellings candidates{"1" + std::string(written)};
  for (const Greed mark : {Greed::greedy, Greed::lazy, Greed::possessive}) {
    candidates.push_back("1" + printer_.quantifier({repeat.min, repeat.max, mark}));
  }
  const Speller speller = leaves_.speller(flags_);
  const Spelling found =
      speller.first_of(candidates, padded_meaning(expr, {}, speller.claim()), steps_);
  return found ? Spelling(found->substr(1)) : std::nullopt;
}

// The greatest product of nested counts in what will be written for `node`.
std::uint32_t Drafter::copies_in(const Node& node) const {
  steps_.spend(2);
  std::uint32_t copies = 1;
  for (const Node& child : node.children) {
    copies = std::max(copies, copies_in(child));
  }
  const auto* repeat = node.as<syntax::Repeat>();
  return repeat == nullptr
             ? copies
             : copies * std::clamp(count_of(*repeat), 1U, to_.repeats.max_count / copies);
}

std::uint32_t Drafter::largest_count(const Node& operand) const {
  const traits::Repeats& rules = to_.repeats;
  return !rules.counted || rules.max_count == 0
             ? 1
             : rules.max_count / (rules.counts_multiply ? copies_in(operand) : 1);
}

std::string Drafter::unrolled(const std::string& operand, syntax::Repeat repeat,
                              std::uint32_t most) {
  constexpr std::size_t longest = 4000;
  std::string made;
  while (repeat.max > 0 && complete_) {
    const std::uint32_t min = std::min(repeat.min, most);
    const bool endless = repeat.max == syntax::unbounded && repeat.min <= most;
    const std::uint32_t max = endless ? repeat.max : std::min(repeat.max, most);
    const Spelling count = min == 1 && max == 1 ? ""
                                                : repeat_operator({min, max, repeat.greed},
                                                                  printer_.quantifier({min, max}));
    made += operand + count.value_or("");
    complete_ = count && made.size() <= longest;
    repeat.min -= min;
    repeat.max -= repeat.max == syntax::unbounded && !endless ? 0 : max;
  }
  return made;
}

// For a target whose counts do not go so high, or that has none. The groups hold what the last
// iteration gave them, so only one last copy has them.
std::string Drafter::write_split(const Node& node, const std::string& operand,
                                 syntax::Repeat repeat) {
  const std::uint32_t most = largest_count(node.children[0]);
  if (!involves_groups(node) || !writes_captures_ || !printer_.has(syntax::GroupKind::plain)) {
    return unrolled(operand, repeat, most);
  }
  writes_captures_ = false;
  const std::string plain = write_operand(node);
  writes_captures_ = true;
  if (agreement_ != Agreement::groups && source_.form.references.empty()) {
    return unrolled(plain, repeat, most);
  }
  const std::uint32_t fewer = repeat.max - (repeat.max == syntax::unbounded ? 0 : 1);
  const std::string some =
      unrolled(plain, {std::max(repeat.min, 1U) - 1, fewer, repeat.greed}, most) + operand;
  return repeat.min > 0 ? some : grouped(some) + unrolled("", {0, 1, repeat.greed}, 1);
}

std::string Drafter::write_repeat(const Node& node) {
  syntax::Repeat repeat = *node.as<syntax::Repeat>();
  const std::string operand = write_operand(node);
  const Span written{node.children[0].span.end, node.span.end};
  std::string guard;
  if (repeat.greed == Greed::possessive && !to_.repeats.possessive) {
    repeat.greed = Greed::greedy;
    if (printer_.has(syntax::GroupKind::negative_lookahead) && repeat.max == syntax::unbounded &&
        !involves_groups(node)) {
      guard = printer_.group(syntax::GroupKind::negative_lookahead, operand);
    }
    obstruct(written, "possessive repeats, and here a greedy one matches more");
  } else if (repeat.greed == Greed::lazy && !to_.repeats.lazy) {
    repeat.greed = Greed::greedy;
    obstruct(written, "lazy repeats");
  }
  const bool fits = count_of(repeat) <= largest_count(node.children[0]);
  if (const Spelling count = fits ? repeat_operator(repeat, text_of(written)) : std::nullopt) {
    return operand + *count + guard;
  }
  const bool was_complete = complete_;
  const std::string copies = write_split(node, operand, repeat);
  if (was_complete && !complete_) {
    obstruct(written, "such count, and this repeat cannot be written out");
  }
  return copies + guard;
}

}  // namespace rexam::port
