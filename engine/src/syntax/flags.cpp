// Flag letters, whether they are given beside the pattern or inside `(?..)`.

#include <string>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

enum class Switch { off, on };

void set_flag(Modes& modes, char32_t letter, Switch to, const traits::Flags& rules) {
  const bool on = to == Switch::on;
  if (rules.inert_letters.has(letter)) {
    return;
  }
  // A dialect that takes I, M, S, X or G means the same by it as by the small letter.
  switch (letter) {
    case 'i':
    case 'I':
      modes.ignore_case = on;
      break;
    case 'm':
    case 'M':
      modes.multi_line = on;
      break;
    case 's':
    case 'S':
      modes.dot_all = on;
      break;
    case 'x':
    case 'X':
      modes.extended = on;
      modes.extended_classes = false;
      break;
    case 'g':
    case 'G':
      if (rules.g == traits::FlagG::greedy) {
        modes.ungreedy = !on;
      } else {
        modes.global = on;
      }
      break;
    case 'U':
      modes.ungreedy = on;
      break;
    case 'u':
      modes.unicode = on;
      break;
    case 'R':
      modes.crlf = on;
      break;
    case 'n':
      modes.no_auto_capture = on;
      break;
    case 'J':
      modes.duplicate_names = on;
      break;
    default:
      break;
  }
}

std::string flag_name(char32_t letter) {
  return "flag " + utf8::visible(utf8::encode({&letter, 1}));
}

void reset_perl_flags(Modes& modes, const traits::Flags& rules) {
  for (const char32_t letter : std::u32string_view(U"imnsx")) {
    set_flag(modes, letter, Switch::off, rules);
  }
}

}  // namespace

Modes initial_modes(const Options& options) {
  const traits::Flags& rules = options.dialect.flags;
  Modes modes{.multi_line = rules.multi_line_by_default, .dot_all = rules.dot_all_by_default};
  const std::string& letters = options.flags;
  for (std::size_t at = 0; at < letters.size(); ++at) {
    const auto [letter, width] = utf8::decode(letters, at);
    if (!rules.option_letters.has(letter)) {
      reject({at, at + width}, std::string(options.dialect.name) + " has no " + flag_name(letter),
             ErrorSource::flags);
    }
    if (!rules.repeated_option && letters.find(letters[at]) < at) {
      reject({at, at + 1}, flag_name(letter) + " is given twice", ErrorSource::flags);
    }
    set_flag(modes, letter, Switch::on, rules);
  }
  return modes;
}

FlagScope read_inline_flags(Reader& in, Scanner::Mark start) {
  const traits::Flags& rules = in.dialect.flags;
  // The letters themselves are read under the old flags.
  Modes modes = in.modes;
  const bool reset = rules.caret_resets && in.eat('^');
  if (reset) {
    reset_perl_flags(modes, rules);
  }
  Switch to = Switch::on;
  std::u32string seen;
  while (in.peek() != ')' && in.peek() != ':') {
    const Scanner::Mark here = in.mark();
    const char32_t c = in.take();
    if (c == Scanner::end) {
      reject(in.since(start), "this group has no closing )");
    }
    if (c == '-' && (to == Switch::on || rules.second_minus) && !reset) {
      to = Switch::off;
    } else if (!rules.inline_letters.has(c)) {
      in.lacks(is_ascii_letter(c) ? flag_name(c) : "group that starts like this", start);
    } else if (!rules.repeated_inline && seen.find(c) != std::u32string::npos) {
      reject(in.since(here), flag_name(c) + " is given twice");
    } else {
      set_flag(modes, c, to, rules);
      modes.extended_classes |=
          rules.double_x && c == 'x' && to == Switch::on && seen.ends_with('x');
    }
    seen += c;
    in.skip_opener_space();
  }
  in.modes = modes;
  const FlagScope scope = in.take() == ':' ? FlagScope::own_group : FlagScope::rest_of_group;
  if (seen.ends_with('-') && !rules.dangling_minus) {
    reject(in.since(start), "expected a flag after -");
  }
  if (scope == FlagScope::own_group && !rules.scoped) {
    in.lacks("flags for one group", start);
  }
  if (seen.empty() && !reset && !rules.empty_group) {
    reject(in.since(start), "expected a flag");
  }
  return scope;
}

}  // namespace rexam::syntax
