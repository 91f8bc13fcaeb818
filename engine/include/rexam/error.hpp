#pragma once

#include <optional>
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
enum class ErrorSource { pattern, flags, replacement, search, dialect };

/// Which fault it is. A message may be reworded in any release, but a code keeps its name and its
/// meaning. docs/errors.md shows each, and a release may add more.
enum class ErrorCode {
  none,
  unsupported,
  over_limit,
  bad_dialect,
  invalid_utf8,
  empty_pattern,
  // Groups.
  unclosed_group,
  unopened_group,
  unknown_group,
  unclosed_comment,
  empty_group,
  deep_groups,
  many_groups,
  mixed_groups,
  bad_name,
  empty_name,
  duplicate_name,
  no_atomic_groups,
  no_conditionals,
  bad_condition,
  many_branches,
  // Lookaround.
  no_lookahead,
  no_lookbehind,
  varying_lookbehind,
  long_lookbehind,
  complex_lookbehind,
  reset_in_lookaround,
  // Repeats.
  nothing_to_repeat,
  repeat_of_repeat,
  empty_operand,
  bad_count,
  backward_count,
  large_count,
  // Classes.
  unclosed_class,
  empty_class,
  memberless_class,
  bad_range,
  backward_range,
  missing_set_operand,
  bad_term,
  unknown_posix_class,
  bad_collation,
  unknown_property,
  partial_character,
  // Escapes and backreferences.
  trailing_backslash,
  unknown_escape,
  bad_escape,
  bad_hex_escape,
  bad_code_point,
  no_backreferences,
  bad_reference,
  missing_group,
  group_not_closed,
  // Flags.
  unknown_flag,
  repeated_flag,
  bad_flags,
  // Templates.
  bad_template,
  unset_group,
  // Of particular dialects.
  misplaced_flags,
  misplaced_anchor,
  bad_class_member,
  negated_strings,
};

struct Error {
  ErrorKind kind = ErrorKind::syntax;
  std::string message;
  Span span;
  ErrorSource source = ErrorSource::pattern;
  ErrorCode code = ErrorCode::none;
};

/// "syntax", "unsupported" or "limit".
REXAM_API std::string_view to_string(ErrorKind kind);
/// The enumerator's name.
REXAM_API std::string_view to_string(ErrorCode code);
REXAM_API std::optional<ErrorCode> parse_error_code(std::string_view name);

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
