#include <algorithm>
#include <utility>

#include "port/drafter.hpp"
#include "syntax/parse.hpp"

namespace rexam::port {

using syntax::Node;

namespace {

std::string what_is_lacking(const Node& node, const compile::Form& form) {
  const auto* anchor = form.root.as<compile::Anchor>();
  if (anchor != nullptr && *anchor == compile::Anchor::end_or_final_newline) {
    return "way to look past a final newline without consuming it";
  }
  if (anchor != nullptr || node.is<syntax::ResetStart>()) {
    return anchor != nullptr ? "test for where the search began" : "way to move a match's start";
  }
  if (const auto* assertion = node.as<syntax::Assertion>()) {
    return *assertion >= syntax::Assertion::word_boundary
               ? "test for just this edge of these word characters, and no lookaround to build one"
               : "anchor that holds at just these edges of lines, and no lookaround to build one";
  }
  if (node.is<syntax::Grapheme>()) {
    return "escape for a grapheme that takes just these characters together";
  }
  return node.is<syntax::LineBreak>() ? "way to keep CR LF together" : "way to write this class";
}

}  // namespace

bool involves_groups(const Node& node) {
  const auto* group = node.as<syntax::Group>();
  return node.is<syntax::Backreference>() || node.is<syntax::Condition>() ||
         (group != nullptr && group->kind == syntax::GroupKind::capturing) ||
         std::ranges::any_of(node.children, involves_groups);
}

Draft Drafter::run() {
  std::string pattern = source_.options.flags.empty() ? "" : write_flags(source_.options.flags);
  pattern += write_inside(source_.tree.root, {source_.tree.settings.end, source_.pattern.size()});
  if (complete_) {
    draft_.pattern = pattern.empty() && !to_.groups.empty_pattern ? grouped("") : pattern;
  }
  return std::move(draft_);
}

std::string Drafter::write(const Node& node) {
  steps_.spend(10);
  using syntax::AnyOf;
  return node.visit(
      [&](const syntax::Concatenation&) { return write_sequence(node); },
      [&](const syntax::Alternation&) { return write_alternation(node); },
      [&](const syntax::Group& group) {
        return group.kind == syntax::GroupKind::conditional ? write_conditional(node)
               : group.is_lookaround()                      ? write_lookaround(node)
                                                            : write_group(node);
      },
      [&](const syntax::Repeat&) { return write_repeat(node); },
      [&](const syntax::SetFlags& flags) { return write_flags(text_of(flags.letters)); },
      [&](const syntax::Empty&) { return write_gap(node.span, node.modes); },
      [&](const syntax::Backreference&) { return write_reference(node); },
      [&](const syntax::Single auto&) { return write_leaf(node); },
      [&](const AnyOf<syntax::Assertion, syntax::LineBreak, syntax::ResetStart, syntax::Collating,
                      syntax::Condition, syntax::Grapheme, syntax::Call> auto&) {
        return write_leaf(node);
      });
}

// `content`, and the gaps that it leaves at both ends of `room`.
std::string Drafter::write_inside(const Node& content, Span room) {
  std::string made = write_gap({room.begin, content.span.begin}, content.modes);
  made += write(content);
  return made + write_gap({content.span.end, room.end}, content.modes);
}

std::string Drafter::write_sequence(const Node& node) {
  std::string made;
  const std::vector<Node>& items = node.children;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) {
      made += write_gap({items[i - 1].span.end, items[i].span.begin}, items[i].modes);
    }
    const Spelling both =
        i + 1 < items.size() ? write_guarded_class(items[i], items[i + 1]) : std::nullopt;
    made += both ? *both : write(items[i]);
    i += both ? 1 : 0;
  }
  return made;
}

std::string Drafter::write_alternation(const Node& node) {
  const std::string old_bar =
      syntax::Printer(source_.options.dialect).symbol(traits::Operator::alternation);
  std::string made = write(node.children[0]);
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    const Node& branch = node.children[i];
    const Span between{node.children[i - 1].span.end, branch.span.begin};
    const std::size_t bar = std::min(source_.pattern.find(old_bar, between.begin), between.end);
    made += write_gap({between.begin, bar}, branch.modes) +
            printer_.symbol(traits::Operator::alternation);
    made += write_gap({bar + old_bar.size(), between.end}, branch.modes);
    made += write(branch);
  }
  return made;
}

// Comments and layout stay if the target ignores them too. `\Q` and `\E` go, as each literal
// between them is written for itself.
std::string Drafter::write_gap(Span gap, const syntax::Modes& modes) {
  if (gap.begin >= gap.end || style_.escaping == Escaping::careful) {
    return "";
  }
  const std::string_view text = text_of(gap);
  if (!modes.extended && text.find('#') == std::string_view::npos) {
    return "";
  }
  const bool ends_pattern = gap.end == source_.pattern.size();
  const bool stays =
      text.find("\\Q") == std::string_view::npos &&
      (means_nothing(text) || (ends_pattern && means_nothing(std::string(text) + "\n")));
  return stays ? std::string(text) : "";
}

