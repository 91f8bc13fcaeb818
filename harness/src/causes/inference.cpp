#include "rexam/harness/inference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "causes/grades.hpp"
#include "causes/observations.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/harness/causes.hpp"
#include "rexam/releases.hpp"
#include "rexam/reports/causes.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

/// The examples of the plain traits, and the first of each entry of a table.
std::vector<Observation> survey(const AskAll& ask) {
  std::vector<Job> jobs;
  for (const Trait& trait : all_traits()) {
    for (const TraitExample& example :
         std::span(trait.examples).first(trait.table.empty() ? trait.examples.size() : 1)) {
      jobs.push_back({cases::query_of(example), {example.subject}});
    }
  }
  std::vector<std::vector<cases::Answer>> answers = ask(jobs);
  std::vector<Observation> observations;
  observations.reserve(jobs.size());
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    observations.push_back({std::move(jobs[i]), std::move(answers[i])});
  }
  return observations;
}

std::vector<Observation> in_detail_of(const Dialect& dialect,
                                      std::vector<Observation> observations) {
  for (Observation& observation : observations) {
    observation.detail = cases::detail_of(dialect);
  }
  return observations;
}

std::size_t misses_of(const Dialect& dialect, std::span<const Observation> observations) {
  return std::ranges::count_if(observations, [&](const Observation& observation) {
    return grades_of(dialect, dialect, observation).front() != Grade::right;
  });
}

struct Candidate {
  std::size_t distance;
  const Dialect* dialect;
};

/// The nearest release of each built-in dialect. Of equals, an engine's dialect comes before a
/// document's.
std::vector<Candidate> nearest_first(const std::vector<Observation>& observations) {
  std::vector<Candidate> candidates;
  for (const Dialect& bare : dialects()) {
    const std::vector<Observation> seen = in_detail_of(bare, observations);
    Candidate& best = candidates.emplace_back(Candidate{misses_of(bare, seen), &bare});
    for (const Dialect& release : releases_of(bare)) {
      const std::size_t distance = misses_of(release, seen);
      best = distance < best.distance ? Candidate{distance, &release} : best;
    }
  }
  std::ranges::sort(candidates, {}, [](const Candidate& c) {
    return std::tuple(c.distance, c.dialect->origin == Origin::document, c.dialect->name);
  });
  return candidates;
}

/// What the engine answers, and what it would have to answer without the setting.
std::string evidence_for(const Setting& setting, const Dialect& without, Client& client) {
  const auto brief = [&](const cases::Answer& answer) {
    const auto* failure = std::get_if<cases::Failure>(&answer);
    return failure != nullptr
               ? std::string(failure->kind == cases::FailureKind::syntax ? "an error"
                                                                         : to_string(failure->kind))
               : cases::abridge(cases::describe(answer, setting.subject));
  };
  return fmt::format("{}: {} (without this: {})",
                     cases::describe_input(setting.query, setting.subject),
                     brief(client.ask(setting.query, setting.subject)),
                     brief(cases::ask_reference(without, setting.query, setting.subject)));
}

std::string file_for(const Dialect& base, std::vector<Setting> settings, Client& client) {
  std::ranges::sort(settings, {}, &Setting::name);
  const Hello& hello = client.hello();
  std::string text = fmt::format(
      "# Where {} leaves {}, as `rexam infer` found it.\n"
      "# Each line is a choice or a bug. Delete the bugs, and `rexam check` reports them.\n"
      "format = 1\nbase = \"{}\"\n\n[traits]\n",
      cases::abridge(
          utf8::visible(hello.name + (hello.version.empty() ? "" : " ") + hello.version)),
      base.name, base.name);
  for (const Setting& setting : settings) {
    std::vector<Setting> others = settings;
    std::erase(others, setting);
    text += fmt::format("{}  # {}\n", write_trait(setting.name, setting.value),
                        evidence_for(setting, with_settings(base, others), client));
  }
  return text;
}

std::string suspects_in(const reports::Results& results) {
  std::string text;
  for (const reports::Cause& cause : reports::causes_of(results, results.runs.front())) {
    const reports::CaseResult& example = *cause.failures.front();
    text +=
        fmt::format("#   {}\n", reports::example_text(results.cases[example.case_index], example));
  }
  return text.empty() ? text : "\n# Suspect, because no trait explains it:\n" + text;
}

}  // namespace

const Dialect& nearest_dialect(Client& client) {
  constexpr std::size_t finalists = 3;
  const AskAll ask = asking_sparingly(client);
  const std::vector<Observation> observations = survey(ask);
  const std::vector<Candidate> candidates = nearest_first(observations);
  Candidate best{SIZE_MAX, nullptr};
  for (const Candidate& candidate : std::span(candidates).first(finalists)) {
    if (candidate.distance > 2 * candidates.front().distance + 5) {
      break;
    }
    const Dialect& base = *candidate.dialect;
    const std::vector<Observation> seen = in_detail_of(base, observations);
    const std::vector<Setting> settings = fit(base, {}, seen, ask, Effort::cautious);
    const std::size_t distance = settings.size() + misses_of(with_settings(base, settings), seen);
    best = distance < best.distance ? Candidate{distance, &base} : best;
  }
  return *best.dialect;
}

Inference infer(Client& client, const Dialect& base, std::vector<Setting> start,
                const BreakdownLimit& limit) {
  constexpr int most_rounds = 6;
  const bool names_unicode = !client.hello().unicode.empty();
  Inference inference{.settings = std::move(start)};
  std::map<cases::Query, Observation> seen;
  std::set<cases::Query> failed;
  for (int round = 1;; ++round) {
    Dialect dialect = with_settings(base, inference.settings);
    dialect.name = "inferred";
    reports::Results& results = inference.results = {cases::conformance_cases(dialect)};
    reports::Run& run = results.runs.emplace_back(run_cases(client, results.cases, {}, limit));
    std::vector<Setting> next = inference.settings;
    const std::size_t known = failed.size();
    for (const reports::CaseResult& result : run.results) {
      if (may_be_a_trait(result)) {
        failed.insert(results.cases[result.case_index].query);
      }
    }
    if (round == 1 || (round < most_rounds && failed.size() > known)) {
      for (Observation& observation : observations_in(run, results.cases, may_be_a_trait)) {
        const cases::Query query = observation.job.query;
        seen.insert_or_assign(query, std::move(observation));
      }
      std::vector<Observation> all;
      std::ranges::transform(seen, std::back_inserter(all),
                             [](auto& entry) { return entry.second; });
      next = fit(base, std::move(next), std::move(all), asking_sparingly(client), Effort::thorough);
      // Hello's version would take its place.
      std::erase_if(next,
                    [&](const Setting& s) { return names_unicode && s.name == "classes.unicode"; });
    }
    const bool settled = std::ranges::is_permutation(next, inference.settings);
    inference.settings = std::move(next);
    if (settled) {
      group_alike(run, results.cases, dialect);
      inference.file = file_for(base, inference.settings, client) + suspects_in(results);
      return inference;
    }
  }
}

}  // namespace rexam::harness
