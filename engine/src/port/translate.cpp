#include "port/translate.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "port/causes.hpp"
#include "port/draft.hpp"
#include "port/proof.hpp"
#include "port/regular/rewriting.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

struct Candidate {
  Draft draft;
  Reading reading;
};

class Translator {
 public:
  Translator(const Reading& source, Route& route, const Elsewhere& elsewhere, Outcome& outcome)
      : source_(source),
        to_(route.to),
        claim_(route.claim),
        leaves_(route.leaves),
        elsewhere_(elsewhere),
        steps_(route.effort.steps),
        outcome_(outcome) {}

  Translated run() {
    try {
      if (try_styles()) {
        outcome_.obstacles.clear();
        return Translated::for_all;
      }
      std::ranges::move(
          steps_.share(2,
                       [&](Steps& share) { return rules_in_the_way(source_, to_, claim_, share); }),
          std::back_inserter(outcome_.obstacles));
      advise();
    } catch (const OutOfSteps&) {
      failure_ = "the search for one ran out of steps";
    } catch (const Exception& exception) {
      failure_ = std::string("the search for one went ") + exception.what();
    }
    if (outcome_.obstacles.empty()) {
      outcome_.obstacles.push_back(
          {{{0, source_.pattern.size()}}, objection_.empty() ? failure_ : objection_});
    }
    return fails_in_a_target_ ? Translated::for_some_targets : Translated::not_at_all;
  }

 private:
  bool try_styles() {
    if (attempt({})) {
      return true;
    }
    if (has_stand_in_ && (attempt({.stand_in = StandIn::word_boundary}) ||
                          attempt({.stand_in = StandIn::its_text}))) {
      return true;
    }
    return attempt({Escaping::careful}) || attempt({Escaping::careful, InlineFlags::spelled_out}) ||
           (claim_.agreement == Agreement::match && attempt_rewriting());
  }

  bool attempt_rewriting() {
    Draft draft;
    try {
      draft.pattern = steps_.share(
          2, [&](Steps& share) { return regular::rewritten(source_, to_, leaves_, share); });
    } catch (const OutOfSteps&) {
      outcome_.obstacles.push_back(
          {{{0, source_.pattern.size()}}, "a pattern that does without this would be too large"});
    }
    if (source_.form.group_count > 1) {
      draft.notes.emplace_back("the groups are left out, as only the match is compared");
    }
    return put_to_proof(std::move(draft));
  }

  bool attempt(Style style) {
    Draft draft = make_draft(source_, to_, claim_.agreement, style, leaves_, steps_);
    has_stand_in_ |= draft.has_stand_in;
    if (!std::exchange(has_drafted_, true) || draft.obstacles.size() < outcome_.obstacles.size()) {
      outcome_.obstacles = draft.obstacles;
    }
    return put_to_proof(std::move(draft));
  }

  bool put_to_proof(Draft draft) {
    if (!draft.pattern || !tried_.insert(*draft.pattern).second) {
      return false;
    }
    Result<Reading> reading = read({*draft.pattern, to_}, steps_);
    if (!reading) {
      failure_ = tried_.size() == 1 ? reading.error().message : failure_;
      return false;
    }
    const auto [form, is_new] = forms_.insert(normal_form(reading->form, claim_));
    if (!is_new) {
      return false;
    }
    if (is_proved(*reading)) {
      if (holds_elsewhere(*reading, claim_)) {
        outcome_.translation = std::move(draft.pattern);
        outcome_.notes = std::move(draft.notes);
        return true;
      }
      forms_.erase(form);  // Another spelling of it may hold.
    }
    candidates_.push_back({std::move(draft), *std::move(reading)});
    return false;
  }

  bool is_proved(const Reading& reading) {
    if (reading.pattern == source_.pattern && source_.options.flags.empty() &&
        elsewhere_.targets.empty() && elsewhere_.sources.empty()) {
      return false;
    }
    const Decision decision = share_of_steps(source_, reading, claim_);
    if (decision.verdict == Verdict::unknown) {
      failure_ = "the nearest pattern could not be proved: " + decision.doubt;
    } else if (decision.witness && candidates_.empty()) {
      failure_ =
          "the nearest pattern differs on \"" + utf8::visible(decision.witness->subject) + '"';
    }
    return decision.verdict == Verdict::same;
  }

