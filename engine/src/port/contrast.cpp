#include "port/contrast.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <string>
#include <utility>

#include "port/alphabet.hpp"
#include "port/normal_form.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

using compile::Expr;

// What one stretch of the pattern is, leaving aside the shorter stretches inside it.
struct Stretch {
  const Expr* outermost = nullptr;
  std::vector<std::size_t> meaning;
};

class Stretches {
 public:
  // Both readings number their sets in `sets`.
  Stretches(const compile::Form& form, std::map<CharSet, std::size_t>& sets) : form_(form) {
    for (const CharSet& set : form.sets) {
      numbers_.push_back(sets.try_emplace(set, sets.size()).first->second);
    }
    add(form.root);
  }

  const std::map<Span, Stretch>& all() const { return all_; }

 private:
  std::size_t number(compile::SetId id) const { return numbers_[static_cast<std::size_t>(id)]; }

  std::vector<std::size_t> details(const Expr& expr) const {
    if (const auto* character = expr.as<compile::Character>()) {
      return {character->value};
    }
    if (const auto* one = expr.as<compile::OneOf>()) {
      return {number(one->set)};
    }
    if (const auto* boundary = expr.as<compile::Boundary>()) {
      return {number(boundary->behind), number(boundary->ahead), boundary->truth};
    }
    if (const auto* loop = expr.as<compile::Loop>()) {
      return {loop->min, loop->max, static_cast<std::size_t>(loop->appetite),
              loop_rules(expr, form_.semantics)};
    }
    if (const auto* id = expr.as<compile::ReferenceId>()) {
      const compile::Reference& reference = form_.references[static_cast<std::size_t>(*id)];
      return {reference.groups.empty() ? 0 : reference.groups[0],
              reference.folding ? unicode::identity_of(*reference.folding) : 0,
              static_cast<std::size_t>(reference.unset)};
    }
    return {};
  }

  void add(const Expr& expr) {
    const bool is_part = expr.as<compile::Sequence>() != nullptr &&
                         (expr.children.empty() || expr.children[0].span != expr.span);
    if (!is_part) {
      Stretch& stretch = all_.try_emplace(expr.span, Stretch{&expr}).first->second;
      stretch.meaning.push_back(expr.what.index());
      std::ranges::copy(details(expr), std::back_inserter(stretch.meaning));
    }
    for (const Expr& child : expr.children) {
      add(child);
    }
  }

  const compile::Form& form_;
  std::vector<std::size_t> numbers_;
  std::map<Span, Stretch> all_;
};

struct Parting {
  Span span;
  const Expr* before = nullptr;
  const Expr* after = nullptr;
  // Those from which an example may be taken.
  CharSet examples = CharSet::all();
};

// In order, and without those that lie inside another which only one reading has.
std::vector<Parting> partings(const Reading& before, const Reading& after) {
  std::map<CharSet, std::size_t> sets;
  const Stretches ours(before.form, sets);
  const Stretches theirs(after.form, sets);
  std::vector<Parting> found;
  for (const auto& [span, stretch] : ours.all()) {
    const auto other = theirs.all().find(span);
    if (other == theirs.all().end()) {
      found.push_back({span, stretch.outermost});
    } else if (other->second.meaning != stretch.meaning) {
      found.push_back({span, stretch.outermost, other->second.outermost});
    }
  }
  for (const auto& [span, stretch] : theirs.all()) {
    if (!ours.all().contains(span)) {
      found.push_back({span, nullptr, stretch.outermost});
    }
  }
  std::ranges::sort(found, {},
                    [](const Parting& p) { return std::pair(p.span.begin, ~p.span.end); });
  std::size_t covered = 0;
  std::vector<Parting> outermost;
  for (const Parting& parting : found) {
    if (parting.span.end > covered) {
      outermost.push_back(parting);
      covered = parting.before != nullptr && parting.after != nullptr ? covered : parting.span.end;
    }
  }
  return outermost;
}

std::optional<CharSet> deciding_set(const Expr* expr, const compile::Form& form) {
  if (expr == nullptr) {
    return std::nullopt;
  }
  const auto* boundary = expr->as<compile::Boundary>();
  return boundary != nullptr ? set_of(boundary->ahead, form) : members_of(*expr, form);
}

