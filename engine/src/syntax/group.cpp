// What may follow `(`.

#include <string>

#include "fail.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

Group open_capture(Reader& in, std::optional<Span> name, Scanner::Mark start) {
  GroupTable& groups = in.groups;
  const traits::Groups& rules = in.dialect.groups;
  const std::uint32_t number = ++groups.current;
  if (!rules.mixed_kinds && number > 1 && groups.names[1].empty() == name.has_value()) {
    in.lacks(ErrorCode::mixed_groups, start, "patterns with both named and unnamed groups");
  }
  if (number == groups.names.size()) {
    groups.names.emplace_back();
    groups.closed.push_back(false);
  }
  if (name) {
    name_group(in, number, *name);
  }
  return {.kind = GroupKind::capturing, .number = number, .label = name.value_or(Span{})};
}

void count_group(Reader& in, Group group, Scanner::Mark start) {
  const traits::Groups& rules = in.dialect.groups;
  if (rules.plain_groups_count && group.kind != GroupKind::capturing) {
    ++in.groups.plain;
  }
  if (in.groups.current + in.groups.plain > rules.max_count) {
    in.lacks(ErrorCode::many_groups, start,
             "room for more than " + std::to_string(rules.max_count) + " groups");
  }
}

Construct read_after_opener(Reader& in, const KnownOpener& opener, Scanner::Mark start) {
  if (const std::optional<GroupKind> kind = look_up(unnamed_groups, opener.meaning)) {
    return Group{*kind};
  }
  switch (opener.meaning) {
    case Opener::angle_name:
      return open_capture(in, read_group_name(in, U">", start), start);
    case Opener::quoted_name:
      return open_capture(in, read_group_name(in, U"'", start), start);
    case Opener::named_reference:
      return read_reference_name(in, ')', start);
    case Opener::whole_call:
      return Call{};
    case Opener::named_call:
      return read_named_call(in, ')', start);
    case Opener::fail:
      return Assertion::never;
    case Opener::mark:
      if (in.take_until(')').value_or(Span{}).empty()) {
        in.fail(ErrorCode::bad_name, start, "expected the mark's name and )");
      }
      return SetFlags{};
    case Opener::unsupported:
      unsupported(in.since(start),
                  opener.construct.empty() ? in.text(in.since(start)) : opener.construct);
    default:
      in.lacks(opener.code, start,
               opener.construct.empty() ? "group that starts like this" : opener.construct);
  }
}

// After `(`. What is in no table is told by its form.
Construct read_opened(Reader& in, Scanner::Mark start) {
  const traits::Groups& has = in.dialect.groups;
  const bool word_follows = is_ascii_letter(in.peek(1)) || in.peek(1) == ':';
  if (has.has(&traits::Groups::verbs) && word_follows && in.eat('*')) {
    std::string word;
    while (is_ascii_letter(in.peek()) || in.peek() == '_') {
      word += static_cast<char>(in.take());
    }
    in.take_until(')');
    unsupported(in.since(start), "verb or setting (*" + word + ")");
  }
  if (!has.extensions || !in.eat('?')) {
    return in.modes.no_auto_capture ? Group{} : open_capture(in, std::nullopt, start);
  }
  in.skip_opener_space();
  const bool sign = in.peek() == '+' || in.peek() == '-';
  if (has.has(&traits::Groups::recursion) &&
      (sign ? in.digit(10, 1).has_value() : is_digit(in.peek()))) {
    return read_call(in, ')', start);
  }
  return read_inline_flags(in, start);
}

}  // namespace

Node read_group_opener(Reader& in) {
  const Scanner::Mark start = in.mark();
  in.take_symbol();
  in.skip_inner_space();
  const std::optional<KnownOpener> known = in.take_opener();
  if (known && known->meaning == Opener::set_expression) {
    return read_set_expression(in, start);
  }
  Construct construct = known ? read_after_opener(in, *known, start) : read_opened(in, start);
  auto* group = std::get_if<Group>(&construct);
  if (group == nullptr) {
    return in.node(construct, start);
  }
  count_group(in, *group, start);
  if (group->kind == GroupKind::conditional) {
    in.back_up();  // The opener's last character opens the test too.
    if (in.peek(1) == '?' && in.peek(2) == '#' && !in.dialect.groups.callouts) {
      in.lacks(ErrorCode::bad_condition, start, "comment before a conditional's test");
    }
  }
  group->opener = in.since(start);
  Node opener{construct, group->opener, in.modes};
  const bool tests_group =
      in.dialect.groups.plain_conditions || (in.peek(1) != '?' && in.peek(1) != '*');
  if (group->kind == GroupKind::conditional && tests_group) {
    const Scanner::Mark test = in.mark();
    in.take();
    const Condition condition = read_condition(in, start);
    opener.children.push_back(in.node(condition, test));
  }
  return opener;
}

}  // namespace rexam::syntax
