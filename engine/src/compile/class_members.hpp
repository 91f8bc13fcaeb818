// The characters that a literal, a dot or a class matches, under its flags and its dialect.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/options.hpp"
#include "rexam/syntax.hpp"
#include "unicode/casing.hpp"

namespace rexam::compile {

class ClassMembers {
 public:
  ClassMembers(std::string_view pattern, const Options& options)
      : pattern_(pattern), dialect_(options.dialect), limits_(options.limits) {}

  /// Throws `Exception`. Multi-character collating symbols among the node's own children are left
  /// out. The ranges of all the sets worked out count towards `Limits::program_size`.
  CharSet of(const syntax::Node& node);

  /// The members that are not one character long, longest first. Under flag i, a character stands
  /// for all its cases.
  std::vector<std::u32string> strings_of(const syntax::Node& node);

  const CharSet& word_characters(const syntax::Modes& modes) const;
  /// The line breaks of `usual`, unless a flag chooses others.
  static const CharSet& line_breaks(traits::LineBreaks usual, const syntax::Modes& modes);
  unicode::CaseRule case_rule(const syntax::Modes& modes) const;
  /// With the other cases of its members, if case is ignored at `node`.
  CharSet folded(CharSet set, const syntax::Node& node);

  /// Counts towards `Limits::program_size`, and throws past it.
  void charge(std::size_t size, Span span);

 private:
  traits::UnicodeVersion version() const { return dialect_.classes.unicode; }
  CharSet members(const syntax::Node& node);
  CharSet unchecked_members(const syntax::Node& node);
  CharSet bracket(const syntax::Node& node);
  CharSet named(const syntax::Node& node);
  CharSet widened(CharSet set) const;
  CharSet shorthand(syntax::ShorthandKind kind, const syntax::Modes& modes) const;
  CharSet dot(const syntax::Modes& modes) const;
  CharSet equivalents(char32_t c, Span span) const;
  std::optional<CharSet> posix_class(std::string_view name, const syntax::Modes& modes) const;
  std::optional<CharSet> property(const syntax::Node& node, std::string_view name) const;
  // class_strings.cpp
  std::optional<std::set<std::u32string>> strings(const syntax::Node& node);

  std::string_view pattern_;
  const Dialect& dialect_;
  const Limits& limits_;
  std::size_t charged_ = 0;
};

}  // namespace rexam::compile
