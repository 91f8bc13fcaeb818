// rexam.h, in terms of the C++ API. Each function's body runs in `guarded`, so that no exception
// reaches C.

#include <algorithm>
#include <new>
#include <stdexcept>

#include "enum_name.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/regex.hpp"
#include "rexam/rexam.h"
#include "rexam/utf8.hpp"

struct rexam_options {
  rexam::Options options;
  bool longest = false;
};

struct rexam_regex {
  rexam::Regex regex;
};

struct rexam_matches {
  rexam::Matches range;
  std::optional<rexam::Matches::Iterator> at;
  bool ended = false;
};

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

template <typename Body>
rexam_status guarded(rexam_error* error, Body body) noexcept {
  try {
    return body();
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

template <typename T>
T* needed(T* pointer, const char* name) {
  if (pointer == nullptr) {
    throw std::invalid_argument(std::string(name) + " is null");
  }
  return pointer;
}

std::string_view text_of(const char* text, std::size_t length, const char* name) {
  return length == 0 ? "" : std::string_view(needed(text, name), length);
}

std::span<rexam_span> room_of(rexam_span* spans, std::size_t capacity, const char* name) {
  return {capacity == 0 ? spans : needed(spans, name), capacity};
}

void write_groups(const Match& match, std::span<rexam_span> groups) {
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const Span span = match.span(group).value_or(Span{REXAM_UNSET, REXAM_UNSET});
    groups[group] = {span.begin, span.end};
  }
}

rexam_status set_dialect(rexam_options* options, const Result<Dialect>& dialect) {
  if (!dialect) {
    throw Exception(dialect.error());
  }
  needed(options, "options")->options.dialect = *dialect;
  return REXAM_OK;
}

}  // namespace

