// The bracketed terms inside a class: `[:name:]`, `[.x.]` and `[=x=]`.

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "fail.hpp"
#include "syntax/reader.hpp"
#include "unicode/classes.hpp"
#include "unicode/properties.hpp"

namespace rexam::syntax {
namespace {

using traits::Collation;
using traits::PosixNames;

// No class or collating element has a longer name, and the bound keeps reading linear.
constexpr std::size_t longest_term = 256;

// The number of characters between `[:` and `:]`, or the like, if both come next.
std::optional<std::size_t> term_length(const Reader& in) {
  const char32_t delimiter = in.peek(1);
  const bool stops_at_close = in.dialect.brackets.term_end == traits::TermEnd::before_next_close;
  for (std::size_t length = 0; length < longest_term; ++length) {
    const char32_t c = in.peek(2 + length);
    const char32_t next = in.peek(3 + length);
    if (c == delimiter && next == ']') {
      return length;
    }
    if (stops_at_close && c == '\\' && (next == ']' || next == '\\')) {
      ++length;
    } else if (c == Scanner::end ||
               (stops_at_close && (c == ']' || (c == '[' && next == delimiter)))) {
      break;
    }
  }
  return std::nullopt;
}

// The term's characters; the whole term is read.
std::vector<Node> take_term(Reader& in, std::size_t length) {
  std::vector<Node> characters;
  in.take();
  in.take();
  for (std::size_t i = 0; i < length; ++i) {
    const Scanner::Mark here = in.mark();
    const Literal literal{in.take()};
    characters.push_back(in.node(literal, here));
  }
  in.take();
  in.take();
  return characters;
}

// The C library reads a term's name only as far as a NUL.
void refuse_nul(const Reader& in, Scanner::Mark start, const std::vector<Node>& name) {
  if (std::ranges::any_of(name, [](const Node& c) { return c.as<Literal>()->value == 0; })) {
    unsupported(in.since(start), "NUL in the name of a POSIX class or a collating element");
  }
}

bool is_posix_name(std::string_view name, const Dialect& dialect) {
  switch (dialect.brackets.posix) {
    case PosixNames::properties:
      return unicode::find_property(name, dialect).has_value();
    case PosixNames::extended:
      return name == "word" || name == "ascii" || unicode::is_standard_posix_name(name);
    default:
      return unicode::is_standard_posix_name(name);
  }
}

std::optional<Node> read_posix(Reader& in, std::size_t length) {
  const Scanner::Mark start = in.mark();
  const traits::Brackets& rules = in.dialect.brackets;
  const std::vector<Node> characters = take_term(in, length);
  Posix posix;
  if (!characters.empty()) {
    posix.negated =
        rules.posix != PosixNames::standard && characters[0].as<Literal>()->value == '^';
    posix.name = {posix.negated ? characters[0].span.end : characters[0].span.begin,
                  characters.back().span.end};
  }
  if (is_posix_name(in.text(posix.name), in.dialect)) {
    return in.node(posix, start);
  }
  if (in.dialect.escapes.numeric == traits::NumericEscapes::expanded_first ||
      rules.collation == Collation::single_characters) {
    refuse_nul(in, start, characters);
  }
  if (rules.unknown_posix == traits::UnknownPosix::rejected) {
    in.lacks(ErrorCode::unknown_posix_class, start, "POSIX class of this name");
  }
  in.rewind(start);
  return std::nullopt;
}

// In small letters, in capitals, or with the first a capital.
bool is_digraph(const std::vector<Node>& characters) {
  constexpr std::array<std::u32string_view, 7> digraphs = {U"ae", U"ch", U"dz", U"lj",
                                                           U"ll", U"nj", U"ss"};
  if (characters.size() != 2) {
    return false;
  }
  const char32_t first = characters[0].as<Literal>()->value;
  const char32_t second = characters[1].as<Literal>()->value;
  const std::u32string small{first | 0x20U, second | 0x20U};
  return (first < 'a' || second >= 'a') && std::ranges::find(digraphs, small) != digraphs.end();
}

Node read_collation(Reader& in, std::size_t length) {
  const Scanner::Mark start = in.mark();
  const Collation rule = in.dialect.brackets.collation;
  const bool equivalence = in.peek(1) == '=';
  std::vector<Node> characters = take_term(in, length);
  if (rule == Collation::rejected) {
    in.lacks(ErrorCode::bad_collation, start,
             equivalence ? "equivalence classes" : "collating symbols");
  }
  if (rule == Collation::single_characters) {
    refuse_nul(in, start, characters);
  }
  if (length == 1) {
    const char32_t c = characters[0].as<Literal>()->value;
    if (c > 0x7F && rule == Collation::single_characters) {
      in.lacks(ErrorCode::bad_collation, start, "collating element beyond ASCII");
    }
    return equivalence ? in.node(Equivalence{c}, start) : in.node(Literal{c}, start);
  }
  if (rule == Collation::named_elements && length > 0 && (equivalence || !is_digraph(characters))) {
    unsupported(in.since(start), "collating elements by name");
  }
  if (length == 0 || equivalence || rule == Collation::single_characters ||
      rule == Collation::sort_order) {
    in.lacks(ErrorCode::bad_collation, start, "collating element of this name");
  }
  return in.parent(Collating{}, in.since(start), std::move(characters));
}

bool term_is_offered(const Reader& in) {
  const traits::Brackets& rules = in.dialect.brackets;
  if (in.looking_at("[:")) {
    return rules.posix != PosixNames::none;
  }
  return (in.looking_at("[.") || in.looking_at("[=")) &&
         rules.collation != Collation::ordinary_text;
}

}  // namespace

std::optional<Node> read_bracket_term(Reader& in) {
  if (!term_is_offered(in)) {
    return std::nullopt;
  }
  const std::optional<std::size_t> length = term_length(in);
  if (!length && in.dialect.brackets.term_end == traits::TermEnd::required) {
    reject(ErrorCode::bad_term, {in.offset(), in.offset() + 2}, "this term is not closed");
  }
  if (!length) {
    return std::nullopt;
  }
  return in.peek(1) == ':' ? read_posix(in, *length) : read_collation(in, *length);
}

void reject_bare_term(Reader& in) {
  if (in.dialect.brackets.posix_outside == traits::Stray::literal || !term_is_offered(in)) {
    return;
  }
  if (const std::optional<std::size_t> length = term_length(in)) {
    const Scanner::Mark start = in.mark();
    take_term(in, *length);
    in.fail(ErrorCode::bad_term, start, "this belongs inside a class, as in [[:alpha:]]");
  }
}

}  // namespace rexam::syntax
