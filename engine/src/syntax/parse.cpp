// The parser's main loop: sequences, alternatives and the groups around them.
//
// Open groups are kept on a stack of our own, so depth costs no recursion here. Later passes do
// recurse, and rely on the bound that `Reader::parent` puts on a tree's height.

#include "syntax/parse.hpp"

#include <algorithm>
#include <utility>

#include "fail.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

using traits::Gap;

// A group whose `)` is still to come, or the pattern as a whole.
struct OpenGroup {
  Node opener;
  Modes outer_modes;
  std::vector<Node> branches;
  std::vector<Node> items;
  // The last group number given out before this group, and the highest inside it.
  std::uint32_t number_before = 0;
  std::uint32_t highest_number = 0;
  std::size_t capture_depth = 0;
  // Flag i has changed, in the opener or since.
  bool case_switched = false;
};

// What a repeat would find before it.
enum class Before {
  nothing,
  item,
  repeat,
  possessive_repeat,
  hidden_repeat,
  case_switch,
  bracketed_word_edge,
};

class Parser {
 public:
  Parser(std::string_view pattern, const Options& options)
      : in_(pattern, options), rules_(options.dialect.repeats), open_(1) {
    open_.reserve(8);
  }

  Tree parse() {
    const Modes initial = in_.modes;
    if (in_.at_end() && !in_.dialect.groups.empty_pattern) {
      in_.lacks(ErrorCode::empty_pattern, in_.mark(), "empty pattern");
    }
    while (!in_.at_end()) {
      if (!skip_ignored()) {
        read_next();
      }
    }
    if (open_.size() > 1) {
      reject(ErrorCode::unclosed_group, open_.back().opener.span, "this group has no closing )");
    }
    return {take_content(), std::move(in_.groups.names), std::move(in_.groups.numbers), initial};
  }

 private:
  std::vector<Node>& items() { return open_.back().items; }

  void add(Node item, Before before = Before::item) {
    // Most sequences are short, and then take one allocation.
    items().reserve(4);
    items().push_back(std::move(item));
    before_ = before;
  }

  bool skip_ignored() {
    const Scanner::Mark start = in_.mark();
    const bool comment = in_.skip_comment();
    if (!comment && !in_.skip_space()) {
      return false;
    }
    const Gap rule = comment ? rules_.after_comment : rules_.after_space;
    if (rule == Gap::empty_item) {
      add(in_.node(Empty{}, start));
    } else if (rule == Gap::no_operand) {
      before_ = Before::nothing;
    } else if (before_ == Before::possessive_repeat && rules_.comment_hides_possessive &&
               !comment && in_.text(in_.since(start)).find('#') != std::string_view::npos) {
      before_ = Before::hidden_repeat;
    }
    return true;
  }

  void read_next() {
    switch (in_.operator_ahead()) {
      case Operator::open_group:
        return open_group();
      case Operator::close_group:
        return close_group();
      case Operator::alternation:
        return next_branch();
      case Operator::star:
      case Operator::plus:
      case Operator::optional:
      case Operator::open_count:
        return repeat_last();
      case Operator::close_count:
        return add_lone_brace();
      case Operator::open_class:
        return add_bracket(read_bracket(in_));
      case Operator::dot:
        return add(read_symbol_as(Dot{}));
      case Operator::caret:
        return add_atom(read_symbol_as(Assertion::caret));
      case Operator::dollar:
        return add_atom(read_symbol_as(Assertion::dollar));
      case Operator::none:
        return in_.peek() == '\\' ? read_backslash() : add(read_literal());
    }
  }

  Node read_symbol_as(Construct construct) {
    const Scanner::Mark start = in_.mark();
    in_.take_symbol();
    return in_.node(construct, start);
  }

  Node read_literal() {
    const Scanner::Mark start = in_.mark();
    const Literal literal{in_.take_symbol()};
    return in_.node(literal, start);
  }

  void add_lone_brace() {
    add(read_literal());
    if (rules_.lone_close_brace == traits::Stray::rejected) {
      reject(ErrorCode::bad_count, items().back().span,
             "this closes no count; a literal brace is written \\}");
    }
  }