  // Of a pattern that bears out the claim in the target that it was drafted for.
  bool holds_elsewhere(const Reading& reading, const Claim& claim) {
    const auto object = [&](const std::string& why) {
      objection_ =
          objection_.empty() ? why + "; name one release to port for it alone" : objection_;
      return false;
    };
    for (const Reading* other : elsewhere_.sources) {
      if (share_of_steps(*other, source_, claim).verdict != Verdict::same) {
        return object("the pattern is not the same in " + std::string(other->options.dialect.name) +
                      " as in " + std::string(source_.options.dialect.name));
      }
    }
    for (const Dialect& target : elsewhere_.targets) {
      const Result<Reading> there = read({reading.pattern, target}, steps_);
      if (!there || share_of_steps(reading, *there, claim).verdict != Verdict::same) {
        fails_in_a_target_ = true;
        return object("the nearest pattern does not hold in " + std::string(target.name));
      }
    }
    return true;
  }

  // One hard proof must leave something for the others.
  Decision share_of_steps(const Reading& from, const Reading& to, const Claim& claim) {
    steps_.spend(cost_of(from) + cost_of(to));
    return steps_.share(2, [&](Steps& share) { return decide(from, to, claim, share); });
  }

  // Normal forms cost little, so they get the first try at every claim.
  void advise() {
    std::vector<Claim> claims;
    for (const Subjects& subjects : narrower_subjects(claim_.subjects)) {
      claims.push_back({claim_.agreement, subjects});
    }
    for (const Claim& claim : claims) {
      steps_.spend(cost_of(source_));
      const NormalForm wanted = normal_form(source_.form, claim);
      for (const Candidate& candidate : candidates_) {
        steps_.spend(cost_of(candidate.reading));
        if (normal_form(candidate.reading.form, claim) == wanted &&
            holds_elsewhere(candidate.reading, claim)) {
          return give_advice(candidate, claim);
        }
      }
    }
    const Claim& mildest = claims.front();
    for (const Claim& claim : {mildest,
                               {Agreement::span, claim_.subjects},
                               {Agreement::span, mildest.subjects},
                               claims.back(),
                               {Agreement::match, claim_.subjects},
                               {Agreement::match, mildest.subjects}}) {
      if (claim.agreement < claim_.agreement ||
          (claim.agreement == claim_.agreement && claim.subjects.wording.empty())) {
        continue;
      }
      for (const Candidate& candidate : candidates_) {
        if (share_of_steps(source_, candidate.reading, claim).verdict == Verdict::same &&
            holds_elsewhere(candidate.reading, claim)) {
          return give_advice(candidate, claim);
        }
      }
    }
  }

  void give_advice(const Candidate& candidate, const Claim& claim) {
    std::string guarantee = claim.agreement == claim_.agreement ? "is the same"
                            : claim.agreement == Agreement::span
                                ? "finds the same match, if not the same groups,"
                                : "matches the same subjects, if not the same text in them,";
    if (claim.subjects.wording.empty()) {
      guarantee.pop_back();
    } else {
      guarantee += " " + std::string(claim.subjects.wording);
    }
    outcome_.advice = {candidate.reading.pattern, std::move(guarantee)};
    outcome_.notes = candidate.draft.notes;
  }

  const Reading& source_;
  const Dialect& to_;
  Claim claim_;
  Leaves& leaves_;
  const Elsewhere& elsewhere_;
  Steps steps_;
  Outcome& outcome_;
  std::set<std::string> tried_;
  std::set<NormalForm> forms_;
  // The drafts that the target accepts.
  std::vector<Candidate> candidates_;
  bool has_drafted_ = false;
  bool has_stand_in_ = false;
  // Why there is no translation, if no construct is to blame.
  std::string failure_ = "no other spelling was found";
  // The same, if another release is to blame.
  std::string objection_;
  bool fails_in_a_target_ = false;
};

}  // namespace

Translated translate(const Reading& source, Route& route, const Elsewhere& elsewhere,
                     Outcome& outcome) {
  route.leaves.start_pattern();
  return Translator(source, route, elsewhere, outcome).run();
}

}  // namespace rexam::port
