// From the C++ API's exceptions and values to C's.

#include "c_api/boundary.hpp"

#include <algorithm>

#include "enum_name.hpp"
#include "rexam/utf8.hpp"

namespace rexam::c_api {
namespace {

// Callers allocate a `rexam_error`, so it cannot grow to hold this.
thread_local ErrorCode last_code = ErrorCode::none;

rexam_status status_of(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::syntax:
      return REXAM_ERROR_SYNTAX;
    case ErrorKind::unsupported:
      return REXAM_ERROR_UNSUPPORTED;
    case ErrorKind::limit:
      break;
  }
  return REXAM_ERROR_LIMIT;
}

rexam_source source_of(ErrorSource source) {
  switch (source) {
    case ErrorSource::pattern:
      return REXAM_SOURCE_PATTERN;
    case ErrorSource::flags:
      return REXAM_SOURCE_FLAGS;
    case ErrorSource::replacement:
      return REXAM_SOURCE_TEMPLATE;
    case ErrorSource::search:
    case ErrorSource::dialect:
      break;
  }
  return REXAM_SOURCE_NONE;
}

void fill_in(rexam_error* error, std::string_view message, rexam_source source = REXAM_SOURCE_NONE,
             Span span = {}) {
  if (error == nullptr) {
    return;
  }
  std::size_t length = std::min(message.size(), sizeof error->message - 1);
  while (length > 0 && length < message.size() && utf8::is_continuation(message[length])) {
    --length;
  }
  *error = {{span.begin, span.end}, source, {}};
  message.copy(error->message, length);
}

}  // namespace

rexam_status report_exception(rexam_error* error) noexcept {
  try {
    throw;
  } catch (const Exception& exception) {
    const Error& cause = exception.error();
    fill_in(error, cause.message, source_of(cause.source), cause.span);
    last_code = cause.code;
    return cause.source == ErrorSource::dialect ? REXAM_ERROR_ARGUMENT : status_of(cause.kind);
  } catch (const std::invalid_argument& exception) {
    fill_in(error, exception.what());
    last_code = ErrorCode::none;
    return REXAM_ERROR_ARGUMENT;
  } catch (const std::exception&) {
    // What is left is `bad_alloc` and `length_error`.
    fill_in(error, "out of memory");
    last_code = ErrorCode::none;
    return REXAM_ERROR_MEMORY;
  }
}

const char* lend(const std::string* text, std::size_t* length) {
  if (length != nullptr) {
    *length = text != nullptr ? text->size() : 0;
  }
  return text != nullptr ? text->c_str() : nullptr;
}

Options options_of(const rexam_options* options) {
  Options chosen = options != nullptr ? options->options : Options();
  if (options != nullptr && options->longest) {
    chosen.dialect.matching.preference = traits::Preference::longest;
  }
  return chosen;
}

extern "C" REXAM_API const char* rexam_last_error_code() {
  static const std::vector<std::string> names(names_of<ErrorCode>.begin(),
                                              names_of<ErrorCode>.end());
  return names.at(static_cast<std::size_t>(last_code)).c_str();
}

}  // namespace rexam::c_api
