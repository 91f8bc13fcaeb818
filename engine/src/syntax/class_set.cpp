// The classes of ECMAScript's flag v, such as `[\p{L}--[a-z]]` and `[\q{ch|ll}a-z]`.
//
// One pair of brackets holds a union, or single members with `&&` between them, or with `--`.
// Marks that a later edition may want as operators must be escaped.

#include <utility>

#include "fail.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

class ClassSetReader {
 public:
  explicit ClassSetReader(Reader& in) : in_(in) {}

  Node read(std::size_t depth) {
    const Scanner::Mark start = in_.mark();
    in_.take_symbol();
    const Span opener = in_.since(start);
    in_.check_nesting(depth, opener);
    const bool negated = in_.eat('^');
    std::vector<Node> members;
    while (!in_.eat(']')) {
      if (in_.at_end()) {
        reject(ErrorCode::unclosed_class, opener, "this class has no closing ]");
      }
      Node member = read_operand(depth);
      const bool operates = members.empty() && (in_.looking_at("&&") || in_.looking_at("--"));
      members.push_back(operates ? read_operations(std::move(member), depth)
                                 : with_range(std::move(member)));
    }
    return in_.parent(Bracket{negated}, in_.since(start), std::move(members));
  }

 private:
  Node as_operand(Node member) const {
    const Span span = member.span;
    return in_.parent(Bracket{}, span, std::move(member));
  }

  Node read_operations(Node first, std::size_t depth) {
    const auto [spelling, operation] = set_operators.at(in_.peek() == '&' ? 0 : 1);
    Node left = as_operand(std::move(first));
    while (in_.peek() != ']' && !in_.at_end()) {
      const Scanner::Mark here = in_.mark();
      if (!in_.eat(spelling) || (operation == SetOperation::intersection && in_.peek() == '&')) {
        in_.take();
        in_.fail(ErrorCode::missing_set_operand, here,
                 "expected " + std::string(spelling) + " and one member; nest a class to mix them");
      }
      const std::size_t begin = left.span.begin;
      std::vector<Node> both;
      both.push_back(std::move(left));
      both.push_back(as_operand(read_operand(depth)));
      left = in_.parent(operation, {begin, in_.offset()}, std::move(both));
    }
    return left;
  }

  Node with_range(Node first) {
    if (!first.is<Literal>() || in_.looking_at("--") || !in_.eat('-')) {
      return first;
    }
    const Node last = read_literal();
    const Span span{first.span.begin, last.span.end};
    const Range range{first.as<Literal>()->value, last.as<Literal>()->value};
    if (range.first > range.last) {
      reject(ErrorCode::backward_range, span, "this range runs backwards");
    }
    return in_.leaf(range, span);
  }

  Node read_operand(std::size_t depth) {
    if (in_.peek() == '[') {
      return read(depth + 1);
    }
    return in_.looking_at("\\q{") ? read_strings() : read_member();
  }

  Node read_strings() {
    const Scanner::Mark start = in_.mark();
    in_.eat("\\q{");
    std::vector<Node> strings;
    do {
      const Scanner::Mark first = in_.mark();
      std::vector<Node> characters;
      while (in_.peek() != '|' && in_.peek() != '}') {
        characters.push_back(read_literal());
      }
      strings.push_back(characters.size() == 1
                            ? std::move(characters[0])
                            : in_.parent(Collating{}, in_.since(first), std::move(characters)));
    } while (in_.take() == '|');
    return in_.parent(Bracket{.of_strings = true}, in_.since(start), std::move(strings));
  }

  Node read_literal() {
    Node member = read_member();
    if (!member.is<Literal>()) {
      reject(ErrorCode::bad_class_member, member.span, "expected one character");
    }
    return member;
  }

  Node read_member() {
    if (in_.peek() == '\\') {
      return read_escape(in_, Context::in_class);
    }
    const Scanner::Mark start = in_.mark();
    const char32_t c = in_.take();
    if (c == Scanner::end) {
      in_.fail(ErrorCode::unclosed_class, start, "the pattern ends inside a class");
    }
    if (class_set_marks.find(c) != std::u32string_view::npos ||
        (class_set_doubles.find(c) != std::u32string_view::npos && in_.eat(c))) {
      in_.fail(ErrorCode::bad_class_member, start, "this needs a backslash here");
    }
    return in_.node(Literal{c}, start);
  }

  Reader& in_;
};

}  // namespace

Node read_class_set(Reader& in) {
  return ClassSetReader(in).read(1);
}

}  // namespace rexam::syntax
