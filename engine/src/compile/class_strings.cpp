// The members of a class that are not single characters: `[.ch.]`, `\q{ch}` and `\p{RGI_Emoji}`.
//
// Set operators work on these and on the single characters apart, as no member is both.

#include <algorithm>
#include <utility>

#include "compile/class_members.hpp"
#include "fail.hpp"
#include "unicode/properties.hpp"

namespace rexam::compile {
namespace {

using Strings = std::set<std::u32string>;

// Nothing, as in `ClassMembers::strings`, where the operands show that there can be none.
std::optional<Strings> combined(syntax::SetOperation operation, std::optional<Strings> left,
                                const std::optional<Strings>& right) {
  const bool common = operation == syntax::SetOperation::intersection;
  if (!left || !right) {
    return common ? std::nullopt : std::move(left);
  }
  std::erase_if(*left, [&](const std::u32string& text) { return right->contains(text) != common; });
  return left;
}

}  // namespace

// Nothing if the way that it is written shows that it has none. Only then may it be negated.
std::optional<Strings> ClassMembers::strings(const syntax::Node& node) {
  std::optional<Strings> found;
  const auto add = [&](std::u32string_view text) {
    charge(text.size() + 1, node.span);
    std::u32string first_cases;
    for (const char32_t c : text) {
      first_cases += folded(CharSet::of({c}), node).ranges().front().first;
    }
    found = std::move(found).value_or(Strings());
    if (text.size() != 1) {
      found->insert(std::move(first_cases));
    }
  };
  bool negated = false;
  if (const auto* operation = node.as<syntax::SetOperation>()) {
    std::optional<Strings> left = strings(node.children[0]);
    return combined(*operation, std::move(left), strings(node.children[1]));
  }
  if (const auto* property = node.as<syntax::Property>()) {
    const auto all = unicode::find_strings(property->name.of(pattern_), dialect_);
    std::ranges::for_each(all.value_or(std::vector<std::u32string_view>()), add);
    negated = property->negated;
  } else if (node.is<syntax::Collating>()) {
    std::u32string text;
    for (const syntax::Node& child : node.children) {
      text += child.as<syntax::Literal>()->value;
    }
    add(text);
  } else if (const auto* bracket = node.as<syntax::Bracket>()) {
    for (const syntax::Node& child : node.children) {
      if (std::optional<Strings> more = strings(child)) {
        more->merge(std::move(found).value_or(Strings()));
        found = std::move(more);
      }
    }
    negated = bracket->negated && dialect_.brackets.operators == traits::SetOperators::unmixed;
  }
  if (found && negated) {
    reject(ErrorCode::negated_strings, node.span,
           "a class that may hold strings cannot be negated");
  }
  return found;
}

std::vector<std::u32string> ClassMembers::strings_of(const syntax::Node& node) {
  const Strings all = strings(node).value_or(Strings());
  std::vector<std::u32string> ordered(all.begin(), all.end());
  std::ranges::sort(ordered, [](const std::u32string& a, const std::u32string& b) {
    return a.size() != b.size() ? a.size() > b.size() : a < b;
  });
  return ordered;
}

}  // namespace rexam::compile