// Whether anything is left of a step's parting between the two ends. If it is one of sets, only
// what is left may serve as an example.
bool lasts(Parting& parting, Readings step, std::span<const Parting> at_ends, Readings ends) {
  const auto whole = std::ranges::find(at_ends, parting.span, &Parting::span);
  if (whole == at_ends.end()) {
    return std::ranges::any_of(at_ends, [&](const Parting& other) {
      return other.span.begin < parting.span.end && parting.span.begin < other.span.end;
    });
  }
  const std::optional<CharSet> first = deciding_set(whole->before, ends.before.form);
  const std::optional<CharSet> before = deciding_set(parting.before, step.before.form);
  const std::optional<CharSet> after = deciding_set(parting.after, step.after.form);
  const std::optional<CharSet> last = deciding_set(whole->after, ends.after.form);
  if (first && before && after && last && before != after) {
    parting.examples = (*before ^ *after) - (*first ^ *before) - (*after ^ *last);
  }
  return !parting.examples.empty();
}

std::string character_name(char32_t c) {
  std::array<char, 12> code{};
  std::snprintf(code.data(), code.size(), "U+%04X", static_cast<unsigned>(c));
  const bool shows = !utf8::is_surrogate(c) && plainest_member(CharSet::of({c})).obscurity <= 1;
  return code.data() + (shows ? " (" + utf8::encode({&c, 1}) + ")" : "");
}

std::string in_one_only(std::string_view what, bool in_from, Names names) {
  return std::string(what) + " in " + std::string(in_from ? names.from : names.to) +
         ", but not in " + std::string(in_from ? names.to : names.from);
}

// `wording` has `{}` for a character that only one set has.
std::string by_example(std::string wording, const CharSet& ours, const CharSet& theirs,
                       const Parting& parting, Names names) {
  const char32_t c = plainest_member((ours ^ theirs) & parting.examples).value;
  wording.replace(wording.find("{}"), 2, character_name(c));
  return in_one_only(wording, ours.contains(c), names);
}

std::string kind_of(const Expr& expr) {
  if (const auto* character = expr.as<compile::Character>()) {
    return "the character " + character_name(character->value);
  }
  if (expr.as<compile::Atomic>() != nullptr) {
    return expr.children[0].span == expr.span ? "a possessive repeat" : "an atomic group";
  }
  if (const auto* loop = expr.as<compile::Loop>()) {
    return loop->appetite == compile::Appetite::lazy         ? "a lazy repeat"
           : expr.children[0].as<compile::Loop>() != nullptr ? "a repeat of a repeat"
                                                             : "a repeat";
  }
  return expr.as<compile::OneOf>() != nullptr         ? "a class"
         : expr.as<compile::Capture>() != nullptr     ? "a capturing group"
         : expr.as<compile::ReferenceId>() != nullptr ? "a backreference"
         : expr.as<compile::Choice>() != nullptr      ? "a choice"
         : expr.nullable                              ? "a test of the position"
                                                      : "text";
}

std::string both(Names names) {
  return std::string(names.from) + " and " + std::string(names.to);
}

std::string by_kind(const std::string& first, const std::string& second, Names names) {
  return first == second ? "is " + first + " in both " + both(names) + ", but by different rules"
                         : "is " + first + " in " + std::string(names.from) + ", but " + second +
                               " in " + std::string(names.to);
}

std::optional<std::string> of_positions(const Parting& parting, const compile::Form& ours,
                                        const compile::Form& theirs, Names names) {
  const auto is_lenient = [](const Expr* expr) {
    const auto* anchor = expr->as<compile::Anchor>();
    return anchor != nullptr && *anchor == compile::Anchor::end_or_final_newline;
  };
  const auto* first = parting.before->as<compile::Boundary>();
  const auto* second = parting.after->as<compile::Boundary>();
  const auto is_edge = [](const compile::Boundary* boundary, const compile::Form& form) {
    return boundary != nullptr && set_of(boundary->ahead, form) == CharSet::all();
  };
  const bool edge_before = is_edge(first, ours);
  const bool edge_after = is_edge(second, theirs);
  if ((is_lenient(parting.before) && edge_after) || (is_lenient(parting.after) && edge_before)) {
    return in_one_only("matches before a final newline", edge_after, names);
  }
  const bool caret_or_dollar = parting.span.size() == 1;
  if (edge_before != edge_after && caret_or_dollar) {
    return in_one_only("matches at every line", edge_after, names);
  }
  if (first == nullptr || second == nullptr || first->truth != second->truth ||
      set_of(first->ahead, ours) == set_of(second->ahead, theirs)) {
    return std::nullopt;
  }
  const CharSet& a = set_of(first->ahead, ours);
  const CharSet& b = set_of(second->ahead, theirs);
  return a.contains(' ') ? by_example("takes {} for a line break", ~a, ~b, parting, names)
                         : by_example("takes {} for a word character", a, b, parting, names);
}

