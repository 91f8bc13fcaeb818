#include "syntax/reader.hpp"

#include <algorithm>
#include <utility>

#include "fail.hpp"
#include "unicode/classes.hpp"

namespace rexam::syntax {
namespace {

bool is_ignored(char32_t c, const Dialect& dialect) {
  switch (dialect.flags.ignored_space) {
    case traits::IgnoredSpace::blanks_and_newlines:
      return c == ' ' || c == '\t' || c == '\n' || c == '\r';
    case traits::IgnoredSpace::pattern_white_space:
      return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0x200E || c == 0x200F ||
             c == 0x2028 || c == 0x2029;
    case traits::IgnoredSpace::separators:
      return unicode::spaces(traits::SpaceClass::separators).contains(c);
    case traits::IgnoredSpace::white_space:
      break;
  }
  return unicode::spaces(traits::SpaceClass::white_space).contains(c);
}

}  // namespace

Reader::Reader(std::string_view pattern, const Options& options)
    : Scanner(pattern, options.dialect),
      dialect(options.dialect),
      limits(options.limits),
      modes(initial_modes(options)) {}

Node Reader::parent(Construct construct, Span span, std::vector<Node> children) const {
  Node made{construct, span, modes, 0, std::move(children)};
  for (const Node& child : made.children) {
    made.height = std::max(made.height, child.height);
  }
  if (!made.is<Concatenation>() && !made.is<Alternation>()) {
    check_nesting(++made.height, span);
  }
  return made;
}

Node Reader::parent(Construct construct, Span span, Node child) const {
  std::vector<Node> children;
  children.push_back(std::move(child));
  return parent(construct, span, std::move(children));
}

void Reader::check_nesting(std::size_t depth, Span span) const {
  if (depth > limits.nesting) {
    over_limit("nesting", limits.nesting, span);
  }
}

void Reader::lacks(std::string_view construct, Mark start) const {
  reject(since(start), std::string(dialect.name) + " has no " + std::string(construct));
}

bool Reader::skip_space() {
  const Mark start = mark();
  while (modes.extended) {
    if (is_ignored(peek(), dialect)) {
      take();
    } else if (peek() == '#' && dialect.flags.line_comments) {
      const CharSet& breaks = unicode::line_breaks(dialect.lines.anchors);
      while (!at_end() && !breaks.contains(take())) {
      }
    } else {
      break;
    }
  }
  return mark() != start;
}

void Reader::skip_inner_space() {
  if (dialect.flags.space_in_operators) {
    skip_space();
  }
}

void Reader::skip_opener_space() {
  if (dialect.flags.space_in_openers) {
    skip_space();
  }
}

bool Reader::eat_in_opener(std::string_view ascii) {
  const Mark start = mark();
  for (const char c : ascii) {
    if (mark() != start) {
      skip_opener_space();
    }
    if (!eat(c)) {
      rewind(start);
      return false;
    }
  }
  return true;
}

bool Reader::skip_comment() {
  const Mark start = mark();
  if (!dialect.groups.comments || peek() != '(' || !eat_in_opener("(?#")) {
    return false;
  }
  if (!take_until(')') && !dialect.groups.unclosed_comments) {
    reject(since(start), "this comment has no closing )");
  }
  return true;
}

}  // namespace rexam::syntax
