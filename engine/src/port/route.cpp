#include "port/route.hpp"

#include <utility>

#include "port/proof.hpp"

namespace rexam::port {
namespace {

// Where a reading fails for want of a construct or of room, the real dialect may well accept it.
bool is_refused(const Result<Reading>& reading) {
  return !reading && reading.error().kind == ErrorKind::syntax;
}

Verdict verdict_of(const Result<Reading>& source, const Result<Reading>& target) {
  return is_refused(source)   ? Verdict::invalid
         : is_refused(target) ? Verdict::rejected
                              : Verdict::unknown;
}

Outcome compare_readings(const Route& route, const Reading& source, const Reading& target) {
  const Claim& claim = route.claim;
  Steps steps(route.effort.steps);
  Decision decision = decide(source, target, claim, steps);
  Outcome outcome{decision.verdict, std::move(decision.witness)};
  if (outcome.as_is != Verdict::same) {
    steps = Steps(route.effort.steps);
    outcome.causes = route.diagnosis.of_difference(source, target, claim, outcome.witness, steps);
    const Span whole{0, source.pattern.size()};
    if (outcome.as_is == Verdict::unknown) {
      outcome.causes.insert(outcome.causes.begin(), {{whole}, decision.doubt});
    } else if (outcome.causes.empty()) {
      outcome.causes.push_back({{whole}, "the search for the cause ran out of steps"});
    }
  }
  return outcome;
}

}  // namespace

Outcome Route::judge(const Question& question) const {
  const Source moved{question.pattern, to, question.target_flags.value_or(question.flags)};
  const Result<Reading> source = read({question.pattern, from, question.flags});
  const Result<Reading> target = read(moved);
  if (source && target) {
    return compare_readings(*this, *source, *target);
  }
  Outcome outcome{verdict_of(source, target)};
  if (source || outcome.as_is == Verdict::rejected) {
    Steps steps(effort.steps);
    outcome.causes = {diagnosis.of_rejection(moved, target.error(), steps)};
  } else {
    outcome.causes = {cause_of(source.error())};
  }
  return outcome;
}

Comparison compare(const Result<Reading>& source, const Result<Reading>& target, const Terms& terms,
                   Effort effort) {
  if (!source || !target) {
    return {verdict_of(source, target)};
  }
  Steps steps(effort.steps);
  const Claim claim = claim_of(terms, source->options.dialect, target->options.dialect);
  Decision decision = decide(*source, *target, claim, steps);
  return {decision.verdict, std::move(decision.witness)};
}

Cause cause_of(const Error& error) {
  return {{error.source == ErrorSource::pattern ? error.span : Span{}}, error.message};
}

}  // namespace rexam::port
