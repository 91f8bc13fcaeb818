// The laws that the normal form applies:
//   - sequences and choices are flat, and x{1} is x
//   - a set holds only characters that a subject can, and a choice of single characters is a set
//   - whatever only tests the two characters around a position is one truth table, so that
//     (?<![^\n]) is (?m:^), and \b is its spelling in lookaround
//   - Perl's $ is (?=\n?\z)
//   - neighbouring repeats of one set are one repeat: aa{2,5} is a{3,6}
//   - so are those of anything else that has no groups, if the order of its ways stays as it was
//   - a dialect's rule is left out where the pattern gives it nothing to decide

#include "port/normal_form.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "port/reading.hpp"

namespace rexam::port {
namespace {

using compile::Appetite;
using compile::Boundary;
using compile::Expr;
using compile::Loop;

// A `Boundary` with any of the sixteen truth tables. A set that it does not look at is 0.
struct PositionTest {
  static constexpr unsigned always = 0b1111;

  std::uint32_t behind = 0;
  std::uint32_t ahead = 0;
  unsigned truth = always;

  friend bool operator==(const PositionTest&, const PositionTest&) = default;
};

struct Count {
  std::uint32_t min = 1;
  std::uint32_t max = 1;
  Appetite appetite = Appetite::greedy;

  friend bool operator==(const Count&, const Count&) = default;
};

struct Term {
  enum Kind : std::uint8_t { sequence, choice, run, test, loop, capture, look, atomic, other };

  Kind kind = sequence;
  Code details;
  std::vector<Term> parts;
  // Of a run.
  std::uint32_t set = 0;
  // Of a run or a loop.
  Count count;
  PositionTest position;
  // Of a loop: it cannot repeat an empty match, and has no groups.
  bool is_plain = false;

  friend bool operator==(const Term&, const Term&) = default;

  bool is_character() const { return kind == run && count.min == 1 && count.max == 1; }
  bool is_test() const { return kind == test || (kind == sequence && parts.empty()); }
};

Term test_term(PositionTest test) {
  if (test.truth == PositionTest::always) {
    return {};
  }
  test.behind = looks_behind(test.truth) ? test.behind : 0;
  test.ahead = looks_ahead(test.truth) ? test.ahead : 0;
  return {.kind = Term::test, .position = test};
}

// All of `parts`, or any of them, as one test: if they are tests, and of the same two sets.
std::optional<Term> joined_tests(const std::vector<Term>& parts, Term::Kind kind) {
  PositionTest joined{.truth = kind == Term::sequence ? PositionTest::always : 0};
  const auto share = [](std::uint32_t& ours, std::uint32_t theirs) {
    ours = ours == 0 ? theirs : ours;
    return theirs == 0 || theirs == ours;
  };
  for (const Term& part : parts) {
    const auto [behind, ahead, truth] = part.position;
    if (!part.is_test() || !share(joined.behind, behind) || !share(joined.ahead, ahead)) {
      return std::nullopt;
    }
    joined.truth = kind == Term::sequence ? joined.truth & truth : joined.truth | truth;
  }
  return test_term(joined);
}

Count plainest(Loop count) {
  return {count.min, count.max, count.min == count.max ? Appetite::greedy : count.appetite};
}

bool has_one_way(const Term& term) {
  return term.kind != Term::choice && term.count.min == term.count.max &&
         std::ranges::all_of(term.parts, has_one_way);
}

bool repeats_the_same(const Term& first, const Term& second) {
  if (first.kind == Term::run) {
    return second.kind == Term::run && first.set == second.set;
  }
  const bool only_goes_on = first.count.min == first.count.max ||
                            (second.count.min == 0 && second.count.appetite == Appetite::greedy);
  return first.is_plain && second.is_plain && first.parts == second.parts &&
         (only_goes_on || has_one_way(first.parts[0]));
}

bool extend_run(Term& run, const Term& next) {
  constexpr std::uint32_t safe_to_add = 1U << 30;
  const Count a = run.count;
  const Count b = next.count;
  const auto is_small = [](Count c) {
    return c.min < safe_to_add && (c.max < safe_to_add || c.max == syntax::unbounded);
  };
  if (!repeats_the_same(run, next) || !is_small(a) || !is_small(b) ||
      (a.min != a.max && b.min != b.max && a.appetite != b.appetite)) {
    return false;
  }
  const bool endless = a.max == syntax::unbounded || b.max == syntax::unbounded;
  run.count = {a.min + b.min, endless ? syntax::unbounded : a.max + b.max,
               a.min == a.max ? b.appetite : a.appetite};
  return true;
}

class Normaliser {
 public:
  Normaliser(const compile::Form& form, const Claim& claim)
      : form_(form), claim_(claim), form_sets_(form.sets.size()) {
    const CharSet& characters = claim.subjects.characters;
    const CharSet split = split_characters(form.semantics.units);
    has_parts_ = !(characters & split).empty();
    units_ = units_of(characters, form.semantics.units);
    wide_units_ = units_ & (split | CharSet{surrogates});
    sets_.push_back(nullptr);
  }

