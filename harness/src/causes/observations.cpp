#include "causes/observations.hpp"

#include <algorithm>
#include <map>
#include <memory>

namespace rexam::harness {
namespace {

/// The numbers of the results that `counts` takes, in groups that share a query.
std::vector<std::vector<std::size_t>> by_query(const reports::Run& run,
                                               std::span<const cases::Case> cases,
                                               const ResultTest& counts) {
  std::vector<std::vector<std::size_t>> groups;
  const cases::Case* last = nullptr;
  for (std::size_t i = 0; i < run.results.size(); ++i) {
    if (!counts(run.results[i])) {
      continue;
    }
    const cases::Case& c = cases[run.results[i].case_index];
    if (last == nullptr || last->query != c.query || last->detail != c.detail) {
      groups.emplace_back();
    }
    groups.back().push_back(i);
    last = &c;
  }
  return groups;
}

Observation observation_of(const reports::Run& run, std::span<const cases::Case> cases,
                           std::span<const std::size_t> group) {
  const cases::Case& first = cases[run.results[group.front()].case_index];
  Observation observation{{first.query}, {}, first.detail};
  for (const std::size_t number : group) {
    const reports::CaseResult& result = run.results[number];
    observation.job.subjects.push_back(cases[result.case_index].subject);
    observation.answers.push_back(result.actual.value_or(cases[result.case_index].expected));
  }
  return observation;
}

/// At most so many, evenly spread.
template <typename Item>
std::vector<Item> sample_of(const std::vector<Item>& items, std::size_t most) {
  std::vector<Item> sample;
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i) {
    sample.push_back(items[i * std::max(most, items.size()) / most]);
  }
  return sample;
}

}  // namespace

bool may_be_a_trait(const reports::CaseResult& result) {
  return result.actual && result.outcome < cases::Outcome::limit && result.defect.empty();
}

std::vector<Observation> observations_in(const reports::Run& run,
                                         std::span<const cases::Case> cases,
                                         const ResultTest& counts) {
  constexpr std::size_t most_subjects = 8;
  constexpr std::size_t passes_in_a_feature = 4;
  const auto passed = [&](std::size_t number) { return !run.results[number].actual; };
  std::vector<Observation> observations;
  std::map<std::string_view, std::vector<std::vector<std::size_t>>> passes;
  for (std::vector<std::size_t>& group :
       by_query(run, cases, [&](const auto& result) { return !result.actual || counts(result); })) {
    std::vector<std::size_t> failed;
    std::ranges::remove_copy_if(group, std::back_inserter(failed), passed);
    std::erase_if(group, std::not_fn(passed));
    std::vector<std::size_t> kept = sample_of(failed, most_subjects);
    std::ranges::copy(sample_of(group, most_subjects), std::back_inserter(kept));
    if (failed.empty()) {
      passes[cases[run.results[kept.front()].case_index].feature].push_back(std::move(kept));
    } else {
      observations.push_back(observation_of(run, cases, kept));
    }
  }
  for (const auto& [feature, groups] : passes) {
    for (const std::vector<std::size_t>& group : sample_of(groups, passes_in_a_feature)) {
      observations.push_back(observation_of(run, cases, group));
    }
  }
  return observations;
}

std::vector<const Setting*> explain_run(const Variant& variant, const reports::Run& run,
                                        std::span<const cases::Case> cases,
                                        const ResultTest& counts) {
  std::vector<const Setting*> causes(run.results.size());
  if (variant.settings().empty()) {
    return causes;
  }
  for (const std::vector<std::size_t>& group : by_query(run, cases, counts)) {
    const std::vector<const Setting*> found = variant.explain(observation_of(run, cases, group));
    for (std::size_t i = 0; i < group.size(); ++i) {
      causes[group[i]] = found[i];
    }
  }
  return causes;
}

AskAll asking_sparingly(Client& client) {
  constexpr int most_breakdowns = 3;
  return [&client, breakdowns = std::make_shared<int>(0)](std::span<const Job> jobs) {
    std::vector<std::vector<cases::Answer>> answers;
    if (*breakdowns < most_breakdowns) {
      answers = client.ask(jobs, Afterwards::keep_running, {}, [&](const auto&...) {
        return ++*breakdowns < most_breakdowns ? Next::go_on : Next::stop;
      });
    }
    answers.resize(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      if (answers[i].empty() || !client.hello().offers(jobs[i].query.op)) {
        answers[i].assign(jobs[i].subjects.size(), not_asked());
      }
    }
    return answers;
  };
}

}  // namespace rexam::harness
