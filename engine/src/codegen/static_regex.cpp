// The part of a `StaticRegex` that is in the library: what is rare, or is done only once.

#include "rexam/static_regex.hpp"

#include <algorithm>

#include "match/text.hpp"
#include "rexam/dialect_file.hpp"

namespace rexam {
namespace {

// Of threads that come at once, the first to finish wins, and the others use what it made.
template <typename T, typename Made>
const T& keep_first(std::atomic<const T*>& kept, std::unique_ptr<Made> made) {
  const T* earlier = nullptr;
  return kept.compare_exchange_strong(earlier, made.get()) ? *static_cast<const T*>(made.release())
                                                           : *earlier;
}

}  // namespace

std::uint32_t precompiled::WideSymbols::symbol_of(char32_t c) const {
  if (c < first_of_three_bytes) {
    return of_two_bytes_[c];
  }
  if (c > 0xFFFF) {
    return std::prev(std::ranges::upper_bound(intervals_, c, {}, &Interval::first))->symbol;
  }
  std::size_t index = first_in_block_[(c - first_of_three_bytes) / block_size];
  while (intervals_[index + 1].first <= c) {
    ++index;
  }
  return intervals_[index].symbol;
}

precompiled::Wide precompiled::WideSymbols::longer_after(std::string_view text,
                                                         std::size_t at) const {
  if (const utf8::Decoded c = utf8::decode(text, at); c.width == 3) {
    return {symbol_of(c.value), 3};
  }
  const match::Step step =
      *match::Text(text, {.units = units_}).step(at, match::Direction::forward);
  return {symbol_of(step.character), static_cast<std::uint32_t>(step.to - at)};
}

precompiled::Wide precompiled::WideSymbols::before(std::string_view text, std::size_t at) const {
  const match::Step step =
      *match::Text(text, {.units = units_}).step(at, match::Direction::backward);
  return {symbol_of(step.character), static_cast<std::uint32_t>(at - step.to)};
}

const Regex& StaticRegex::keep_regex() const {
  const Result<Dialect> dialect = pattern_->dialect_text.empty()
                                      ? load_dialect(pattern_->dialect)
                                      : read_dialect(pattern_->dialect_text, pattern_->dialect);
  if (!dialect) {
    throw Exception(dialect.error());
  }
  const Options options{*dialect, std::string(pattern_->flags), pattern_->limits};
  return keep_first(pattern_->kept->regex, std::make_unique<Regex>(pattern(), options));
}

const Match& StaticRegex::keep_blank() const {
  using Names = std::vector<std::string>;
  // The match points to the names without owning them, so its copies keep no count.
  struct Blank : Match {
    Names names;
  };
  auto made = std::make_unique<Blank>();
  made->names.assign(pattern_->group_names.begin(), pattern_->group_names.end());
  Match& match = *made;
  match.names_ = std::shared_ptr<const Names>(std::shared_ptr<const Names>(), &made->names);
  match.size_ = made->names.size();
  if (2 * match.size_ > match.few_slots_.size()) {
    match.many_slots_.resize(2 * match.size_);
  }
  return keep_first(pattern_->kept->blank, std::move(made));
}

void StaticRegex::find_by_engine(std::optional<Match>& match, std::string_view subject,
                                 std::size_t from) const {
  match = regex().find(subject, from);
}

std::size_t StaticRegex::align(std::string_view text, std::size_t at) const {
  return match::Text(text, {.units = pattern_->rules.units}).align(at);
}

// These four follow the rules for empty matches as search/matches.cpp does. This one goes on after
// an empty match.
bool StaticMatches::search_by_rule() {
  const precompiled::Rules& rules = regex_.pattern_->rules;
  const std::size_t at = scan_.end;
  if (at == scan_.text.size() && !rules.search_from_end) {
    return false;
  }
  if (rules.empty_matches == traits::EmptyMatches::retry) {
    return retry(at);
  }
  if (rules.empty_matches != traits::EmptyMatches::retry_anchored) {
    return search_past(at);
  }
  return search(at) && (scan_.end != at || retry(at) || search_past(at));
}

// The match is empty, and is where the one before it ended.
bool StaticMatches::search_beside(std::size_t end) {
  return regex_.pattern_->rules.empty_matches != traits::EmptyMatches::not_after_match ||
         search_past(end);
}

bool StaticMatches::search_past(std::size_t at) {
  const precompiled::Rules& rules = regex_.pattern_->rules;
  const std::optional<match::Step> step =
      match::Text(scan_.text, {.units = rules.step_units}).step(at, match::Direction::forward);
  if (!step || (rules.is_sticky && rules.empty_matches == traits::EmptyMatches::step_past_start)) {
    return false;
  }
  return search(rules.skips_crlf && scan_.text.substr(at).starts_with("\r\n") ? at + 2 : step->to);
}

bool StaticMatches::retry(std::size_t at) {
  scan_.entry = precompiled::Entry::retry;
  const bool found = search(at);
  scan_.entry = precompiled::Entry::plain;
  return found;
}

// The engine starts at the beginning, and passes over the matches that have been given already.
void StaticMatches::ask_engine() {
  done_ = true;  // and stays so if a search throws
  std::size_t steps = 1;
  if (!engine_) {
    engine_ = std::make_unique<Matches>(regex_.regex().find_all(match_.subject()));
    steps = searches_ - 1;
  }
  Matches::Iterator next = engine_->begin();
  for (; steps > 0 && next != Matches::end(); --steps) {
    ++next;
  }
  done_ = next == Matches::end();
  engine_match_ = done_ ? nullptr : &*next;
}

}  // namespace rexam
