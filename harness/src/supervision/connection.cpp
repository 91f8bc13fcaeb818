#include "supervision/connection.hpp"

#include <fmt/format.h>

#include <cstring>
#include <sstream>

#include "rexam/utf8.hpp"
#include "supervision/keeper.hpp"

namespace rexam::harness {
namespace {

constexpr std::size_t bytes_queued = std::size_t{64} << 10;
constexpr std::size_t longest_hello = std::size_t{1} << 20;

/// Room for a span at every byte of the subjects many times over. More than this is a flood.
std::size_t longest_reply(const Batch& batch) {
  std::size_t bytes = std::size_t{8} << 20;
  for (const std::string& subject : batch.subjects) {
    bytes += 128 * subject.size();
  }
  return bytes;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t shown = 120;
  return "`" + utf8::visible(text.substr(0, shown)) + (text.size() > shown ? "...`" : "`");
}

std::string ending_in_words(std::optional<int> status) {
  if (!status) {
    return "closed its output";
  }
  const char* signal = *status > signal_status ? sigabbrev_np(*status - signal_status) : nullptr;
  return signal != nullptr ? fmt::format("was killed by SIG{}", signal)
                           : fmt::format("exited with status {}", *status);
}

}  // namespace

std::string printable(const cases::Failure& failure) {
  std::istringstream lines(failure.message);
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    text += (text.empty() ? "" : "\n  ") + utf8::visible(line);
  }
  return text;
}

cases::Failure Connection::failure(cases::FailureKind kind, std::string message) {
  if (const std::string tail = process_.error_tail(); !tail.empty()) {
    message += "; its stderr ends:\n" + tail;
  }
  return {kind, std::move(message)};
}

template <typename Read>
std::optional<cases::Failure> Connection::await(std::chrono::milliseconds time,
                                                std::size_t longest_line, Read read) {
  using enum cases::FailureKind;
  constexpr std::chrono::milliseconds time_to_die{500};
  const auto [event, text] =
      process_.receive(std::min(Clock::now() + time, deadline_), longest_line);
  if (Clock::now() >= deadline_) {
    throw OutOfTime();
  }
  if (event == Process::Event::closed) {
    const std::optional<int> status = process_.wait(Clock::now() + time_to_die);
    return failure(crash, "the adapter " + ending_in_words(status));
  }
  if (event == Process::Event::timed_out) {
    return failure(timeout,
                   fmt::format("no reply in {:g} s{}", std::chrono::duration<double>(time).count(),
                               text.empty() ? "" : ", only " + excerpt(text) + " and no newline"));
  }
  if (event == Process::Event::flooded) {
    return failure(bad_reply, fmt::format("a flood of output: over {} MiB without a newline",
                                          longest_line >> 20));
  }
  try {
    read(text);
  } catch (const std::invalid_argument& error) {
    return failure(bad_reply, fmt::format("the reply was {}: {}", excerpt(text), error.what()));
  }
  return std::nullopt;
}

Connection::Connection(const Launch& launch, const Patience& patience)
    : process_(launch.argv), reply_time_(patience.reply), deadline_(patience.deadline) {
  process_.send(hello_request());
  const auto silence = await(patience.hello, longest_hello,
                             [this](std::string_view line) { hello_ = read_hello(line); });
  if (silence) {
    const bool timed_out = silence->kind == cases::FailureKind::timeout;
    throw AdapterError(fmt::format(
        "{} did not say hello: {}{}", utf8::visible(launch.label), printable(*silence),
        timed_out ? "\n  An adapter must answer each line at once, and flush its output." : ""));
  }
}

std::optional<Fault> Connection::stream(std::span<const Batch> batches, std::size_t in_flight,
                                        const std::function<void(const Batch&)>& on_reply) {
  process_.forget_errors();
  std::size_t sent = 0;
  for (std::size_t answered = 0; answered < batches.size(); ++answered) {
    while (sent < batches.size() && sent - answered < in_flight &&
           (sent == answered || process_.unsent() < bytes_queued)) {
      process_.send(request_for(batches[sent++]));
    }
    const Batch& batch = batches[answered];
    const auto read = [&](std::string_view line) { read_reply(line, batch, hello_.offsets); };
    if (auto breakdown = await(reply_time_, longest_reply(batch), read)) {
      return Fault{*std::move(breakdown), answered, sent};
    }
    if (on_reply) {
      on_reply(batch);
    }
  }
  return std::nullopt;
}

std::optional<cases::Failure> Connection::close(std::chrono::milliseconds grace) {
  process_.close_input();
  const Clock::time_point deadline = std::min(Clock::now() + grace, deadline_);
  const auto [event, text] = process_.receive(deadline, longest_hello);
  if (event == Process::Event::line || !text.empty()) {
    return failure(cases::FailureKind::bad_reply, "after its reply it wrote " + excerpt(text));
  }
  if (const std::optional<int> status = process_.wait(deadline); status.value_or(0) != 0) {
    return failure(cases::FailureKind::crash,
                   "after its reply the adapter " + ending_in_words(status));
  }
  return std::nullopt;
}

}  // namespace rexam::harness
