// Classes in square brackets: members, ranges, nested classes and set operators.
//
// From tightest to loosest: ranges, union (written or not), the other operators, negation.

#include <list>
#include <utility>

#include "fail.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

using traits::CloseAfterCaret;

// How the places are read that `union` can take in two ways.
enum class Reading { preferred, fallback };

// Reads one pair of brackets. Its functions give nothing, or false, if the pattern ends first.
class BracketReader {
 public:
  BracketReader(Reader& in, Reading reading, std::size_t depth)
      : in_(in), rules_(in.dialect.brackets), reading_(reading), depth_(depth) {}

  std::optional<Node> read() {
    const Scanner::Mark start = in_.mark();
    in_.take_symbol();
    in_.check_nesting(depth_, in_.since(start));
    members_.reserve(4);
    skip_ignored();
    const bool negated = quoted_.empty() && in_.eat('^');
    skip_ignored();
    if (!read_leading(negated                       ? close_after_caret()
                      : rules_.leading_close_closes ? CloseAfterCaret::closes
                                                    : CloseAfterCaret::member)) {
      return std::nullopt;
    }
    while (!quoted_.empty() || !eat_close()) {
      if (!read_next()) {
        return std::nullopt;
      }
      skip_ignored();
    }
    return in_.parent(Bracket{negated}, in_.since(start), finish());
  }

 private:
  CloseAfterCaret close_after_caret() const {
    if (rules_.close_after_caret != CloseAfterCaret::member_where_closed) {
      return rules_.close_after_caret;
    }
    return reading_ == Reading::preferred ? CloseAfterCaret::member : CloseAfterCaret::closes;
  }

  bool nests() const {
    return rules_.nesting == traits::Nesting::always ||
           (rules_.nesting == traits::Nesting::where_closed && reading_ == Reading::preferred);
  }

  // True if `c` comes next and is not quoted.
  bool next_is(char32_t c) const { return quoted_.empty() && in_.peek() == c; }

  void skip_ignored() {
    while (quoted_.empty()) {
      const Escape escape = escape_ahead(in_, Context::in_class);
      if (escape == Escape::quote) {
        std::vector<Node> literals = read_quotation(in_);
        quoted_.assign(std::move_iterator(literals.begin()), std::move_iterator(literals.end()));
      } else if (escape == Escape::ignored) {
        read_escape(in_, Context::in_class);
      } else if (!(in_.dialect.flags.space_in_classes && in_.skip_space()) &&
                 !(in_.modes.extended_classes && (in_.eat(' ') || in_.eat('\t')))) {
        return;
      }
    }
  }

  // A `]` or `-` at the very start is a member.
  bool read_leading(CloseAfterCaret close) {
    if (next_is(']') && close == CloseAfterCaret::rejected) {
      reject(ErrorCode::empty_class, {in_.offset(), in_.offset() + 1}, "this class is empty");
    }
    if (next_is(']') && close == CloseAfterCaret::member) {
      if (!rules_.leading_close_starts_range) {
        members_.push_back(take_literal());
      } else if (!read_member()) {
        return false;
      }
    } else {
      while (!rules_.leading_hyphen_starts_range && next_is('-')) {
        members_.push_back(take_literal());
        skip_ignored();
      }
    }
    skip_ignored();
    return true;
  }

  bool eat_close() {
    if (rules_.last_close_ends_all && in_.peek() == Scanner::end && !members_.empty() &&
        members_.back().is<Bracket>()) {
      return true;
    }
    return !(rules_.trailing_close_is_member && in_.looking_at("]]")) && in_.eat(']');
  }

  bool has_all_operators() const {
    return rules_.operators == traits::SetOperators::group_left ||
           rules_.operators == traits::SetOperators::group_right;
  }

