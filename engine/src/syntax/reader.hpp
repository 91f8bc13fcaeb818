// What the parts of the parser share, and the parts themselves: one file for each kind of
// construct. Each function starts at the construct's first character and throws `Exception` at a
// fault.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/printer.hpp"
#include "syntax/openers.hpp"
#include "syntax/scanner.hpp"
#include "syntax/vocabulary.hpp"

namespace rexam::syntax {

/// The capturing groups opened so far.
struct GroupTable {
  std::vector<std::string> names{1};
  std::vector<bool> closed{false};
  /// The groups of each name. Under a branch reset, one group may have several names.
  std::map<std::string, std::vector<std::uint32_t>, std::less<>> numbers;
  /// The number last given out. A branch reset takes it back.
  std::uint32_t current = 0;
  /// How many that capture nothing count towards the dialect's bound.
  std::size_t plain = 0;
  /// Each name that was written with escapes, and what it comes to.
  std::map<std::string_view, std::string> escaped_names;
  /// Inside a lookbehind: the number last given out before the outermost one.
  std::optional<std::uint32_t> before_lookbehind;
};

/// Where a malformed escape is text, `\2` and `\k` depend on groups that may come later. The first
/// reading takes them for references and notes that; if need be, a second one knows better.
struct Census {
  std::uint32_t groups = 0;
  bool has_names = false;
};

/// Whether flag x makes the dialect pass over `c`.
bool is_ignored_space(char32_t c, const Dialect& dialect);

class Reader : public Scanner {
 public:
  Reader(std::string_view pattern, const Options& options);

  /// A node that spans from `start` to here.
  Node node(Construct construct, Mark start) const { return leaf(construct, since(start)); }
  Node leaf(Construct construct, Span span) const;
  /// The same around `children`, one level higher than they are.
  Node parent(Construct construct, Span span, std::vector<Node> children) const;
  Node parent(Construct construct, Span span, Node child) const;
  void check_nesting(std::size_t depth, Span span) const;

  /// Rejects what was read since `start`.
  [[noreturn]] void fail(ErrorCode code, Mark start, std::string message) const;
  /// The same, as something that the dialect does not have.
  [[noreturn]] void lacks(ErrorCode code, Mark start, std::string_view construct) const;

  /// What comes next outside a class, with or without a backslash.
  Operator operator_ahead() const;
  /// Reads an operator or a bare character, and gives that character.
  char32_t take_symbol();
  bool eat_operator(Operator wanted);

  /// Moves past what flag x ignores. True if there was any.
  bool skip_space();
  /// The same, within an operator such as a count, in the dialects that allow it there.
  void skip_inner_space();
  /// The same, within a group's opener.
  void skip_opener_space();
  /// Moves past blanks at the inner edge of an escape's braces, if `closer` is a brace and the
  /// dialect allows them there.
  void skip_brace_space(char32_t closer = '}');
  /// After `(`: reads the longest of the dialect's openers that comes next, if any does.
  std::optional<KnownOpener> take_opener();
  /// Moves past a `(?#..)`. True if there was one.
  bool skip_comment();

  const Dialect& dialect;
  const Limits& limits;
  Modes modes;
  GroupTable groups;
  /// Set once a class has been found that closes only if `[` is taken literally. Later classes
  /// are then read that way at once, so that no pattern is read more than twice.
  bool classes_are_flat = false;
  /// Of the whole pattern, in a second reading.
  std::optional<Census> census;
  /// What the first reading has taken on trust: the highest reference, and whether it met a `\k`.
  Census assumed;
  /// The one of the dialect's exclusive flags that holds for the whole pattern, or 0.
  char32_t exclusive_flag = 0;

 private:
  /// Moves up to the next of `closers`. False if there is none.
  bool skip_comment_text(const CharSet& closers);
  bool eat_in_opener(std::string_view ascii);
};

// escape.cpp
/// What the backslash that comes next means; `literal` if something else comes next.
Escape escape_ahead(const Reader& in, Context context);
/// Any escape but `\Q` and `\E`.
Node read_escape(Reader& in, Context context);
/// `\Q..\E`, as literals.
std::vector<Node> read_quotation(Reader& in);

// reference.cpp. These start after the backslash and, but for digits, the letter.
std::optional<Backreference> read_digit_reference(Reader& in, Escape meaning, Scanner::Mark start);
/// A backreference, or between `<>` or `''` a call.
Construct read_relative_reference(Reader& in, Scanner::Mark start);
Backreference read_named_reference(Reader& in, Scanner::Mark start);
Backreference read_any_reference(Reader& in, Scanner::Mark start);
/// Nothing if the escape is only its letter.
std::optional<Backreference> read_angle_reference(Reader& in, Scanner::Mark start);
/// For that letter in a class, if it is more than a letter outside.
void refuse_reference_in_class(Reader& in, Scanner::Mark start);
/// After the opening mark.
Backreference read_reference_name(Reader& in, char32_t closer, Scanner::Mark start);

/// After the opening mark: a group's number, its distance or its name, and `closer`.
Call read_call(Reader& in, char32_t closer, Scanner::Mark start);
Call read_named_call(Reader& in, char32_t closer, Scanner::Mark start);

/// After `(?(`: a test on a group, and its `)`.
Condition read_condition(Reader& in, Scanner::Mark start);

// bracket.cpp
Node read_bracket(Reader& in);

// class_set.cpp
/// A class whose operators are `unmixed`.
Node read_class_set(Reader& in);

// set_expression.cpp
/// After `(?[`.
Node read_set_expression(Reader& in, Scanner::Mark start);

// bracket_term.cpp
/// `[:name:]`, `[.x.]` or `[=x=]`, if that is what comes next and the dialect has it.
std::optional<Node> read_bracket_term(Reader& in);
/// Rejects a term that stands with no list around it.
void reject_bare_term(Reader& in);

// group.cpp
/// Reads from `(` to where the group's content starts, and sets the group's flags. Gives a `Group`
/// to be filled, with a conditional's `Condition` as its child, or else a node that is whole.
Node read_group_opener(Reader& in);

// group_name.cpp
/// A name that ends at any of `closers`, which is read too.
Span read_group_name(Reader& in, std::u32string_view closers, Scanner::Mark start);
void name_group(Reader& in, std::uint32_t number, Span span);
/// For `groups.names_numbered_last`, once the whole pattern has been read.
void number_names_last(Tree& tree);

// flags.cpp
Modes initial_modes(const Options& options);
/// Reads from after `(?` to past the `)` or `:`. Gives `SetFlags` or a plain `Group`.
Construct read_inline_flags(Reader& in, Scanner::Mark start);

// repeat.cpp
enum class Operand { present, missing };
/// Nothing, and nothing is read, if what comes next is a literal.
std::optional<Repeat> read_repeat(Reader& in, Operand operand);

}  // namespace rexam::syntax
