// The reference engine.
//
//   rexam::Regex date(R"((\d{4})-(\d\d))");
//   for (const rexam::Match& match : date.find_all(text)) { ... }
//
// Patterns and subjects are UTF-8. An invalid byte in a subject counts as U+FFFD, one byte wide.
#pragma once

#include <cstddef>
#include <functional>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/error.hpp"
#include "rexam/export.h"
#include "rexam/match.hpp"
#include "rexam/options.hpp"

namespace rexam {

namespace detail {
struct Compiled;
class Searcher;
struct Return {
  REXAM_API void operator()(Searcher* searcher) const;
};
using Loan = std::unique_ptr<Searcher, Return>;
}  // namespace detail

/// The successive matches in a subject: a single-pass range that searches as it is read.
class REXAM_API Matches {
 public:
  class Iterator {
   public:
    using value_type = Match;
    using difference_type = std::ptrdiff_t;

    const Match& operator*() const { return *matches_->match_; }
    const Match* operator->() const { return matches_->match_; }
    Iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return matches_->done_; }

   private:
    friend class Matches;
    Matches* matches_ = nullptr;
  };

  Matches(Matches&& other) noexcept;
  Matches& operator=(Matches&& other) noexcept;
  ~Matches();

  Iterator begin();
  static std::default_sentinel_t end() { return {}; }

 private:
  friend class Regex;
  Matches(std::shared_ptr<const detail::Compiled> compiled, std::string_view subject);

  std::shared_ptr<const detail::Compiled> compiled_;
  std::string_view subject_;
  detail::Loan searcher_;
  const Match* match_ = nullptr;
  bool done_ = true;
};

/// Receives a result piece by piece.
using Sink = std::function<void(std::string_view)>;
/// Gives the text that takes a match's place.
using Replacer = std::function<std::string(const Match&)>;

/// As a count of replacements: every match.
inline constexpr std::size_t all_matches = std::numeric_limits<std::size_t>::max();

/// A compiled pattern. It never changes, is cheap to copy, and may be shared between threads.
/// A search throws `Exception` only when it runs past one of the `Limits`.
class REXAM_API Regex {
 public:
  /// Throws `Exception` if the pattern or the flags are rejected.
  explicit Regex(std::string_view pattern, const Options& options = {});
  /// The same, with the error as a value.
  static Result<Regex> compile(std::string_view pattern, const Options& options = {});

  std::string_view pattern() const;
  const Dialect& dialect() const;
  /// The number of capturing groups, not counting group 0.
  std::size_t group_count() const;
  /// Each group's name, from group 0; empty for a group that has none.
  std::span<const std::string> group_names() const;

  bool is_match(std::string_view subject) const;
  /// The leftmost match at or after byte `from`. Anchors and lookbehind see the whole subject.
  std::optional<Match> find(std::string_view subject, std::size_t from = 0) const;
  /// Every match, with the dialect's rule for empty ones.
  Matches find_all(std::string_view subject) const;
  /// The text between the matches, with the dialect's rule for empty pieces.
  std::vector<std::string_view> split(std::string_view subject) const;
  /// The same, giving each piece as it is found.
  void split_into(const Sink& sink, std::string_view subject) const;

  /// Replaces the first `count` matches by a template in the dialect's syntax.
  /// Throws `Exception` if the dialect rejects the template.
  std::string replace(std::string_view subject, std::string_view replacement,
                      std::size_t count = all_matches) const;
  std::string replace(std::string_view subject, const Replacer& replacer,
                      std::size_t count = all_matches) const;
  void replace_into(const Sink& sink, std::string_view subject, std::string_view replacement,
                    std::size_t count = all_matches) const;
  void replace_into(const Sink& sink, std::string_view subject, const Replacer& replacer,
                    std::size_t count = all_matches) const;
  /// The count that D's `replace` uses: `all_matches` under flag g, else 1.
  std::size_t count_by_flags() const;

 private:
  std::shared_ptr<const detail::Compiled> compiled_;
};

/// The names of the built-in dialects that accept a pattern with these flags.
REXAM_API std::vector<std::string_view> dialects_accepting(std::string_view pattern,
                                                           std::string_view flags = {});

/// An error from compiling `pattern`, for people: its kind and cause, the place with a caret, and
/// the dialects that would accept the pattern. Ends in a newline.
REXAM_API std::string describe(const Error& error, std::string_view pattern,
                               const Options& options = {});

}  // namespace rexam
