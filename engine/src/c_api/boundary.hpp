// What all of rexam.h's functions share. Each body runs in `guarded`, so no exception reaches C.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "rexam/regex.hpp"
#include "rexam/rexam.h"

struct rexam_options {
  rexam::Options options;
  bool longest = false;
};

struct rexam_regex {
  rexam::Regex regex;
};

namespace rexam::c_api {

/// For a `catch` block: describes the exception in `error`, and gives its status.
rexam_status report_exception(rexam_error* error) noexcept;

template <typename Body>
rexam_status guarded(rexam_error* error, Body body) noexcept {
  try {
    return body();
  } catch (...) {
    return report_exception(error);
  }
}

template <typename T>
T* needed(T* pointer, const char* name) {
  if (pointer == nullptr) {
    throw std::invalid_argument(std::string(name) + " is null");
  }
  return pointer;
}

inline std::string_view text_of(const char* text, std::size_t length, const char* name) {
  return length == 0 ? "" : std::string_view(needed(text, name), length);
}

/// Sets `*length`, if there is one, and gives null for no text.
const char* lend(const std::string* text, std::size_t* length);

/// Null options are the defaults.
Options options_of(const rexam_options* options);

}  // namespace rexam::c_api
