#include "syntax/reader.hpp"

#include <algorithm>
#include <utility>

#include "fail.hpp"
#include "syntax/width.hpp"
#include "unicode/classes.hpp"

namespace rexam::syntax {

bool is_ignored_space(char32_t c, const Dialect& dialect) {
  switch (dialect.flags.ignored_space) {
    case traits::IgnoredSpace::blanks_and_newlines:
      return c == ' ' || c == '\t' || c == '\n' || c == '\r';
    case traits::IgnoredSpace::pattern_white_space:
      return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0x200E || c == 0x200F ||
             c == 0x2028 || c == 0x2029;
    case traits::IgnoredSpace::separators:
      return unicode::spaces(traits::SpaceClass::separators).contains(c);
    case traits::IgnoredSpace::ascii:
      return unicode::spaces(traits::SpaceClass::ascii).contains(c);
    case traits::IgnoredSpace::white_space:
      break;
  }
  return unicode::spaces(traits::SpaceClass::white_space).contains(c);
}

Reader::Reader(std::string_view pattern, const Options& options)
    : Scanner(pattern, options.dialect),
      dialect(options.dialect),
      limits(options.limits),
      modes(initial_modes(options)) {
  for (const char letter : options.flags) {
    exclusive_flag = dialect.flags.exclusive_letters.has(letter) ? letter : exclusive_flag;
  }
}

Node Reader::leaf(Construct construct, Span span) const {
  Node made{construct, span, modes};
  made.width = width_of(made, nullptr);
  return made;
}

Node Reader::parent(Construct construct, Span span, std::vector<Node> children) const {
  Node made{construct, span, modes, 0, std::move(children)};
  for (const Node& child : made.children) {
    made.height = std::max(made.height, child.height);
  }
  made.width = width_of(made, &Node::width);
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

void Reader::fail(ErrorCode code, Mark start, std::string message) const {
  reject(code, since(start), std::move(message));
}

void Reader::lacks(ErrorCode code, Mark start, std::string_view construct) const {
  rexam::lacks(dialect, code, since(start), construct);
}

Operator Reader::operator_ahead() const {
  const bool escaped = peek() == '\\';
  const char32_t c = peek(escaped ? 1 : 0);
  const auto& table = escaped ? dialect.operators.escaped : dialect.operators.bare;
  return c < 0x80 ? table[c] : Operator::none;
}

char32_t Reader::take_symbol() {
  eat('\\');
  return take();
}

bool Reader::eat_operator(Operator wanted) {
  const bool next = operator_ahead() == wanted;
  if (next) {
    take_symbol();
  }
  return next;
}

void Reader::skip_brace_space(char32_t closer) {
  if (closer == '}' && dialect.escapes.blanks_in_braces) {
    skip_blanks();
  }
}

bool Reader::skip_comment_text(const CharSet& closers) {
  while (!at_end() && !closers.contains(peek())) {
    const Mark here = mark();
    if (take() == '\\' && dialect.groups.escapes_in_comments && take() == end) {
      fail(ErrorCode::trailing_backslash, here, "the pattern ends in a backslash");
    }
  }
  return !at_end();
}

bool Reader::skip_space() {
  const Mark start = mark();
  while (modes.extended) {
    if (is_ignored_space(peek(), dialect)) {
      take();
    } else if (peek() == '#' && dialect.flags.line_comments &&
               dialect.flags.comment_end == traits::LineBreaks::crlf_pair) {
      while (!at_end() && !eat("\r\n")) {
        take();
      }
    } else if (peek() == '#' && dialect.flags.line_comments) {
      const CharSet& breaks = unicode::line_breaks(modes.unix_lines ? traits::LineBreaks::lf
                                                                    : dialect.flags.comment_end);
      if (skip_comment_text(breaks) && dialect.flags.comment_takes_break) {
        take();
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

std::optional<KnownOpener> Reader::take_opener() {
  // Every spelling starts with a punctuation mark, and most groups do not.
  const char32_t first = peek();
  const char32_t second = peek(1);
  const auto starts_so = [first](const traits::OpenerTable::Row& row) {
    return row.spelling.text().starts_with(static_cast<char>(first));
  };
  if (first != '?' && first != '*' &&
      std::ranges::none_of(dialect.groups.openers.rows(), starts_so)) {
    return std::nullopt;
  }
  const auto may_be_next = [&](const KnownOpener& opener) {
    // Space may stand within an opener.
    return modes.extended || opener.spelling.size() < 2 ||
           static_cast<char32_t>(opener.spelling[1]) == second;
  };
  const Mark start = mark();
  Mark furthest = start;
  std::optional<KnownOpener> longest;
  each_opener(dialect, may_be_next, [&](const KnownOpener& opener) {
    if (eat_in_opener(opener.spelling) && mark() > furthest) {
      furthest = mark();
      longest = opener;
    }
    rewind(start);
  });
  rewind(furthest);
  return longest;
}

bool Reader::skip_comment() {
  const Mark start = mark();
  if (!eat_operator(Operator::open_group)) {
    return false;
  }
  skip_opener_space();
  const bool may_be_one =
      peek(1) == '#' || modes.extended || !dialect.groups.openers.rows().empty();
  if (!may_be_one || take_opener().value_or(KnownOpener()).meaning != Opener::comment) {
    rewind(start);
    return false;
  }
  if (!skip_comment_text(CharSet::of({')'})) && !dialect.groups.unclosed_comments) {
    fail(ErrorCode::unclosed_comment, start, "this comment has no closing )");
  }
  eat(')');
  return true;
}

}  // namespace rexam::syntax
