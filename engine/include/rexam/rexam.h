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
/// Matches as Terraform's or Tremor's values. It never changes, and owns its texts.
typedef struct rexam_values rexam_values;
/// Ports patterns between two dialects. For one thread at a time.
typedef struct rexam_porter rexam_porter;
/// What came of porting a pattern or a template. It never changes, and owns its texts.
typedef struct rexam_outcome rexam_outcome;

/// What a match becomes in the host's language.
typedef enum rexam_shape {
  REXAM_SHAPE_NONE = 0,    ///< There is no such value.
  REXAM_SHAPE_STRING = 1,  ///< One item: the match.
  REXAM_SHAPE_LIST = 2,    ///< An item for each group.
  REXAM_SHAPE_RECORD = 3   ///< Items with keys, in order of key.
} rexam_shape;

/// Whether a pattern, as it is, means the same in the target dialect.
typedef enum rexam_verdict {
  REXAM_VERDICT_SAME = 0,
  REXAM_VERDICT_DIFFERS = 1,
  REXAM_VERDICT_REJECTED = 2,  ///< By the target dialect.
  REXAM_VERDICT_UNKNOWN = 3,   ///< The steps ran out, or no proof covers the pattern.
  REXAM_VERDICT_INVALID = 4    ///< In the source dialect.
} rexam_verdict;

/// Bits that ask for less than the same first match and groups on every subject.
enum {
  REXAM_COMPARE_SPAN = 1,    ///< Only where the first match starts and ends must be the same.
  REXAM_COMPARE_MATCH = 2,   ///< Only whether there is a match.
  REXAM_SUBJECTS_ASCII = 4,  ///< The subjects are ASCII.
  REXAM_SUBJECTS_LINE = 8    ///< They hold no line feed and no carriage return.
};

/// The texts of an outcome. It has at most one of each up to `REXAM_PART_TARGET`.
typedef enum rexam_part {
  REXAM_PART_TRANSLATION = 0,  ///< Proved the same, and to be used with no flags beside it.
  REXAM_PART_WITNESS = 1,      ///< A subject on which the two dialects' answers differ.
  REXAM_PART_ADVICE = 2,       ///< A pattern that comes near, where there is no translation.
  REXAM_PART_GUARANTEE = 3,    ///< What has been proved of the advice.
  REXAM_PART_SOURCE = 4,       ///< The newest release that the verdict is from, as "go@1.26".
  REXAM_PART_TARGET = 5,       ///< The newest release that it is for.
  REXAM_PART_CAUSE = 6,        ///< A reason for the verdict. It has a span.
  REXAM_PART_TRAIT = 7,        ///< The name of a trait that is among the causes.
  REXAM_PART_OBSTACLE = 8,     ///< A reason why there is no translation. It has a span.
  REXAM_PART_NOTE = 9,         ///< What the translation could not keep, such as a group's name.
  REXAM_PART_WARNING = 10      ///< What may go wrong although the proofs hold.
} rexam_part;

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

/// Sets `*values` to the first `count` matches, shaped by the dialect's `results.extraction`: 1
/// gives Terraform's `regex` or Tremor's `re`, and `REXAM_ALL_MATCHES` Terraform's `regexall`.
/// With no match it gives `REXAM_NO_MATCH`. Unless it gives `REXAM_OK`, `*values` is null.
REXAM_API rexam_status rexam_extract(const rexam_regex* regex, const char* subject, size_t length,
                                     size_t count, rexam_values** values, rexam_error* error);
REXAM_API void rexam_values_free(rexam_values* values);
/// The number of values: one for each match. Values and their items count from 0.
REXAM_API size_t rexam_values_count(const rexam_values* values);
REXAM_API rexam_shape rexam_value_shape(const rexam_values* values, size_t value);
REXAM_API size_t rexam_value_size(const rexam_values* values, size_t value);
/// Null unless the value is a record with such an item. It lasts as long as `values`.
REXAM_API const char* rexam_value_key(const rexam_values* values, size_t value, size_t item);
/// An item's text, with a NUL after its `*length` bytes; `length` may be null. Null for a group
/// that took no part, and if there is no such item. It lasts as long as `values`.
REXAM_API const char* rexam_value_text(const rexam_values* values, size_t value, size_t item,
                                       size_t* length);

/// Sets `*porter`, to null on failure. It takes the dialect and the flags of each side. A built-in
/// dialect that was named without a release stands for all its releases. `terms` is 0, or some of
/// the `REXAM_COMPARE_` and `REXAM_SUBJECTS_` bits. `steps` bounds each proof; 0 is the default.
REXAM_API rexam_status rexam_porter_new(const rexam_options* from, const rexam_options* to,
                                        unsigned terms, size_t steps, rexam_porter** porter,
                                        rexam_error* error);
REXAM_API void rexam_porter_free(rexam_porter* porter);

/// Sets `*outcome`, to null on failure. A pattern that either dialect rejects is no failure: the
/// verdict says so.
REXAM_API rexam_status rexam_port(rexam_porter* porter, const char* pattern, size_t length,
                                  rexam_outcome** outcome, rexam_error* error);
/// The same for a template. `ported` is what `rexam_port` gave for its pattern, from this porter.
/// The translation is for use with the pattern's, and spans point into the template.
REXAM_API rexam_status rexam_port_template(rexam_porter* porter, const rexam_outcome* ported,
                                           const char* replacement, size_t length,
                                           rexam_outcome** outcome, rexam_error* error);
REXAM_API void rexam_outcome_free(rexam_outcome* outcome);
/// `REXAM_VERDICT_UNKNOWN` for null.
REXAM_API rexam_verdict rexam_outcome_verdict(const rexam_outcome* outcome);
/// Each text of a part, counting from 0; null past the last. It has a NUL after its `*length`
/// bytes, and `length` may be null. It lasts as long as `outcome`.
REXAM_API const char* rexam_outcome_text(const rexam_outcome* outcome, rexam_part part,
                                         size_t index, size_t* length);
/// The first place that this text is about. Both ends are `REXAM_UNSET` if it has none.
REXAM_API rexam_span rexam_outcome_span(const rexam_outcome* outcome, rexam_part part,
                                        size_t index);

#ifdef __cplusplus
}
#endif

#endif
