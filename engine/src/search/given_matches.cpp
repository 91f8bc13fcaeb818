#include "rexam/given_matches.hpp"

#include <algorithm>
#include <limits>

#include "search/searcher.hpp"

namespace rexam {

Match detail::Searcher::given_match(std::string_view subject,
                                    std::span<const std::optional<Span>> spans,
                                    std::shared_ptr<const std::vector<std::string>> names) {
  Match match;
  match.subject_ = subject;
  match.size_ = names->size();
  match.names_ = std::move(names);
  match.many_slots_.assign(2 * match.size_, std::numeric_limits<std::size_t>::max());
  for (std::size_t group = 0; group < std::min(spans.size(), match.size_); ++group) {
    if (const std::optional<Span>& span = spans[group]) {
      match.many_slots_[2 * group] = span->begin;
      match.many_slots_[(2 * group) + 1] = span->end;
    }
  }
  return match;
}

std::optional<std::vector<Match>> as_matches(
    const Regex& regex, std::string_view subject,
    std::span<const std::vector<std::optional<Span>>> spans) {
  const auto is_astray = [&](const std::optional<Span>& span) {
    return span && (span->begin > span->end || span->end > subject.size());
  };
  const auto names = std::make_shared<const std::vector<std::string>>(regex.group_names().begin(),
                                                                      regex.group_names().end());
  std::vector<Match> matches;
  std::size_t done = 0;
  for (const std::vector<std::optional<Span>>& groups : spans) {
    const std::optional<Span> whole = groups.empty() ? std::nullopt : groups.front();
    if (!whole || whole->begin < done || std::ranges::any_of(groups, is_astray)) {
      return std::nullopt;
    }
    matches.push_back(detail::Searcher::given_match(subject, groups, names));
    done = whole->end;
  }
  return matches;
}

}  // namespace rexam
