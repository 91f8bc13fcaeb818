// Successive matches, by the dialect's rule for empty ones.

#include <utility>

#include "rexam/regex.hpp"
#include "search/searcher.hpp"

namespace rexam {
namespace {

using match::EmptyAtStart;
using match::Start;
using traits::EmptyMatches;

// The step is the dialect's, even where `\C` has made the pattern one of bytes.
bool search_past(detail::Searcher& searcher, std::size_t at, const Dialect& dialect) {
  const traits::Matching& matching = dialect.matching;
  const match::Text text(searcher.text().bytes(),
                         {.units = matching.reads_bytes() ? traits::Units::bytes : matching.units});
  const std::optional<match::Step> step = text.step(at, match::Direction::forward);
  if (!step) {
    return false;
  }
  const bool skips = dialect.lines.skips_crlf && text.bytes().substr(at).starts_with("\r\n");
  const std::size_t next = skips ? at + 2 : step->to;
  const bool stays = dialect.results.empty_matches == EmptyMatches::step_past_start;
  return searcher.search({.from = next, .search_start = stays ? at : next});
}

// The searcher holds the last match, and gets the next.
bool search_again(detail::Searcher& searcher, const Dialect& dialect) {
  const traits::Results& rules = dialect.results;
  const Span last = searcher.span_in_text();
  const EmptyMatches rule = rules.empty_matches;
  if (last.end == searcher.text().size() && !rules.search_from_end) {
    return false;
  }
  if (!last.empty()) {
    const bool found = searcher.search_after(last.end);
    if (!found || rule != EmptyMatches::not_after_match ||
        searcher.span_in_text().end != last.end) {
      return found;
    }
  } else if (rule == EmptyMatches::retry) {
    return searcher.search({last.end, Start::here_or_later, EmptyAtStart::refused});
  } else if (rule == EmptyMatches::retry_anchored) {
    // With `\G` or `\K`, a plain search from here need not find the same match again.
    const bool found = searcher.search({last.end});
    if (!found || searcher.span_in_text().end != last.end) {
      return found;
    }
    if (searcher.search({last.end, Start::here, EmptyAtStart::refused})) {
      return true;
    }
  }
  return search_past(searcher, last.end, dialect);
}

}  // namespace

Matches::Matches(std::shared_ptr<const detail::Compiled> compiled, std::string_view subject)
    : compiled_(std::move(compiled)), subject_(subject) {}

Matches::Matches(Matches&& other) noexcept = default;
Matches::~Matches() = default;

// The searcher goes back first, while the pattern that owns it is sure to be there.
Matches& Matches::operator=(Matches&& other) noexcept {
  searcher_ = std::move(other.searcher_);
  compiled_ = std::move(other.compiled_);
  subject_ = other.subject_;
  match_ = other.match_;
  done_ = other.done_;
  return *this;
}

Matches::Iterator Matches::begin() {
  if (!searcher_ && compiled_->may_match(subject_)) {
    searcher_ = compiled_->searchers.lend(*compiled_, subject_);
    match_ = &searcher_->match();
    done_ = !searcher_->search({});
  }
  Iterator iterator;
  iterator.matches_ = this;
  return iterator;
}

Matches::Iterator& Matches::Iterator::operator++() {
  matches_->done_ = true;  // and stays so if the search throws
  matches_->done_ = !search_again(*matches_->searcher_, matches_->compiled_->options.dialect);
  return *this;
}

}  // namespace rexam
