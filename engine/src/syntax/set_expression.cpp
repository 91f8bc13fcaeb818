// Perl's `(?[..])`: a class written as an expression, such as `(?[ \p{L} - ([a-f] + \x41) ])`.
//
// From tightest to loosest: `!`, then `&`, then `+`, `|`, `-` and `^`, which group from the left.
// Blanks are ignored throughout, and a character must be an escape or stand in a class.

#include <string>
#include <utility>

#include "fail.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

constexpr Bracket plain_operand{.in_expression = true};

class ExpressionReader {
 public:
  explicit ExpressionReader(Reader& in) : in_(in) {}

  Node read_sum() {
    Node left = read_product();
    for (char32_t mark = next(); mark == '+' || mark == '|' || mark == '-' || mark == '^';
         mark = next()) {
      in_.take();
      left = joined(std::move(left), mark, read_product());
    }
    return left;
  }

  void expect(std::string_view closer) {
    next();
    if (const Scanner::Mark here = in_.mark(); !in_.eat(closer)) {
      const ErrorCode code =
          in_.take() == Scanner::end ? ErrorCode::unclosed_class : ErrorCode::missing_set_operand;
      in_.fail(code, here, "expected a set operator or " + std::string(closer));
    }
  }

 private:
  // The next character that is not ignored.
  char32_t next() {
    do {
      in_.skip_blanks();
    } while (in_.eat("\\E") || in_.eat("\\Q\\E"));
    return in_.peek();
  }

  Node read_product() {
    Node left = read_factor();
    while (next() == '&') {
      in_.take();
      left = joined(std::move(left), '&', read_factor());
    }
    return left;
  }

  Node read_factor() {
    next();
    const Scanner::Mark start = in_.mark();
    bool negated = false;
    for (; next() == '!'; in_.take()) {
      negated = !negated;
    }
    Node factor = read_term();
    return negated ? in_.parent(Bracket{true, true}, in_.since(start), std::move(factor)) : factor;
  }

  Node read_term() {
    const Scanner::Mark start = in_.mark();
    if (in_.eat('(')) {
      go_deeper(start);
      Node inner = read_sum();
      expect(")");
      --depth_;
      inner.span = in_.since(start);
      return inner;
    }
    Node member = read_member();
    return in_.parent(plain_operand, in_.since(start), std::move(member));
  }

  Node read_member() {
    const Scanner::Mark start = in_.mark();
    if (in_.peek() == '\\' && escape_ahead(in_, Context::in_class) != Escape::quote) {
      return read_escape(in_, Context::in_class);
    }
    if (std::optional<Node> term = read_bracket_term(in_)) {
      return std::move(*term);
    }
    if (in_.peek() == '[' && !in_.looking_at("[[:<:]]") && !in_.looking_at("[[:>:]]")) {
      go_deeper(start);
      --depth_;
      return read_bracket(in_);
    }
    in_.take();
    in_.fail(ErrorCode::missing_set_operand, start, "expected a class or an escape");
  }

  void go_deeper(Scanner::Mark start) {
    in_.check_nesting(++depth_, in_.since(start));
    if (depth_ > in_.dialect.brackets.max_expression_depth) {
      in_.lacks(ErrorCode::deep_groups, start, "set expressions nested this deep");
    }
  }

  Node joined(Node left, char32_t mark, Node right) const {
    const Span span{left.span.begin, right.span.end};
    const std::optional<SetOperation> operation = look_up(expression_operators, mark);
    std::vector<Node> parts;
    if (!operation && left.children.size() > 1) {
      parts = std::move(left.children);
    } else {
      parts.push_back(std::move(left));
    }
    parts.push_back(std::move(right));
    return operation
               ? in_.parent(plain_operand, span, in_.parent(*operation, span, std::move(parts)))
               : in_.parent(plain_operand, span, std::move(parts));
  }

  Reader& in_;
  std::size_t depth_ = 0;
};

}  // namespace

Node read_set_expression(Reader& in, Scanner::Mark start) {
  const Modes outer = in.modes;
  in.modes.extended_classes = true;
  ExpressionReader reader(in);
  Node whole = reader.read_sum();
  reader.expect("])");
  whole.span = in.since(start);
  whole.modes = in.modes = outer;
  return whole;
}

}  // namespace rexam::syntax