  void add_atom(Node atom) {
    const bool anchor = atom.is<Assertion>() || atom.is<ResetStart>();
    const traits::OnAssertion rule = atom.is(Assertion::never) ? rules_.on_fail : rules_.on_anchor;
    const bool repeatable = !anchor || rule == traits::OnAssertion::allowed;
    add(std::move(atom), repeatable ? Before::item : Before::nothing);
  }

  void add_bracket(Node bracket) {
    const Before before = bracket.is<Assertion>() ? Before::bracketed_word_edge : Before::item;
    add(std::move(bracket), before);
  }

  void read_backslash() {
    const Escape meaning = escape_ahead(in_, Context::outside);
    if (meaning == Escape::quote) {
      part_repeats_if(rules_.quote_parts_repeats);
      for (Node& literal : read_quotation(in_)) {
        add(std::move(literal));
      }
    } else if (Node escape = read_escape(in_, Context::outside); !escape.is<Empty>()) {
      add_atom(std::move(escape));
    }
  }

  bool after_repeat() const {
    return before_ == Before::repeat || before_ == Before::possessive_repeat;
  }

  bool after_condition() const {
    const OpenGroup& open = open_.back();
    const Group* group = open.opener.as<Group>();
    return group != nullptr && group->kind == GroupKind::conditional && open.branches.empty() &&
           open.items.size() == 1;
  }

  // In `a*(?i)*` or `a*\Q\E*`, the second repeat may take the first as its operand.
  void part_repeats_if(bool parted) {
    if (after_repeat() && parted) {
      before_ = Before::item;
    }
  }

  // Reads the `+` of `a+?+`.
  bool eat_plus_after_lazy(const Repeat& repeat) {
    return repeat.greed == Greed::lazy && rules_.lazy_possessive &&
           in_.eat_operator(Operator::plus);
  }

  void refuse_repeat_of_condition() {
    const Scanner::Mark start = in_.mark();
    const std::optional<Repeat> repeat = read_repeat(in_, Operand::present);
    if (repeat && (repeat->greed == Greed::possessive || eat_plus_after_lazy(*repeat))) {
      unsupported(in_.since(start), "repeats of a conditional's test");
    }
    in_.rewind(start);
  }

  void check_operand(Scanner::Mark start, Operator symbol) const {
    if (before_ == Before::bracketed_word_edge) {
      unsupported(in_.since(start), "repeats of [[:<:]] or [[:>:]]");
    }
    if (before_ == Before::hidden_repeat) {
      unsupported(in_.since(start), "repeats of a possessive repeat");
    }
    if (after_repeat() && !rules_.stacked) {
      in_.lacks(ErrorCode::repeat_of_repeat, start,
                symbol == Operator::plus && !rules_.possessive
                    ? "possessive repeats"
                    : "repeats of a repeat without a group");
    }
  }

  void repeat_last() {
    if (rules_.possessive_on_condition && after_condition()) {
      refuse_repeat_of_condition();
    }
    const Scanner::Mark start = in_.mark();
    const Operator symbol = in_.operator_ahead();
    const Node nothing = in_.node(Empty{}, start);
    const std::optional<Repeat> repeat =
        read_repeat(in_, before_ == Before::nothing ? Operand::missing : Operand::present);
    if (!repeat) {
      return add(read_literal());
    }
    check_operand(start, symbol);
    if (before_ == Before::case_switch) {
      add(nothing);
    }
    while (items().back().is<SetFlags>() && rules_.after_flags == Gap::previous_item) {
      items().pop_back();
    }
    Node& operand = items().back();
    const Span span{operand.span.begin, in_.offset()};
    operand = in_.parent(*repeat, span, std::move(operand));
    before_ = repeat->greed == Greed::possessive ? Before::possessive_repeat : Before::repeat;
    if (eat_plus_after_lazy(*repeat)) {
      const Group atomic{.kind = GroupKind::atomic, .opener = {span.begin, span.begin}};
      operand = in_.parent(atomic, {span.begin, in_.offset()}, std::move(operand));
      before_ = Before::possessive_repeat;
    }
  }

  void start_branch() {
    const bool switched = open_.back().case_switched && rules_.after_case_switch;
    before_ = switched ? Before::case_switch : Before::nothing;
  }