  NormalForm run(const Expr& expr) {
    const Term root = term(expr);
    NormalForm made;
    write(root, made.expression);
    for (const std::uint32_t set : written_sets_) {
      made.expression.push_back(static_cast<std::uint32_t>(sets_[set]->ranges().size()));
      for (const CharRange range : sets_[set]->ranges()) {
        made.expression.insert(made.expression.end(), {range.first, range.last});
      }
    }
    // Taken apart in full, here and for references, so that a new field cannot be overlooked.
    const auto [preference, units, empty_loop, clears_captures, nul_ends_subject, submatches,
                has_shortest] = form_.semantics;
    const bool ordered = claim_.agreement != Agreement::match && has_choices_;
    made.rules = {claim_.agreement == Agreement::groups ? form_.group_count : 0,
                  ordered && preference == traits::Preference::longest,
                  has_parts_ && sees_parts() ? static_cast<std::uint32_t>(units) : 0,
                  nul_ends_subject && units_.contains(0)};
    return made;
  }

 private:
  // If not, a part of a character stops the pattern just as the whole would.
  bool sees_parts() const {
    return form_.root.nullable || std::ranges::any_of(written_sets_, [&](std::uint32_t set) {
             return !(*sets_[set] & wide_units_).empty();
           });
  }

  bool keeps_groups() const {
    return claim_.agreement == Agreement::groups || !form_.references.empty();
  }

  std::uint32_t number(const CharSet& set) {
    const auto next = static_cast<std::uint32_t>(sets_.size());
    const auto [entry, is_new] = numbers_.try_emplace(set & units_, next);
    if (is_new) {
      sets_.push_back(&entry->first);
    }
    return entry->second;
  }

  std::uint32_t number(compile::SetId id) {
    std::uint32_t& known = form_sets_[static_cast<std::size_t>(id)];
    return known = known != 0 ? known : number(set_of(id, form_));
  }

  Term term(const Expr& expr) {
    return std::visit([&](const auto& what) { return this->term(what, expr); }, expr.what);
  }

  Term term(compile::Character c, const Expr& /*expr*/) {
    std::uint32_t& known = characters_[c.value];
    known = known != 0 ? known : number(CharSet::of({c.value}));
    return {.kind = Term::run, .set = known};
  }

  Term term(compile::OneOf one, const Expr& /*expr*/) {
    return {.kind = Term::run, .set = number(one.set)};
  }

  Term term(Boundary boundary, const Expr& /*expr*/) {
    return test_term({number(boundary.behind), number(boundary.ahead), boundary.truth});
  }

  Term term(compile::Anchor anchor, const Expr& /*expr*/) {
    if (anchor == compile::Anchor::search_start) {
      return {Term::other, {0}};
    }
    Term end = test_term({0, number(units_), Boundary::not_ahead});
    if (claim_.subjects.final_newline == FinalNewline::excluded &&
        !form_.semantics.nul_ends_subject) {
      return end;
    }
    const Term newline{.kind = Term::run, .set = number(CharSet::of({'\n'})), .count = {0, 1}};
    return {Term::look, {0, 0, 0}, {Term{Term::sequence, {}, {newline, end}}}};
  }

