#include "campaign/batch.hpp"

#include <fmt/format.h>

#include "rexam/fuzz/triage.hpp"

namespace rexam::fuzz {
namespace {

Mix mix_of_batch(const Plan& plan, const Dialect& dialect, Random& random) {
  Mix mix = plan.mix ? *plan.mix : varied_mix(random);
  mix.find_all = plan.hello.offers(cases::Op::find_all) ? mix.find_all : 0;
  mix.replace = plan.hello.offers(cases::Op::replace) ? mix.replace : 0;
  mix.split = plan.hello.offers(cases::Op::split) ? mix.split : 0;
  return plan.dialect == nullptr ? within_laws(mix, dialect) : mix;
}

std::vector<harness::Job> jobs_of_batch(const Plan& plan, const Generator& generator,
                                        std::size_t batch, std::size_t count) {
  Random random(plan.seed, batch);
  const Mix mix = mix_of_batch(plan, generator.dialect(), random);
  std::vector<harness::Job> jobs(count);
  for (std::size_t i = 0; i < count; ++i) {
    harness::Job& job = jobs[i];
    if (plan.patterns.empty()) {
      job.query = generator.query(random, mix);
    } else {
      job.query = {random.percent(mix.find_all) ? cases::Op::find_all : cases::Op::find,
                   plan.patterns[batch * runs_per_batch + i]};
    }
    job.subjects = generator.subjects(random, mix, job.query, plan.subjects_per_run);
  }
  return jobs;
}

std::string why_undecided(const Plan& plan, const cases::Answer& expected,
                          const cases::Answer& actual) {
  const auto* theirs = std::get_if<cases::Failure>(&actual);
  if (theirs != nullptr &&
      (theirs->kind != cases::FailureKind::syntax || plan.dialect == nullptr)) {
    return fmt::format("the engine answered `{}`", to_string(theirs->kind));
  }
  return plan.dialect == nullptr ? "the batch's law does not apply"
                                 : fmt::format("the reference answered `{}`",
                                               to_string(std::get<cases::Failure>(expected).kind));
}

RunResult judge_run(const Plan& plan, const Referee& referee, const harness::Job& job,
                    std::span<const cases::Answer> expected,
                    std::span<const cases::Answer> actual) {
  RunResult result;
  std::set<spec::Symptom> symptoms;
  for (std::size_t i = 0; i < job.subjects.size(); ++i) {
    if (cases::judge(expected[i], actual[i], referee.detail) == cases::Outcome::same) {
      ++result.comparisons;
      continue;
    }
    const std::optional<spec::Symptom> symptom = referee.symptom(expected[i], actual[i]);
    if (!symptom) {
      if (result.undecided.empty()) {
        result.undecided = why_undecided(plan, expected[i], actual[i]);
      }
      continue;
    }
    ++result.comparisons;
    Finding raw{{job.query, job.subjects[i]}, expected[i], actual[i], *symptom};
    if (symptoms.contains(*symptom)) {
      continue;
    }
    if (referee.excuses(raw)) {
      result.accepted = true;
      if (*symptom == spec::Symptom::rejected) {
        symptoms.insert(*symptom);  // It is the same for every subject.
      }
      continue;
    }
    symptoms.insert(*symptom);
    raw.known = cured_defect(referee, raw);
    const auto reduce = raw.symptom == spec::Symptom::timeout ? as_hang : triage;
    if (std::optional<Finding> finding = raw.known != nullptr ? raw : reduce(referee, raw)) {
      result.findings.push_back(std::move(*finding));
    } else {
      result.undecided = "the engine was too slow on a long subject or a large count";
    }
  }
  return result;
}

}  // namespace

const Law* law_of_batch(const Plan& plan, std::size_t batch) {
  return plan.dialect == nullptr ? &laws()[batch % laws().size()] : nullptr;
}

Referee referee_for(const Plan& plan, const Dialect& dialect, const Law* law,
                    const Answerer& engine, const harness::Variant& accepted) {
  if (law != nullptr) {
    return law_referee(engine, *law, dialect);
  }
  Referee referee = reference_referee(engine, dialect, plan.target);
  referee.accepted = &accepted;
  return referee;
}

std::vector<RunResult> run_batch(const Plan& plan, const Generator& generator,
                                 const Answerer& engine, const harness::Variant& accepted,
                                 std::size_t batch, std::size_t count,
                                 const std::function<bool()>& must_stop) {
  Referee referee =
      referee_for(plan, generator.dialect(), law_of_batch(plan, batch), engine, accepted);
  const std::vector<harness::Job> jobs = jobs_of_batch(plan, generator, batch, count);
  // What is only half shrunk might pass for a new cause, so the end of a campaign drops it.
  referee.engine = [&](std::span<const harness::Job> more) {
    if (batch > 0 && must_stop()) {
      throw harness::OutOfTime();
    }
    return engine(more);
  };
  std::vector<RunResult> results;
  try {
    const Answers expected = referee.oracle(jobs);
    const Answers actual = engine(jobs);
    for (std::size_t i = 0; i < jobs.size() && (i == 0 || !must_stop()); ++i) {
      if (actual[i].empty() || !harness::is_not_asked(actual[i].front())) {
        results.push_back(judge_run(plan, referee, jobs[i], expected[i], actual[i]));
      }
    }
  } catch (const harness::OutOfTime&) {
    return results;
  }
  return results;
}

}  // namespace rexam::fuzz
