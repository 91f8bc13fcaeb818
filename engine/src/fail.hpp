// Inside the engine an error travels as an exception; the public functions that promise not to
// throw turn it back into a value.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "rexam/dialect.hpp"
#include "rexam/error.hpp"

namespace rexam {

[[noreturn]] inline void reject(ErrorCode code, Span span, std::string message,
                                ErrorSource source = ErrorSource::pattern) {
  throw Exception({ErrorKind::syntax, std::move(message), span, source, code});
}

[[noreturn]] inline void unsupported(Span span, std::string_view construct,
                                     ErrorSource source = ErrorSource::pattern) {
  throw Exception({ErrorKind::unsupported, "the reference engine has no " + std::string(construct),
                   span, source, ErrorCode::unsupported});
}

/// `limit` is the name of a field of `Limits`.
[[noreturn]] inline void over_limit(std::string_view limit, std::size_t value, Span span,
                                    ErrorSource source = ErrorSource::pattern) {
  throw Exception({ErrorKind::limit,
                   "over the " + std::string(limit) + " limit of " + std::to_string(value), span,
                   source, ErrorCode::over_limit});
}

/// Rejects something that the dialect does not have.
[[noreturn]] inline void lacks(const Dialect& dialect, ErrorCode code, Span span,
                               std::string_view construct) {
  reject(code, span, std::string(dialect.name) + " has no " + std::string(construct));
}

template <typename Function>
auto caught(Function function) -> Result<decltype(function())> {
  try {
    return function();
  } catch (const Exception& exception) {
    return exception.error();
  }
}

}  // namespace rexam
