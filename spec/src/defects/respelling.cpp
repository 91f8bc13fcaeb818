// A pattern is respelt by copying its text around the nodes, so all else stays as it was written.
// Nothing here promises that the result means the same: callers ask the reference, or choose
// shapes for which it must.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

/// Past this, a respelling is left undone: nested copies multiply.
constexpr std::size_t longest_respelling = std::size_t{1} << 16;

void append_member(std::string& list, char32_t c) {
  constexpr std::u32string_view controls = U"\n\r\t\f";
  if (const std::size_t control = controls.find(c); control != std::u32string_view::npos) {
    list += {'\\', "nrtf"[control]};
    return;
  }
  if (std::u32string_view(U"\\[]^-#").find(c) != std::u32string_view::npos) {
    list += '\\';
  }
  utf8::append(list, c);
}

class Respeller {
 public:
  Respeller(const Parsed& parsed, std::span<const syntax::Node* const> sites,
            std::string_view recipe, std::string_view subject)
      : parsed_(parsed), sites_(sites.begin(), sites.end()), recipe_(recipe), subject_(subject) {}

  std::string whole() const {
    const syntax::Node& root = parsed_.tree.root;
    // A recipe for the whole pattern takes in the comments and spaces around it too.
    const Span span{0, parsed_.pattern.size()};
    return spell(root, span);
  }

 private:
  struct Parts {
    std::string text;
    std::vector<std::string> children;
  };

  bool holds_site(const syntax::Node& node) const {
    return sites_.contains(&node) ||
           std::ranges::any_of(node.children, [&](const auto& child) { return holds_site(child); });
  }

  std::string spell(const syntax::Node& node, Span span) const {
    const bool as_a_whole = is_character(node) && recipe_.find("<members>") != std::string::npos;
    Parts parts;
    std::size_t copied = span.begin;
    for (const syntax::Node& child : node.children) {
      if (!as_a_whole && child.span.begin >= copied) {
        parts.text += Span{copied, child.span.begin}.of(parsed_.pattern);
        parts.text += parts.children.emplace_back(spell(child, child.span));
        copied = child.span.end;
      }
    }
    parts.text += Span{copied, std::max(copied, span.end)}.of(parsed_.pattern);
    if (as_a_whole ? !holds_site(node) : !sites_.contains(&node)) {
      return parts.text;
    }
    std::string result = follow_recipe(node, parts);
    return result.size() > longest_respelling ? parts.text : result;
  }

  std::string follow_recipe(const syntax::Node& node, const Parts& parts) const {
    std::string result;
    for (std::string_view rest = recipe_; !rest.empty();) {
      const auto take = [&rest](std::string_view name) {
        const bool there = rest.starts_with(name);
        rest.remove_prefix(there ? name.size() : 0);
        return there;
      };
      if (take("<node>")) {
        result += parts.text;
      } else if (take("<child>")) {
        result += parts.children.empty() ? parts.text : requoted(node, parts.children.front());
      } else if (take("<quantifier>")) {
        result += quantifier(node);
      } else if (take("<unrolled>")) {
        result += unrolled(node, parts);
      } else if (take("<branches>")) {
        result += node.is<syntax::Bracket>() ? fmt::format("[{}]", fmt::join(parts.children, "]|["))
                                             : fmt::format("{}", fmt::join(parts.children, "|"));
      } else if (take("<members>")) {
        result += listed_members(node, parts);
      } else {
        result += rest.front();
        rest.remove_prefix(1);
      }
    }
    return result;
  }

  /// A span leaves out the `\Q` and `\E` at its ends, and a group's content needs them.
  std::string requoted(const syntax::Node& node, const std::string& content) const {
    if (!node.is<syntax::Group>()) {
      return content;
    }
    const Span inner = node.children.front().span;
    const bool opens = Span{node.span.begin, inner.begin}.of(parsed_.pattern).ends_with("\\Q");
    const bool closes = Span{inner.end, node.span.end}.of(parsed_.pattern).starts_with("\\E");
    return (opens ? "\\Q" : "") + content + (closes ? "\\E" : "");
  }

  std::string_view quantifier(const syntax::Node& node) const {
    return node.is<syntax::Repeat>()
               ? Span{node.children.front().span.end, node.span.end}.of(parsed_.pattern)
               : "";
  }

  /// x{2,4} is xx(?:x(?:x)?)?, and x{2,} is xxx*.
  std::string unrolled(const syntax::Node& node, const Parts& parts) const {
    const auto* repeat = node.as<syntax::Repeat>();
    if (repeat == nullptr || parts.children.empty()) {
      return parts.text;
    }
    const std::string& operand = parts.children.front();
    const bool endless = repeat->max == syntax::unbounded;
    if ((endless ? repeat->min : repeat->max) * (operand.size() + 1) > longest_respelling) {
      return parts.text;
    }
    const bool marked_lazy = (repeat->greed == syntax::Greed::lazy) != node.modes.ungreedy;
    const std::string_view mark = marked_lazy ? "?" : "";
    const std::string_view open = parsed_.options.dialect.groups.extensions ? "(?:" : "(";
    std::string copies;
    for (std::uint32_t i = 0; i < repeat->min; ++i) {
      copies += operand;
    }
    std::string rest = endless ? fmt::format("{}*{}", operand, mark) : "";
    for (std::uint32_t i = repeat->min; !endless && i < repeat->max; ++i) {
      rest = fmt::format("{}{}{})?{}", open, operand, rest, mark);
    }
    return repeat->greed == syntax::Greed::possessive ? "(?>" + copies + rest + ")" : copies + rest;
  }

  std::string listed_members(const syntax::Node& node, const Parts& parts) const {
    if (!is_character(node)) {
      return parts.text;
    }
    const Result<CharSet> members = syntax::members(node, parsed_.pattern, parsed_.options);
    if (!members) {
      return parts.text;
    }
    const std::u32string text = utf8::decode_all(subject_);
    const std::set<char32_t> present(text.begin(), text.end());
    // The list starts with a character that the subject lacks, so that it is never empty.
    char32_t absent = U'%';
    for (const char32_t candidate : std::u32string_view(U"%;,<>")) {
      absent = present.contains(absent) ? candidate : absent;
    }
    std::string list = "[";
    utf8::append(list, absent);
    for (const char32_t c : present) {
      if (members->contains(c)) {
        append_member(list, c);
      }
    }
    return list + "]";
  }

  const Parsed& parsed_;
  std::set<const syntax::Node*> sites_;
  std::string_view recipe_;
  std::string_view subject_;
};

}  // namespace

std::string respell(const Parsed& parsed, std::span<const syntax::Node* const> sites,
                    std::string_view recipe, std::string_view subject) {
  return Respeller(parsed, sites, recipe, subject).whole();
}

}  // namespace rexam::spec
