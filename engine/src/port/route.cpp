#include "port/route.hpp"

#include <utility>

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

}  // namespace

Outcome Route::explain(const Question& question, Decision decision) const {
  Outcome outcome{decision.verdict, std::move(decision.witness)};
  if (outcome.as_is == Verdict::same) {
    return outcome;
  }
  const Source moved{question.pattern, to, question.target_flags.value_or(question.flags)};
  const Result<Reading> source = read({question.pattern, from, question.flags});
  const Result<Reading> target = read(moved);
  Steps steps(effort.steps);
  if (source && target) {
    outcome.causes = diagnosis.of_difference(*source, *target, claim, outcome.witness, steps);
    const Span whole{0, question.pattern.size()};
    if (outcome.as_is == Verdict::unknown) {
      outcome.causes.insert(outcome.causes.begin(), {{whole}, decision.doubt});
    } else if (outcome.causes.empty()) {
      outcome.causes.push_back({{whole}, "the search for the cause ran out of steps"});
    }
  } else if (source || outcome.as_is == Verdict::rejected) {
    outcome.causes = {diagnosis.of_rejection(moved, target.error(), steps)};
  } else {
    outcome.causes = {cause_of(source.error())};
  }
  return outcome;
}

Decision judge(const Result<Reading>& source, const Result<Reading>& target, const Claim& claim,
               Effort effort) {
  if (!source || !target) {
    return {verdict_of(source, target)};
  }
  Steps steps(effort.steps);
  return decide(*source, *target, claim, steps);
}

Cause cause_of(const Error& error) {
  return {{error.source == ErrorSource::pattern ? error.span : Span{}}, error.message};
}

}  // namespace rexam::port
