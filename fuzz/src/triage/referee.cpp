#include "rexam/fuzz/referee.hpp"

#include <functional>
#include <memory>

namespace rexam::fuzz {

Answerer answerer_for(harness::Engine engine) {
  return [ask = std::move(engine.ask)](std::span<const harness::Job> jobs) {
    Answers answers;
    answers.reserve(jobs.size());
    for (const harness::Job& job : jobs) {
      answers.push_back(ask(job.query, job.subjects));
    }
    return answers;
  };
}

Answerer answerer_for(harness::Client client) {
  return [shared = std::make_shared<harness::Client>(std::move(client))](
             std::span<const harness::Job> jobs) { return shared->ask(jobs); };
}

harness::Observation observation_of(const Finding& finding, const Dialect& dialect) {
  return {
      {finding.input.query, {finding.input.subject}}, {finding.actual}, cases::detail_of(dialect)};
}

const harness::Setting* trait_behind(const Finding& finding, const harness::Variant& variant) {
  const bool may_be = !variant.settings().empty() && finding.symptom < spec::Symptom::crash;
  return may_be ? variant.explain(observation_of(finding, variant.base())).front() : nullptr;
}

std::optional<spec::Symptom> Referee::symptom(const cases::Answer& expected,
                                              const cases::Answer& actual) const {
  const std::optional<spec::Symptom> found = harness::symptom_of(expected, actual, detail);
  return !judges_syntax && found == spec::Symptom::rejected ? std::nullopt : found;
}

std::vector<std::optional<Finding>> Referee::examine(std::span<const Input> inputs) const {
  std::vector<harness::Job> jobs;
  jobs.reserve(inputs.size());
  for (const Input& input : inputs) {
    jobs.push_back({input.query, {input.subject}});
  }
  Answers expected = oracle(jobs);
  Answers actual = engine(jobs);
  std::vector<std::optional<Finding>> findings(inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (const std::optional<spec::Symptom> wrong = symptom(expected[i][0], actual[i][0])) {
      Finding finding{inputs[i], std::move(expected[i][0]), std::move(actual[i][0]), *wrong};
      if (!excuses(finding)) {
        findings[i] = std::move(finding);
      }
    }
  }
  return findings;
}

std::optional<Finding> Referee::examine(const Input& input) const {
  return std::move(examine(std::span(&input, 1)).front());
}

const spec::Defect* Referee::diagnose(const Finding& finding) const {
  const harness::Ask ask = [this](const cases::Query& query, const std::string& subject) {
    const harness::Job job{query, {subject}};
    return engine({&job, 1})[0][0];
  };
  return harness::diagnose(target, finding.input.query, finding.input.subject, finding.actual, ask);
}

Referee reference_referee(Answerer engine, const Dialect& dialect, std::string target) {
  const harness::Engine oracle{.ask = std::bind_front(cases::required_answers, dialect)};
  return {std::move(engine), answerer_for(oracle), &dialect, cases::detail_of(dialect),
          std::move(target)};
}

}  // namespace rexam::fuzz
