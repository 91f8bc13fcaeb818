#include <algorithm>
#include <utility>

#include "port/drafter.hpp"
#include "rexam/utf8.hpp"
#include "syntax/parse.hpp"

namespace rexam::port {

using syntax::GroupKind;
using syntax::Node;

// Takes the target's letters for these flags into force, and gives them. A flag that the target
// lacks is left out, and the leaves under it are spelled out instead.
std::string Drafter::take_flags(std::string_view letters) {
  std::string all;
  std::string known;
  for (const char c : letters) {
    const traits::Flag flag = source_.options.dialect.flags.meaning_of(c);
    const bool same = to_.flags.inline_letters.has(c) && to_.flags.meaning_of(c) == flag;
    const std::string letter = same || c == '-' ? std::string{c} : printer_.letter(flag);
    all += c == '^' ? "^" : letter;
    known += c == '^' ? "" : letter;
  }
  for (std::string* candidate : {&all, &known}) {
    candidate->erase(candidate->find_last_not_of('-') + 1);
    const std::string text = printer_.flags(*candidate);
    if (style_.flags == InlineFlags::kept && !candidate->empty() && means_nothing(text)) {
      flags_ += text;
      return *candidate;
    }
  }
  return "";
}

std::string Drafter::write_flags(std::string_view letters) {
  const std::string taken =
      to_.flags.unscoped != traits::Unscoped::nowhere ? take_flags(letters) : "";
  return taken.empty() ? "" : printer_.flags(taken);
}

std::string Drafter::grouped(const std::string& content) {
  if (!printer_.has(GroupKind::plain) && source_.tree.group_names.size() > 1) {
    note(std::string(to_.name) + " has only capturing groups, so later groups have other numbers");
  }
  return printer_.group(GroupKind::plain, content);
}

std::string Drafter::capture_opener(const Node& node) {
  const std::vector<std::string>& names = source_.tree.group_names;
  const std::uint32_t number = node.as<syntax::Group>()->number;
  std::string unnamed = syntax::usual(printer_.openers(GroupKind::capturing));
  const std::string& name = names[number];
  if (name.empty()) {
    return unnamed;
  }
  const bool may_be_named =
      (to_.groups.duplicate_names || !names_.contains(name)) &&
      (to_.groups.mixed_kinds || std::find(names.begin() + 1, names.end(), "") == names.end());
  syntax::Spellings openers = printer_.named_openers(name);
  openers.emplace(openers.begin(), text_of(node.as<syntax::Group>()->opener));
  for (const std::string& opener : openers) {
    const Result<Reading> reading = read({printer_.closed(opener, "0"), to_}, steps_);
    if (may_be_named && reading && reading->tree.group_names.back() == name) {
      names_.insert(name);
      return opener;
    }
  }
  note("group " + std::to_string(number) + " loses its name, " + utf8::visible(name));
  return unnamed;
}

// Also takes the group's own flags into force. Empty if it has none to write.
std::string Drafter::plain_opener(const Node& node) {
  const std::string letters =
      to_.flags.scoped ? take_flags(text_of(node.as<syntax::Group>()->label)) : "";
  return letters.empty() ? "" : printer_.flag_opener(letters);
}

std::string Drafter::write_group(const Node& node) {
  const syntax::Group& group = *node.as<syntax::Group>();
  const std::string outer_flags = flags_;
  const std::string opener =
      group.kind == GroupKind::capturing ? (writes_captures_ ? capture_opener(node) : "")
      : group.kind == GroupKind::plain   ? plain_opener(node)
                                         : syntax::usual(printer_.openers(group.kind));
  if (opener.empty() && group.kind == GroupKind::atomic) {
    obstruct(group.opener, "atomic groups, and here a plain one matches more");
  } else if (opener.empty() && group.kind == GroupKind::branch_reset) {
    obstruct(group.opener, "way to give two groups one number");
  }
  const std::size_t closer =
      syntax::Printer(source_.options.dialect).symbol(traits::Operator::close_group).size();
  const std::string content =
      write_inside(node.children[0], {group.opener.end, node.span.end - closer});
  if (!to_.flags.outlive_group) {
    flags_ = outer_flags;
  }
  return opener.empty() ? grouped(content) : printer_.closed(opener, content);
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
    test = syntax::Printer::condition(
        groups.empty() || condition->is_define() ? "DEFINE" : std::to_string(groups[0]));
  }
  std::string yes;
  for (const Node& item : items.subspan(1)) {
    yes += write(item);
  }
  const std::string no = branches.size() > 1 ? write(branches[1]) : "";
  if (!to_.flags.outlive_group) {
    flags_ = outer_flags;
  }
  if (printer_.has(GroupKind::conditional)) {
    return printer_.group(GroupKind::conditional, branches.size() > 1
                                                      ? printer_.alternatives({test + yes, no})
                                                      : test + yes);
  }
  if (condition != nullptr || !printer_.has(GroupKind::negative_lookahead)) {
    obstruct(items[0].span, "conditionals");
    complete_ = false;
  }
  return grouped(printer_.alternatives(
      {test + yes, printer_.group(GroupKind::negative_lookahead, test) + no}));
}

std::string Drafter::write_lookaround(const Node& node) {
  const syntax::Group& group = *node.as<syntax::Group>();
  const traits::Lookbehind behind = to_.groups.lookbehind;
  if (!printer_.has(group.kind)) {
    return write_stand_in(node);
  }
  const Node& content = node.children[0];
  const bool one_length =
      behind == traits::Lookbehind::fixed_length || behind == traits::Lookbehind::one_length;
  if (!group.is_lookbehind() || !one_length ||
      source_.options.dialect.groups.lookbehind == behind || !content.is<syntax::Alternation>()) {
    return write_group(node);
  }
  // Each branch gets a lookbehind of its own, and so may have its own length.
  const std::string bar =
      group.kind == GroupKind::lookbehind ? printer_.symbol(traits::Operator::alternation) : "";
  std::string made;
  for (const Node& branch : content.children) {
    made += (made.empty() ? "" : bar) + printer_.group(group.kind, write(branch));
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
    if (Spelling anchor = speller.first_of(speller.positions(), wanted, steps_)) {
      return *anchor;
    }
    if (node.children[0].is<syntax::Empty>() && form->root.as<compile::Look>()->negated) {
      return speller.of_class({}, {}, steps_).value_or("");
    }
  }
  obstruct(group.opener, group.is_lookbehind() ? "lookbehind" : "lookahead");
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
  return !complete_ ? "" : edge ? grouped(printer_.alternatives({*position, *other})) : *position;
}

}  // namespace rexam::port
