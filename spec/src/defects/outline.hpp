// A syntax tree laid flat, parents first, so that each relation between nodes is one pass.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "rexam/spec/shape.hpp"

namespace rexam::spec {

inline constexpr std::size_t no_entry = static_cast<std::size_t>(-1);

struct Entry {
  const syntax::Node* node = nullptr;
  /// Indices into the outline, or `no_entry`.
  std::size_t parent = no_entry;
  std::size_t previous = no_entry;
  std::size_t next = no_entry;
  /// Its parent's match may start with it; may end with it.
  bool opens = true;
  bool closes = true;
  /// The same for the whole pattern's match.
  bool leading = true;
  bool trailing = true;
  /// It is a group that a backreference or a condition names.
  bool referenced = false;
  /// It is such a backreference or condition, inside the group that it names.
  bool circular = false;
  const Dialect* dialect = nullptr;
};

using Outline = std::vector<Entry>;

Outline outline_of(const Parsed& parsed);

/// One bit for each entry.
using Marks = std::vector<bool>;

using Word = bool (*)(const Entry&);
/// From the nodes that pass the test in parentheses to the nodes that stand in the relation.
using Relation = Marks (*)(const Parsed&, const Outline&, const Marks&);

/// These give null for an unknown name.
Word find_word(std::string_view name);
Relation find_relation(std::string_view name);

}  // namespace rexam::spec
