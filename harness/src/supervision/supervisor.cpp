#include "supervision/supervisor.hpp"

#include <algorithm>
#include <utility>

#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

/// How long an adapter may take to exit at the end of its input before it is killed.
constexpr std::chrono::milliseconds exit_grace{1000};

std::pair<std::vector<Batch>, std::vector<Batch>> halves_of(std::span<const Batch> batches) {
  if (batches.size() > 1) {
    const auto middle = batches.begin() + std::ssize(batches) / 2;
    return {{batches.begin(), middle}, {middle, batches.end()}};
  }
  const Batch& batch = batches.front();
  const std::size_t half = batch.size() / 2;
  return {{batch.part(0, half)}, {batch.part(half, batch.size() - half)}};
}

}  // namespace

Client::Supervisor::Supervisor(Launch launch, Patience patience)
    : launch_(std::move(launch)),
      patience_(patience),
      connection_(std::in_place, launch_, patience_),
      hello_(connection_->hello()) {}

Client::Supervisor::~Supervisor() {
  if (connection_) {
    connection_->close(exit_grace);
  }
}

/// Starts the adapter if need be, and leaves none running after a fault.
std::optional<Fault> Client::Supervisor::attempt(
    std::span<const Batch> batches, Afterwards afterwards,
    const std::function<void(const Batch&)>& on_reply) {
  if (!connection_) {
    connection_.emplace(launch_, patience_);
  }
  std::optional<Fault> fault = connection_->stream(batches, in_flight_, on_reply);
  if (!fault && batches.size() > in_flight_ && in_flight_ < most_in_flight) {
    ++in_flight_;
  }
  if (!fault && afterwards == Afterwards::close) {
    const std::optional<cases::Failure> failure = connection_->close(exit_grace);
    if (failure && !always_ends_badly()) {
      fault = Fault{*failure, batches.size(), batches.size()};
    }
  }
  if (fault || afterwards == Afterwards::close) {
    connection_.reset();
  }
  return fault;
}

/// An adapter that signs off, or fails at the end of any input, says nothing about a case by it.
bool Client::Supervisor::always_ends_badly() {
  if (!always_ends_badly_) {
    always_ends_badly_ = Connection(launch_, patience_).close(exit_grace).has_value();
  }
  return *always_ends_badly_;
}

void Client::Supervisor::watch(OnBreakdown on_breakdown) {
  on_breakdown_ = std::move(on_breakdown);
  stopped_ = false;
}

/// Whether the order to stop has come. If so, marks the batches as not asked.
bool Client::Supervisor::leaves_out(std::span<const Batch> batches) const {
  if (stopped_) {
    for (const Batch& batch : batches) {
      std::ranges::fill(batch.answers, not_asked());
    }
  }
  return stopped_;
}

void Client::Supervisor::run(std::span<const Batch> batches, Afterwards afterwards,
                             const OnProgress& on_progress) {
  std::size_t settled = 0;
  while (!batches.empty() && !leaves_out(batches)) {
    std::size_t answered = settled;
    const std::optional<Fault> fault = attempt(batches, afterwards, [&](const Batch& batch) {
      if (on_progress) {
        on_progress(answered += batch.size());
      }
    });
    if (!fault) {
      return;
    }
    std::size_t done = fault->answered + 1;
    if (done > batches.size() || !explained_by(batches[fault->answered], *fault)) {
      done = fault->sent;
      if (!bisect(batches.first(done))) {
        blame_suspect(batches.first(done), *fault);
      }
    }
    for (const Batch& batch : batches.first(done)) {
      settled += batch.size();
    }
    batches = batches.subspan(done);
  }
}

bool Client::Supervisor::explained_by(const Batch& suspect, const Fault& fault) {
  const bool timed_out = fault.failure.kind == cases::FailureKind::timeout;
  if (timed_out && fault.sent == 1 && suspect.size() == 1) {
    blame(suspect, fault.failure);  // It was asked alone; asking again would only double the wait.
    return true;
  }
  bool recurred = false;
  const Clock::time_point start = Clock::now();
  for (std::size_t i = 0; i < suspect.size(); ++i) {
    const Batch single = suspect.part(i, 1);
    if (leaves_out({&single, 1})) {
      continue;
    }
    if (recurred && patience_.after_breakdown == AfterBreakdown::skip_the_rest) {
      single.answers.front() =
          cases::Failure{cases::FailureKind::unsupported, "not asked, after a breakdown"};
    } else if (const std::optional<Fault> again = attempt({&single, 1}, Afterwards::keep_running)) {
      blame(single, again->failure);
      recurred = true;
    }
  }
  // Subjects that are each in time may well be too slow together.
  const bool merely_slow =
      timed_out && suspect.size() > 1 && Clock::now() - start > patience_.reply / 2;
  // A search for faults has no use for a timeout that no subject gives alone.
  const bool dropped = timed_out && patience_.after_breakdown == AfterBreakdown::skip_the_rest;
  if (!recurred && (merely_slow || dropped)) {
    in_flight_ = std::max<std::size_t>((fault.sent - fault.answered) / 2, 1);
  }
  return recurred || merely_slow || dropped;
}

/// Whether the batches break down in a process of their own. If so, blames a subject.
bool Client::Supervisor::bisect(std::span<const Batch> batches) {
  if (leaves_out(batches)) {
    return true;
  }
  restart();
  const std::optional<Fault> fault = attempt(batches, Afterwards::close);
  if (!fault) {
    return false;
  }
  if (batches.size() == 1 && batches.front().size() == 1) {
    blame(batches.front(), fault->failure);
    return true;
  }
  const auto [first, second] = halves_of(batches);
  const bool in_first = bisect(first);
  const bool in_second = bisect(second);
  if (!in_first && !in_second) {
    blame_suspect(batches, *fault);
  }
  return true;
}

void Client::Supervisor::blame_suspect(std::span<const Batch> batches, const Fault& fault) {
  blame(
      batches[std::min(fault.answered, batches.size() - 1)],
      {fault.failure.kind, "only after or among other cases, not alone: " + fault.failure.message});
}

void Client::Supervisor::blame(const Batch& batch, const cases::Failure& failure) {
  constexpr int most_doubt = 20;
  batch.answers.front() = failure;
  doubt_ += failure.kind == cases::FailureKind::timeout ? 4 : 1;
  if (doubt_ >= most_doubt) {
    check_usable();
    doubt_ = 0;
  }
  if (on_breakdown_ && on_breakdown_(*batch.query, batch.subjects.front(), failure) == Next::stop) {
    stopped_ = true;
  }
}

/// Without this, an adapter that hangs on everything would hold a run for days.
void Client::Supervisor::check_usable() {
  const cases::Query query{cases::Op::find, "a"};
  const std::string subject = "a";
  cases::Answer answer;
  const Batch simplest{&query, {&subject, 1}, {&answer, 1}};
  restart();
  if (const std::optional<Fault> fault = attempt({&simplest, 1}, Afterwards::close)) {
    throw AdapterError(
        utf8::visible(launch_.label) +
        " fails again and again, even on finding a in \"a\": " + printable(fault->failure));
  }
}

}  // namespace rexam::harness
