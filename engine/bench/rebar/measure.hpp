// Runs a job on an engine and prints `nanoseconds,count` for each sample.
//
// An engine is a class that has:
//   a nested Settings, made from the job before any timing
//   a constructor from the pattern and the settings, which compiles
//   bool is_match(subject)
//   void for_each_span(subject, visit)     visit(bytes in the match)
//   size_t count_groups(subject)           the groups that took part, over all matches
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <ctime>
#include <iostream>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

#include "rebar/job.hpp"

namespace rexam::rebar {

/// A line ends at LF or CR LF, and is given without it.
template <typename Count>
std::size_t sum_over_lines(std::string_view text, Count count) {
  std::size_t sum = 0;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    sum += count(line);
  }
  return sum;
}

template <typename Engine>
std::size_t count_with(Engine& engine, Model model, std::string_view haystack) {
  std::size_t count = 0;
  switch (model) {
    case Model::compile:
    case Model::count:
      engine.for_each_span(haystack, [&](std::size_t /*bytes*/) { ++count; });
      return count;
    case Model::count_spans:
      engine.for_each_span(haystack, [&](std::size_t bytes) { count += bytes; });
      return count;
    case Model::count_captures:
      return engine.count_groups(haystack);
    case Model::grep:
      return sum_over_lines(haystack, [&](auto line) { return engine.is_match(line) ? 1U : 0U; });
    case Model::grep_captures:
      break;
  }
  return sum_over_lines(haystack, [&](auto line) { return engine.count_groups(line); });
}

using Clock = std::chrono::steady_clock;

/// The processor's clock is slow to read, so it is read outside the wall clock, and counts only if
/// it shows less.
class Stopwatch {
 public:
  explicit Stopwatch(const Job& job) : discounts_(job.processor_time) {}

  std::chrono::nanoseconds elapsed() const {
    const std::chrono::nanoseconds wall = Clock::now() - start_;
    return discounts_ ? std::min(wall, used() - used_at_start_) : wall;
  }

 private:
  std::chrono::nanoseconds used() const {
    std::timespec time{};
    if (discounts_) {
      clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    }
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
  }

  bool discounts_;
  std::chrono::nanoseconds used_at_start_ = used();
  Clock::time_point start_ = Clock::now();
};

struct Sample {
  std::chrono::nanoseconds time{};
  std::size_t count = 0;
};

template <typename Take>
std::vector<Sample> take_samples(Extent extent, Take take) {
  std::vector<Sample> samples;
  const Clock::time_point start = Clock::now();
  while (samples.size() < extent.iterations) {
    samples.push_back(take());
    if (Clock::now() - start >= extent.time) {
      break;
    }
  }
  return samples;
}

template <typename Engine>
std::vector<Sample> measure(const Job& job) {
  const typename Engine::Settings settings(job);
  std::optional<Engine> compiled_once;
  if (!job.first_search && job.model != Model::compile) {
    compiled_once.emplace(job.pattern, settings);
  }
  const auto take = [&]() -> Sample {
    const Stopwatch watch(job);
    if (compiled_once) {
      const std::size_t count = count_with(*compiled_once, job.model, job.haystack);
      return {watch.elapsed(), count};
    }
    Engine engine(job.pattern, settings);
    if (job.first_search) {
      const std::size_t count = count_with(engine, job.model, job.haystack);
      return {watch.elapsed(), count};
    }
    const std::chrono::nanoseconds time = watch.elapsed();
    return {time, count_with(engine, job.model, job.haystack)};
  };
  take_samples(job.warmup, take);
  return take_samples(job.measured, take);
}

/// The whole of a runner: reads the job on standard input, and gives the exit code.
template <typename Engine>
int run_job(std::string_view program) {
  try {
    std::ios::sync_with_stdio(false);
    std::ostringstream records;
    records << std::cin.rdbuf();
    for (const Sample sample : measure<Engine>(read_job(records.view()))) {
      std::cout << sample.time.count() << ',' << sample.count << '\n';
    }
    return std::cout.flush() ? 0 : 2;
  } catch (const std::exception& error) {
    std::cerr << program << ": " << error.what() << '\n';
    return 2;
  }
}

}  // namespace rexam::rebar
