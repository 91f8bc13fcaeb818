// A pattern is respelt by copying its text around the nodes, so all else stays as it was written.
// Nothing here promises that the result means the same: callers ask the reference, or choose
// shapes for which it must.
#include <algorithm>
#include <array>
#include <limits>
#include <set>

#include "defects/inlining.hpp"
#include "rexam/normalization.hpp"
#include "rexam/printer.hpp"
#include "rexam/regex.hpp"
#include "rexam/spec/rewrite.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

/// Past this, a respelling is left undone: nested copies multiply.
constexpr std::size_t longest_respelling = std::size_t{1} << 16;
/// The same for those that copy as often as the subject is long, whose results are slow to search.
constexpr std::size_t longest_expansion = std::size_t{1} << 13;
constexpr std::size_t deepest_inlining = 12;
/// A longer member of a class is not listed. No emoji is as long.
constexpr std::size_t longest_string = 16;

using syntax::GroupKind;

class Respeller {
 public:
  Respeller(const Parsed& parsed, std::span<const syntax::Node* const> sites,
            std::string_view recipe, std::string_view subject)
      : parsed_(parsed), sites_(sites.begin(), sites.end()), recipe_(recipe), subject_(subject) {}

  std::string whole() const {
    const syntax::Node& root = parsed_.tree.root;
    // A recipe for the whole pattern takes in the comments and spaces around it too.
    const Span span{parsed_.tree.settings.end, parsed_.pattern.size()};
    return std::string(parsed_.tree.settings.of(parsed_.pattern)) + spell(root, span);
  }

 private:
  struct Parts {
    Span span;
    std::string text;
    std::vector<std::string> children;
  };

  bool holds_site(const syntax::Node& node) const {
    return sites_.contains(&node) ||
           std::ranges::any_of(node.children, [&](const auto& child) { return holds_site(child); });
  }

  /// What ends a comment at the pattern's end, if one is there to swallow the rest of a recipe.
  std::string end_of_comment() const {
    const auto is_open_after = [&](const std::string& more) {
      return static_cast<bool>(
          syntax::parse(std::string(parsed_.pattern) + more + '(', parsed_.options));
    };
    if (parsed_.pattern.find('#') == std::string_view::npos || !is_open_after("")) {
      return "";
    }
    const auto ends = std::to_array<std::string>({"\n", "\r", "\r\n", {'\0'}});
    const auto* const end = std::ranges::find_if_not(ends, is_open_after);
    return end != ends.end() ? *end : "";
  }

