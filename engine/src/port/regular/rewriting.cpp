#include "port/regular/rewriting.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "port/alphabet.hpp"
#include "port/references.hpp"
#include "port/regular/elimination.hpp"
#include "port/regular/writer.hpp"

namespace rexam::port::regular {
namespace {

using compile::Boundary;
using compile::Expr;

void add_characters(const Expr& expr, std::set<CharSet>& sets) {
  if (const auto* character = expr.as<compile::Character>()) {
    sets.insert(CharSet::of({character->value}));
  }
  for (const Expr& child : expr.children) {
    add_characters(child, sets);
  }
}

std::vector<CharSet> letters_of(const compile::Form& form, const Subjects& subjects, Steps& steps) {
  const CharSet units = units_of(subjects.characters, form.semantics.units);
  std::set<CharSet> sets(form.sets.begin(), form.sets.end());
  sets.insert({units, CharSet::of({'\n'})});
  add_characters(form.root, sets);
  std::vector<CharSet> letters = partition(sets, steps);
  std::erase_if(letters,
                [&](const CharSet& set) { return !units.contains(set.ranges()[0].first); });
  return letters;
}

// From a form to the algebra. The tests that the target can write are marked as kept.
class Converter {
 public:
  Converter(compile::Form form, const Dialect& to, const Speller& speller, Vocabulary& vocabulary,
            Algebra& algebra, Steps& steps)
      : form_(std::move(form)),
        printer_(to),
        speller_(speller),
        vocabulary_(vocabulary),
        algebra_(algebra),
        steps_(steps) {
    const auto all = static_cast<compile::SetId>(form_.sets.size());
    form_.sets.push_back(CharSet::all());
    ends_ = {convert({Boundary{all, all, Boundary::not_behind}, {}}),
             convert({Boundary{all, all, Boundary::not_ahead}, {}})};
  }

  const Ends& ends() const { return ends_; }
  Re run() { return convert(form_.root); }

 private:
  Re convert(const Expr& expr) {
    std::vector<Re> parts;
    parts.reserve(expr.children.size());
    for (const Expr& child : expr.children) {
      parts.push_back(convert(child));
    }
    if (const std::optional<CharSet> members = members_of(expr, form_)) {
      const Re re = set(*members);
      vocabulary_.places.try_emplace(re, expr.span);
      return re;
    }
    if (const auto* loop = expr.as<compile::Loop>()) {
      return algebra_.repeat(parts[0], loop->min, loop->max);
    }
    if (const auto* boundary = expr.as<Boundary>()) {
      return kept_if_spelled(of_boundary(*boundary), expr);
    }
    if (const auto* look = expr.as<compile::Look>()) {
      return of_look(*look, parts[0]);
    }
    if (const auto* anchor = expr.as<compile::Anchor>()) {
      const Re newline = algebra_.repeat(set(CharSet::of({'\n'})), 0, 1);
      return *anchor == compile::Anchor::search_start
                 ? ends_.start
                 : of_look({}, algebra_.sequence({newline, ends_.end}));
    }
    if (expr.as<compile::Atomic>() != nullptr) {
      return of_atomic(parts[0]);
    }
    return expr.as<compile::Choice>() != nullptr ? algebra_.choice(parts)
                                                 : algebra_.sequence(parts);
  }

  Re set(const CharSet& members) {
    steps_.spend(members.ranges().size() + 4 * vocabulary_.letters.size());
    Letters letters;
    for (std::size_t i = 0; i < vocabulary_.letters.size(); ++i) {
      letters[i] = members.contains(vocabulary_.letters[i].ranges()[0].first);
    }
    return algebra_.set(letters);
  }

  Re test(Kind side, compile::SetId id, bool is_inside) {
    const Re look = algebra_.look(side, set(set_of(id, form_)));
    return is_inside ? look : algebra_.opposite(look);
  }

  Re of_boundary(Boundary boundary) {
    const auto ahead = [&](bool behind) {
      const bool if_inside = boundary.holds(behind, true);
      return if_inside != boundary.holds(behind, false)
                 ? test(Kind::ahead, boundary.ahead, if_inside)
             : if_inside ? Re::empty
                         : Re::nothing;
    };
    if (!looks_behind(boundary.truth)) {
      return ahead(false);
    }
    return algebra_.choice(
        std::array{algebra_.sequence({test(Kind::behind, boundary.behind, true), ahead(true)}),
                   algebra_.sequence({test(Kind::behind, boundary.behind, false), ahead(false)})});
  }

  Re kept_if_spelled(Re meaning, const Expr& expr) {
    const auto [known, is_new] = tests_.try_emplace(meaning, meaning);
    if (is_new) {
      if (Spelling spelling = speller_.of_expression(expr, form_, steps_)) {
        known->second = algebra_.kept(meaning, *std::move(spelling));
      }
    }
    return known->second;
  }

  // Every dialect that has lookbehind can look at one character.
  Re of_look(compile::Look look, Re body) {
    const bool is_ahead = look.direction == compile::Direction::forward;
    const Re found = algebra_.look(is_ahead ? Kind::ahead : Kind::behind, body);
    const Re meaning = look.negated ? algebra_.opposite(found) : found;
    const Facts& inside = algebra_.facts(body);
    const bool stays = is_ahead ? printer_.has(syntax::GroupKind::lookahead) &&
                                      !inside.looks_ahead && !inside.looks_behind
                                : printer_.has(syntax::GroupKind::lookbehind) &&
                                      algebra_.shape(body).kind == Kind::set;
    return stays ? algebra_.kept(meaning, "") : meaning;
  }

  // A run of one set ends only where it must. Any other atomic group is hoped to change nothing.
  Re of_atomic(Re body) {
    const Shape& loop = algebra_.shape(body);
    if (loop.kind != Kind::repeat || algebra_.shape(loop.parts[0]).kind != Kind::set) {
      return body;
    }
    const Re stopped = algebra_.sequence({body, of_look({.negated = true}, loop.parts[0])});
    return loop.max == syntax::unbounded
               ? stopped
               : algebra_.choice(
                     std::array{algebra_.repeat(loop.parts[0], loop.max, loop.max), stopped});
  }

  compile::Form form_;
  syntax::Printer printer_;
  const Speller& speller_;
  Vocabulary& vocabulary_;
  Algebra& algebra_;
  Steps& steps_;
  Ends ends_{};
  std::map<Re, Re> tests_;
};

}  // namespace

Spelling rewritten(const Reading& source, const Dialect& to, Leaves& leaves, Steps& steps) {
  std::optional<compile::Form> form = without_references(source.form, steps);
  if (!form) {
    return std::nullopt;
  }
  const Speller speller = leaves.speller("");
  Vocabulary vocabulary{letters_of(*form, speller.claim().subjects, steps)};
  if (vocabulary.letters.size() > most_letters) {
    return std::nullopt;
  }
  Algebra algebra(vocabulary.letters.size(), steps);
  Converter converter(*std::move(form), to, speller, vocabulary, algebra, steps);
  const Re whole = converter.run();
  const Ends ends = converter.ends();
  if (algebra.shape(ends.start).kind != Kind::kept || algebra.shape(ends.end).kind != Kind::kept) {
    return std::nullopt;
  }
  return written(without_lookaround(whole, ends, algebra, steps), algebra, vocabulary, source, to,
                 leaves, steps);
}

}  // namespace rexam::port::regular
