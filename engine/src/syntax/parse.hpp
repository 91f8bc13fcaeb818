#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "rexam/syntax.hpp"

namespace rexam::syntax {

/// Where a dialect has `huge_counts`, no subject has so many characters.
inline constexpr std::uint32_t huge_count = INT32_MAX;

/// `parse`, with the error thrown, for a dialect that has already been varied by its flags and
/// settings.
Tree parse_or_throw(std::string_view pattern, const Options& options);

/// Applies the dialect's rules that need the whole tree. Throws `Exception`.
void validate(const Tree& tree, std::string_view pattern, const Dialect& dialect);

/// The first node of `tree` that `copy` does not have, or null.
const Node* first_lost(const Node& tree, std::string_view pattern, const Node& copy,
                       std::string_view copy_pattern);

/// The numbers of the groups that a backreference names, in order. A view into the tree.
std::span<const std::uint32_t> groups_named(const Backreference& reference, const Tree& tree,
                                            std::string_view pattern);

/// The branches of a group's content: itself, unless it is an alternation.
inline std::span<const Node> branches_of(const Node& content) {
  return content.is<Alternation>() ? std::span(content.children) : std::span(&content, 1);
}

/// The items of a branch: itself, unless it is a concatenation.
inline std::span<const Node> items_of(const Node& branch) {
  return branch.is<Concatenation>() ? std::span(branch.children) : std::span(&branch, 1);
}

}  // namespace rexam::syntax
