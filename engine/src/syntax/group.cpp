// What may follow `(`.

#include <algorithm>
#include <string>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"
#include "unicode/classes.hpp"

namespace rexam::syntax {
namespace {

using traits::GroupNames;

bool is_name_letter(char32_t c, GroupNames rule, unicode::Version version) {
  if (c < 0x80) {
    return is_ascii_letter(c) || c == '_';
  }
  static unicode::ByVersion<CharSet> letters(
      [](unicode::Version v) { return unicode::category("L", v); });
  static unicode::ByVersion<CharSet> alphabetic(
      [](unicode::Version v) { return unicode::binary_property("Alpha", v); });
  const bool strict = rule == GroupNames::short_identifier || rule == GroupNames::letter_identifier;
  return (strict ? letters : alphabetic)[version].contains(c);
}

bool fits_name(char32_t c, std::size_t index, GroupNames rule, unicode::Version version) {
  static unicode::ByVersion<CharSet> numbers(
      [](unicode::Version v) { return unicode::category("N", v); });
  static unicode::ByVersion<CharSet> word_categories([](unicode::Version v) {
    CharSet all;
    for (const std::string_view name : {"L", "Nl", "Nd", "Mn", "Mc", "Pc"}) {
      all = all | unicode::category(name, v);
    }
    return all;
  });
  switch (rule) {
    case GroupNames::ascii_word:
      return unicode::word_characters(traits::WordClass::ascii, version).contains(c);
    case GroupNames::unicode_word:
      return c < 0x80 ? fits_name(c, index, GroupNames::ascii_word, version)
                      : unicode::word_characters(traits::WordClass::uts18_without_joiners, version)
                            .contains(c);
    case GroupNames::word_categories:
      return word_categories[version].contains(c);
    case GroupNames::dotted_identifier:
      return is_name_letter(c, rule, version) ||
             (index > 0 && (c == '.' || c == '[' || c == ']' || numbers[version].contains(c)));
    case GroupNames::identifier:
    case GroupNames::short_identifier:
    case GroupNames::letter_identifier:
      return is_name_letter(c, rule, version) ||
             (index > 0 && unicode::digits(traits::DigitClass::unicode, version).contains(c));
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
    reject(ErrorCode::duplicate_name, span, "an earlier group has this name");
  }
  if (const auto place = std::ranges::lower_bound(numbers, number);
      place == numbers.end() || *place != number) {
    numbers.insert(place, number);
  }
  std::string& slot = in.groups.names[number];
  if (!slot.empty() && slot != name && !in.dialect.groups.several_names) {
    reject(ErrorCode::duplicate_name, span, "this group's number already has another name");
  }
  slot = name;
}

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
    in.take_until(')');
    unsupported(in.since(start), "verbs or option settings of this kind");
  }
  if (!has.extensions || !in.eat('?')) {
    return in.modes.no_auto_capture ? Group{} : open_capture(in, std::nullopt, start);
  }
  in.skip_opener_space();
  const bool sign = in.peek() == '+' || in.peek() == '-';
  if (has.has(&traits::Groups::recursion) &&
      (sign ? in.digit(10, 1).has_value() : is_digit(in.peek()))) {
    in.take();
    unsupported(in.since(start), "recursion");
  }
  return read_inline_flags(in, start);
}

}  // namespace

Span read_group_name(Reader& in, std::u32string_view closers, Scanner::Mark start) {
  const GroupNames rule = in.dialect.groups.names;
  in.skip_opener_space();
  in.skip_brace_space(closers.front());
  Span name = in.since(in.mark());
  for (std::size_t index = 0; closers.find(in.peek()) == closers.npos; ++index) {
    const Scanner::Mark here = in.mark();
    if (in.at_end()) {
      in.fail(ErrorCode::bad_name, start,
              "this name has no closing " + utf8::encode(closers.substr(0, 1)));
    }
    if (!fits_name(in.take(), index, rule, in.dialect.classes.unicode)) {
      in.fail(ErrorCode::bad_name, here,
              std::string(in.dialect.name) + " does not allow this in a name here");
    }
    if (in.since(here).begin != name.end) {
      if (!in.dialect.flags.space_in_openers) {
        in.fail(ErrorCode::bad_name, start, "a name cannot hold a space");
      }
      unsupported(in.since(start), "ignored space inside a name");
    }
    name.end = in.offset();
    in.skip_opener_space();
    in.skip_brace_space(closers.front());
  }
  in.take();
  if (name.empty() && !in.dialect.groups.empty_names) {
    in.fail(ErrorCode::empty_name, start, "the name is empty");
  }
  const std::uint32_t most =
      std::min(in.dialect.groups.max_name_bytes,
               rule == GroupNames::short_identifier ? 32 : traits::unlimited);
  if (name.size() > most) {
    reject(ErrorCode::bad_name, name, "a name may have at most " + std::to_string(most) + " bytes");
  }
  return name;
}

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
  }
  group->opener = in.since(start);
  Node opener{construct, group->opener, in.modes};
  if (group->kind == GroupKind::conditional && in.peek(1) != '?' && in.peek(1) != '*') {
    const Scanner::Mark test = in.mark();
    in.take();
    const Condition condition = read_condition(in, start);
    opener.children.push_back(in.node(condition, test));
  }
  return opener;
}

}  // namespace rexam::syntax
