// One measurement, as rebar (the public regex benchmark) hands it to a runner: records of the form
// `key:length:value\n`, where the length counts the value's bytes.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace rexam::rebar {

enum class Model {
  compile,         ///< Times compiling; counts matches.
  count,           ///< Matches.
  count_spans,     ///< Their bytes.
  count_captures,  ///< Groups that took part, the whole match included.
  grep,            ///< Lines with a match.
  grep_captures,   ///< As `count_captures`, line by line.
};

/// Measuring ends at whichever comes first.
struct Extent {
  std::uint64_t iterations = 0;
  std::chrono::nanoseconds time{};
};

struct Job {
  std::string name;
  Model model = Model::count;
  std::string pattern;
  bool case_insensitive = false;
  bool unicode = false;
  std::string haystack;
  Extent warmup;
  Extent measured;
  /// Not one of rebar's keys: a sample leaves out the time for which the runner had no processor.
  bool processor_time = false;
  /// Nor is this: each sample compiles the pattern and then searches, and both are timed.
  bool first_search = false;
};

/// These throw `std::runtime_error`, with the cause and the place.
Model model_named(std::string_view name);
Job read_job(std::string_view records);

std::string write_job(const Job& job);

}  // namespace rexam::rebar
