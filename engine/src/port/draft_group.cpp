#include <algorithm>
#include <utility>

#include "port/drafter.hpp"
#include "rexam/utf8.hpp"
#include "syntax/parse.hpp"

namespace rexam::port {

using syntax::GroupKind;
using syntax::Node;

namespace {

std::string opener_of(GroupKind kind) {
  switch (kind) {
    case GroupKind::branch_reset:
      return "(?|";
    case GroupKind::atomic:
      return "(?>";
    case GroupKind::lookahead:
      return "(?=";
    case GroupKind::negative_lookahead:
      return "(?!";
    case GroupKind::lookbehind:
      return "(?<=";
    case GroupKind::negative_lookbehind:
      return "(?<!";
    default:
      return "(?:";
  }
}

}  // namespace

// A flag that the target lacks is left out, and the leaves under it are spelled out instead.
std::string Drafter::write_flags(std::string_view letters) {
  std::string known(letters);
  std::erase_if(known, [&](char c) { return c != '-' && !to_.flags.inline_letters.has(c); });
  if (known.ends_with('-')) {
    known.pop_back();
  }
  for (const std::string_view candidate : {letters, std::string_view(known)}) {
    std::string text = "(?" + std::string(candidate) + ")";
    if (style_.flags == InlineFlags::kept && !candidate.empty() && means_nothing(text)) {
      flags_ += text;
      return text;
    }
  }
  return "";
}

std::size_t Drafter::opener_end(const Node& node) const {
  const std::string_view text = text_of({node.span.begin, node.children[0].span.begin});
  const syntax::Group& group = *node.as<syntax::Group>();
  const std::size_t mark = text.find_first_not_of(" \t\n", 1);
  if (group.kind != GroupKind::capturing && text.starts_with("(*")) {
    return node.span.begin + text.find(':') + 1;
  }
  if (mark == std::string_view::npos || text[mark] != '?') {
    return node.span.begin + 1;
  }
  if (group.kind != GroupKind::capturing) {
    return node.span.begin + text.find_first_of(":=!>|") + 1;
  }
  const std::size_t open = text.find_first_of("<'");
  return node.span.begin + text.find(text[open] == '<' ? '>' : '\'', open + 1) + 1;
}

std::string Drafter::grouped(const std::string& content) {
  if (to_.groups.extensions) {
    return "(?:" + content + ")";
  }
  if (source_.tree.group_names.size() > 1) {
    note(std::string(to_.name) + " has only capturing groups, so later groups have other numbers");
  }
  return "(" + content + ")";
}

std::string Drafter::capture_opener(const Node& node) {
  const std::vector<std::string>& names = source_.tree.group_names;
  const std::uint32_t number = node.as<syntax::Group>()->number;
  const std::string& name = names[number];
  if (name.empty()) {
    return "(";
  }
  const bool may_be_named =
      (to_.groups.duplicate_names || !names_.contains(name)) &&
      (to_.groups.mixed_kinds || std::find(names.begin() + 1, names.end(), "") == names.end());
  const std::string written(text_of({node.span.begin, opener_end(node)}));
  for (const std::string& opener : {written, "(?P<" + name + ">", "(?<" + name + ">"}) {
    const Result<Reading> reading = read({opener + "0)", to_}, steps_);
    if (may_be_named && reading && reading->tree.group_names.back() == name) {
      names_.insert(name);
      return opener;
    }
  }
  note("group " + std::to_string(number) + " loses its name, " + utf8::visible(name));
  return "(";
}

// Also takes the group's own flags into force.
std::string Drafter::plain_opener(const Node& node) {
  const std::string_view written = text_of({node.span.begin, opener_end(node)});
  const std::size_t letters = written.find('?') + 1;
  if (!written.ends_with(':') || !to_.flags.scoped) {
    return "(?:";
  }
  const std::string flags = write_flags(written.substr(letters, written.size() - letters - 1));
  return flags.empty() ? "(?:" : flags.substr(0, flags.size() - 1) + ":";
}

std::string Drafter::write_group(const Node& node) {
  const GroupKind kind = node.as<syntax::Group>()->kind;
  const Span opener_span{node.span.begin, opener_end(node)};
  const std::string outer_flags = flags_;
  std::string opener = "(?:";
  if (kind == GroupKind::capturing) {
    opener = capture_opener(node);
  } else if (kind == GroupKind::plain) {
    opener = plain_opener(node);
  } else if (kind == GroupKind::atomic && !to_.groups.atomic) {
    obstruct(opener_span, "atomic groups, and here a plain one matches more");
  } else if (kind == GroupKind::branch_reset && !to_.groups.branch_reset) {
    obstruct(opener_span, "way to give two groups one number");
  } else {
    opener = opener_of(kind);
  }
  const std::string content = write_inside(node.children[0], {opener_span.end, node.span.end - 1});
  if (!to_.flags.outlive_group) {
    flags_ = outer_flags;
  }
  return opener == "(?:" ? grouped(content) : opener + content + ")";
}

// Without conditionals, `(?(?=t)x|y)` is still `(?:(?=t)x|(?!t)y)`.
std::string Drafter::write_conditional(const Node& node) {
  const std::span<const Node> branches = syntax::branches_of(node.children[0]);
  const std::span<const Node> items = syntax::items_of(branches[0]);
  const auto* condition = items[0].as<syntax::Condition>();
  const std::string outer_flags = flags_;
  std::string test;
  if (condition == nullptr) {
    test = write(items[0]);
  } else {
    const auto groups = syntax::groups_named(condition->group, source_.tree, source_.pattern);
    test = groups.empty() || condition->is_define() ? "(DEFINE)"
                                                    : "(" + std::to_string(groups[0]) + ")";
  }
  std::string yes;
  for (const Node& item : items.subspan(1)) {
    yes += write(item);
  }
  const std::string no = branches.size() > 1 ? write(branches[1]) : "";
  if (!to_.flags.outlive_group) {
    flags_ = outer_flags;
  }
  if (to_.groups.control_flow) {
    return "(?" + test + yes + (branches.size() > 1 ? "|" : "") + no + ")";
  }
  if (condition != nullptr || !to_.groups.lookahead) {
    obstruct(items[0].span, "conditionals");
    complete_ = false;
  }
  return grouped(test + yes + "|(?!" + test + ")" + no);
}

std::string Drafter::write_lookaround(const Node& node) {
  const syntax::Group& group = *node.as<syntax::Group>();
  const traits::Lookbehind behind = to_.groups.lookbehind;
  if (group.is_lookbehind() ? behind == traits::Lookbehind::none : !to_.groups.lookahead) {
    return write_stand_in(node);
  }
  const Node& content = node.children[0];
  if (!group.is_lookbehind() || behind != traits::Lookbehind::fixed_length ||
      source_.options.dialect.groups.lookbehind == behind || !content.is<syntax::Alternation>()) {
    return write_group(node);
  }
  // Each branch gets a lookbehind of its own, and so may have its own length.
  const bool negated = group.kind == GroupKind::negative_lookbehind;
  std::string made;
  for (const Node& branch : content.children) {
    made += negated ? "(?<!" : made.empty() ? "(?<=" : "|(?<=";
    made += write(branch) + ")";
  }
  return grouped(made);
}

std::string Drafter::write_stand_in(const Node& node) {
  const syntax::Group& group = *node.as<syntax::Group>();
  std::optional<compile::Form> form;
  if (!involves_groups(node)) {
    steps_.spend(30 * node.span.size());
    form = lower_alone(node, source_);
    const Speller speller = leaves_.speller(flags_);
    const Code wanted = padded_meaning(form->root, *form, speller.claim());
    if (Spelling anchor = speller.first_of(Speller::positions(), wanted, steps_)) {
      return *anchor;
    }
    if (node.children[0].is<syntax::Empty>() && form->root.as<compile::Look>()->negated) {
      return speller.of_class({}, {}, steps_).value_or("");
    }
  }
  obstruct({node.span.begin, opener_end(node)}, group.is_lookbehind() ? "lookbehind" : "lookahead");
  draft_.has_stand_in = true;
  const bool negated =
      group.kind == GroupKind::negative_lookahead || group.kind == GroupKind::negative_lookbehind;
  if (style_.stand_in == StandIn::its_text && !negated) {
    const std::string text = write(node.children[0]);
    return node.children[0].is<syntax::Alternation>() ? grouped(text) : text;
  }
  const std::optional<CharSet> set =
      form ? members_of(form->root.children[0], *form) : std::nullopt;
  if (style_.stand_in == StandIn::nothing || !set) {
    complete_ &= style_.stand_in == StandIn::nothing;
    return "";
  }
  const Speller speller = leaves_.speller(flags_);
  const bool edge = style_.stand_in == StandIn::its_text;
  form->sets = {edge ? CharSet::all() : *set};
  using compile::Boundary;
  const Boundary::Truth truth = !edge                   ? Boundary::differ
                                : group.is_lookbehind() ? Boundary::not_behind
                                                        : Boundary::not_ahead;
  const Spelling position = speller.of_expression({Boundary{{}, {}, truth}, {}}, *form, steps_);
  const Spelling other = edge ? speller.of_class(~*set, {}, steps_) : "";
  complete_ &= position && other;
  return !complete_ ? "" : edge ? grouped(*position + "|" + *other) : *position;
}

}  // namespace rexam::port
