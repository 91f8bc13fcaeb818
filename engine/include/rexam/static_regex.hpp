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

#include "rexam/export.h"
#include "rexam/precompiled.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam {

class StaticMatches;

/// A constant, so it may be used before `main`, and by any number of threads.
class REXAM_API StaticRegex {
 public:
  /// For generated headers.
  explicit constexpr StaticRegex(const precompiled::Pattern& generated) : pattern_(&generated) {}

  constexpr std::string_view pattern() const { return pattern_->source; }
  /// The number of capturing groups, not counting group 0.
  constexpr std::size_t group_count() const { return pattern_->group_names.size() - 1; }
  /// Each group's name, from group 0; empty for a group that has none.
  std::span<const std::string> group_names() const { return *blank().names_; }
  const Dialect& dialect() const { return regex().dialect(); }

  /// Whether all three searches have generated code. If not, the build has said why.
  constexpr bool is_automaton() const {
    return pattern_->coverage == precompiled::Coverage::everything;
  }

  /// These three are as in `Regex`.
  bool is_match(std::string_view subject) const;
  std::optional<Match> find(std::string_view subject, std::size_t from = 0) const {
    return is_automaton() ? find_by_code(subject, from) : regex().find(subject, from);
  }
  StaticMatches find_all(std::string_view subject) const;

  /// The same pattern in the engine, for `replace` and `split`. The first call compiles it.
  const Regex& regex() const {
    const Regex* const kept = pattern_->kept->regex.load(std::memory_order_acquire);
    return kept != nullptr ? *kept : keep_regex();
  }

 private:
  friend class StaticMatches;

  const Match& blank() const {
    const Match* const kept = pattern_->kept->blank.load(std::memory_order_acquire);
    return kept != nullptr ? *kept : keep_blank();
  }
  const Regex& keep_regex() const;
  const Match& keep_blank() const;
  std::optional<Match> find_by_code(std::string_view subject, std::size_t from) const;
  void find_by_engine(std::optional<Match>& match, std::string_view subject,
                      std::size_t from) const;
  std::size_t align(std::string_view text, std::size_t at) const;

  static void set_subject(Match& match, std::string_view subject) { match.subject_ = subject; }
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

  StaticMatches(StaticRegex regex, std::string_view subject)
      : regex_(regex),
        scan_(regex.is_automaton() ? regex.pattern_->scan(subject) : precompiled::Scan()),
        match_(regex.blank()) {
    StaticRegex::set_subject(match_, subject);
  }

  const Match& current() const { return engine_match_ != nullptr ? *engine_match_ : match_; }

  bool search(std::size_t from) {
    scan_.slots = StaticRegex::slots_of(match_);
    return regex_.pattern_->find(scan_, from);
  }

  void advance() { settle(!scan_.is_spent() && (scan_.is_empty ? search_by_rule() : search_on())); }

  // After a match that is not empty.
  bool search_on() {
    const std::size_t end = scan_.end;
    return (end < scan_.text.size() || regex_.pattern_->rules.search_from_end) && search(end) &&
           (scan_.end != end || search_beside(end));
  }

  void settle(bool found) {
    ++searches_;
    done_ = !found;
    if (scan_.is_spent()) {
      ask_engine();
    }
  }

  bool search_by_rule();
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

inline std::optional<Match> StaticRegex::find_by_code(std::string_view subject,
                                                      std::size_t from) const {
  std::optional<Match> match(blank());
  set_subject(*match, subject);
  precompiled::Scan scan = pattern_->scan(subject);
  scan.slots = slots_of(*match);
  const bool may_be_inside = from < scan.text.size() && utf8::is_continuation(scan.text[from]);
  const bool found = !scan.is_spent() && from <= scan.text.size() &&
                     pattern_->find(scan, may_be_inside ? align(scan.text, from) : from);
  if (scan.is_spent()) {
    find_by_engine(match, subject, from);
  } else if (!found) {
    match.reset();
  }
  return match;
}

inline StaticMatches StaticRegex::find_all(std::string_view subject) const {
  return {*this, subject};
}

}  // namespace rexam
