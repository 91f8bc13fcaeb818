// A run's results in the form that a search for traits takes.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "rexam/harness/fit.hpp"
#include "rexam/reports/results.hpp"

namespace rexam::harness {

using ResultTest = std::function<bool(const reports::CaseResult&)>;

/// The engine answered, wrongly, and no known defect is to blame.
bool may_be_a_trait(const reports::CaseResult& result);

/// The failures that `counts` takes, what passed beside them, and a sample of the other passes.
std::vector<Observation> observations_in(const reports::Run& run,
                                         std::span<const cases::Case> cases,
                                         const ResultTest& counts);

/// For each of the run's results, the setting that explains its failure, or null.
std::vector<const Setting*> explain_run(const Variant& variant, const reports::Run& run,
                                        std::span<const cases::Case> cases,
                                        const ResultTest& counts);

/// An adapter that keeps breaking down is asked no more.
AskAll asking_sparingly(Client& client);

}  // namespace rexam::harness