  std::string spell(const syntax::Node& node, Span span) const {
    const bool as_a_whole = is_character(node) && recipe_.find("<members>") != std::string::npos;
    Parts parts{span};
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
    if (&node == &parsed_.tree.root) {
      const std::string end = end_of_comment();
      parts.text += end;
      parts.span.end += end.size();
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
        result += content(node, parts);
      } else if (take("<quantifier>")) {
        result += quantifier(node);
      } else if (take("<counts>")) {
        result += counts(node);
      } else if (take("<bounded>")) {
        result += bounded(node, parts);
      } else if (take("<width>")) {
        result += std::to_string(node.width.most);
      } else if (take("<unrolled>")) {
        result += unrolled(node, parts);
      } else if (take("<choices>")) {
        result += choices(node, parts);
      } else if (take("<reversed>")) {
        result += reversed(node, parts);
      } else if (take("<captured>")) {
        result += captured(node, parts, std::numeric_limits<std::size_t>::max());
      } else if (take("<first>")) {
        result += captured(node, parts, 1);
      } else if (take("<places>")) {
        result += places(node, parts);
      } else if (take("<branches>")) {
        result += branches(node, parts);
      } else if (take("<inlined>")) {
        result +=
            inlined(node, parts, std::min(characters_of(subject_).size() + 1, deepest_inlining));
      } else if (take("<shallow>")) {
        result += inlined(node, parts, 2);
      } else if (take("<shifted>")) {
        result += shifted(node, parts);
      } else if (take("<members>")) {
        result += listed_members(node, parts);
      } else {
        result += take_text(rest);
      }
    }
    return result;
  }

  /// An escape, or one character. An operator gets the dialect's spelling, such as `\(` for `(`.
  std::string take_text(std::string_view& rest) const {
    const std::string_view text = rest.substr(0, rest.starts_with('\\') ? 2 : 1);
    rest.remove_prefix(text.size());
    const bool is_operator = text.find_first_of("()|+?{}") == 0;
    const std::string symbol =
        is_operator ? printer_.symbol(traits::Operators().bare[text[0]]) : "";
    return symbol.empty() ? std::string(text) : symbol;
  }

  std::string content(const syntax::Node& node, const Parts& parts) const {
    const auto* group = node.as<syntax::Group>();
    if (group == nullptr) {
      return parts.children.empty() ? parts.text : parts.children.front();
    }
    // A recipe for the whole pattern takes in the text around the group, which is no part of it.
    const std::size_t before = group->opener.end - parts.span.begin;
    const std::size_t after =
        parts.span.end - node.span.end + printer_.symbol(traits::Operator::close_group).size();
    return parts.text.substr(before, parts.text.size() - before - after);
  }

  std::string inlined(const syntax::Node& node, const Parts& parts, std::size_t depth) const {
    return with_calls_inlined(parsed_, node, {depth, longest_expansion}, any_of({}))
        .value_or(parts.text);
  }

  /// A name or a distance stays as it is.
  std::string shifted(const syntax::Node& node, const Parts& parts) const {
    const auto* call = node.as<syntax::Call>();
    const auto* condition = node.as<syntax::Condition>();
    const auto* to = call != nullptr        ? &call->group
                     : condition != nullptr ? &condition->group
                                            : node.as<syntax::Backreference>();
    if (to == nullptr || !to->name.empty() || parts.text.find_first_of("+-") != std::string::npos) {
      return parts.text;
    }
    const std::string number = std::to_string(to->number + 1);
    if (condition == nullptr) {
      return syntax::usual(call != nullptr ? printer_.numbered_calls(number)
                                           : printer_.numbered_references(number));
    }
    return to->number == 0
               ? parts.text
               : parts.text.substr(0, parts.text.find_first_of("0123456789")) + number + ")";
  }

  std::string branches(const syntax::Node& node, Parts parts) const {
    for (std::string& child : parts.children) {
      child = node.is<syntax::Bracket>() ? printer_.bracket(child) : child;
    }
    return printer_.alternatives(parts.children);
  }

  std::string_view quantifier(const syntax::Node& node) const {
    return node.is<syntax::Repeat>()
               ? Span{node.children.front().span.end, node.span.end}.of(parsed_.pattern)
               : "";
  }

  /// A repeat's quantifier, without the mark that makes it lazy or possessive.
  std::string counts(const syntax::Node& node) const {
    const auto* repeat = node.as<syntax::Repeat>();
    return repeat != nullptr ? printer_.quantifier({repeat->min, repeat->max}, node.modes) : "";
  }

  /// With a maximum that the subject cannot reach.
  std::string bounded(const syntax::Node& node, const Parts& parts) const {
    const auto* repeat = node.as<syntax::Repeat>();
    if (repeat == nullptr || repeat->max != syntax::unbounded || parts.children.empty()) {
      return parts.text;
    }
    const auto most = static_cast<std::uint32_t>(repeat->min + subject_.size() + 2);
    return parts.children.front() +
           printer_.quantifier({repeat->min, most, repeat->greed}, node.modes);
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
    // Copies in an atomic group are as possessive as the repeat was.
    const bool possessive = repeat->greed == syntax::Greed::possessive;
    const std::string mark = printer_.quantifier(
        {0, endless ? syntax::unbounded : 1, possessive ? syntax::Greed::greedy : repeat->greed},
        node.modes);
    std::string copies;
    for (std::uint32_t i = 0; i < repeat->min; ++i) {
      copies += operand;
    }
    std::string rest = endless ? operand + mark : "";
    for (std::uint32_t i = repeat->min; !endless && i < repeat->max; ++i) {
      rest = printer_.group(GroupKind::plain, rest.insert(0, operand)).append(mark);
    }
    return possessive ? printer_.group(GroupKind::atomic, copies + rest) : copies + rest;
  }

  /// x{1,3} is x(?:x(?:x|)|). One with no maximum gets a choice for each character of the subject.
  std::string choices(const syntax::Node& node, const Parts& parts) const {
    const auto* repeat = node.as<syntax::Repeat>();
    if (repeat == nullptr || parts.children.empty()) {
      return parts.text;
    }
    const std::string& operand = parts.children.front();
    const std::size_t most =
        repeat->max == syntax::unbounded
            ? std::max<std::size_t>(repeat->min, characters_of(subject_).size())
            : repeat->max;
    if (most * (operand.size() + 1) > longest_expansion) {
      return parts.text;
    }
    std::string text;
    for (std::size_t copy = most; copy > 0; --copy) {
      text.insert(0, operand);
      if (copy > repeat->min) {
        text = printer_.group(GroupKind::plain, repeat->greed == syntax::Greed::lazy
                                                    ? printer_.alternatives({"", text})
                                                    : printer_.alternatives({text, ""}));
      }
    }
    return repeat->greed == syntax::Greed::possessive ? printer_.group(GroupKind::atomic, text)
                                                      : text;
  }

  static bool sets_flags(const syntax::Node& node) {
    return node.is<syntax::SetFlags>() || std::ranges::any_of(node.children, sets_flags);
  }

  static const syntax::Modes& modes_at_start(const syntax::Node& node) {
    return node.children.empty() ? node.modes : modes_at_start(node.children.front());
  }

  /// Such as `(?ix-ms)`.
  std::string flags_for(const syntax::Modes& modes) const {
    std::string on;
    std::string off;
    (modes.ignore_case ? on : off) += 'i';
    (modes.multi_line ? on : off) += 'm';
    (modes.dot_all ? on : off) += 's';
    (modes.extended ? on : off) += 'x';
    return printer_.flags(off.empty() ? on : on + "-" + off);
  }

  /// Each item keeps the flags that it had, and so does what follows.
  std::string reversed(const syntax::Node& node, const Parts& parts) const {
    if (!node.is<syntax::Concatenation>()) {
      return parts.text;
    }
    const bool flags_change = sets_flags(node);
    std::string text = flags_change ? flags_for(node.modes) : "";
    for (std::size_t i = 0; i < parts.children.size(); ++i) {
      text.insert(0, parts.children[i]);
      text.insert(0, flags_change ? flags_for(modes_at_start(node.children[i])) : "");
    }
    return text;
  }

  /// The texts that a group has in the reference's first matches, each before its own prefixes.
  std::set<std::string, std::greater<>> texts_of(std::size_t group, std::size_t matches) const {
    std::set<std::string, std::greater<>> texts;
    try {
      for (const Match& match : Regex(parsed_.pattern, parsed_.options).find_all(subject_)) {
        if (matches-- == 0) {
          break;
        }
        texts.emplace(match.group(group).value_or(""));
      }
    } catch (const Exception&) {
      texts.clear();
    }
    return texts;
  }

  std::string captured(const syntax::Node& node, const Parts& parts, std::size_t matches) const {
    const auto* group = node.as<syntax::Group>();
    const auto* reference = node.as<syntax::Backreference>();
    if (group == nullptr && reference == nullptr) {
      return parts.text;
    }
    std::vector<std::string> branches;
    for (const std::string& text :
         texts_of(group != nullptr ? group->number : reference->number, matches)) {
      branches.push_back(as_literals(characters_of(text), node.modes));
    }
    return any_of(branches);
  }

  /// A test for each place where a match of the node starts, by the number of characters from
  /// there.
  std::string places(const syntax::Node& node, const Parts& parts) const {
    const std::string any = printer_.bracket("\\s\\S");
    std::vector<std::string> tests;
    try {
      for (const Match& match :
           Regex(node.span.of(parsed_.pattern), parsed_.options).find_all(subject_)) {
        std::string rest;
        const std::string_view from_here = subject_.substr(match.span().begin);
        for (std::size_t left = characters_of(from_here).size(); left > 0; --left) {
          rest += any;
        }
        tests.push_back((rest.empty() ? "" : printer_.group(GroupKind::lookahead, rest)) +
                        printer_.group(GroupKind::negative_lookahead, rest + any));
      }
    } catch (const Exception&) {
      return parts.text;
    }
    return any_of(tests);
  }

  bool is_of_bytes() const {
    return parsed_.options.dialect.matching.units == traits::Units::bytes;
  }

  std::u32string characters_of(std::string_view text) const {
    return utf8::decode_all(as_characters(text, parsed_.options.dialect));
  }

  /// With no branch, it matches nowhere in the subject.
  std::string any_of(std::span<const std::string> branches) const {
    return printer_.group(GroupKind::plain, branches.empty() ? printer_.bracket(absent_character())
                                                             : printer_.alternatives(branches));
  }

  /// Engines have defects in their character codes too, so few characters get one.
  std::string plainly(char32_t c, syntax::Context context, const syntax::Modes& modes) const {
    const bool coded = c <= '~' && (c >= ' ' || std::u32string_view(U"\t\n\f\r").find(c) !=
                                                    std::u32string_view::npos);
    return coded || is_of_bytes() ? printer_.character(c, context, modes) : utf8::encode({&c, 1});
  }

  std::string as_literals(std::u32string_view text, const syntax::Modes& modes) const {
    std::string literals;
    for (const char32_t c : text) {
      literals += plainly(c, syntax::Context::outside, modes);
    }
    return literals;
  }

  /// One that the subject lacks, if it can be had.
  std::string absent_character() const {
    char absent = '%';
    for (const char candidate : std::string_view("%;,<>")) {
      absent = subject_.find(absent) != std::string_view::npos ? candidate : absent;
    }
    return {absent};
  }

  std::string listed_members(const syntax::Node& node, const Parts& parts) const {
    if (!is_character(node)) {
      return parts.text;
    }
    const Result<CharSet> members = syntax::members(node, parsed_.pattern, parsed_.options);
    if (!members) {
      return parts.text;
    }
    const std::u32string text =
        characters_of(subject_) + characters_of(normalized(subject_, parsed_.options.dialect));
    const std::set<char32_t> present(text.begin(), text.end());
    // The list starts with a character that the subject lacks, so that it is never empty.
    std::string list = absent_character();
    const bool halves = parsed_.options.dialect.matching.units == traits::Units::utf16;
    for (const char32_t c : present) {
      if (members->contains(halves && c > 0xFFFF ? utf8::high_surrogate(c) : c)) {
        list += plainly(c, syntax::Context::in_class, node.modes);
      }
    }
    std::vector<std::string> branches = strings_of(node);
    if (branches.empty()) {
      return printer_.bracket(list);
    }
    branches.insert(branches.end() - (branches.back().empty() ? 1 : 0), printer_.bracket(list));
    return any_of(branches);
  }

  /// The parts of the subject that a class matches and that are not one character, longest first.
  std::vector<std::string> strings_of(const syntax::Node& node) const {
    std::vector<std::string> strings;
    if (parsed_.options.dialect.brackets.operators != traits::SetOperators::unmixed) {
      return strings;
    }
    Options options = parsed_.options;
    options.flags = node.modes.ignore_case ? "i" : "";
    const Result<Regex> whole =
        Regex::compile("^" + std::string(node.span.of(parsed_.pattern)) + "$", options);
    const std::u32string text = utf8::decode_all(subject_);
    for (std::size_t size = std::min(text.size(), longest_string) + 1; whole && size-- > 0;) {
      for (std::size_t at = 0; size != 1 && at + size <= text.size() && (size > 0 || at == 0);
           ++at) {
        if (whole->is_match(utf8::encode(text.substr(at, size)))) {
          strings.push_back(as_literals(text.substr(at, size), node.modes));
        }
      }
    }
    return strings;
  }

  const Parsed& parsed_;
  syntax::Printer printer_{parsed_.options.dialect};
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
