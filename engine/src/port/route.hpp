// From one release of the source to one of the target.
#pragma once

#include <utility>

#include "port/causes.hpp"
#include "port/leaves.hpp"
#include "port/proof.hpp"

namespace rexam::port {

struct Route {
  Route(const Dialect& source, const Dialect& target, Claim wanted, Effort allowed)
      : from(source),
        to(target),
        claim(std::move(wanted)),
        effort(allowed),
        diagnosis(from, to),
        leaves(from, to, claim.subjects) {}
  Route(const Route&) = delete;
  Route& operator=(const Route&) = delete;
  ~Route() = default;

  /// `decision` with its causes, and no translation.
  Outcome explain(const Question& question, Decision decision) const;

  Dialect from;
  Dialect to;
  Claim claim;
  Effort effort;
  Diagnosis diagnosis;
  Leaves leaves;
};

/// The verdict and its witness alone.
Decision judge(const Result<Reading>& source, const Result<Reading>& target, const Claim& claim,
               Effort effort);

Cause cause_of(const Error& error);

/// Which verdict speaks for several: the lowest.
constexpr int rank_of(Verdict verdict) {
  return verdict == Verdict::invalid ? 3
         : verdict == Verdict::same  ? 2
                                     : static_cast<int>(verdict == Verdict::unknown);
}

}  // namespace rexam::port
