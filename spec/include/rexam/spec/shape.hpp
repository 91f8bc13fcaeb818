// Finding constructs in a pattern's syntax tree, and spelling them another way.
//
//   repeat lazy inside(atomic)        a lazy repeat, somewhere in an atomic group
//   bracket two(shorthand negated)    a class with two members such as \S and \D
//   property /_/ | posix !negated     a property with _ in its text, or a plain POSIX class
//
// docs/signatures.md lists the words and the relations.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/syntax.hpp"

namespace rexam::spec {

/// A pattern with its tree, and the options under which it was read.
struct Parsed {
  std::string pattern;
  Options options;
  syntax::Tree tree;
};

Result<Parsed> parse_pattern(std::string_view pattern, std::string_view flags,
                             const Dialect& dialect);

/// A test on the nodes of a tree. It takes time linear in the tree's size.
class Shape {
 public:
  /// Throws `std::invalid_argument`, with the column.
  explicit Shape(std::string_view text);

  const std::string& text() const { return text_; }
  /// The nodes that pass, parents before their children.
  std::vector<const syntax::Node*> find(const Parsed& parsed) const;

  struct Test;

 private:
  std::string text_;
  std::shared_ptr<const Test> test_;
};

/// The words of the shape language that say what kind of construct this is, such as "repeat",
/// "lazy" and "counted".
std::vector<std::string_view> kinds_of(const syntax::Node& node);

/// Whether the node matches exactly one character, so that `syntax::members` applies to it.
bool is_character(const syntax::Node& node);

/// The pattern with each of `sites` replaced by `recipe`, inner ones first. A recipe is pattern
/// text with names such as <node> and <child>, which docs/signatures.md lists.
std::string respell(const Parsed& parsed, std::span<const syntax::Node* const> sites,
                    std::string_view recipe, std::string_view subject);

/// The first group with this number, or null. Number 0 is the whole pattern.
const syntax::Node* group_called(const Parsed& parsed, syntax::Backreference group);

}  // namespace rexam::spec
