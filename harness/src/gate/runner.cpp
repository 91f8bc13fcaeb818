#include "rexam/harness/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

#include "rexam/cases/verdict.hpp"
#include "rexam/harness/diagnosis.hpp"

namespace rexam::harness {
namespace {

/// Where a case's answer will be.
struct Ticket {
  std::size_t case_index = 0;
  std::size_t job = 0;
  std::size_t subject = 0;
};

/// Many engines replace the first match or all, and nothing between, which hello cannot say.
bool lacks_counted_replace(const cases::Query& query, const cases::Answer& answer) {
  return query.op == cases::Op::replace && query.limit.value_or(1) != 1 &&
         answer == cases::Answer(cases::Failure{cases::FailureKind::unsupported});
}

/// The cases that share a query become one job. Counts what the adapter cannot be asked.
std::vector<Job> jobs_for(const Hello& hello, std::span<const cases::Case> cases,
                          std::vector<Ticket>& tickets, reports::Run& run) {
  std::vector<Job> jobs;
  std::map<std::reference_wrapper<const cases::Query>, std::size_t, std::less<cases::Query>> job_of;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const cases::Case& c = cases[i];
    if (const auto reason = reason_not_to_ask(hello, c.query, c.subject)) {
      ++run.skipped[*reason];
      continue;
    }
    const auto [entry, is_new] = job_of.try_emplace(c.query, jobs.size());
    if (is_new) {
      jobs.push_back({c.query, {}});
    }
    std::vector<std::string>& subjects = jobs[entry->second].subjects;
    tickets.push_back({i, entry->second, subjects.size()});
    subjects.push_back(c.subject);
  }
  return jobs;
}

OnBreakdown stopping_at(const BreakdownLimit& limit, std::span<const cases::Case> cases) {
  return
      [limit, cases, count = std::size_t{0}](const cases::Query& query, const std::string& subject,
                                             const cases::Failure& failure) mutable {
        const auto is_accepted = [&](const cases::Case& c) {
          return c.subject == subject && c.query == query &&
                 accepts(*limit.baseline, c, cases::judge(c, failure));
        };
        count += limit.baseline != nullptr && std::ranges::any_of(cases, is_accepted) ? 0 : 1;
        return limit.most > 0 && count >= limit.most ? Next::stop : Next::go_on;
      };
}

}  // namespace

reports::Run run_cases(Client& client, std::span<const cases::Case> cases,
                       const OnProgress& on_progress, const BreakdownLimit& limit) {
  reports::Run run;
  run.target.name = client.hello().name;
  run.target.version = client.hello().version;

  std::vector<Ticket> tickets;
  std::vector<std::vector<cases::Answer>> answers =
      client.ask(jobs_for(client.hello(), cases, tickets, run), Afterwards::close, on_progress,
                 stopping_at(limit, cases));
  std::size_t left_out = 0;
  run.results.reserve(tickets.size());
  for (const Ticket& ticket : tickets) {
    const cases::Case& c = cases[ticket.case_index];
    cases::Answer& answer = answers[ticket.job][ticket.subject];
    if (is_not_asked(answer)) {
      ++left_out;
      continue;
    }
    if (lacks_counted_replace(c.query, answer)) {
      ++run.skipped["the adapter does not offer replace with a count other than 1"];
      continue;
    }
    if (is_unobservable(answer)) {
      ++run.skipped[unobservable().message];
      continue;
    }
    reports::CaseResult result{ticket.case_index, cases::judge(c, answer)};
    if (result.outcome != cases::Outcome::same) {
      result.actual = std::move(answer);
    }
    run.results.push_back(std::move(result));
  }
  if (left_out > 0) {
    run.skipped["not asked, because the run was stopped"] = left_out;
    run.objections.push_back(fmt::format(
        "stopped after {} crashes, timeouts or bad replies; --max-breakdowns sets that number",
        limit.most));
  }
  name_defects(run, cases, client);
  return run;
}

void skip_shared_gaps(reports::Run& run, std::span<const cases::Case> cases,
                      const Dialect& dialect) {
  std::erase_if(run.results, [&](const reports::CaseResult& result) {
    if (result.outcome != cases::Outcome::unsupported) {
      return false;
    }
    const cases::Case& c = cases[result.case_index];
    const cases::Answer answer = cases::ask_reference(dialect, c.query, c.subject);
    const auto* gap = std::get_if<cases::Failure>(&answer);
    if (gap == nullptr || cases::judge(c, answer) != result.outcome) {
      return false;
    }
    ++run.skipped["unsupported: " + gap->message];
    return true;
  });
}

}  // namespace rexam::harness
