// From a tree, or one construct of it, to a dialect's spelling: the parser's tables read backwards.
//
//   const syntax::Printer basic(dialect);   // whose groups are \( and \)
//   basic.group(GroupKind::capturing, basic.character('.'));   // \(\.\)
//
// This is about spelling alone. To keep a pattern's meaning in another dialect, see port.hpp.
#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/syntax.hpp"

namespace rexam::syntax {

/// A pattern that `options` read as the same tree, or an `unsupported` error if they have no way
/// to write it. `pattern` is the text that the tree's names point into.
REXAM_API Result<std::string> print(const Tree& tree, std::string_view pattern,
                                    const Options& options = {});

enum class Context { outside, in_class };

/// Every way to write something, the most usual first. Empty if the dialect has none.
using Spellings = std::vector<std::string>;

/// The first of them, or the empty string.
inline std::string usual(const Spellings& spellings) {
  return spellings.empty() ? "" : spellings.front();
}

/// Writes one construct at a time. It keeps a reference to the dialect, and costs nothing to make.
class REXAM_API Printer {
 public:
  explicit Printer(const Dialect& dialect) : dialect_(dialect) {}

  /// Empty if the dialect lacks it.
  std::string symbol(traits::Operator meaning) const;
  /// A backslash and one character, for any of these meanings, letters first.
  Spellings escapes(std::initializer_list<traits::Escape> meanings,
                    Context context = Context::outside) const;

  /// As itself if it is plain to read, else after a backslash or by a code.
  std::string character(char32_t c, Context context = Context::outside,
                        const Modes& modes = {}) const;
  Spellings characters(char32_t c, Context context, const Modes& modes = {}) const;
  /// Only those by a name or a number, such as `\n` and `\x0A`.
  Spellings codes(char32_t c, Context context, const Modes& modes = {}) const;

  Spellings shorthands(Shorthand shorthand, Context context = Context::outside) const;
  Spellings properties(std::string_view name, bool negated,
                       Context context = Context::outside) const;
  static std::string posix(std::string_view name, bool negated = false);
  std::string bracket(std::string_view members, bool negated = false) const;

  Spellings assertions(Assertion kind) const;
  /// To a group by its number, by its distance (such as "-1"), or by its name.
  Spellings numbered_references(std::string_view number) const;
  Spellings relative_references(std::string_view distance) const;
  Spellings named_references(std::string_view name) const;
  /// To a group by its number or its distance, or by its name.
  Spellings numbered_calls(std::string_view number) const;
  Spellings named_calls(std::string_view name) const;

  /// Those of a conditional leave out the `(` of its test.
  Spellings openers(GroupKind kind) const;
  Spellings named_openers(std::string_view name) const;
  bool has(GroupKind kind) const { return !openers(kind).empty(); }
  std::string closed(std::string_view opener, std::string_view content) const;
  /// Where the dialect lacks the kind, the group is plain, or failing that capturing.
  std::string group(GroupKind kind, std::string_view content) const;
  /// The `(1)` of `(?(1)x)`, from a number, a name in `<>`, or `DEFINE`.
  static std::string condition(std::string_view group);
  std::string alternatives(std::span<const std::string> branches) const;
  std::string alternatives(std::initializer_list<std::string> branches) const;

  /// The operator, and any mark that gives it this greed under `modes`.
  std::string quantifier(const Repeat& repeat, const Modes& modes = {}) const;
  /// `{numbers}`
  std::string count(std::string_view numbers) const;

  /// The inline letter that switches a flag, or the empty string.
  std::string letter(traits::Flag flag) const;
  /// `(?letters)`, and the opener `(?letters:`.
  std::string flags(std::string_view letters) const;
  std::string flag_opener(std::string_view letters) const;
  /// `(?[..])` around an expression.
  Spellings set_expressions(std::string_view expression) const;
  Spellings comments(std::string_view text) const;

 private:
  const traits::EscapeTable& table(Context context) const;
  Spellings openers_for(traits::Opener meaning, std::string_view rest = "") const;
  bool is_special(char32_t c, Context context, const Modes& modes) const;

  const Dialect& dialect_;
};

}  // namespace rexam::syntax