  // Where `&&` is the only operator, nothing says what the odd cases mean.
  bool read_ampersand() {
    const Scanner::Mark start = in_.mark();
    in_.take();
    const bool spaced = in_.dialect.flags.space_in_classes && in_.skip_space();
    const bool doubled = in_.eat('&');
    skip_ignored();
    const bool odd = doubled ? members_.empty() || next_is(']') || next_is('&')
                             : spaced || (!operands_.empty() && !members_.empty() &&
                                          members_.front().is<Bracket>());
    if (odd) {
      unsupported(in_.since(start), "reading of & in this place");
    }
    if (doubled) {
      end_operand(SetOperation::intersection);
      return true;
    }
    quoted_.clear();
    in_.rewind(start);
    return read_member();
  }

  bool read_next() {
    if (rules_.operators == traits::SetOperators::intersection && next_is('&')) {
      return read_ampersand();
    }
    if (at_subtraction() && !members_.empty()) {
      return read_subtraction();
    }
    refuse_operator();
    for (const auto& [spelling, operation] : set_operators) {
      if (has_all_operators() && quoted_.empty() && in_.eat(spelling)) {
        end_operand(operation);
        return true;
      }
    }
    if (rules_.union_operator && quoted_.empty() && in_.eat("||")) {
      expect_operand();
      return true;
    }
    return read_member();
  }

  bool at_subtraction() const {
    return rules_.subtraction && quoted_.empty() && in_.looking_at("-[");
  }

  bool read_subtraction() {
    const Scanner::Mark start = in_.mark();
    end_operand(SetOperation::difference);
    in_.take();
    std::optional<Node> taken = BracketReader(in_, reading_, depth_ + 1).read();
    if (!taken || in_.at_end()) {
      return false;
    }
    if (!next_is(']')) {
      in_.fail(ErrorCode::bad_class_member, start, "nothing may follow a subtracted class");
    }
    members_.push_back(std::move(*taken));
    return true;
  }

  void refuse_operator() {
    const Scanner::Mark start = in_.mark();
    for (const auto& [spelling, operation] : set_operators) {
      if (rules_.operators == traits::SetOperators::rejected && quoted_.empty() &&
          in_.eat(spelling)) {
        in_.lacks(ErrorCode::bad_class_member, start, "set operators");
      }
    }
  }

  void expect_operand() const {
    if (next_is(']') && !rules_.empty_last_operand) {
      in_.fail(ErrorCode::missing_set_operand, in_.mark(),
               "the set operator before this has no second operand");
    }
  }

  bool at_triple_hyphen() const { return rules_.triple_hyphen && in_.looking_at("---"); }

  Node take_literal() {
    const Scanner::Mark start = in_.mark();
    const Literal literal{in_.take()};
    return checked_for_bytes(in_.node(literal, start));
  }

  Node checked_for_bytes(Node member) const {
    const Literal* literal = member.as<Literal>();
    if (literal != nullptr && literal->value > 0x7F && !literal->is_byte && !in_.modes.unicode &&
        in_.dialect.flags.unicode_off == traits::UnicodeOff::any_bytes) {
      reject(ErrorCode::partial_character, member.span,
             "with flag u off, a class holds bytes, such as \\xFF");
    }
    return member;
  }

  Node as_end_of_range(Node member) const {
    const Shorthand* shorthand = member.as<Shorthand>();
    if (in_.dialect.escapes.tab_in_range && shorthand != nullptr &&
        shorthand->kind == ShorthandKind::vertical_space && !shorthand->negated) {
      member.construct = Literal{'\v'};
    }
    return member;
  }

