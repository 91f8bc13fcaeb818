// A change to what an engine is asked, which is what a defect's repairs and predictions are.
// docs/signatures.md gives the form that they take in a file.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rexam/regex.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/spec/toml.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {

/// All that a rewrite may change.
struct Question {
  Dialect dialect;
  std::string pattern;
  std::string flags;
  std::string subject;
  std::string replacement;
  /// Each search of a split sees nothing before its start. One that finds an empty match is made
  /// again from the next character.
  bool splits_afresh = false;
};

/// Every match of a regex is replaced by a template. Both are in the `union` dialect.
struct Substitution {
  Regex regex;
  std::string replacement;
};

/// Its parts apply in this order.
struct RewriteStep {
  /// Names and values, as `set_trait` takes them.
  std::vector<std::pair<std::string, std::string>> traits;
  /// The nodes that `recipe` replaces, or to whose text `pattern` is confined.
  std::optional<Shape> at;
  std::optional<std::string> recipe;
  std::optional<Substitution> pattern;
  std::optional<Substitution> flags;
  std::optional<Substitution> subject;
  /// Of the subject too, with each byte taken for the character that has its code.
  std::optional<Substitution> bytes;
  std::optional<Substitution> replacement;
  /// In the pattern and the subject, each character beyond ASCII becomes a control character of its
  /// own. Where the dialect matches halves of characters, each half does.
  bool stand_ins = false;
  bool splits_afresh = false;
};

using Rewrite = std::vector<RewriteStep>;

/// From a recipe, a table, or a list of those. A recipe with no `at` of its own applies at `sites`.
/// Throws `FileError`.
Rewrite read_rewrite(const TomlValue& value, const std::optional<Shape>& sites);

/// Nothing if a step needs the pattern's tree, and the dialect rejects the pattern.
std::optional<Question> rewritten(Question question, const Rewrite& rewrite);

/// A subject as UTF-8, with one character for each that the dialect sees in it.
inline std::string as_characters(std::string_view subject, const Dialect& dialect) {
  return dialect.matching.units == traits::Units::bytes ? utf8::from_latin1(subject)
                                                        : std::string(subject);
}

}  // namespace rexam::spec
