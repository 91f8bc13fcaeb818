// One life of an adapter: its hello, then requests until something goes wrong.
#pragma once

#include <optional>
#include <span>

#include "protocol/messages.hpp"
#include "rexam/harness/client.hpp"
#include "supervision/process.hpp"

namespace rexam::harness {

/// A breakdown, and how far the requests had got. Which of them caused it is not yet known.
struct Fault {
  cases::Failure failure;
  std::size_t answered = 0;
  std::size_t sent = 0;
};

class Connection {
 public:
  /// Throws `AdapterError` if no valid hello comes.
  Connection(const Launch& launch, const Patience& patience);

  const Hello& hello() const { return hello_; }

  /// Keeps up to `in_flight` batches ahead of their replies, and calls `on_reply` after each one.
  /// After a fault the connection is of no more use.
  std::optional<Fault> stream(std::span<const Batch> batches, std::size_t in_flight,
                              const std::function<void(const Batch&)>& on_reply);

  /// Ends the adapter's input. More output, or a failing exit within `grace`, is a failure.
  std::optional<cases::Failure> close(std::chrono::milliseconds grace);

 private:
  template <typename Read>
  std::optional<cases::Failure> await(std::chrono::milliseconds time, std::size_t longest_line,
                                      Read read);
  cases::Failure failure(cases::FailureKind kind, std::string message);

  Process process_;
  std::chrono::milliseconds reply_time_;
  Clock::time_point deadline_;
  Hello hello_;
};

/// A failure's message, safe for a terminal, with later lines indented.
std::string printable(const cases::Failure& failure);

}  // namespace rexam::harness
