#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "rexam/export.h"
#include "rexam/span.hpp"

namespace rexam {

enum class ErrorKind {
  syntax,       ///< The dialect rejects the input.
  unsupported,  ///< The dialect has the construct, and this engine does not.
  limit,        ///< The input is past one of the `Limits`.
};

/// The text that an error's span points into.
enum class ErrorSource { pattern, flags, replacement, search };

struct Error {
  ErrorKind kind = ErrorKind::syntax;
  std::string message;
  Span span;
  ErrorSource source = ErrorSource::pattern;
};

/// "syntax", "unsupported" or "limit".
REXAM_API std::string_view to_string(ErrorKind kind);

/// Two indented lines: `text` around `span`, with control characters made visible, and carets.
REXAM_API std::string underline(std::string_view text, Span span);

/// What the engine throws.
class REXAM_API Exception : public std::runtime_error {
 public:
  explicit Exception(Error error) : std::runtime_error(error.message), error_(std::move(error)) {}

  const Error& error() const { return error_; }

 private:
  Error error_;
};

/// A value, or the error that stands in its place.
template <typename T>
class Result {
 public:
  Result(T value) : state_(std::move(value)) {}
  Result(Error error) : state_(std::move(error)) {}

  explicit operator bool() const { return state_.index() == 0; }
  const T& operator*() const& { return std::get<T>(state_); }
  T operator*() && { return std::get<T>(std::move(state_)); }
  const T* operator->() const { return &std::get<T>(state_); }
  const Error& error() const { return std::get<Error>(state_); }

 private:
  std::variant<T, Error> state_;
};

}  // namespace rexam