std::string Drafter::write_leaf(const Node& node) {
  const LeafSpelling spelling = leaves_.spell(node, source_, flags_, style_.escaping, steps_);
  if (!spelling.exact) {
    if (const Spelling consuming = write_consuming_dollar(node)) {
      return *consuming;
    }
    obstruct(node.span, what_is_lacking(node, lower_alone(node, source_)));
  }
  complete_ &= spelling.text.has_value();
  return spelling.text.value_or("");
}

// Where only the match counts, a `$` that looks past a final newline may as well take it in.
Spelling Drafter::write_consuming_dollar(const Node& node) {
  const compile::Form form = lower_alone(node, source_);
  const auto* anchor = form.root.as<compile::Anchor>();
  if (agreement_ != Agreement::match || anchor == nullptr ||
      *anchor != compile::Anchor::end_or_final_newline) {
    return std::nullopt;
  }
  draft_.has_stand_in = true;
  return style_.stand_in == StandIn::its_text ? leaves_.speller(flags_).of_last_newline(steps_)
                                              : std::nullopt;
}

// Without lookaround, `(?!x)[a-z]` and `[a-z](?<!x)` can still be written as `[a-wyz]`.
Spelling Drafter::write_guarded_class(const Node& first, const Node& second) {
  const auto* ahead = first.as<syntax::Group>();
  const auto* behind = second.as<syntax::Group>();
  const bool guard_first = ahead != nullptr && ahead->is_lookaround() && !ahead->is_lookbehind() &&
                           !printer_.has(syntax::GroupKind::lookahead);
  const bool guard_last =
      behind != nullptr && behind->is_lookbehind() && !printer_.has(syntax::GroupKind::lookbehind);
  if ((!guard_first && !guard_last) || involves_groups(first) || involves_groups(second)) {
    return std::nullopt;
  }
  steps_.spend(30 * (first.span.size() + second.span.size()));
  const compile::Form guard = lower_alone(guard_first ? first : second, source_);
  const compile::Form guarded = lower_alone(guard_first ? second : first, source_);
  const std::optional<CharSet> tested = members_of(guard.root.children[0], guard);
  const std::optional<CharSet> set = members_of(guarded.root, guarded);
  if (!tested || !set) {
    return std::nullopt;
  }
  const bool negated = guard.root.as<compile::Look>()->negated;
  return leaves_.speller(flags_).of_class(negated ? *set - *tested : *set & *tested, {}, steps_);
}

// A spelling is tried after as many empty groups as it needs, with the names that the draft has
// kept.
std::string Drafter::write_reference(const Node& node) {
  const std::span<const std::uint32_t> groups =
      syntax::groups_named(*node.as<syntax::Backreference>(), source_.tree, source_.pattern);
  const std::uint32_t number = groups.empty() ? 0 : groups[0];
  std::string before = flags_;
  for (std::uint32_t group = 1; group <= number; ++group) {
    const std::string& name = source_.tree.group_names[group];
    const bool named = group == number && names_.contains(name);
    before += printer_.closed(syntax::usual(named ? printer_.named_openers(name)
                                                  : printer_.openers(syntax::GroupKind::capturing)),
                              "0");
  }
  const std::string digits = std::to_string(number);
  const std::string bare = syntax::usual(printer_.numbered_references(digits));
  const std::string braced = syntax::usual(printer_.relative_references(digits));
  const syntax::Spellings candidates =
      style_.escaping == Escaping::careful
          ? syntax::Spellings{braced, printer_.group(syntax::GroupKind::plain, bare)}
          : syntax::Spellings{std::string(text_of(node.span)), bare};
  for (const std::string& text : candidates) {
    const Result<Reading> reading = read({before + text, to_}, steps_);
    if (reading && reading->form.references.size() == 1 &&
        reading->form.references[0].groups == std::vector{number}) {
      return text;
    }
  }
  obstruct(node.span, "backreference to write this with");
  complete_ = false;
  return "";
}

bool Drafter::means_nothing(std::string_view text) {
  const Speller speller = leaves_.speller(flags_);
  return speller.meaning(text, steps_) == padded_meaning({}, {}, speller.claim());
}

void Drafter::obstruct(Span span, std::string_view lacks) {
  const std::string message = std::string(to_.name) + " has no " + std::string(lacks);
  const auto earlier = std::ranges::find(draft_.obstacles, message, &Cause::message);
  if (earlier == draft_.obstacles.end()) {
    draft_.obstacles.push_back({{span}, message});
  } else if (earlier->spans.back() != span) {
    earlier->spans.push_back(span);
  }
}

void Drafter::note(const std::string& text) {
  steps_.spend(draft_.notes.size());
  if (std::ranges::find(draft_.notes, text) == draft_.notes.end()) {
    draft_.notes.push_back(text);
  }
}

Draft make_draft(const Reading& source, const Dialect& to, Agreement agreement, Style style,
                 Leaves& leaves, Steps& steps) {
  return Drafter(source, to, agreement, style, leaves, steps).run();
}

}  // namespace rexam::port