// GCC takes a definition in a namespace to be hidden unless it is marked again.
extern "C" {

REXAM_API const char* rexam_version() {
  return REXAM_VERSION;
}

REXAM_API const char* rexam_last_error_code() {
  static const std::vector<std::string> names(names_of<ErrorCode>.begin(),
                                              names_of<ErrorCode>.end());
  return names.at(static_cast<std::size_t>(last_code)).c_str();
}

// A built-in dialect's name is the whole of a string, so a NUL follows it.
REXAM_API const char* rexam_dialect_name(std::size_t index) {
  return index < dialects().size() ? dialects()[index].name.data() : nullptr;
}

REXAM_API rexam_options* rexam_options_new() {
  return new (std::nothrow) rexam_options;
}

REXAM_API void rexam_options_free(rexam_options* options) {
  delete options;
}

REXAM_API rexam_status rexam_options_set_dialect(rexam_options* options, const char* name,
                                                 rexam_error* error) {
  return guarded(error, [&] { return set_dialect(options, load_dialect(needed(name, "name"))); });
}

REXAM_API rexam_status rexam_options_set_dialect_text(rexam_options* options, const char* text,
                                                      std::size_t length, rexam_error* error) {
  return guarded(error,
                 [&] { return set_dialect(options, read_dialect(text_of(text, length, "text"))); });
}

REXAM_API rexam_status rexam_options_set_flags(rexam_options* options, const char* letters,
                                               rexam_error* error) {
  return guarded(error, [&] {
    needed(options, "options")->options.flags = needed(letters, "letters");
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_options_set_longest(rexam_options* options, int longest,
                                                 rexam_error* error) {
  return guarded(error, [&] {
    needed(options, "options")->longest = longest != 0;
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_options_set_limit(rexam_options* options, const char* name,
                                               std::size_t value, rexam_error* error) {
  return guarded(error, [&] {
    const auto limit = std::ranges::find(named_limits(), needed(name, "name"), &NamedLimit::name);
    if (limit == named_limits().end()) {
      throw std::invalid_argument("unknown limit '" + utf8::visible(name) + "'");
    }
    needed(options, "options")->options.limits.*limit->field = value;
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_compile(const char* pattern, std::size_t length,
                                     const rexam_options* options, rexam_regex** regex,
                                     rexam_error* error) {
  return guarded(error, [&] {
    *needed(regex, "regex") = nullptr;
    Options chosen = options != nullptr ? options->options : Options();
    if (options != nullptr && options->longest) {
      chosen.dialect.matching.preference = traits::Preference::longest;
    }
    *regex = new rexam_regex{Regex(text_of(pattern, length, "pattern"), chosen)};
    return REXAM_OK;
  });
}

REXAM_API void rexam_regex_free(rexam_regex* regex) {
  delete regex;
}

REXAM_API std::size_t rexam_group_count(const rexam_regex* regex) {
  return regex != nullptr ? regex->regex.group_count() : 0;
}

REXAM_API const char* rexam_group_name(const rexam_regex* regex, std::size_t group) {
  if (regex == nullptr || group > regex->regex.group_count()) {
    return nullptr;
  }
  const std::string& name = regex->regex.group_names()[group];
  return name.empty() ? nullptr : name.c_str();
}

REXAM_API rexam_status rexam_find(const rexam_regex* regex, const char* subject, std::size_t length,
                                  std::size_t from, rexam_span* groups, std::size_t capacity,
                                  rexam_error* error) {
  return guarded(error, [&] {
    const Regex& compiled = needed(regex, "regex")->regex;
    const std::string_view text = text_of(subject, length, "subject");
    const std::span<rexam_span> room = room_of(groups, capacity, "groups");
    if (room.empty() && from == 0) {
      return compiled.is_match(text) ? REXAM_OK : REXAM_NO_MATCH;
    }
    const std::optional<Match> match = compiled.find(text, from);
    if (!match) {
      return REXAM_NO_MATCH;
    }
    write_groups(*match, room);
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_find_all(const rexam_regex* regex, const char* subject,
                                      std::size_t length, rexam_matches** matches,
                                      rexam_error* error) {
  return guarded(error, [&] {
    *needed(matches, "matches") = nullptr;
    *matches = new rexam_matches{
        needed(regex, "regex")->regex.find_all(text_of(subject, length, "subject"))};
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_matches_next(rexam_matches* matches, rexam_span* groups,
                                          std::size_t capacity, rexam_error* error) {
  return guarded(error, [&] {
    const std::span<rexam_span> room = room_of(groups, capacity, "groups");
    if (needed(matches, "matches")->ended) {
      return REXAM_NO_MATCH;
    }
    matches->ended = true;  // and stays so if the search throws
    matches->at = matches->at ? ++*matches->at : matches->range.begin();
    if (*matches->at == Matches::end()) {
      return REXAM_NO_MATCH;
    }
    matches->ended = false;
    write_groups(**matches->at, room);
    return REXAM_OK;
  });
}

REXAM_API void rexam_matches_free(rexam_matches* matches) {
  delete matches;
}

REXAM_API rexam_status rexam_replace(const rexam_regex* regex, const char* subject,
                                     std::size_t length, const char* replacement,
                                     std::size_t replacement_length, std::size_t count,
                                     char** result, std::size_t* result_length,
                                     rexam_error* error) {
  return guarded(error, [&] {
    *needed(result, "result") = nullptr;
    *needed(result_length, "result_length") = 0;
    const std::string text =
        needed(regex, "regex")
            ->regex.replace(text_of(subject, length, "subject"),
                            text_of(replacement, replacement_length, "replacement"), count);
    *result = new char[text.size() + 1];
    std::copy_n(text.c_str(), text.size() + 1, *result);
    *result_length = text.size();
    return REXAM_OK;
  });
}

REXAM_API void rexam_text_free(char* text) {
  delete[] text;
}

REXAM_API rexam_status rexam_split(const rexam_regex* regex, const char* subject,
                                   std::size_t length, rexam_span* pieces, std::size_t capacity,
                                   std::size_t* count, rexam_error* error) {
  return guarded(error, [&] {
    *needed(count, "count") = 0;
    const std::string_view text = text_of(subject, length, "subject");
    const std::span<rexam_span> room = room_of(pieces, capacity, "pieces");
    const std::vector<std::string_view> all = needed(regex, "regex")->regex.split(text);
    for (std::size_t i = 0; i < std::min(all.size(), room.size()); ++i) {
      const auto begin = static_cast<std::size_t>(all[i].data() - text.data());
      room[i] = {begin, begin + all[i].size()};
    }
    *count = all.size();
    return REXAM_OK;
  });
}

}  // extern "C"

}  // namespace rexam::c_api
