// Runs cases on an adapter and judges its answers.
#pragma once

#include <span>

#include "rexam/cases/case.hpp"
#include "rexam/harness/baseline.hpp"
#include "rexam/harness/client.hpp"
#include "rexam/reports/results.hpp"

namespace rexam::harness {

/// Each breakdown costs a restart or a wait, so an adapter that has them by the thousand would hold
/// a run for hours.
struct BreakdownLimit {
  /// The run stops at this many, with an objection, and counts the rest as skipped. 0: never.
  std::size_t most = 0;
  /// Those that this accepts are not counted.
  const Baseline* baseline = nullptr;
};

/// Gives each case a result, in order, or counts it as skipped because the adapter cannot be asked
/// it. Fills in the target's name and version and the known defects behind its failures; the rest
/// of the run is the caller's to describe.
reports::Run run_cases(Client& client, std::span<const cases::Case> cases,
                       const OnProgress& on_progress = {}, const BreakdownLimit& limit = {});

/// Counts as skipped each case that the adapter calls unsupported if the reference does too. Other
/// projects' suites hold such cases, and no engine is held to more than the reference.
void skip_shared_gaps(reports::Run& run, std::span<const cases::Case> cases,
                      const Dialect& dialect);

}  // namespace rexam::harness
