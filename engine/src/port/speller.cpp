#include "port/speller.hpp"

#include <algorithm>
#include <utility>

#include "port/class_writer.hpp"

namespace rexam::port {

using compile::Expr;
using syntax::GroupKind;
using traits::Flag;

namespace {

compile::Form form_of_set(const CharSet& set, const Dialect& dialect) {
  compile::Form form{{compile::OneOf{}, {}}, {set}};
  const traits::Units units = dialect.matching.units;
  form.semantics.units = units == traits::Units::utf8 ? traits::Units::code_points : units;
  return form;
}

}  // namespace

Code padded_meaning(Expr expr, const compile::Form& form, const Claim& claim) {
  const Expr pad(compile::Character{padding}, {});
  const compile::Form padded{{compile::Sequence{}, {}, {pad, std::move(expr), pad}},
                             form.sets,
                             form.references,
                             form.group_count,
                             form.semantics};
  return normal_form(padded, claim).expression;
}

Spelling under_flags(const syntax::Printer& printer, std::initializer_list<Flag> on,
                     std::initializer_list<Flag> off, std::string_view text) {
  std::string letters;
  for (const Flag flag : on) {
    letters += printer.letter(flag);
  }
  letters += off.size() > 0 ? "-" : "";
  for (const Flag flag : off) {
    letters += printer.letter(flag);
  }
  const bool has_all = letters.size() == on.size() + off.size() + (off.size() > 0 ? 1 : 0);
  return has_all ? Spelling(printer.closed(printer.flag_opener(letters), text)) : std::nullopt;
}

Speller::Speller(const Dialect& dialect, Claim claim, std::string flags)
    : dialect_(dialect), claim_(std::move(claim)), flags_(std::move(flags)) {}

std::optional<Code> Speller::meaning(std::string_view text, Steps& steps) const {
  const auto pad = static_cast<char>(padding);
  const Result<Reading> reading = read({flags_ + pad + std::string(text) + pad, dialect_}, steps);
  return reading ? std::optional(normal_form(reading->form, claim_).expression) : std::nullopt;
}

Spelling Speller::first_of(std::span<const std::string> candidates, const Code& wanted,
                           Steps& steps) const {
  const auto found = std::ranges::find_if(
      candidates, [&](const std::string& text) { return meaning(text, steps) == wanted; });
  return found != candidates.end() ? Spelling(*found) : std::nullopt;
}

Spelling Speller::of_character(char32_t c, const Code& wanted, Steps& steps) const {
  return first_of(character_spellings(c, printer_), wanted, steps);
}

Spelling Speller::of_class(const CharSet& set, const ClassHint& hint, Steps& steps) const {
  const compile::Form form = form_of_set(set, dialect_);
  const Code wanted = padded_meaning(form.root, form, claim_);
  std::vector<std::string> candidates =
      class_spellings(set, hint, dialect_, claim_.subjects.characters, steps);
  if (!flags_.empty()) {
    for (std::size_t i = 0, count = candidates.size(); i < count; ++i) {
      if (Spelling exact = under_flags(printer_, {}, {Flag::ignore_case}, candidates[i])) {
        candidates.push_back(std::move(*exact));
      }
    }
  }
  const Spelling found = first_of(candidates, wanted, steps);
  return found || hint.members.empty() ? found
                                       : of_class(set, {.properties = hint.properties}, steps);
}

syntax::Spellings Speller::positions() const {
  using enum syntax::Assertion;
  using Flags = std::initializer_list<Flag>;
  syntax::Spellings made;
  const auto add = [&](std::initializer_list<syntax::Assertion> kinds, Flags on, Flags off) {
    for (const syntax::Assertion kind : kinds) {
      for (const std::string& text : printer_.assertions(kind)) {
        const bool bare = on.size() + off.size() == 0;
        if (const Spelling flagged = bare ? text : under_flags(printer_, on, off, text)) {
          made.push_back(*flagged);
        }
      }
    }
  };
  add({caret, dollar, text_start, text_end, end_or_final_newline, end_or_final_breaks}, {}, {});
  add({caret, dollar}, {Flag::multi_line}, {});
  add({caret, dollar}, {}, {Flag::multi_line});
  add({caret, dollar}, {Flag::multi_line}, {Flag::crlf});
  add({caret, dollar}, {Flag::multi_line, Flag::crlf}, {});
  for (const syntax::Assertion word :
       {word_boundary, not_word_boundary, word_start, word_end, no_word_before, no_word_after}) {
    add({word}, {}, {});
    add({word}, {}, {Flag::unicode});
    add({word}, {Flag::ascii}, {});
    add({word}, {Flag::unicode}, {});
  }
  add({search_start}, {}, {});
  std::ranges::move(printer_.escapes({traits::Escape::reset_start, traits::Escape::line_break}),
                    std::back_inserter(made));
  return made;
}

std::string Speller::look(compile::Direction direction, bool negated,
                          std::string_view content) const {
  const GroupKind ahead = negated ? GroupKind::negative_lookahead : GroupKind::lookahead;
  const GroupKind behind = negated ? GroupKind::negative_lookbehind : GroupKind::lookbehind;
  return printer_.group(direction == compile::Direction::forward ? ahead : behind, content);
}

Spelling Speller::of_expression(const Expr& expr, const compile::Form& form, Steps& steps) const {
  if (const std::optional<CharSet> set = members_of(expr, form)) {
    return of_class(*set, {}, steps);
  }
  const Code wanted = padded_meaning(expr, form, claim_);
  if (Spelling known = first_of(positions(), wanted, steps)) {
    return known;
  }
  const Spelling built = of_parts(expr, form, steps);
  return built && meaning(*built, steps) == wanted ? built : std::nullopt;
}

Spelling Speller::of_last_newline(Steps& steps) const {
  const compile::Form all = form_of_set(CharSet::all(), dialect_);
  const Spelling end =
      of_expression({compile::Boundary{{}, {}, compile::Boundary::not_ahead}, {}}, all, steps);
  return end ? Spelling(printer_.character('\n') + printer_.quantifier({0, 1}) + *end)
             : std::nullopt;
}

Spelling Speller::of_parts(const Expr& expr, const compile::Form& form, Steps& steps) const {
  if (const auto* boundary = expr.as<compile::Boundary>()) {
    return of_boundary(*boundary, form, steps);
  }
  if (expr.as<compile::Anchor>() != nullptr) {
    const Spelling rest = of_last_newline(steps);
    return rest ? Spelling(look(compile::Direction::forward, false, *rest)) : std::nullopt;
  }
  std::string inside;
  for (const Expr& child : expr.children) {
    const Spelling part = of_expression(child, form, steps);
    if (!part) {
      return std::nullopt;
    }
    const bool parted = expr.as<compile::Choice>() != nullptr && &child != expr.children.data();
    inside += (parted ? printer_.symbol(traits::Operator::alternation) : "") + *part;
  }
  if (const auto* loop = expr.as<compile::Loop>()) {
    return inside + printer_.quantifier({loop->min, loop->max});
  }
  const auto* around = expr.as<compile::Look>();
  return around != nullptr ? look(around->direction, around->negated, inside)
                           : printer_.group(GroupKind::plain, inside);
}

// One alternative for each value of "behind" under which the test can hold.
Spelling Speller::of_boundary(compile::Boundary boundary, const compile::Form& form,
                              Steps& steps) const {
  if (!printer_.has(GroupKind::lookahead) && !printer_.has(GroupKind::lookbehind)) {
    return std::nullopt;
  }
  const Spelling behind = of_class(set_of(boundary.behind, form), {}, steps);
  const Spelling ahead = boundary.ahead == boundary.behind
                             ? behind
                             : of_class(set_of(boundary.ahead, form), {}, steps);
  if (!behind || !ahead) {
    return std::nullopt;
  }
  const auto test_ahead = [&](bool in_behind) -> Spelling {
    const bool if_absent = boundary.holds(in_behind, false);
    if (if_absent == boundary.holds(in_behind, true)) {
      return if_absent ? Spelling("") : std::nullopt;
    }
    return look(compile::Direction::forward, if_absent, *ahead);
  };
  if (!looks_behind(boundary.truth)) {
    return test_ahead(false);
  }
  syntax::Spellings choices;
  for (const bool in_behind : {true, false}) {
    if (const Spelling rest = test_ahead(in_behind)) {
      choices.push_back(look(compile::Direction::backward, !in_behind, *behind) + *rest);
    }
  }
  const std::string either = printer_.alternatives(choices);
  return looks_ahead(boundary.truth) ? printer_.group(GroupKind::plain, either) : either;
}

}  // namespace rexam::port
