#include "tiers/audit.hpp"

#include <array>

#include "search/searcher.hpp"

namespace rexam::tiers {
namespace {

using match::EmptyAtStart;
using match::Request;
using match::Start;

std::vector<Setup> make_setups() {
  const fast::Tuning eager{.prefilter_after = 0,
                           .fewest_expected_bytes = std::size_t{1} << 24,
                           .prefilter_cost = 1e9,
                           .step_back = 0,
                           .backwards_from = 0,
                           .factoring_from = 0,
                           .queue_after = 0,
                           .free_overshoot = 0,
                           .overshoot_per_byte = 0};
  std::vector<Setup> all{{"defaults"}};
  for (const fast::Kernels& kernels : fast::supported_kernels()) {
    all.push_back({"vectors of " + std::to_string(kernels.width), eager});
    all.back().tuning.kernels = kernels;
  }
  all.push_back({"in steps", {.single_pass_share = 0}});
  all.push_back({"in steps, with a prefilter", eager});
  all.back().tuning.single_pass_share = 0;
  all.push_back({"a late prefilter", {.prefilter_after = 64, .prefilter_cost = 1e9}});
  all.push_back({"tables", {.probe_passes = 0}});
  all.push_back({"probes, then tables", {.probe_passes = 1}});
  all.push_back({"doomed threads", {.free_overshoot = 0, .overshoot_per_byte = 0}});
  all.push_back({"a queue", {.queue_after = 1}});
  all.push_back({"as if large", {.large_from = 0}, 2048});
  all.push_back({"bits", {.first_work = -1, .work_share = 0}});
  all.push_back({"states, then bits, with a prefilter", eager});
  all.back().tuning.first_work = 500;
  all.back().tuning.work_share = 0.5;
  all.push_back({"few comparisons", {.comparison_passes = 0}});
  for (const std::size_t bytes : {0U, 512U, 1024U, 3072U}) {
    all.push_back({"a cache of " + std::to_string(bytes), eager, bytes});
  }
  return all;
}

// Every kind from the first and last few positions, and from some between.
std::vector<Request> requests_on(const match::Text& text) {
  std::vector<Request> requests;
  const std::size_t stride = 1 + text.size() / 4;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (at < 3 || at + 2 > text.size() || at % stride == 0) {
      for (const Start start : {Start::here_or_later, Start::here}) {
        requests.push_back({text.align(at), start, EmptyAtStart::allowed});
        requests.push_back({text.align(at), start, EmptyAtStart::refused});
      }
    }
  }
  return requests;
}

// Those that go on from a match, as finding all does under each rule for empty ones.
std::array<Request, 2> requests_after(Span match, const match::Text& text) {
  const std::optional<match::Step> step = text.step(match.end, match::Direction::forward);
  return {{{match.end, Start::here, EmptyAtStart::refused},
           {match.empty() && step ? step->to : match.end}}};
}

using Groups = std::vector<std::optional<Span>>;

// Empty if there is no match.
Groups groups_if(bool found, const detail::Searcher& searcher) {
  Groups groups(found ? searcher.match().size() : 0);
  for (std::size_t group = 0; group < groups.size(); ++group) {
    groups[group] = searcher.match().span(group);
  }
  return groups;
}

std::string spelled(const Groups& groups) {
  std::string text = groups.empty() ? " no match" : "";
  for (const std::optional<Span>& span : groups) {
    text += span ? " " + std::to_string(span->begin) + "-" + std::to_string(span->end) : " unset";
  }
  return text;
}

std::string spelled(const Request& request) {
  return (request.start == Start::here ? "at " : "from ") + std::to_string(request.from) +
         (request.empty == EmptyAtStart::refused ? ", not empty" : "");
}

struct Expected {
  std::string_view subject;
  std::vector<Request> requests;
  std::vector<Groups> answers;
  // The requests from here on each go on from the match before.
  std::size_t first_follower = 0;
};

// Adds the first few searches of a run through all the matches.
void follow_matches(detail::Searcher& searcher, Expected& expected) {
  constexpr int most_matches = 8;
  const auto add = [&](const Request& request) {
    expected.requests.push_back(request);
    expected.answers.push_back(groups_if(searcher.search(request), searcher));
  };
  add({});
  expected.first_follower = expected.requests.size();
  for (int i = 0; i < most_matches && !expected.answers.back().empty(); ++i) {
    const Span last = searcher.span_in_text();
    const auto [retry, onward] = requests_after(last, searcher.text());
    if (last.empty()) {
      add(retry);
    }
    add(onward);
  }
}

std::vector<Expected> simulate(const detail::Compiled& plain,
                               std::span<const std::string> subjects) {
  detail::Searcher searcher(plain, {});
  std::vector<Expected> all;
  for (const std::string& subject : subjects) {
    searcher.begin_subject(subject);
    Expected expected{subject, requests_on(searcher.text())};
    try {
      for (const Request& request : expected.requests) {
        expected.answers.push_back(groups_if(searcher.search(request), searcher));
      }
      follow_matches(searcher, expected);
      all.push_back(std::move(expected));
    } catch (const Exception&) {  // NOLINT(bugprone-empty-catch): a limit leaves nothing to compare
    }
    searcher.end_subject();
  }
  return all;
}

std::optional<std::string> compare(detail::Searcher& searcher, const Expected& expected) {
  for (std::size_t i = 0; i < expected.requests.size(); ++i) {
    const Request& request = expected.requests[i];
    const bool follows = i >= expected.first_follower && request.start == Start::here_or_later &&
                         expected.requests[i - 1].start == Start::here_or_later;
    const Groups found = groups_if(
        follows ? searcher.search_after(request.from) : searcher.search(request), searcher);
    if (found != expected.answers[i]) {
      return spelled(request) + ": expected" + spelled(expected.answers[i]) + ", found" +
             spelled(found);
    }
  }
  if (searcher.is_match() == expected.answers[0].empty()) {
    return "is_match: expected" + spelled(expected.answers[0]);
  }
  return std::nullopt;
}

}  // namespace

const std::vector<Setup>& setups() {
  static const std::vector<Setup> all = make_setups();
  return all;
}

Audit audit(std::string_view pattern, const Options& options, std::span<const std::string> subjects,
            std::span<const Setup> chosen) {
  std::optional<detail::Compiled> compiled;
  try {
    compiled.emplace(pattern, options);
  } catch (const Exception&) {
    return {};
  }
  compiled->options.tiers = Tiers::simulation_only;
  const std::vector<Expected> all_expected = simulate(*compiled, subjects);
  compiled->options.tiers = Tiers::all;
  Audit result;
  for (const Setup& setup : chosen) {
    compiled->options.limits.cache_memory = setup.cache_memory;
    detail::Searcher searcher(*compiled, setup.tuning);
    for (const Expected& expected : all_expected) {
      searcher.begin_subject(expected.subject);
      std::optional<std::string> difference = compare(searcher, expected);
      if (searcher.cache_bytes() > setup.cache_memory) {
        difference = "the cache is over its limit";
      }
      if (difference) {
        result.disagreement = std::string(options.dialect.name) + " /" + utf8::visible(pattern) +
                              "/" + options.flags + " on \"" + utf8::visible(expected.subject) +
                              "\" with " + setup.name + ", " + *difference;
        return result;
      }
      ++(searcher.has_simulated() ? result.simulated_subjects : result.fast_subjects);
      searcher.end_subject();
    }
  }
  return result;
}

}  // namespace rexam::tiers