std::string predicate(const Parting& parting, const compile::Form& ours,
                      const compile::Form& theirs, Names names) {
  if (parting.before == nullptr || parting.after == nullptr) {
    const bool in_from = parting.before != nullptr;
    return in_one_only("is " + kind_of(in_from ? *parting.before : *parting.after), in_from, names);
  }
  const std::optional<CharSet> a = members_of(*parting.before, ours);
  const std::optional<CharSet> b = members_of(*parting.after, theirs);
  const bool same_kind = parting.before->what.index() == parting.after->what.index();
  if (a && b && a != b && (same_kind || !(*a & *b).empty())) {
    return by_example("matches {}", *a, *b, parting, names);
  }
  if (std::optional<std::string> text = of_positions(parting, ours, theirs, names)) {
    return *text;
  }
  if (ours.semantics.clears_captures != theirs.semantics.clears_captures) {
    return in_one_only("unsets its groups at each iteration", ours.semantics.clears_captures,
                       names);
  }
  if (ours.semantics.empty_loop != theirs.semantics.empty_loop) {
    return "can repeat an empty match, and " + both(names) + " have different rules for that";
  }
  return by_kind(kind_of(*parting.before), kind_of(*parting.after), names);
}

std::optional<std::string> of_whole(const compile::Semantics& ours,
                                    const compile::Semantics& theirs, Names names) {
  if (ours.preference != theirs.preference) {
    return in_one_only("the longest match wins", ours.preference == traits::Preference::longest,
                       names);
  }
  if ((ours.units == traits::Units::bytes) != (theirs.units == traits::Units::bytes)) {
    return in_one_only("each byte counts as a character", ours.units == traits::Units::bytes,
                       names);
  }
  if (ours.units != theirs.units) {
    return in_one_only("a character above U+FFFF counts as two", ours.units == traits::Units::utf16,
                       names);
  }
  if (ours.nul_ends_subject != theirs.nul_ends_subject) {
    return in_one_only("NUL ends the subject", ours.nul_ends_subject, names);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Cause> contrast(Readings step, Readings ends, Names names) {
  const auto& [before, after] = step;
  constexpr std::size_t longest_quoted = 40;
  const Span whole{0, before.pattern.size()};
  if (auto message = of_whole(before.form.semantics, after.form.semantics, names)) {
    return Cause{{whole}, std::move(*message)};
  }
  std::vector<Parting> all = partings(before, after);
  if (all.empty()) {
    return Cause{{whole}, "the pattern is read in two ways"};
  }
  const std::vector<Parting> at_ends = partings(ends.before, ends.after);
  std::vector<Parting> found;
  for (Parting& parting : all) {
    if (lasts(parting, step, at_ends, ends)) {
      found.push_back(std::move(parting));
    }
  }
  if (found.empty()) {
    return std::nullopt;
  }
  const std::string_view text = found[0].span.of(before.pattern);
  Cause cause{{},
              (text.size() <= longest_quoted ? utf8::visible(text) : "this") + " " +
                  predicate(found[0], before.form, after.form, names)};
  for (const Parting& parting : found) {
    cause.spans.push_back(parting.span);
  }
  return cause;
}

std::string contrast_of_kinds(Readings piece, Names names) {
  const auto kind = [](const compile::Form& form) {
    const CharSet members = members_of(form.root, form).value_or(CharSet());
    const char32_t c = members.empty() ? 0 : members.ranges()[0].first;
    return members == CharSet::of({c}) ? "the character " + character_name(c) : kind_of(form.root);
  };
  return by_kind(kind(piece.before.form), kind(piece.after.form), names);
}

}  // namespace rexam::port
