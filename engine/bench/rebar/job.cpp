#include "rebar/job.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <set>
#include <stdexcept>

namespace rexam::rebar {
namespace {

constexpr std::array<std::string_view, 6> model_names{"compile",        "count", "count-spans",
                                                      "count-captures", "grep",  "grep-captures"};

// The start of a text that may be anything, fit for a message.
std::string shown(std::string_view text) {
  std::string start(text.substr(0, 40));
  std::ranges::replace_if(start, [](char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + start + "'";
}

std::uint64_t number_in(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw std::runtime_error(shown(text) + " is not a number of at most 64 bits");
  }
  return value;
}

std::chrono::nanoseconds time_in(std::string_view text) {
  return std::chrono::nanoseconds(
      std::min<std::uint64_t>(number_in(text), std::numeric_limits<std::int64_t>::max()));
}

bool truth_in(std::string_view text) {
  if (text != "true" && text != "false") {
    throw std::runtime_error(shown(text) + " is neither true nor false");
  }
  return text == "true";
}

void set_field(Job& job, std::string_view key, std::string_view value) {
  if (key == "name") {
    job.name = value;
  } else if (key == "model") {
    job.model = model_named(value);
  } else if (key == "pattern") {
    job.pattern = value;
  } else if (key == "case-insensitive") {
    job.case_insensitive = truth_in(value);
  } else if (key == "unicode") {
    job.unicode = truth_in(value);
  } else if (key == "processor-time") {
    job.processor_time = truth_in(value);
  } else if (key == "first-search") {
    job.first_search = truth_in(value);
  } else if (key == "haystack") {
    job.haystack = value;
  } else if (key == "max-iters") {
    job.measured.iterations = number_in(value);
  } else if (key == "max-warmup-iters") {
    job.warmup.iterations = number_in(value);
  } else if (key == "max-time") {
    job.measured.time = time_in(value);
  } else if (key == "max-warmup-time") {
    job.warmup.time = time_in(value);
  } else {
    throw std::runtime_error("there is no key " + shown(key));
  }
}

std::string_view take_field(std::string_view& records) {
  const std::size_t colon = records.find(':');
  if (colon == std::string_view::npos) {
    throw std::runtime_error("expected key:length:value");
  }
  const std::string_view field = records.substr(0, colon);
  records.remove_prefix(colon + 1);
  return field;
}

}  // namespace

Model model_named(std::string_view name) {
  const auto* const found = std::ranges::find(model_names, name);
  if (found == model_names.end()) {
    throw std::runtime_error("there is no model " + shown(name));
  }
  return static_cast<Model>(found - model_names.begin());
}

Job read_job(std::string_view records) {
  Job job;
  std::set<std::string_view> keys;
  while (!records.empty()) {
    try {
      const std::string_view key = take_field(records);
      const std::uint64_t length = number_in(take_field(records));
      if (length >= records.size() || records[length] != '\n') {
        throw std::runtime_error("no newline follows a value of " + std::to_string(length) +
                                 " bytes");
      }
      if (keys.contains(key)) {
        throw std::runtime_error("only one " + shown(key) + " is supported");
      }
      set_field(job, key, records.substr(0, length));
      keys.insert(key);
      records.remove_prefix(length + 1);
    } catch (const std::runtime_error& error) {
      throw std::runtime_error("record " + std::to_string(keys.size() + 1) + ": " + error.what());
    }
  }
  for (const std::string_view needed : {"model", "pattern"}) {
    if (!keys.contains(needed)) {
      throw std::runtime_error("there is no " + shown(needed) + " record");
    }
  }
  return job;
}

std::string write_job(const Job& job) {
  std::string records;
  const auto add = [&](std::string_view key, std::string_view value) {
    records.append(key).append(":" + std::to_string(value.size()) + ":").append(value) += '\n';
  };
  add("name", job.name);
  add("model", model_names.at(static_cast<std::size_t>(job.model)));
  add("pattern", job.pattern);
  add("case-insensitive", job.case_insensitive ? "true" : "false");
  add("unicode", job.unicode ? "true" : "false");
  add("processor-time", job.processor_time ? "true" : "false");
  add("first-search", job.first_search ? "true" : "false");
  add("haystack", job.haystack);
  add("max-iters", std::to_string(job.measured.iterations));
  add("max-warmup-iters", std::to_string(job.warmup.iterations));
  add("max-time", std::to_string(job.measured.time.count()));
  add("max-warmup-time", std::to_string(job.warmup.time.count()));
  return records;
}

}  // namespace rexam::rebar
