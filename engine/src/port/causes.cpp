#include "port/causes.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <utility>

#include "port/contrast.hpp"
#include "port/normal_form.hpp"
#include "port/proof.hpp"

namespace rexam::port {
namespace {

// The pattern at one point of the path. A dialect on the way may reject it.
struct Station {
  std::size_t index = 0;
  std::shared_ptr<const Reading> reading;
  std::optional<NormalForm> form;
};

struct Change {
  Station before;
  Station after;
  std::vector<std::size_t> traits;
};

class Bisection {
 public:
  Bisection(const std::vector<Dialect>& path, const Claim& claim, Steps& steps)
      : path_(path), claim_(claim), steps_(steps) {}

  std::vector<Change> run(const Reading& from, const Reading& to) {
    pattern_ = from.pattern;
    flags_ = {from.options.flags, to.options.flags};
    divide(station(0, from), station(path_.size() - 1, to));
    return std::move(changes_);
  }

 private:
  Station station(std::size_t index, Reading reading) const {
    NormalForm form = normal_form(reading.form, claim_);
    return {index, std::make_shared<const Reading>(std::move(reading)), std::move(form)};
  }

  void divide(const Station& first, const Station& last) {
    if (first.form == last.form) {
      return;
    }
    if (first.index + 1 == last.index) {
      // Steps into and out of rejection make one change.
      if (first.reading) {
        changes_.push_back({first});
      }
      changes_.back().after = last;
      changes_.back().traits.push_back(first.index);
      return;
    }
    const std::size_t index = (first.index + last.index) / 2;
    Result<Reading> reading = read({pattern_, path_[index], flags_[0]}, steps_);
    if (!reading && reading.error().source != ErrorSource::pattern) {
      reading = read({pattern_, path_[index], flags_[1]}, steps_);
    }
    const Station middle = reading ? station(index, *std::move(reading)) : Station{index};
    divide(first, middle);
    divide(middle, last);
  }

