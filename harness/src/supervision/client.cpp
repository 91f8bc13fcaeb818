// Cuts jobs into requests. What happens when one goes wrong is the supervisor's business.
#include "rexam/harness/client.hpp"

#include <algorithm>

#include "protocol/messages.hpp"
#include "supervision/supervisor.hpp"

namespace rexam::harness {
namespace {

constexpr std::size_t subjects_in_a_batch = 256;
constexpr std::size_t bytes_in_a_batch = std::size_t{64} << 10;

/// Adds the requests for a job, and answers at once what cannot be asked.
void cut_into_batches(const Batch& job, const Hello& hello, std::vector<Batch>& batches) {
  const cases::Query& query = *job.query;
  std::size_t bytes = bytes_in_a_batch;
  for (std::size_t i = 0; i < job.size(); ++i) {
    if (auto reason = reason_not_to_ask(hello, query, job.subjects[i])) {
      job.answers[i] = cases::Failure{cases::FailureKind::unsupported, *std::move(reason)};
      bytes = bytes_in_a_batch;
      continue;
    }
    if (bytes >= bytes_in_a_batch || batches.back().size() == subjects_in_a_batch) {
      batches.push_back(job.part(i, 0));
      bytes = 0;
    }
    const std::size_t count = batches.back().size() + 1;
    batches.back() = job.part(i + 1 - count, count);
    bytes += job.subjects[i].size();
  }
}

/// An error stands for a whole request, but a limit may be one subject's doing, and some engines
/// read a template only when they have a match to replace.
bool should_ask_each_alone(const Batch& batch, AfterBreakdown rule) {
  const auto is_such_an_error = [&](const cases::Answer& answer) {
    const auto* failure = std::get_if<cases::Failure>(&answer);
    if (failure == nullptr || failure->kind > cases::FailureKind::limit) {
      return false;
    }
    if (failure->kind == cases::FailureKind::limit) {
      return rule == AfterBreakdown::ask_the_rest;
    }
    return failure->kind != cases::FailureKind::syntax || batch.query->op == cases::Op::replace;
  };
  return batch.size() > 1 &&
         std::all_of(batch.answers.begin(), batch.answers.end(), is_such_an_error);
}

}  // namespace

std::optional<std::string> reason_not_to_ask(const Hello& hello, const cases::Query& query,
                                             std::string_view subject) {
  if (!hello.offers(query.op)) {
    return "the adapter does not offer " + std::string(to_string(query.op));
  }
  if (!hello.takes_bytes && !is_utf8(query, subject)) {
    return "the adapter takes only valid UTF-8";
  }
  return std::nullopt;
}

const cases::Failure& not_asked() {
  // JSON cannot carry the last byte.
  static const cases::Failure failure{cases::FailureKind::unsupported, "not asked\xFF"};
  return failure;
}

bool is_not_asked(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure != nullptr && failure->message == not_asked().message;
}

const cases::Failure& unobservable() {
  static const cases::Failure failure{cases::FailureKind::unsupported,
                                      "the engine has no way to show this answer"};
  return failure;
}

bool is_unobservable(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure != nullptr && failure->kind == unobservable().kind &&
         failure->message == unobservable().message;
}

Launch shell_launch(std::string_view command) {
  return {"'" + std::string(command) + "'", {"/bin/sh", "-c", std::string(command)}};
}

Client::Client(Launch launch, Patience patience)
    : supervisor_(std::make_unique<Supervisor>(std::move(launch), patience)) {}
Client::Client(Client&& other) noexcept = default;
Client& Client::operator=(Client&& other) noexcept = default;
Client::~Client() = default;

const Hello& Client::hello() const {
  return supervisor_->hello();
}

void Client::restart() {
  supervisor_->restart();
}

std::vector<std::vector<cases::Answer>> Client::ask(std::span<const Job> jobs,
                                                    Afterwards afterwards,
                                                    const OnProgress& on_progress,
                                                    const OnBreakdown& on_breakdown) {
  std::vector<std::vector<cases::Answer>> answers(jobs.size());
  std::vector<Batch> batches;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    answers[i].resize(jobs[i].subjects.size());
    cut_into_batches({&jobs[i].query, jobs[i].subjects, answers[i]}, hello(), batches);
  }
  supervisor_->watch(on_breakdown);
  supervisor_->run(batches, afterwards, on_progress);

  std::vector<Batch> singles;
  for (const Batch& batch : batches) {
    if (should_ask_each_alone(batch, supervisor_->patience().after_breakdown)) {
      for (std::size_t i = 0; i < batch.size(); ++i) {
        singles.push_back(batch.part(i, 1));
      }
    }
  }
  supervisor_->run(singles, afterwards, {});
  return answers;
}

cases::Answer Client::ask(const cases::Query& query, const std::string& subject) {
  const Job job{query, {subject}};
  return std::move(ask({&job, 1}).front().front());
}

}  // namespace rexam::harness
