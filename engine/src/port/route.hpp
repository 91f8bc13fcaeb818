// From one release of the source to one of the target.
#pragma once

#include "port/causes.hpp"
#include "port/leaves.hpp"

namespace rexam::port {

struct Route {
  Route(const Dialect& source, const Dialect& target, const Terms& terms, Effort allowed)
      : from(source),
        to(target),
        claim(claim_of(terms, from, to)),
        effort(allowed),
        diagnosis(from, to),
        leaves(from, to, claim.subjects) {}
  Route(const Route&) = delete;
  Route& operator=(const Route&) = delete;
  ~Route() = default;

  /// The verdict and its causes, with no translation.
  Outcome judge(const Question& question) const;

  Dialect from;
  Dialect to;
  Claim claim;
  Effort effort;
  Diagnosis diagnosis;
  Leaves leaves;
};

/// The verdict and its witness alone.
Comparison compare(const Result<Reading>& source, const Result<Reading>& target, const Terms& terms,
                   Effort effort);

Cause cause_of(const Error& error);

/// Which verdict speaks for several: the lowest.
constexpr int rank_of(Verdict verdict) {
  return verdict == Verdict::invalid ? 3
         : verdict == Verdict::same  ? 2
                                     : static_cast<int>(verdict == Verdict::unknown);
}

}  // namespace rexam::port