  std::optional<Node> read_atom() {
    if (!quoted_.empty()) {
      Node literal = std::move(quoted_.front());
      quoted_.pop_front();
      return literal;
    }
    if (in_.at_end()) {
      return std::nullopt;
    }
    if (next_is('\\') && rules_.escapes) {
      Node escape = checked_for_bytes(read_escape(in_, Context::in_class));
      return in_.peek() == '-' ? as_end_of_range(std::move(escape)) : escape;
    }
    if (const Scanner::Mark start = in_.mark(); at_triple_hyphen() && in_.eat("---")) {
      return in_.node(Literal{'-'}, start);
    }
    if (std::optional<Node> term = read_bracket_term(in_)) {
      return term;
    }
    if (const Scanner::Mark start = in_.mark();
        rules_.nesting == traits::Nesting::rejected && in_.eat('[')) {
      in_.lacks(ErrorCode::bad_class_member, start, "nested classes");
    }
    if (next_is('[') && nests()) {
      return BracketReader(in_, reading_, depth_ + 1).read();
    }
    return take_literal();
  }

  // Reads a `-` if it joins what came before to something after it.
  bool eat_range_hyphen() {
    skip_ignored();
    const Scanner::Mark hyphen = in_.mark();
    if (!next_is('-') || at_triple_hyphen() || at_subtraction()) {
      return false;
    }
    in_.take();
    skip_ignored();
    const bool second_hyphen =
        (has_all_operators() || rules_.operators == traits::SetOperators::rejected) && next_is('-');
    if (!second_hyphen && !next_is(']') && (!next_is('[') || rules_.open_ends_range)) {
      return true;
    }
    in_.rewind(hyphen);
    return false;
  }

  void refuse_range_after(const Node& member, traits::Stray rule) {
    if (rule == traits::Stray::literal) {
      return;
    }
    const bool hyphen = rules_.gap_parts_class_and_hyphen
                            ? quoted_.empty() && in_.peek(1) != ']' && in_.eat('-')
                            : eat_range_hyphen();
    if (hyphen) {
      reject(ErrorCode::bad_range, {member.span.begin, in_.offset()},
             "a range cannot start with this");
    }
  }

  std::optional<Node> read_range_end() {
    if (next_is('-') && in_.peek(1) != ']' && !rules_.hyphen_ends_range && !members_.empty()) {
      reject(ErrorCode::bad_range, {in_.offset(), in_.offset() + 1},
             "a range cannot end in a bare hyphen");
    }
    const char32_t letter = in_.peek(1);
    const bool starts_term =
        rules_.open_at_range_end == traits::OpenAtRangeEnd::any_term ||
        (rules_.open_at_range_end == traits::OpenAtRangeEnd::collating_symbol && letter == '.');
    std::optional<Node> last = next_is('[') && !starts_term ? take_literal() : read_atom();
    if (last && last->is<Shorthand>() && rules_.classless_range_end) {
      last->construct = Literal{letter};
    }
    return last ? std::optional(as_end_of_range(std::move(*last))) : std::nullopt;
  }

  bool read_member() {
    std::optional<Node> member = read_atom();
    if (!member) {
      return false;
    }
    if ((member->is<Literal>() || rules_.classes_in_ranges) && eat_range_hyphen()) {
      std::optional<Node> last = read_range_end();
      if (!last) {
        return false;
      }
      if (rules_.classes_in_ranges && (!member->is<Literal>() || !last->is<Literal>())) {
        const Node hyphen = in_.leaf(Literal{'-'}, {member->span.end, last->span.begin});
        members_.insert(members_.end(), {std::move(*member), hyphen, std::move(*last)});
        return true;
      }
      member = range(*member, *last);
      refuse_range_after(*member, rules_.hyphen_after_range);
    } else if (member->is<Literal>()) {
      if (rules_.dot_is_any && in_.text(member->span) == ".") {
        member->construct = Dot{};
      }
    } else if (member->is<Equivalence>() && rules_.collation == traits::Collation::sort_order &&
               eat_range_hyphen()) {
      unsupported({member->span.begin, in_.offset()}, "ranges from an equivalence class");
    } else if (!member->is<Bracket>() && !(member->is<Posix>() && rules_.hyphen_after_posix)) {
      refuse_range_after(*member, rules_.hyphen_after_class);
    }
    members_.push_back(std::move(*member));
    return true;
  }

