// `\X`, as the regular expression that UAX 29 gives for an extended grapheme cluster.

#include "compile/lowering.hpp"
#include "unicode/classes.hpp"

namespace rexam::compile {

using traits::Graphemes;

Expr Lowering::grapheme(Span span) {
  const traits::Classes& classes = dialect_.classes;
  const auto kind = [&](std::string_view name) {
    return unicode::grapheme_kind(name, classes.unicode);
  };
  const auto one = [&](CharSet set) { return Expr(OneOf{intern(std::move(set))}, span); };
  const auto all = [&](auto... parts) { return made_of(Sequence{}, span, std::move(parts)...); };
  const auto any = [&](auto... parts) { return made_of(Choice{}, span, std::move(parts)...); };
  const auto star = [&](Expr body) { return Expr(Loop{}, span, std::move(body)); };
  const auto plus = [&](Expr body) { return Expr(Loop{1}, span, std::move(body)); };
  members_.charge(200, span);
  if (classes.graphemes == Graphemes::one_character) {
    return one(CharSet::all());
  }
  if (classes.graphemes == Graphemes::combining_marks) {
    const CharSet marks = unicode::category("M", classes.unicode);
    return {Atomic{}, span, all(one(~marks), star(one(marks)))};
  }
  const CharSet controls = kind("CN") | kind("CR") | kind("LF");
  const Expr lead = one(kind("L"));
  const Expr vowel = one(kind("V"));
  const Expr trail = one(kind("T"));
  const Expr syllable = any(plus(vowel), all(one(kind("LV")), star(vowel)), one(kind("LVT")));
  const Expr picture = one(unicode::binary_property("ExtPict", classes.unicode));
  const Expr letter = one(kind("RI"));
  Expr flag = all(letter, letter);
  if (classes.flags_pair_from_start) {
    const auto others = letter.as<OneOf>()->set;
    Expr pairs = all(Expr(Boundary{others, others, Boundary::not_behind}, span), star(flag));
    flag = all(flag, Expr(Look{Direction::backward}, span, std::move(pairs)));
  }
  Expr core = any(all(star(lead), syllable, star(trail)), plus(lead), plus(trail), std::move(flag),
                  all(picture, star(all(star(one(kind("EX"))), one(kind("ZWJ")), picture))));
  if (classes.graphemes == Graphemes::clusters) {
    const auto part = [&](std::string_view name) {
      return unicode::conjunct_part(name, classes.unicode);
    };
    const Expr consonant = one(part("Consonant"));
    const Expr link = all(star(one(part("Extend"))), one(part("Linker")),
                          star(one(part("Extend") | part("Linker"))));
    core.children.push_back(all(consonant, plus(all(link, consonant))));
  }
  core.children.push_back(one(~controls));
  Expr cluster =
      all(star(one(kind("PP"))), std::move(core), star(one(kind("EX") | kind("ZWJ") | kind("SM"))));
  return {Atomic{}, span, any(any_line_break(controls, span), std::move(cluster))};
}

}  // namespace rexam::compile
