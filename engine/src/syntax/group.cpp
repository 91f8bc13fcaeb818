// What may follow `(`.

#include <algorithm>
#include <array>
#include <string>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"
#include "unicode/classes.hpp"

namespace rexam::syntax {
namespace {

using traits::GroupNames;

bool is_name_letter(char32_t c) {
  if (c < 0x80) {
    return is_ascii_letter(c) || c == '_';
  }
  static const CharSet alphabetic = unicode::binary_property("Alpha");
  return alphabetic.contains(c);
}

bool fits_name(char32_t c, std::size_t index, GroupNames rule) {
  switch (rule) {
    case GroupNames::ascii_word:
      return unicode::word_characters(traits::WordClass::ascii).contains(c);
    case GroupNames::unicode_word:
      return c < 0x80
                 ? fits_name(c, index, GroupNames::ascii_word)
                 : unicode::word_characters(traits::WordClass::uts18_without_joiners).contains(c);
    case GroupNames::dotted_identifier:
      if (index > 0 && (c == '.' || c == '[' || c == ']')) {
        return true;
      }
      [[fallthrough]];
    case GroupNames::identifier:
    case GroupNames::short_identifier:
      return is_name_letter(c) ||
             (index > 0 && unicode::digits(traits::DigitClass::unicode).contains(c));
    case GroupNames::anything:
      break;
  }
  return true;
}

void name_group(Reader& in, std::uint32_t number, Span span) {
  const std::string name(in.text(span));
  std::vector<std::uint32_t>& numbers = in.groups.numbers[name];
  const bool may_share = in.dialect.groups.duplicate_names || in.modes.duplicate_names;
  if (!numbers.empty() && numbers.front() != number && !may_share) {
    reject(span, "an earlier group has this name");
  }
  if (const auto place = std::ranges::lower_bound(numbers, number);
      place == numbers.end() || *place != number) {
    numbers.insert(place, number);
  }
  std::string& slot = in.groups.names[number];
  if (!slot.empty() && slot != name && !in.dialect.groups.duplicate_names) {
    reject(span, "this group's number already has another name");
  }
  slot = name;
}

Group open_capture(Reader& in, std::optional<Span> name, Scanner::Mark start) {
  GroupTable& groups = in.groups;
  const traits::Groups& rules = in.dialect.groups;
  const std::uint32_t number = ++groups.current;
  if (!rules.mixed_kinds && number > 1 && groups.names[1].empty() == name.has_value()) {
    in.lacks("patterns with both named and unnamed groups", start);
  }
  if (number == groups.names.size()) {
    groups.names.emplace_back();
    groups.closed.push_back(false);
  }
  if (name) {
    name_group(in, number, *name);
  }
  return {GroupKind::capturing, number};
}

void count_group(Reader& in, Group group, Scanner::Mark start) {
  const traits::Groups& rules = in.dialect.groups;
  if (rules.plain_groups_count && group.kind != GroupKind::capturing) {
    ++in.groups.plain;
  }
  if (in.groups.current + in.groups.plain > rules.max_count) {
    in.lacks("room for more than " + std::to_string(rules.max_count) + " groups", start);
  }
}

struct Opener {
  std::string_view spelling;
  bool offered;
  std::string_view construct;
};

// Reads the opener if it comes next, and rejects it if the dialect does not have it.
bool eat_opener(Reader& in, const Opener& opener, Scanner::Mark start) {
  if (!in.eat_in_opener(opener.spelling)) {
    return false;
  }
  if (!opener.offered) {
    in.lacks(opener.construct, start);
  }
  return true;
}

std::optional<GroupKind> read_unnumbered_kind(Reader& in, Scanner::Mark start) {
  const traits::Groups& has = in.dialect.groups;
  const bool lookbehind = has.lookbehind != traits::Lookbehind::none;
  const std::array<std::pair<Opener, GroupKind>, 7> kinds{{
      {{":", true, ""}, GroupKind::plain},
      {{"=", has.lookahead, "lookahead"}, GroupKind::lookahead},
      {{"!", has.lookahead, "lookahead"}, GroupKind::negative_lookahead},
      {{"<=", lookbehind, "lookbehind"}, GroupKind::lookbehind},
      {{"<!", lookbehind, "lookbehind"}, GroupKind::negative_lookbehind},
      {{">", has.atomic, "atomic groups"}, GroupKind::atomic},
      {{"|", has.branch_reset, "branch reset groups"}, GroupKind::branch_reset},
  }};
  for (const auto& [opener, kind] : kinds) {
    if (eat_opener(in, opener, start)) {
      return kind;
    }
  }
  return std::nullopt;
}

std::optional<Span> read_capture_name(Reader& in, Scanner::Mark start) {
  const traits::Groups& has = in.dialect.groups;
  if (eat_opener(in, {"P<", has.python_names, "(?P<name>..) groups"}, start) ||
      eat_opener(in, {"<", has.angle_names, "(?<name>..) groups"}, start)) {
    return read_group_name(in, '>', start);
  }
  if (eat_opener(in, {"'", has.quoted_names, "(?'name'..) groups"}, start)) {
    return read_group_name(in, '\'', start);
  }
  return std::nullopt;
}

// After `(?`.
void refuse_control_flow(Reader& in, Scanner::Mark start) {
  const char32_t c = in.peek();
  const bool signed_number = (c == '+' || c == '-') && is_digit(in.peek(1));
  std::string_view construct;
  if (in.looking_at("R)") || c == '&' || is_digit(c) || signed_number || in.looking_at("P>")) {
    construct = "recursion";
  } else if (c == 'C') {
    construct = "callouts";
  } else if (c == '*' || in.looking_at("<*")) {
    construct = "non-atomic lookaround";
  }
  if (!construct.empty() && in.dialect.groups.control_flow) {
    in.take();
    unsupported(in.since(start), construct);
  }
}

Construct read_extension(Reader& in, Scanner::Mark start) {
  in.skip_opener_space();
  if (const std::optional<GroupKind> kind = read_unnumbered_kind(in, start)) {
    return Group{*kind};
  }
  if (in.peek() == '(') {
    if (!in.dialect.groups.control_flow) {
      in.take();
      in.lacks("conditionals", start);
    }
    return Group{GroupKind::conditional};
  }
  refuse_control_flow(in, start);
  if (const std::optional<Span> name = read_capture_name(in, start)) {
    return open_capture(in, name, start);
  }
  if (eat_opener(in, {"P=", in.dialect.references.python_named, "(?P=name) references"}, start)) {
    return Backreference{.name = read_group_name(in, ')', start)};
  }
  eat_opener(in, {"#", in.dialect.groups.comments, "comments"}, start);
  if (read_inline_flags(in, start) == FlagScope::own_group) {
    return Group{GroupKind::plain};
  }
  return SetFlags{};
}

// After `(*`.
Construct read_verb(Reader& in, Scanner::Mark start) {
  constexpr std::array<std::pair<std::string_view, GroupKind>, 9> worded{{
      {"atomic:", GroupKind::atomic},
      {"pla:", GroupKind::lookahead},
      {"positive_lookahead:", GroupKind::lookahead},
      {"nla:", GroupKind::negative_lookahead},
      {"negative_lookahead:", GroupKind::negative_lookahead},
      {"plb:", GroupKind::lookbehind},
      {"positive_lookbehind:", GroupKind::lookbehind},
      {"nlb:", GroupKind::negative_lookbehind},
      {"negative_lookbehind:", GroupKind::negative_lookbehind},
  }};
  if (in.eat("F)") || in.eat("FAIL)")) {
    return Assertion::never;
  }
  if (in.dialect.groups.worded_groups) {
    for (const auto& [word, kind] : worded) {
      if (in.eat(word)) {
        return Group{kind};
      }
    }
    if (in.eat(':') || in.eat("MARK:")) {
      if (in.take_until(')').value_or(Span{}).empty()) {
        reject(in.since(start), "expected the mark's name and )");
      }
      return SetFlags{};
    }
  }
  in.take_until(')');
  unsupported(in.since(start), "verbs or option settings of this kind");
}

}  // namespace

Span read_group_name(Reader& in, char32_t closer, Scanner::Mark start) {
  const GroupNames rule = in.dialect.groups.names;
  in.skip_opener_space();
  Span name = in.since(in.mark());
  for (std::size_t index = 0; in.peek() != closer; ++index) {
    const Scanner::Mark here = in.mark();
    if (in.at_end()) {
      reject(in.since(start), "this name has no closing " + utf8::encode({&closer, 1}));
    }
    if (!fits_name(in.take(), index, rule)) {
      reject(in.since(here), std::string(in.dialect.name) + " does not allow this in a name here");
    }
    if (in.since(here).begin != name.end) {
      unsupported(in.since(start), "ignored space inside a name");
    }
    name.end = in.offset();
    in.skip_opener_space();
  }
  in.take();
  if (name.empty()) {
    reject(in.since(start), "the name is empty");
  }
  if (rule == GroupNames::short_identifier && name.size() > 32) {
    reject(name, "a name may have at most 32 bytes");
  }
  return name;
}

Node read_group_opener(Reader& in) {
  const Scanner::Mark start = in.mark();
  in.take();
  in.skip_inner_space();
  const traits::Groups& has = in.dialect.groups;
  Construct construct = Group{GroupKind::plain};
  if (has.control_flow && (is_ascii_letter(in.peek(1)) || in.peek(1) == ':') && in.eat('*')) {
    construct = read_verb(in, start);
  } else if (has.extensions && in.eat('?')) {
    construct = read_extension(in, start);
  } else if (!in.modes.no_auto_capture) {
    construct = open_capture(in, std::nullopt, start);
  }
  if (const auto* group = std::get_if<Group>(&construct)) {
    count_group(in, *group, start);
  }
  Node opener = in.node(construct, start);
  const bool tests_group = opener.is<Group>() &&
                           opener.as<Group>()->kind == GroupKind::conditional &&
                           in.peek(1) != '?' && in.peek(1) != '*';
  if (tests_group) {
    const Scanner::Mark test = in.mark();
    in.take();
    const Condition condition = read_condition(in, start);
    opener.children.push_back(in.node(condition, test));
  }
  return opener;
}

}  // namespace rexam::syntax