  Node range(const Node& first, const Node& last) const {
    const Span span{first.span.begin, last.span.end};
    if (!last.is<Literal>()) {
      reject(ErrorCode::bad_range, span, "a range must end in one character");
    }
    const Range made{first.as<Literal>()->value, last.as<Literal>()->value};
    if (made.first > made.last) {
      reject(ErrorCode::backward_range, span, "this range runs backwards");
    }
    return in_.leaf(made, span);
  }

  Node take_operand() {
    const Span span = members_.empty()
                          ? Span{in_.offset(), in_.offset()}
                          : Span{members_.front().span.begin, members_.back().span.end};
    return in_.parent(Bracket{}, span, std::exchange(members_, {}));
  }

  void end_operand(SetOperation operation) {
    operands_.emplace_back(take_operand(), operation);
    in_.check_nesting(operands_.size(), operands_.back().first.span);
    expect_operand();
  }

  Node combine(Node left, SetOperation operation, Node right) const {
    const Span span{left.span.begin, right.span.end};
    std::vector<Node> both;
    both.push_back(std::move(left));
    both.push_back(std::move(right));
    return in_.parent(operation, span, std::move(both));
  }

  // The children of the class.
  std::vector<Node> finish() {
    if (operands_.empty()) {
      return std::move(members_);
    }
    Node last = take_operand();
    if (rules_.operators == traits::SetOperators::group_left) {
      for (std::size_t i = 1; i < operands_.size(); ++i) {
        auto& [left, operation] = operands_[i - 1];
        operands_[i].first = combine(std::move(left), operation, std::move(operands_[i].first));
      }
      operands_.erase(operands_.begin(), operands_.end() - 1);
    }
    for (; !operands_.empty(); operands_.pop_back()) {
      last = combine(std::move(operands_.back().first), operands_.back().second, std::move(last));
    }
    members_.push_back(std::move(last));
    return std::move(members_);
  }

  Reader& in_;
  const traits::Brackets& rules_;
  Reading reading_;
  std::size_t depth_;
  // Those since the last operator.
  std::vector<Node> members_;
  // Each earlier operand, and the operator after it.
  std::vector<std::pair<Node, SetOperation>> operands_;
  // What is left of a `\Q..\E`.
  std::list<Node> quoted_;
};

// Reads `[[:<:]]` or the like, with any `^` that the dialect ignores in it.
bool eat_word_edge(Reader& in, std::string_view spelling) {
  const Scanner::Mark start = in.mark();
  const auto eat_opening = [&](std::string_view part) {
    const bool next = in.eat(part);
    if (in.dialect.brackets.carets_in_word_edges) {
      in.eat('^');
    }
    return next;
  };
  if (eat_opening("[") && eat_opening("[:") && in.eat(spelling.substr(3))) {
    return true;
  }
  in.rewind(start);
  return false;
}

}  // namespace

Node read_bracket(Reader& in) {
  if (in.dialect.brackets.operators == traits::SetOperators::unmixed) {
    return read_class_set(in);
  }
  const Scanner::Mark start = in.mark();
  for (const auto& [spelling, edge] : bracketed_edges) {
    if (in.dialect.brackets.word_edges && eat_word_edge(in, spelling)) {
      return in.node(edge, start);
    }
  }
  reject_bare_term(in);
  std::optional<Node> bracket;
  if (!in.classes_are_flat) {
    bracket = BracketReader(in, Reading::preferred, 1).read();
  }
  if (!bracket) {
    in.rewind(start);
    in.classes_are_flat = true;
    bracket = BracketReader(in, Reading::fallback, 1).read();
  }
  if (!bracket) {
    in.rewind(start);
    in.take_symbol();
    in.fail(ErrorCode::unclosed_class, start, "this class has no closing ]");
  }
  return std::move(*bracket);
}

}  // namespace rexam::syntax
