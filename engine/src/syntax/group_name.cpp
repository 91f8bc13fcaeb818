// The names of groups: which characters they may hold, and which groups may share one.

#include <algorithm>
#include <array>
#include <string>

#include <utility>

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

bool fits_identifier(char32_t c, std::size_t index, GroupNames rule, unicode::Version version) {
  static unicode::ByVersion<std::array<CharSet, 4>> all([](unicode::Version v) {
    const auto of = [v](std::string_view name) { return unicode::binary_property(name, v); };
    return std::array{of("XIDS") | CharSet::of({'_'}), of("XIDC"),
                      of("IDS") | CharSet::of({'$', '_'}),
                      of("IDC") | CharSet::of({'$', 0x200C, 0x200D})};
  });
  const std::size_t start = rule == GroupNames::xid_identifier ? 0 : 2;
  return all[version].at(index == 0 ? start : start + 1).contains(c);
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
    case GroupNames::ascii_alphanumeric:
      return is_ascii_letter(c) || (index > 0 && is_digit(c));
    case GroupNames::xid_identifier:
    case GroupNames::escaped_identifier:
      return fits_identifier(c, index, rule, version);
    case GroupNames::anything:
      break;
  }
  return true;
}

// Whatever the dialect's units, a name is made of whole characters.
char32_t take_name_character(Reader& in) {
  if (in.dialect.groups.names != GroupNames::escaped_identifier) {
    return in.take();
  }
  const auto take_unit = [&]() -> char32_t {
    if (!in.eat("\\u")) {
      return in.take();
    }
    const bool braced = in.eat('{');
    const Number code = in.take_number(16, braced ? SIZE_MAX : 4);
    return (braced ? code.digits > 0 && in.eat('}') : code.digits == 4) ? code.value : Scanner::end;
  };
  const bool escaped = in.looking_at("\\u");
  const bool braced = in.looking_at("\\u{");
  const char32_t first = take_unit();
  const bool pairs = !braced && escaped == in.looking_at("\\u") && !in.looking_at("\\u{");
  if (!utf8::is_high_surrogate(first) || !pairs) {
    return first;
  }
  return utf8::from_surrogates(first, take_unit()).value_or(first);
}

void renumber(Node& node, std::span<const std::uint32_t> numbers) {
  if (auto* group = std::get_if<Group>(&node.construct)) {
    group->number = numbers[group->number];
  }
  for (Node& child : node.children) {
    renumber(child, numbers);
  }
}

}  // namespace

void name_group(Reader& in, std::uint32_t number, Span span) {
  const auto escaped = in.groups.escaped_names.find(in.text(span));
  const std::string name(escaped != in.groups.escaped_names.end() ? escaped->second
                                                                  : in.text(span));
  std::vector<std::uint32_t>& numbers = in.groups.numbers[name];
  const bool may_share = in.dialect.groups.duplicate_names || in.modes.duplicate_names ||
                         in.dialect.groups.names_across_branches;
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

Span read_group_name(Reader& in, std::u32string_view closers, Scanner::Mark start) {
  const GroupNames rule = in.dialect.groups.names;
  in.skip_opener_space();
  in.skip_brace_space(closers.front());
  Span name = in.since(in.mark());
  std::u32string characters;
  for (std::size_t index = 0; closers.find(in.peek()) == closers.npos; ++index) {
    const Scanner::Mark here = in.mark();
    if (in.at_end()) {
      in.fail(ErrorCode::bad_name, start,
              "this name has no closing " + utf8::encode(closers.substr(0, 1)));
    }
    characters += take_name_character(in);
    if (!fits_name(characters.back(), index, rule, in.dialect.classes.unicode) ||
        (in.dialect.groups.ascii_names && characters.back() > 0x7F)) {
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
  if (rule == GroupNames::escaped_identifier &&
      in.text(name).find('\\') != std::string_view::npos) {
    in.groups.escaped_names[in.text(name)] = utf8::encode(characters);
  }
  return name;
}

void number_names_last(Tree& tree) {
  const std::vector<std::string> names = std::exchange(tree.group_names, {});
  std::vector<std::uint32_t> numbers(names.size());
  tree.group_numbers.clear();
  for (const bool named : {false, true}) {
    for (std::size_t old = 0; old < names.size(); ++old) {
      if (names[old].empty() == named) {
        continue;
      }
      const auto next = static_cast<std::uint32_t>(tree.group_names.size());
      numbers[old] =
          named ? tree.group_numbers.try_emplace(names[old], 1, next).first->second[0] : next;
      tree.group_names.resize(next + (numbers[old] == next ? 1 : 0), names[old]);
    }
  }
  renumber(tree.root, numbers);
}

}  // namespace rexam::syntax