  // It moves the start by which leftmost-longest rules rank matches.
  Term term(compile::ResetStart /*what*/, const Expr& /*expr*/) {
    has_choices_ = true;
    return {Term::other, {1}};
  }

  // `read` refuses a pattern with calls, but a piece of one may be lowered alone.
  static Term term(compile::Call call, const Expr& /*expr*/) {
    return {Term::other, {3, call.routine}};
  }

  Term term(compile::ReferenceId id, const Expr& /*expr*/) {
    const auto& [groups, folding, unset, use] = form_.references[static_cast<std::size_t>(id)];
    const bool is_set =
        std::ranges::any_of(groups, [&](auto group) { return is_surely_set(group); });
    Term made{Term::other,
              {2, folding ? unicode::identity_of(*folding) : 0,
               is_set ? 0 : static_cast<std::uint32_t>(unset), static_cast<std::uint32_t>(use)}};
    made.details.insert(made.details.end(), groups.begin(), groups.end());
    return made;
  }

  // True of a group that is a part of the outermost sequence, once that part is behind us.
  bool is_surely_set(std::uint32_t group) const {
    return std::ranges::find(passed_groups_, group) != passed_groups_.end();
  }

  Term term(compile::Capture capture, const Expr& expr) {
    Term body = term(expr.children[0]);
    if (!keeps_groups()) {
      return body;
    }
    return around(Term::capture, {capture.group}, std::move(body));
  }

  Term term(compile::Atomic /*what*/, const Expr& expr) {
    return around(Term::atomic, {}, term(expr.children[0]));
  }

  Term term(compile::Look look, const Expr& expr) {
    Term body = term(expr.children[0]);
    const bool behind = look.direction == compile::Direction::backward;
    if (body.is_character()) {
      const unsigned absent = behind ? Boundary::not_behind : Boundary::not_ahead;
      return test_term({body.set, body.set, look.negated ? absent : absent ^ PositionTest::always});
    }
    if (body.is_test()) {
      body.position.truth ^= look.negated ? PositionTest::always : 0;
      return test_term(body.position);
    }
    return around(Term::look,
                  {look.reach > 0 ? look.reach + 1 : behind, look.negated, look.nearest},
                  std::move(body));
  }

  Term term(Loop loop, const Expr& expr) {
    const bool circles = expr.children[0].nullable && loop.max == syntax::unbounded;
    const bool outer = std::exchange(in_circle_, in_circle_ || circles);
    Term body = term(expr.children[0]);
    in_circle_ = outer;
    has_choices_ |= loop.min != loop.max;
    if (loop.min == 1 && loop.max == 1) {
      return body;
    }
    if (body.is_character() && !in_circle_) {
      body.count = plainest(loop);
      return body;
    }
    // Inside a loop that can circle without consuming, even the shape of `a+` can be seen.
    const std::uint32_t rules = loop_rules(expr, form_.semantics);
    Term made = around(Term::loop, {rules}, std::move(body));
    made.count = plainest(loop);
    made.is_plain = !expr.children[0].nullable && !holds<compile::ReferenceId>(expr) &&
                    !holds<compile::ResetStart>(expr) &&
                    !(keeps_groups() && holds<compile::Capture>(expr));
    return made;
  }

  Term term(compile::Sequence /*what*/, const Expr& expr) {
    std::vector<Term> parts;
    for (const Expr& child : expr.children) {
      for (Term& part : flattened(term(child), Term::sequence)) {
        if (parts.empty() || in_circle_ || !extend_run(parts.back(), part)) {
          parts.push_back(std::move(part));
        }
      }
      if (const auto* capture = child.as<compile::Capture>(); capture && &expr == &form_.root) {
        passed_groups_.push_back(capture->group);
      }
    }
    return joined(Term::sequence, std::move(parts));
  }