  const std::vector<Dialect>& path_;
  const Claim& claim_;
  Steps& steps_;
  std::string_view pattern_;
  // Those of the source, and of the target.
  std::array<std::string_view, 2> flags_;
  std::vector<Change> changes_;
};

bool is_one_escape(const TraitDifference& trait) {
  return trait.name.find('\\') != std::string::npos;
}

enum class Blame { shown, elsewhere, harmless };

Blame blame(const Change& change, const Claim& claim, const std::optional<Witness>& witness,
            Steps& steps) {
  const Reading& before = *change.before.reading;
  const Reading& after = *change.after.reading;
  try {
    if (witness && witness_at(witness->subject, before, after, claim.agreement, steps)) {
      return Blame::shown;
    }
  } catch (const OutOfSteps&) {
    return Blame::elsewhere;
  }
  // Being sure of a lesser cause is not worth a long search.
  const Decision decision =
      steps.share(32, [&](Steps& share) { return decide(before, after, claim, share); });
  return decision.verdict == Verdict::same ? Blame::harmless : Blame::elsewhere;
}

bool fails_so(const Source& source, const Error& error, Steps& steps) {
  const Result<Reading> reading = read(source, steps);
  return !reading && reading.error().kind == error.kind && reading.error().source == error.source &&
         reading.error().span == error.span;
}

bool is_unicode_version(const TraitDifference& trait) {
  return trait.name == "classes.unicode";
}

}  // namespace

Diagnosis::Diagnosis(const Dialect& from, const Dialect& to)
    : traits_(differences(from, to)), path_{from} {
  // What an escape stands for comes before what that thing holds.
  std::ranges::rotate(traits_, std::ranges::find_if(traits_, is_one_escape));
  // The version of Unicode comes last, as it only adjusts the sets that the others choose.
  if (const auto version = std::ranges::find_if(traits_, is_unicode_version);
      version != traits_.end()) {
    std::rotate(version, version + 1, traits_.end());
  }
  for (const TraitDifference& trait : traits_) {
    path_.push_back(path_.back());
    copy_trait(trait.name, to, path_.back());
  }
}

// An escape that both dialects have, at or just before the error, and that is its reason.
std::optional<Cause> Diagnosis::of_changed_escape(const Source& source, const Error& error,
                                                  Steps& steps) const {
  const Dialect& from = path_.front();
  const Dialect& to = source.dialect;
  for (const TraitDifference& trait : traits_) {
    if (!is_one_escape(trait)) {
      continue;
    }
    const std::string escape = trait.name.substr(trait.name.find('\\'), 2);
    const std::size_t at =
        source.pattern.find(escape, std::max(error.span.begin, escape.size()) - escape.size());
    if (at >= error.span.end) {
      continue;
    }
    const std::string alone = trait.name.substr(trait.name.find('.') + 1);
    const Result<Reading> before = read({alone, from}, steps);
    const Result<Reading> after = read({alone, to}, steps);
    Dialect mended = to;
    copy_trait(trait.name, from, mended);
    if (before && after && !fails_so({source.pattern, mended, source.flags}, error, steps)) {
      return Cause{{{at, at + escape.size()}},
                   escape + " " + contrast_of_kinds({*before, *after}, {from.name, to.name}) +
                       ", where " + error.message,
                   {trait}};
    }
  }
  return std::nullopt;
}

Cause Diagnosis::of_rejection(const Source& source, const Error& error, Steps& steps) const {
  const bool in_pattern = error.source == ErrorSource::pattern;
  Cause cause{{in_pattern ? error.span : Span{}}, error.message};
  try {
    if (std::optional<Cause> escape =
            in_pattern ? of_changed_escape(source, error, steps) : std::nullopt) {
      return *std::move(escape);
    }
    std::size_t before = 0;
    std::size_t after = traits_.size();
    while (before + 1 < after) {
      const std::size_t middle = (before + after) / 2;
      (fails_so({source.pattern, path_[middle], source.flags}, error, steps) ? after : before) =
          middle;
    }
    if (before < after) {
      cause.traits.push_back(traits_[before]);
    }
    return cause;
  } catch (const OutOfSteps&) {
    return cause;
  }
}

std::vector<Cause> Diagnosis::of_difference(const Reading& from, const Reading& to,
                                            const Claim& claim,
                                            const std::optional<Witness>& witness,
                                            Steps& steps) const {
  // Between equal dialects there is no trait to look for.
  if (path_.size() == 1) {
    return {{{{0, from.pattern.size()}}, "the flags beside the pattern are not the same"}};
  }
  std::vector<Change> changes;
  try {
    changes = Bisection(path_, claim, steps).run(from, to);
  } catch (const OutOfSteps&) {
    return {};
  }
  std::array<std::vector<Cause>, 2> by_blame;
  // Once an escape has become something else, the traits of that thing are beside the point.
  std::set<std::vector<Span>> respelled;
  // So is the version of Unicode, where a class differs already.
  std::set<std::vector<Span>> blamed;
  for (const Change& change : changes) {
    std::optional<Cause> lasting =
        contrast({*change.before.reading, *change.after.reading}, {from, to},
                 {from.options.dialect.name, to.options.dialect.name});
    if (!lasting) {
      continue;
    }
    const Blame found = changes.size() == 1 ? Blame::shown : blame(change, claim, witness, steps);
    if (found == Blame::harmless) {
      continue;
    }
    Cause& cause = *lasting;
    for (const std::size_t trait : change.traits) {
      cause.traits.push_back(traits_[trait]);
    }
    if (is_one_escape(cause.traits[0])) {
      respelled.insert(cause.spans);
    } else if (respelled.contains(cause.spans) ||
               (is_unicode_version(cause.traits[0]) && blamed.contains(cause.spans))) {
      continue;
    }
    blamed.insert(cause.spans);
    by_blame.at(static_cast<std::size_t>(found)).push_back(std::move(cause));
  }
  std::ranges::move(by_blame[1], std::back_inserter(by_blame[0]));
  return std::move(by_blame[0]);
}

std::vector<Cause> rules_in_the_way(const Reading& source, const Dialect& to, const Claim& claim,
                                    Steps& steps) {
  const Dialect& from = source.options.dialect;
  std::array<compile::Semantics, 5> rules;
  rules.fill(source.form.semantics);
  rules[0].preference = to.matching.preference;
  rules[1].units = to.matching.units != traits::Units::utf8 ? to.matching.units : rules[1].units;
  rules[2].empty_loop = to.repeats.empty_loop;
  rules[3].clears_captures = to.repeats.clears_captures;
  rules[4].nul_ends_subject = to.lines.nul == traits::Nul::ends_subject;
  std::vector<Cause> causes;
  Reading changed = source;
  for (const compile::Semantics& semantics : rules) {
    steps.spend(cost_of(source));
    changed.form.semantics = semantics;
    if (decide(source, changed, claim, steps).verdict != Verdict::differs) {
      continue;
    }
    if (auto cause = contrast({source, changed}, {source, changed}, {from.name, to.name})) {
      causes.push_back(*std::move(cause));
    }
  }
  return causes;
}

}  // namespace rexam::port
