// The parser's main loop: sequences, alternatives and the groups around them.
//
// Open groups are kept on a stack of our own, so depth costs no recursion here. Later passes do
// recurse, and rely on the bound that `Reader::parent` puts on a tree's height.

#include "syntax/parse.hpp"

#include <algorithm>
#include <utility>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "syntax/reader.hpp"
#include "syntax/stream_numbers.hpp"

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
  bool is_outermost_lookbehind = false;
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
  Parser(std::string_view pattern, const Options& options, std::optional<Census> census = {})
      : in_(pattern, options),
        rules_(options.dialect.repeats),
        settings_{0, detail::settings_length(pattern, options.dialect)},
        open_(1) {
    in_.census = census;
    open_.reserve(8);
  }

  Tree parse() {
    const Modes initial = in_.modes;
    in_.eat(in_.text(settings_));
    if (in_.at_end() && !in_.dialect.groups.empty_pattern) {
      in_.lacks(ErrorCode::empty_pattern, in_.mark(), "empty pattern");
    }
    while (!in_.at_end()) {
      if (is_plain_ahead(0)) {
        add_plain_text();
      } else if (!skip_ignored()) {
        read_next();
      }
    }
    if (open_.size() > 1) {
      reject(ErrorCode::unclosed_group, open_.back().opener.span, "this group has no closing )");
    }
    for (const auto& [written, name] : in_.groups.escaped_names) {
      if (const auto named = in_.groups.numbers.find(name); named != in_.groups.numbers.end()) {
        in_.groups.numbers.emplace(written, named->second);
      }
    }
    return {take_content(), std::move(in_.groups.names), std::move(in_.groups.numbers), initial,
            settings_};
  }

  // The census of the tree that it gave, if that was read on a wrong assumption.
  std::optional<Census> correction(const Tree& tree) const {
    const Census census{static_cast<std::uint32_t>(tree.group_names.size() - 1),
                        !tree.group_numbers.empty()};
    const bool wrong =
        in_.assumed.groups > census.groups || (in_.assumed.has_names && census.has_names);
    return wrong && in_.dialect.escapes.malformed == traits::Stray::literal ? std::optional(census)
                                                                            : std::nullopt;
  }

 private:
  std::vector<Node>& items() { return open_.back().items; }

  void add(Node item, Before before = Before::item) {
    // Most sequences are short, and then take one allocation.
    items().reserve(4);
    items().push_back(std::move(item));
    before_ = before;
  }

  // Whether that character is surely a literal, which no rule has anything to say about.
  bool is_plain_ahead(std::size_t ahead) const {
    const char32_t c = in_.peek(ahead);
    return !in_.modes.extended &&
           (c < 0x80 ? c != '\\' && c != ']' && in_.dialect.operators.bare[c] == Operator::none
                     : c != Scanner::end);
  }

  // Most of a long pattern is such text, so its nodes are made in place.
  void add_plain_text() {
    std::size_t length = 1;
    while (is_plain_ahead(length)) {
      ++length;
    }
    std::vector<Node>& row = items();
    if (row.size() + length > row.capacity()) {
      row.reserve(std::max({2 * row.size(), row.size() + length, std::size_t{4}}));
    }
    for (; length > 0; --length) {
      Node& literal = row.emplace_back();
      literal.span.begin = in_.offset();
      literal.construct.emplace<Literal>().value = in_.take();
      literal.span.end = in_.offset();
      literal.modes = in_.modes;
      literal.width = {1, 1};
    }
    before_ = Before::item;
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
        return add_anchor(Assertion::caret);
      case Operator::dollar:
        return add_anchor(Assertion::dollar);
      case Operator::none:
        return in_.peek() == '\\' ? read_backslash() : add_character();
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

  void add_character() {
    add(read_literal());
    if (items().back().as<Literal>()->value == ']' &&
        in_.dialect.brackets.lone_close == traits::Stray::rejected) {
      reject(ErrorCode::bad_class_member, items().back().span,
             "this closes no class; a literal bracket is written \\]");
    }
  }

  void add_anchor(Assertion kind) {
    const traits::AnchorPlaces places = in_.dialect.lines.anchor_places;
    const Scanner::Mark start = in_.mark();
    const Literal mark{in_.take_symbol()};
    const Operator next = in_.operator_ahead();
    const bool ends_pattern = kind == Assertion::caret ? in_.since(start).begin == 0 : in_.at_end();
    const bool ends_branch = kind == Assertion::caret
                                 ? items().empty()
                                 : next == Operator::close_group || next == Operator::alternation;
    if (places != traits::AnchorPlaces::anywhere && !ends_pattern && !ends_branch) {
      return add(in_.node(mark, start));
    }
    if (places == traits::AnchorPlaces::pattern_ends && !ends_pattern) {
      in_.lacks(ErrorCode::misplaced_anchor, start, "anchors but at the ends of the pattern");
    }
    add_atom(in_.node(kind, start));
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
    const bool stacks = rules_.stacked && (rules_.stacked_star || symbol == Operator::plus ||
                                           symbol == Operator::optional);
    if (after_repeat() && !stacks) {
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
    if (rules_.count_repeats_nothing && symbol == Operator::open_count &&
        (before_ == Before::nothing || after_repeat())) {
      add(nothing);
    }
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
    const bool first_lookbehind =
        opener.as<Group>()->is_lookbehind() && !in_.groups.before_lookbehind;
    if (first_lookbehind) {
      in_.groups.before_lookbehind = number_before;
    }
    std::vector<Node> first_items = std::exchange(opener.children, {});
    open_.push_back({std::move(opener),
                     outer_modes,
                     {},
                     std::move(first_items),
                     number_before,
                     number_before,
                     capture_depth,
                     case_switched,
                     first_lookbehind});
    start_branch();
  }

  void check_depth(std::size_t depth, std::uint32_t deepest, Span span) const {
    if (depth > deepest) {
      lacks(in_.dialect, ErrorCode::deep_groups, span,
            "groups nested more than " + std::to_string(deepest) + " deep");
    }
  }

  void add_flags(Node flags) {
    const bool at_start = open_.size() == 1 && open_.back().branches.empty() &&
                          (items().empty() || items().back().is<SetFlags>());
    if (in_.dialect.flags.unscoped == traits::Unscoped::at_start && !at_start) {
      reject(ErrorCode::misplaced_flags, flags.span,
             "flags without a group of their own must start the pattern");
    }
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
    show_groups_of(closing, true);
    if (closing.is_outermost_lookbehind) {
      in_.groups.before_lookbehind.reset();
    }
    if (!in_.dialect.flags.outlive_group) {
      in_.modes = closing.outer_modes;
    }
    const bool repeatable =
        !group.is_lookaround() || (rules_.on_lookaround == traits::OnAssertion::allowed &&
                                   (rules_.on_lookbehind || !group.is_lookbehind()));
    add(in_.parent(group, {closing.opener.span.begin, in_.offset()}, std::move(content)),
        repeatable ? Before::item : Before::nothing);
  }

  // Where no reference reaches across branches, the groups of the earlier ones count as not closed.
  void show_groups_of(const OpenGroup& open, bool closed) {
    if (!in_.dialect.references.across_branches) {
      const Group* own = open.opener.as<Group>();
      const std::uint32_t last_outside =
          std::max(open.number_before, own != nullptr ? own->number : 0);
      std::fill(in_.groups.closed.begin() + last_outside + 1, in_.groups.closed.end(), closed);
    }
  }

  void next_branch() {
    end_branch();
    in_.take_symbol();
    start_branch();
    OpenGroup& open = open_.back();
    show_groups_of(open, false);
    const Group* group = open.opener.as<Group>();
    if (group != nullptr && group->kind == GroupKind::branch_reset) {
      open.highest_number = std::max(open.highest_number, in_.groups.current);
      in_.groups.current = open.number_before;
    }
  }

  Node joined(Construct construct, std::vector<Node> parts) const {
    if (parts.empty()) {
      if (!in_.dialect.groups.empty_branches) {
        in_.lacks(ErrorCode::empty_group, in_.mark(), "empty branches or groups");
      }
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
  Span settings_;
  std::vector<OpenGroup> open_;
  Before before_ = Before::nothing;
};

}  // namespace

namespace {

Tree parse_as_written(std::string_view pattern, const Options& options) {
  const std::size_t longest = std::min<std::size_t>(options.limits.pattern_length, UINT32_MAX);
  if (pattern.size() > longest) {
    over_limit("pattern_length", longest, {longest, pattern.size()});
  }
  Parser parser(pattern, options);
  Tree tree = parser.parse();
  if (const std::optional<Census> census = parser.correction(tree)) {
    tree = Parser(pattern, options, census).parse();
  }
  if (options.dialect.groups.names_numbered_last) {
    number_names_last(tree);
  }
  validate(tree, pattern, options.dialect);
  return tree;
}

// The parser takes a quotation for a run of literals. To resolve it beforehand comes to the same,
// unless the text around it then joins up, as in `a{2\Q\E}` or `[a&\Q\E&b]`.
void refuse_joining_quotations(std::string_view pattern, const Options& options) {
  const std::string plain = with_quotations_resolved(pattern);
  const Result<Tree> written = caught([&] { return parse_as_written(pattern, options); });
  const Result<Tree> resolved = caught([&] { return parse_as_written(plain, options); });
  const auto is_rejected = [](const Result<Tree>& tree) {
    return !tree && tree.error().kind == ErrorKind::syntax;
  };
  constexpr std::string_view construct = "quotations inside another construct";
  if (is_rejected(written) && !is_rejected(resolved)) {
    unsupported(written.error().span, construct);
  }
  if (!written || (!resolved && resolved.error().kind == ErrorKind::limit)) {
    return;
  }
  if (const Node* lost =
          resolved ? first_lost(written->root, pattern, resolved->root, plain) : &written->root) {
    unsupported(lost->span, construct);
  }
}

}  // namespace

Tree parse_or_throw(std::string_view pattern, const Options& options) {
  if (options.dialect.escapes.stream_numbers) {
    refuse_stream_numbers(pattern, ErrorSource::pattern);
  }
  if (options.dialect.escapes.quotes_first && pattern.find("\\Q") != std::string_view::npos) {
    refuse_joining_quotations(pattern, options);
  }
  return parse_as_written(pattern, options);
}

Result<Tree> parse(std::string_view pattern, const Options& options) {
  const std::optional<Options> varied = detail::varied(options, pattern);
  return caught([&] { return parse_or_throw(pattern, varied ? *varied : options); });
}

}  // namespace rexam::syntax
