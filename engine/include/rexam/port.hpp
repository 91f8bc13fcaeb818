// Whether a pattern means the same in another dialect, and what to write there if it does not.
//
//   rexam::port::Porter porter(*rexam::find_dialect("pcre2"), *rexam::find_dialect("rust"));
//   porter.port(R"(\d+)").translation;  // [0-9]+
//
// Two patterns are the same if, on every subject, the first match and its groups are. `Terms` ask
// for less, and so does a dialect that leaves groups unspecified. `same` and a translation rest
// on a proof, and a witness has always been run on the reference in both dialects. Where only one
// dialect normalises text, only subjects in its normal form count, and a note says so.
#pragma once

#include <compare>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"
#include "rexam/export.h"
#include "rexam/span.hpp"

namespace rexam::port {

enum class Verdict {
  same,
  differs,
  rejected,  ///< By the target dialect.
  unknown,   ///< The budget ran out, or the pattern has a construct that no proof covers.
  invalid,   ///< In the source dialect.
};

REXAM_API std::string_view to_string(Verdict verdict);

/// How much of two answers must be the same.
enum class Agreement {
  groups,  ///< The first match and its groups.
  span,    ///< Where the first match starts and ends.
  match,   ///< Whether there is a match, which is all that a validator asks.
};

REXAM_API std::string_view to_string(Agreement agreement);

/// What must be the same, and what is known of the subjects.
struct Terms {
  Agreement agreement = Agreement::groups;
  bool is_ascii = false;
  /// They hold no line feed and no carriage return.
  bool is_line = false;

  REXAM_API bool admits(std::string_view subject) const;

  friend auto operator<=>(const Terms&, const Terms&) = default;
};

struct Question {
  std::string_view pattern;
  /// The letters that are given beside the pattern.
  std::string_view flags;
  /// Those given beside it in the target, if they are not the same.
  std::optional<std::string_view> target_flags;
  Terms terms;
};

/// The span of the match and of each group that is compared. Empty if there is no match.
using Answer = std::vector<std::optional<Span>>;

/// A subject on which the answers differ. It has the fewest characters, unless a pattern has
/// backreferences or groups inside lookaround; among the shortest, printable ones are preferred.
struct Witness {
  std::string subject;
  Answer from;
  Answer to;
};

/// A reason for a verdict, or for there being no translation.
struct Cause {
  /// The places in the pattern, in order. There is at least one.
  std::vector<Span> spans;
  std::string message;
  /// The traits at fault, with the source's value first. Empty if none is.
  std::vector<TraitDifference> traits;
};

/// A pattern that is not a translation, with what has been proved of it instead.
struct Advice {
  std::string pattern;
  /// Such as "is the same unless the subject ends in a newline".
  std::string guarantee;
};

/// Neighbouring releases that read a pattern alike, by their places in what the `Porter` was given.
struct Releases {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// The verdict from some releases of the source to some of the target.
struct Leg {
  Releases from;
  Releases to;
  Verdict as_is = Verdict::unknown;
  std::optional<Witness> witness;
};

struct Outcome {
  Verdict as_is = Verdict::unknown;
  std::optional<Witness> witness;
  /// Empty only for `same`. The first is one that the witness shows.
  std::vector<Cause> causes;
  /// To be used with no flags beside it.
  std::optional<std::string> translation;
  /// Why there is no translation.
  std::vector<Cause> obstacles;
  std::optional<Advice> advice;
  /// What the translation or the advice could not keep, such as a group's name.
  std::vector<std::string> notes;
  /// There is at least one. `as_is`, `witness` and `causes` are those of the first: the newest that
  /// differs or is rejected, if any is.
  std::vector<Leg> legs;
  /// Those asked for, but `span` for `groups` if a dialect leaves groups unspecified.
  Terms terms;
  /// What may go wrong in the target although the proofs hold, such as an engine's size limit.
  std::vector<std::string> warnings;
};

/// The same questions of a replacement template. Spans point into the template.
struct TemplateOutcome {
  Verdict as_is = Verdict::unknown;
  std::vector<Cause> causes;
  /// For use with the pattern's translation, if it has one.
  std::optional<std::string> translation;
  std::vector<Cause> warnings;
  /// Set if the verdict is not that of every release: the newest that it is of.
  std::optional<Leg> leg;
};

/// Work is counted in steps and not in time, so that an outcome is the same on every machine.
struct Effort {
  /// For the verdict. The causes and the translation each get as many again.
  std::size_t steps = 15'000'000;
};

/// Ports patterns between two dialects, and remembers the spellings that it has worked out.
/// For one thread at a time.
class REXAM_API Porter {
 public:
  Porter(const Dialect& from, const Dialect& to, Effort effort = {});
  /// For several releases of each, oldest first, as `releases_of` gives them. `same`, a translation
  /// and advice then hold from each source that accepts the pattern to every target.
  /// Throws `std::invalid_argument` if a side has none.
  Porter(std::span<const Dialect> from, std::span<const Dialect> to, Effort effort = {});
  Porter(Porter&& other) noexcept;
  Porter& operator=(Porter&& other) noexcept;
  ~Porter();

  /// `flags` are the letters given beside the pattern, in both dialects alike.
  Outcome port(std::string_view pattern, std::string_view flags = {});

  /// The same under any terms. Unless groups are compared, a translation may have other groups.
  Outcome ask(const Question& question);

  /// `ported` is what `port` gave for this pattern and these flags.
  TemplateOutcome port_template(std::string_view replacement, std::string_view pattern,
                                const Outcome& ported, std::string_view flags = {}) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A pattern with all that decides its meaning.
struct Source {
  std::string_view pattern;
  const Dialect& dialect;
  std::string_view flags;
};

struct Comparison {
  Verdict verdict = Verdict::unknown;
  std::optional<Witness> witness;
};

/// Compares any two patterns, such as one and its translation by hand.
REXAM_API Comparison compare(const Source& from, const Source& to, Effort effort = {});
REXAM_API Comparison compare(const Source& from, const Source& to, Effort effort,
                             const Terms& terms);

}  // namespace rexam::port
