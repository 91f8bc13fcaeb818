// Which known defect, if any, is behind a wrong answer.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "rexam/cases/verdict.hpp"
#include "rexam/harness/client.hpp"
#include "rexam/reports/results.hpp"
#include "rexam/spec/defects.hpp"

namespace rexam::harness {

/// How `actual` is wrong. Nothing if it is right, or if either side could not say: `unsupported`
/// and `limit` are not wrong answers.
std::optional<spec::Symptom> symptom_of(const cases::Answer& expected, const cases::Answer& actual,
                                        cases::Detail detail);

/// Puts one more question to the engine.
using Ask = std::function<cases::Answer(const cases::Query&, const std::string& subject)>;

/// The first defect of `target`, such as "pcre2-jit@10.47", that explains its answer, or null. The
/// answer must differ from the reference's in the target's own dialect, the defect's signature must
/// fit, and it must predict that very answer or have a repair that cures it (docs/signatures.md).
const spec::Defect* diagnose(std::string_view target, const cases::Query& query,
                             const std::string& subject, const cases::Answer& actual,
                             const Ask& ask);

/// Names the known defect behind each failure of the run that has one.
void name_defects(reports::Run& run, std::span<const cases::Case> cases, Client& client);

}  // namespace rexam::harness
