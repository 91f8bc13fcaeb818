// One question for a regex engine, and what came of asking it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rexam/error.hpp"
#include "rexam/extract.hpp"
#include "rexam/schema.hpp"
#include "rexam/span.hpp"

namespace rexam::cases {

enum class Op { find, find_all, replace, split, extract };

/// All of a question but its subject, so that many subjects can share one compiled pattern.
struct Query {
  Op op = Op::find;
  std::string pattern;
  std::string flags;
  /// For `replace`: the template, and how many matches to replace (nothing: all).
  std::string replacement;
  std::optional<std::size_t> limit;

  friend auto operator<=>(const Query&, const Query&) = default;
};

/// The question that shows a trait.
Query query_of(const TraitExample& example);

/// The span of a match and then of each group, in UTF-8 bytes. Empty if there is no match.
using Groups = std::vector<std::optional<Span>>;

/// Why there is no result. An engine reports the first three; the harness sees the rest.
enum class FailureKind { syntax, unsupported, limit, timeout, crash, bad_reply };

struct Failure {
  FailureKind kind = FailureKind::syntax;
  std::string message;
  /// Known only of the reference's own errors.
  ErrorCode code = ErrorCode::none;

  /// Engines word their errors differently, so only the kind is compared.
  friend bool operator==(const Failure& a, const Failure& b) { return a.kind == b.kind; }
};

/// The result of each `Op` in turn, or a failure.
using Answer = std::variant<Groups, std::vector<Groups>, std::string, std::vector<std::string>,
                            std::optional<HostValue>, Failure>;

/// The names used in the protocol and in files.
std::string_view to_string(Op op);
std::string_view to_string(FailureKind kind);
std::optional<Op> parse_op(std::string_view name);
std::optional<FailureKind> parse_failure_kind(std::string_view name);

/// An answer in plain words on one line, safe for a terminal: `"ab" at 0-2, group 1 unset`.
std::string describe(const Answer& answer, std::string_view subject);

/// An input in the same way, with long parts cut short: `[a-c] with flags i on "B"`.
std::string describe_input(const Query& query, std::string_view subject);

/// Printable text, cut between two characters if it is longer than `most` bytes.
std::string abridge(std::string text, std::size_t most = 60);

}  // namespace rexam::cases
