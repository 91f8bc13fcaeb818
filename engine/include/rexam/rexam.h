// The engine for C, and for every language that can call C.
//
// Text is UTF-8, given as a pointer and a length in bytes, and may hold NUL. The pointer may be
// null if the length is 0. Names and flags end in NUL. No function throws or keeps a pointer that
// it is given, except where it says so. Each `_free` function accepts null.
#ifndef REXAM_REXAM_H
#define REXAM_REXAM_H

#include <stddef.h>

#include "rexam/export.h"

#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(modernize-use-using, readability-identifier-naming): C's conventions hold here.

/// Every failure is negative.
typedef enum rexam_status {
  REXAM_OK = 0,
  REXAM_NO_MATCH = 1,
  REXAM_ERROR_SYNTAX = -1,       ///< The dialect rejects the pattern, the flags or the template.
  REXAM_ERROR_UNSUPPORTED = -2,  ///< The dialect has the construct, and this engine does not.
  REXAM_ERROR_LIMIT = -3,        ///< The message names the limit.
  REXAM_ERROR_ARGUMENT = -4,     ///< An unknown name, or null where something is needed.
  REXAM_ERROR_MEMORY = -5
} rexam_status;

/// The bytes from `begin` up to, but not including, `end`.
typedef struct rexam_span {
  size_t begin;
  size_t end;
} rexam_span;

/// Both ends of a group that took no part in the match.
#define REXAM_UNSET ((size_t)-1)
/// As a count of replacements: every match.
#define REXAM_ALL_MATCHES ((size_t)-1)

/// The text that an error's span points into.
typedef enum rexam_source {
  REXAM_SOURCE_NONE = 0,
  REXAM_SOURCE_PATTERN = 1,
  REXAM_SOURCE_FLAGS = 2,
  REXAM_SOURCE_TEMPLATE = 3
} rexam_source;

/// A function that fails fills in its last argument, unless that is null.
typedef struct rexam_error {
  rexam_span span;
  rexam_source source;
  char message[256];  ///< Ends in NUL.
} rexam_error;

/// How to compile. For one thread at a time.
typedef struct rexam_options rexam_options;
/// A compiled pattern. It never changes, and may be shared between threads.
typedef struct rexam_regex rexam_regex;
/// A search for each match in turn. For one thread at a time.
typedef struct rexam_matches rexam_matches;

// NOLINTEND(modernize-use-using, readability-identifier-naming)

/// Such as "0.1.0".
REXAM_API const char* rexam_version(void);
/// The stable code of this thread's last failure, such as "unclosed_group", or "none".
REXAM_API const char* rexam_last_error_code(void);
/// The name of each built-in dialect, counting from 0; null past the last.
REXAM_API const char* rexam_dialect_name(size_t index);

/// The dialect `union`, no flags and the default limits. Null if memory runs out.
REXAM_API rexam_options* rexam_options_new(void);
REXAM_API void rexam_options_free(rexam_options* options);
/// A built-in dialect's name in any case, or a dialect file's path: one that ends in ".toml" or
/// holds a slash. A fault in the file is a `REXAM_ERROR_ARGUMENT` whose message gives the line.
REXAM_API rexam_status rexam_options_set_dialect(rexam_options* options, const char* name,
                                                 rexam_error* error);
/// The same from the text of a dialect file.
REXAM_API rexam_status rexam_options_set_dialect_text(rexam_options* options, const char* text,
                                                      size_t length, rexam_error* error);
/// The dialect's flag letters, such as "im". They are checked when a pattern is compiled.
REXAM_API rexam_status rexam_options_set_flags(rexam_options* options, const char* letters,
                                               rexam_error* error);
/// Unless `longest` is 0, the longest of the leftmost matches is taken, whatever the dialect.
REXAM_API rexam_status rexam_options_set_longest(rexam_options* options, int longest,
                                                 rexam_error* error);
/// `name` is that of a field of `rexam::Limits`, such as "nesting".
REXAM_API rexam_status rexam_options_set_limit(rexam_options* options, const char* name,
                                               size_t value, rexam_error* error);

/// Sets `*regex`, to null on failure. Null `options` are the defaults.
REXAM_API rexam_status rexam_compile(const char* pattern, size_t length,
                                     const rexam_options* options, rexam_regex** regex,
                                     rexam_error* error);
REXAM_API void rexam_regex_free(rexam_regex* regex);

/// The number of capturing groups, not counting group 0, which is the whole match.
REXAM_API size_t rexam_group_count(const rexam_regex* regex);
/// Null if the group has no name or does not exist. It lasts as long as `regex`.
REXAM_API const char* rexam_group_name(const rexam_regex* regex, size_t group);

/// The leftmost match at or after byte `from`; anchors and lookbehind see the whole subject.
/// Writes the spans of groups 0 to `capacity - 1`. With a capacity of 0 it only says whether there
/// is a match, which is faster.
REXAM_API rexam_status rexam_find(const rexam_regex* regex, const char* subject, size_t length,
                                  size_t from, rexam_span* groups, size_t capacity,
                                  rexam_error* error);

/// Sets `*matches`, to null on failure. The subject must outlive it; `regex` need not.
REXAM_API rexam_status rexam_find_all(const rexam_regex* regex, const char* subject, size_t length,
                                      rexam_matches** matches, rexam_error* error);
/// The next match, by the dialect's rule for empty ones. After the last, or after a failure, it
/// gives `REXAM_NO_MATCH`.
REXAM_API rexam_status rexam_matches_next(rexam_matches* matches, rexam_span* groups,
                                          size_t capacity, rexam_error* error);
REXAM_API void rexam_matches_free(rexam_matches* matches);

/// Replaces the first `count` matches by a template in the dialect's syntax. Sets `*result` to
/// text for `rexam_text_free`, with a NUL after its `*result_length` bytes; on failure, to null.
REXAM_API rexam_status rexam_replace(const rexam_regex* regex, const char* subject, size_t length,
                                     const char* replacement, size_t replacement_length,
                                     size_t count, char** result, size_t* result_length,
                                     rexam_error* error);
REXAM_API void rexam_text_free(char* text);

/// Sets `*count` to the number of pieces between the matches, and writes the spans of as many as
/// `capacity` allows.
REXAM_API rexam_status rexam_split(const rexam_regex* regex, const char* subject, size_t length,
                                   rexam_span* pieces, size_t capacity, size_t* count,
                                   rexam_error* error);

#ifdef __cplusplus
}
#endif

#endif
