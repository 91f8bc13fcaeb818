// Flag letters, whether they are given beside the pattern or inside `(?..)`.

#include <string>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

enum class Switch { off, on };

void set_flag(Modes& modes, Flag flag, Switch to) {
  if (const std::optional<FlagEffect> effect = look_up(flag_effects, flag)) {
    modes.*effect->mode = effect->when_on == (to == Switch::on);
    modes.extended_classes &= flag != Flag::extended;
    modes.case_apart &= effect->mode != &Modes::unicode;
  } else if (flag == Flag::unicode_case) {
    modes.case_apart = modes.unicode != (to == Switch::on);
  }
}

std::string flag_name(char32_t letter) {
  return "flag " + utf8::visible(utf8::encode({&letter, 1}));
}

// Of the letters that exclude each other: one of `earlier` that `letter` cannot go with, or 0.
template <typename Text>
char32_t rival_of(char32_t letter, const Text& earlier, const traits::Flags& rules) {
  for (const char32_t other : earlier) {
    if (other != letter && rules.exclusive_letters.has(letter) &&
        rules.exclusive_letters.has(other)) {
      return other;
    }
  }
  return 0;
}

std::string clash_of(char32_t letter, char32_t rival) {
  return flag_name(letter) + " cannot go with " + flag_name(rival);
}

// `seen` is what stands before it in the same group.
void check_inline_letter(const Reader& in, char32_t c, std::u32string_view seen,
                         Scanner::Mark here) {
  const traits::Flags& rules = in.dialect.flags;
  const std::size_t minus = seen.find('-');
  if ((!rules.repeated_inline && seen.find(c) != seen.npos) ||
      (!rules.on_and_off && minus != seen.npos && seen.find(c) < minus)) {
    in.fail(ErrorCode::repeated_flag, here, flag_name(c) + " is given twice");
  }
  if (minus != seen.npos && rules.exclusive_letters.has(c)) {
    in.fail(ErrorCode::bad_flags, here, flag_name(c) + " cannot be switched off");
  }
  if (const char32_t rival = rival_of(c, seen, rules)) {
    in.fail(ErrorCode::bad_flags, here, clash_of(c, rival));
  }
  if (rules.meaning_of(c) == Flag::unsupported) {
    unsupported(in.since(here), flag_name(c));
  }
}

void check_unscoped(Reader& in, std::u32string_view letters, Scanner::Mark start) {
  const traits::Flags& rules = in.dialect.flags;
  if (rules.unscoped == traits::Unscoped::nowhere) {
    in.lacks(ErrorCode::misplaced_flags, start, "flags without a group of their own");
  }
  if (rules.unscoped == traits::Unscoped::at_start && letters.find('-') != letters.npos) {
    in.fail(ErrorCode::bad_flags, start, "a flag can be switched off only for a group");
  }
  for (const char32_t c : letters) {
    if (const char32_t rival = rival_of(c, std::array{in.exclusive_flag}, rules)) {
      in.fail(ErrorCode::bad_flags, start, clash_of(c, rival));
    }
    in.exclusive_flag = rules.exclusive_letters.has(c) ? c : in.exclusive_flag;
  }
}

}  // namespace

Modes initial_modes(const Options& options) {
  const traits::Flags& rules = options.dialect.flags;
  Modes modes{.multi_line = rules.multi_line_by_default,
              .dot_all = rules.dot_all_by_default,
              .unicode = !rules.ascii_by_default};
  const std::string& letters = options.flags;
  for (std::size_t at = 0; at < letters.size(); ++at) {
    const auto [letter, width] = utf8::decode(letters, at);
    if (!rules.option_letters.has(letter)) {
      reject(ErrorCode::unknown_flag, {at, at + width},
             std::string(options.dialect.name) + " has no " + flag_name(letter),
             ErrorSource::flags);
    }
    if (!rules.repeated_option && letters.find(letters[at]) < at) {
      reject(ErrorCode::repeated_flag, {at, at + 1}, flag_name(letter) + " is given twice",
             ErrorSource::flags);
    }
    if (const char32_t rival = rival_of(letter, letters.substr(0, at), rules)) {
      reject(ErrorCode::bad_flags, {at, at + 1}, clash_of(letter, rival), ErrorSource::flags);
    }
    if (rules.meaning_of(letter) == Flag::unsupported) {
      unsupported({at, at + 1}, flag_name(letter), ErrorSource::flags);
    }
    set_flag(modes, rules.meaning_of(letter), Switch::on);
  }
  return modes;
}

Construct read_inline_flags(Reader& in, Scanner::Mark start) {
  const traits::Flags& rules = in.dialect.flags;
  Modes modes = in.modes;
  const Scanner::Mark first = in.mark();
  const bool marked = rules.leading_p && in.eat('P');
  const bool reset = rules.caret_resets && in.eat('^');
  if (reset) {
    for (const Flag flag : {Flag::ignore_case, Flag::multi_line, Flag::no_auto_capture,
                            Flag::dot_all, Flag::extended, Flag::restricted_case}) {
      set_flag(modes, flag, Switch::off);
    }
  }
  Switch to = Switch::on;
  std::u32string seen;
  while (in.operator_ahead() != Operator::close_group && in.peek() != ':') {
    const Scanner::Mark here = in.mark();
    const char32_t c = in.take();
    if (c == Scanner::end) {
      in.fail(ErrorCode::unclosed_group, start, "this group has no closing )");
    }
    if (c == '-' && (to == Switch::on || rules.second_minus) && !reset) {
      to = Switch::off;
    } else if (!is_ascii_letter(c)) {
      in.lacks(ErrorCode::unknown_group, start, "group that starts like this");
    } else if (!rules.inline_letters.has(c)) {
      in.lacks(ErrorCode::unknown_flag, start, flag_name(c));
    } else {
      check_inline_letter(in, c, seen, here);
      set_flag(modes, rules.meaning_of(c), to);
      modes.extended_classes |= rules.double_x && rules.meaning_of(c) == Flag::extended &&
                                to == Switch::on && seen.ends_with(c);
    }
    if (c == 'a' && rules.class_after_a &&
        std::u32string_view(U"DSWPT").find(in.peek()) != std::u32string_view::npos) {
      in.take();
    }
    seen += c;
    in.modes = rules.apply_at_once ? modes : in.modes;
    in.skip_opener_space();
  }
  in.modes = modes;
  const Span letters = in.since(first);
  const bool own_group = in.take_symbol() == ':';
  if (seen.ends_with('-') && !rules.dangling_minus) {
    in.fail(ErrorCode::bad_flags, start, "expected a flag after -");
  }
  if (own_group && !rules.scoped) {
    in.lacks(ErrorCode::bad_flags, start, "flags for one group");
  }
  const bool no_letter =
      seen.empty() || (seen == U"-" && rules.unscoped == traits::Unscoped::nowhere);
  if (no_letter && !reset && !marked && !rules.empty_group) {
    in.fail(ErrorCode::bad_flags, start, "expected a flag");
  }
  if (!own_group) {
    check_unscoped(in, seen, start);
  }
  return own_group ? Construct(Group{.label = letters}) : SetFlags{letters};
}

}  // namespace rexam::syntax
