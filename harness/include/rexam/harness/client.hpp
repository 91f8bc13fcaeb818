// The harness's side of the protocol: an adapter in a process of its own, under supervision.
//
// A hang, a crash, a flood or a bad reply becomes the answer to the one subject that caused it,
// with the end of the adapter's stderr; the adapter is restarted and the rest are answered.
// No process that the adapter starts outlives the client, however this process ends.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/harness/engine.hpp"

namespace rexam::harness {

/// How to start an adapter.
struct Launch {
  /// What messages call it.
  std::string label;
  /// The program, looked up in PATH, and its arguments.
  std::vector<std::string> argv;
};

/// Runs a user's command line with the shell.
Launch shell_launch(std::string_view command);

/// What becomes of a request's later subjects once one has made the adapter break down, or has
/// run into a limit.
enum class AfterBreakdown {
  ask_the_rest,
  /// They are answered `unsupported`, or `limit`. Each might cost another wait or restart.
  skip_the_rest,
};

struct Patience {
  /// For one reply.
  std::chrono::milliseconds reply{5000};
  /// For the reply to hello: short enough that a silent adapter ends a run within ten seconds.
  std::chrono::milliseconds hello{9000};
  AfterBreakdown after_breakdown = AfterBreakdown::ask_the_rest;
  /// No wait goes past this. The client throws `OutOfTime` instead.
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();
};

struct OutOfTime : std::runtime_error {
  OutOfTime() : std::runtime_error("the time ran out before the adapter had answered") {}
};

/// The adapter is of no use: it does not say hello, or fails on the simplest request.
class AdapterError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One pattern and its subjects.
struct Job {
  cases::Query query;
  std::vector<std::string> subjects;
};

/// What becomes of the adapter once it has answered.
enum class Afterwards {
  keep_running,
  /// Ends its input and reads to the end, which also shows a surplus reply or a late crash.
  close,
};

/// Told now and then how many subjects have been answered.
using OnProgress = std::function<void(std::size_t answered)>;

enum class Next { go_on, stop };
/// Told of each breakdown once its subject is known. After `Next::stop`, every subject that has no
/// sure answer yet gets `not_asked()`.
using OnBreakdown = std::function<Next(const cases::Query& query, const std::string& subject,
                                       const cases::Failure& failure)>;

/// An `unsupported` failure, with a message that no adapter can send.
const cases::Failure& not_asked();
bool is_not_asked(const cases::Answer& answer);

/// The `unsupported` failure that stands for the protocol's error `unobservable`.
const cases::Failure& unobservable();
bool is_unobservable(const cases::Answer& answer);

/// Why an adapter cannot be asked this: it does not offer the operation, or the text is not UTF-8.
std::optional<std::string> reason_not_to_ask(const Hello& hello, const cases::Query& query,
                                             std::string_view subject);

/// For one thread at a time. Separate clients run in parallel.
class Client {
 public:
  /// Starts the adapter and waits for its hello. This and `ask` throw `AdapterError`.
  explicit Client(Launch launch, Patience patience = {});
  Client(Client&& other) noexcept;
  Client& operator=(Client&& other) noexcept;
  ~Client();

  const Hello& hello() const;

  /// For each job, an answer for each subject, with offsets in UTF-8 bytes. Requests are sent
  /// without waiting for replies, so many jobs in one call go much faster than a call for each.
  /// What there is a reason not to ask is answered `unsupported`.
  std::vector<std::vector<cases::Answer>> ask(std::span<const Job> jobs,
                                              Afterwards afterwards = Afterwards::keep_running,
                                              const OnProgress& on_progress = {},
                                              const OnBreakdown& on_breakdown = {});
  cases::Answer ask(const cases::Query& query, const std::string& subject);

  /// Makes the next request go to a fresh process.
  void restart();

 private:
  class Supervisor;
  std::unique_ptr<Supervisor> supervisor_;
};

}  // namespace rexam::harness
