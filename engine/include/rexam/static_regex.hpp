// A pattern that was checked, and turned into code, when the program was built.
//
//   rexam generate --name date --pattern '(\d{4})-(\d\d)' --out date.hpp
//
//   #include "date.hpp"
//   for (const rexam::Match& match : date.find_all(text)) { ... }
//
// It gives the answers of a `Regex` with the same pattern. See docs/compile-time.md.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/export.h"
#include "rexam/precompiled.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam {

class StaticMatches;

/// A constant, so it may be used before `main`, after it, and by any number of threads.
class REXAM_API StaticRegex {
 public:
  /// For generated headers.
  explicit constexpr StaticRegex(const precompiled::Pattern& generated) : pattern_(&generated) {}

  constexpr std::string_view pattern() const { return pattern_->source; }
  /// The number of capturing groups, not counting group 0.
  constexpr std::size_t group_count() const { return pattern_->group_names.size() - 1; }
  /// Each group's name, from group 0; empty for a group that has none.
  std::span<const std::string> group_names() const { return names(); }
  const Dialect& dialect() const { return regex().dialect(); }

  /// Whether all three searches have generated code. If not, the build has said why.
  constexpr bool is_automaton() const {
    return pattern_->coverage == precompiled::Coverage::everything;
  }

  /// These three are as in `Regex`.
  bool is_match(std::string_view subject) const;
  std::optional<Match> find(std::string_view subject, std::size_t from = 0) const;
  StaticMatches find_all(std::string_view subject) const;

  /// The same pattern in the engine, for `replace` and `split`. The first call compiles it.
  const Regex& regex() const {
    const Regex* const kept = pattern_->kept->regex.load(std::memory_order_acquire);
    return kept != nullptr ? *kept : keep_regex();
  }

 private:
  friend class StaticMatches;
  using Names = std::vector<std::string>;

  const Names& names() const {
    const Names* const kept = pattern_->kept->group_names.load(std::memory_order_acquire);
    return kept != nullptr ? *kept : keep_names();
  }
  const Regex& keep_regex() const;
  const Names& keep_names() const;
  std::size_t align(std::string_view text, std::size_t at) const;

  // Makes a new `Match` ready to take this pattern's groups.
  void prepare(Match& match, std::string_view subject) const {
    match.subject_ = subject;
    match.size_ = pattern_->group_names.size();
    // The names are never freed, so the pointer needs no count.
    match.names_ = std::shared_ptr<const Names>(std::shared_ptr<const Names>(), &names());
    if (2 * match.size_ > match.few_slots_.size()) {
      match.many_slots_.resize(2 * match.size_);
    }
  }
  static std::size_t* slots_of(Match& match) {
    return match.many_slots_.empty() ? match.few_slots_.data() : match.many_slots_.data();
  }

  const precompiled::Pattern* pattern_;
};

/// As `Matches`: a single-pass range that searches as it is read.
class REXAM_API StaticMatches {
 public:
  class Iterator {
   public:
    using value_type = Match;
    using difference_type = std::ptrdiff_t;

    const Match& operator*() const { return matches_->current(); }
    const Match* operator->() const { return &matches_->current(); }
    Iterator& operator++() {
      matches_->advance();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return matches_->done_; }

   private:
    friend class StaticMatches;
    StaticMatches* matches_ = nullptr;
  };

  Iterator begin() {
    if (searches_ == 0) {
      settle(!scan_.is_spent() && search(0));
    }
    Iterator iterator;
    iterator.matches_ = this;
    return iterator;
  }
  static std::default_sentinel_t end() { return {}; }

 private:
  friend class StaticRegex;

  StaticMatches(StaticRegex regex, std::string_view subject) : regex_(regex) {
    regex.prepare(match_, subject);
    if (regex.is_automaton()) {
      scan_ = regex.pattern_->scan(subject);
    }
  }

  const Match& current() const { return engine_match_ != nullptr ? *engine_match_ : match_; }

  bool search(std::size_t from) {
    scan_.slots = StaticRegex::slots_of(match_);
    return regex_.pattern_->find(scan_, from);
  }

  // The dialects differ only around an empty match and at the end.
  void advance() {
    const Span last = match_.span();
    if (scan_.is_spent() || last.empty() || last.end == scan_.text.size()) {
      settle(!scan_.is_spent() && search_by_rule(last));
    } else {
      settle(search(last.end) && (match_.span().end != last.end || search_beside(last.end)));
    }
  }

  void settle(bool found) {
    ++searches_;
    done_ = !found;
    if (scan_.is_spent()) {
      ask_engine();
    }
  }

  bool search_by_rule(Span last);
  bool search_beside(std::size_t end);
  bool search_past(std::size_t at);
  bool retry(std::size_t at);
  void ask_engine();

  StaticRegex regex_;
  precompiled::Scan scan_;
  Match match_;
  std::size_t searches_ = 0;
  bool done_ = true;
  // Once the scan is spent, the matches come from these.
  std::unique_ptr<Matches> engine_;
  const Match* engine_match_ = nullptr;
};

inline bool StaticRegex::is_match(std::string_view subject) const {
  if (pattern_->coverage != precompiled::Coverage::nothing) {
    precompiled::Scan scan = pattern_->scan(subject);
    const bool found = !scan.is_spent() && pattern_->is_match(scan, 0);
    if (!scan.is_spent()) {
      return found;
    }
  }
  return regex().is_match(subject);
}

inline std::optional<Match> StaticRegex::find(std::string_view subject, std::size_t from) const {
  std::optional<Match> match;
  precompiled::Scan scan = is_automaton() ? pattern_->scan(subject) : precompiled::Scan();
  if (!scan.is_spent() && from <= scan.text.size()) {
    const bool may_be_inside = from < scan.text.size() && utf8::is_continuation(scan.text[from]);
    prepare(match.emplace(), subject);
    scan.slots = slots_of(*match);
    if (!pattern_->find(scan, may_be_inside ? align(scan.text, from) : from)) {
      match.reset();
    }
  }
  if (scan.is_spent()) {
    match = regex().find(subject, from);
  }
  return match;
}

inline StaticMatches StaticRegex::find_all(std::string_view subject) const {
  return {*this, subject};
}

}  // namespace rexam