  Term term(compile::Choice /*what*/, const Expr& expr) {
    constexpr std::size_t cheap_to_join = 64;
    std::vector<Term> parts;
    for (const Expr& child : expr.children) {
      for (Term& part : flattened(term(child), Term::choice)) {
        if (!parts.empty() && parts.back().is_character() && part.is_character() &&
            expr.children.size() <= cheap_to_join) {
          parts.back().set = number(*sets_[parts.back().set] | *sets_[part.set]);
        } else {
          parts.push_back(std::move(part));
        }
      }
    }
    Term made = joined(Term::choice, std::move(parts));
    has_choices_ |= made.kind == Term::choice;
    return made;
  }

  static Term around(Term::Kind kind, Code details, Term body) {
    Term made{kind, std::move(details)};
    made.parts.push_back(std::move(body));
    return made;
  }

  static std::vector<Term> flattened(Term whole, Term::Kind kind) {
    return whole.kind == kind ? std::move(whole.parts) : around(kind, {}, std::move(whole)).parts;
  }

  static Term joined(Term::Kind kind, std::vector<Term> parts) {
    if (parts.size() == 1) {
      return std::move(parts[0]);
    }
    std::optional<Term> test = joined_tests(parts, kind);
    return test ? std::move(*test) : Term{kind, {}, std::move(parts)};
  }

  // Sets are numbered afresh as they are written, so that the code does not depend on those that
  // a law has made away with.
  std::uint32_t written(std::uint32_t set) {
    if (set == 0) {
      return 0;
    }
    const auto next = static_cast<std::uint32_t>(written_sets_.size() + 1);
    const auto [entry, is_new] = written_numbers_.try_emplace(set, next);
    if (is_new) {
      written_sets_.push_back(set);
    }
    return entry->second;
  }

  void write(const Term& made, Code& code) {
    code.push_back(made.kind);
    if (made.kind == Term::run || made.kind == Term::loop) {
      code.insert(code.end(), {written(made.set), made.count.min, made.count.max,
                               static_cast<std::uint32_t>(made.count.appetite)});
    }
    if (made.kind == Term::test) {
      const auto [behind, ahead, truth] = made.position;
      code.insert(code.end(), {written(behind), written(ahead), truth});
    } else if (made.kind != Term::run) {
      code.push_back(static_cast<std::uint32_t>(made.details.size()));
      code.insert(code.end(), made.details.begin(), made.details.end());
      code.push_back(static_cast<std::uint32_t>(made.parts.size()));
      for (const Term& part : made.parts) {
        write(part, code);
      }
    }
  }

  const compile::Form& form_;
  const Claim& claim_;
  // What the pattern can meet in a subject, and the part of that which is not one whole BMP
  // character.
  CharSet units_;
  CharSet wide_units_;
  bool has_parts_ = false;
  // Sets are numbered from 1.
  std::map<CharSet, std::uint32_t> numbers_;
  std::vector<const CharSet*> sets_;
  std::vector<std::uint32_t> form_sets_;
  std::map<char32_t, std::uint32_t> characters_;
  std::map<std::uint32_t, std::uint32_t> written_numbers_;
  std::vector<std::uint32_t> written_sets_;
  std::vector<std::uint32_t> passed_groups_;
  bool in_circle_ = false;
  bool has_choices_ = false;
};

}  // namespace

std::uint32_t loop_rules(const Expr& loop, const compile::Semantics& semantics) {
  using enum traits::EmptyLoop;
  const auto [min, max, appetite, empty_fails] = *loop.as<Loop>();
  const traits::EmptyLoop rule = empty_fails ? fails : semantics.empty_loop;
  const bool checked =
      rule == fails
          ? min < max
          : max == syntax::unbounded ||
                (max > 1 && (rule == perl_counted || (rule >= perl_from_minimum && min < max)));
  const std::uint32_t empty_rule =
      loop.children[0].nullable && checked ? 1 + static_cast<unsigned>(rule) : 0;
  return 2 * empty_rule +
         (max > 1 && semantics.clears_captures && holds<compile::Capture>(loop) ? 1 : 0);
}

NormalForm normal_form(const compile::Form& form, const Claim& claim) {
  return normal_form(form.root, form, claim);
}

NormalForm normal_form(const Expr& expr, const compile::Form& form, const Claim& claim) {
  return Normaliser(form, claim).run(expr);
}

}  // namespace rexam::port
