#include "cli/patience.hpp"

#include <algorithm>
#include <memory>

namespace rexam::fuzz {
namespace {

/// Some adapters start a program for each batch, and so are slow even on the simplest request.
std::chrono::milliseconds least_wait_for(harness::Client& client) {
  constexpr int margin = 30;
  const auto start = std::chrono::steady_clock::now();
  const bool answered = std::holds_alternative<cases::Groups>(client.ask({.pattern = "a"}, "a"));
  const auto taken = std::chrono::steady_clock::now() - start;
  return std::chrono::floor<std::chrono::milliseconds>(answered ? margin * taken : 0 * taken);
}

/// Leaves the rest of the jobs unasked after a timeout. Each hang costs a wait and a restart, so a
/// batch that is full of them could take all of a campaign's time before the first is looked at.
Answerer up_to_a_timeout(harness::Client client) {
  return [shared = std::make_shared<harness::Client>(std::move(client))](
             std::span<const harness::Job> jobs) {
    return shared->ask(jobs, harness::Afterwards::keep_running, {},
                       [](auto&, auto&, const cases::Failure& failure) {
                         return failure.kind == cases::FailureKind::timeout ? harness::Next::stop
                                                                            : harness::Next::go_on;
                       });
  };
}

}  // namespace

void set_patience(Plan& plan, const harness::Launch& launch, harness::Patience patience,
                  harness::Client& client) {
  using namespace std::chrono_literals;
  const std::chrono::milliseconds least = std::min(least_wait_for(client), patience.reply);
  if (plan.duration) {
    using Seconds = std::chrono::duration<double>;
    patience.deadline = time_after(std::max<Seconds>({1.05 * *plan.duration, 2s, least}));
    patience.reply = std::chrono::ceil<std::chrono::milliseconds>(
        std::min<Seconds>(patience.reply, std::max<Seconds>({*plan.duration / 4, 400ms, least})));
  }
  plan.time_to_confirm = 2 * patience.reply;  // With a step of shrinking and a restart before it.
  const bool any_inputs_do = plan.duration && !plan.runs && plan.patterns.empty();
  plan.start_engine = [launch, patience, least, any_inputs_do](Purpose purpose) {
    // A hang is met again at each step of shrinking; only the last check waits in full.
    harness::Patience wait = patience;
    if (purpose == Purpose::search) {
      wait.reply = std::max(wait.reply / 20, std::min(wait.reply, 100ms));
      wait.after_breakdown = harness::AfterBreakdown::skip_the_rest;
    } else if (purpose == Purpose::second_look) {
      wait.reply = std::max(wait.reply / 5, std::min(wait.reply, 400ms));
    }
    wait.reply = std::max(wait.reply, least);
    harness::Client fresh(launch, wait);
    return any_inputs_do ? up_to_a_timeout(std::move(fresh)) : answerer_for(std::move(fresh));
  };
}

}  // namespace rexam::fuzz