  void open_group() {
    const Modes outer_modes = in_.modes;
    const std::uint32_t number_before = in_.groups.current;
    Node opener = read_group_opener(in_);
    const bool case_switched = in_.modes.ignore_case != outer_modes.ignore_case;
    if (opener.is<SetFlags>()) {
      open_.back().case_switched |= case_switched;
      return add_flags(std::move(opener));
    }
    if (!opener.is<Group>()) {
      return add_atom(std::move(opener));
    }
    const bool captures = opener.as<Group>()->kind == GroupKind::capturing;
    const std::size_t capture_depth = open_.back().capture_depth + (captures ? 1 : 0);
    check_depth(open_.size(), in_.dialect.groups.max_depth, opener.span);
    check_depth(capture_depth, in_.dialect.groups.max_capture_depth, opener.span);
    in_.check_nesting(open_.size(), opener.span);
    std::vector<Node> first_items = std::exchange(opener.children, {});
    open_.push_back({std::move(opener),
                     outer_modes,
                     {},
                     std::move(first_items),
                     number_before,
                     number_before,
                     capture_depth,
                     case_switched});
    start_branch();
  }

  void check_depth(std::size_t depth, std::uint32_t deepest, Span span) const {
    if (depth > deepest) {
      lacks(in_.dialect, ErrorCode::deep_groups, span,
            "groups nested more than " + std::to_string(deepest) + " deep");
    }
  }

  void add_flags(Node flags) {
    const Gap rule = rules_.after_flags;
    part_repeats_if(rule == Gap::previous_item);
    add(std::move(flags), rule == Gap::previous_item ? before_
                          : rule == Gap::empty_item  ? Before::item
                                                     : Before::nothing);
  }

  void close_group() {
    if (open_.size() == 1) {
      Node close = read_literal();
      if (!in_.dialect.groups.lone_close_is_literal) {
        reject(ErrorCode::unopened_group, close.span, "this closes no group");
      }
      return add(std::move(close));
    }
    Node content = take_content();
    in_.take_symbol();
    const OpenGroup closing = std::move(open_.back());
    open_.pop_back();
    const Group group = *closing.opener.as<Group>();
    in_.groups.current = std::max(in_.groups.current, closing.highest_number);
    if (group.kind == GroupKind::capturing) {
      in_.groups.closed[group.number] = true;
    }
    if (!in_.dialect.flags.outlive_group) {
      in_.modes = closing.outer_modes;
    }
    const bool repeatable =
        !group.is_lookaround() || rules_.on_lookaround == traits::OnAssertion::allowed;
    add(in_.parent(group, {closing.opener.span.begin, in_.offset()}, std::move(content)),
        repeatable ? Before::item : Before::nothing);
  }

  void next_branch() {
    end_branch();
    in_.take_symbol();
    start_branch();
    OpenGroup& open = open_.back();
    const Group* group = open.opener.as<Group>();
    if (group != nullptr && group->kind == GroupKind::branch_reset) {
      open.highest_number = std::max(open.highest_number, in_.groups.current);
      in_.groups.current = open.number_before;
    }
  }

  Node joined(Construct construct, std::vector<Node> parts) const {
    if (parts.empty()) {
      return in_.node(Empty{}, in_.mark());
    }
    if (parts.size() == 1) {
      return std::move(parts.front());
    }
    const Span span{parts.front().span.begin, parts.back().span.end};
    return in_.parent(construct, span, std::move(parts));
  }

  void end_branch() {
    open_.back().branches.push_back(joined(Concatenation{}, std::exchange(items(), {})));
  }

  Node take_content() {
    if (open_.back().branches.empty()) {
      return joined(Concatenation{}, std::exchange(items(), {}));
    }
    end_branch();
    return joined(Alternation{}, std::move(open_.back().branches));
  }

  Reader in_;
  const traits::Repeats& rules_;
  std::vector<OpenGroup> open_;
  Before before_ = Before::nothing;
};

}  // namespace

Tree parse_or_throw(std::string_view pattern, const Options& options) {
  const std::size_t longest = std::min<std::size_t>(options.limits.pattern_length, UINT32_MAX);
  if (pattern.size() > longest) {
    over_limit("pattern_length", longest, {longest, pattern.size()});
  }
  Tree tree = Parser(pattern, options).parse();
  validate(tree, pattern, options.dialect);
  return tree;
}

Result<Tree> parse(std::string_view pattern, const Options& options) {
  return caught([&] { return parse_or_throw(pattern, options); });
}

}  // namespace rexam::syntax
