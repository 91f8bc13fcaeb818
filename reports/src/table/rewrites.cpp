#include "table/rewrites.hpp"

#include <algorithm>

namespace rexam::reports {
namespace {

/// Nobody copies a longer one from a table. `rexam port` gives it.
constexpr std::size_t longest_rewrite = 100;
/// A row's input is tiny, and one that takes more has a translation too long to show.
constexpr port::Effort rewrite_effort{200'000};

/// Whether somebody could have a working pattern that relies on this reading.
bool is_relied_on(const Reading& reading) {
  return (reading.support == Support::yes || reading.support == Support::respelt ||
          reading.support == Support::value) &&
         !reading.trials.empty() &&
         !std::holds_alternative<cases::Failure>(reading.trials.back().answer);
}

}  // namespace

void Rewriter::add_rewrites(const Topic& topic, TableRow& row) {
  // Porting is about one match, and about what a template means.
  const bool is_construct = row.kind == RowKind::construct;
  if (topic.trait || (topic.spellings[0].query.op != cases::Op::find && !is_construct)) {
    return;
  }
  const auto reading_in = [&](std::size_t column) -> const Reading& {
    return row.readings[row.cells[column].history.back().reading];
  };
  std::vector<std::string_view> seen;
  for (std::size_t from = 0; from < (is_construct ? dialects_.size() : common_); ++from) {
    const Reading& source = reading_in(from);
    if (!is_relied_on(source) || std::ranges::count(seen, source.text) > 0) {
      continue;
    }
    seen.emplace_back(source.text);
    for (std::size_t to = 0; to < dialects_.size(); ++to) {
      // One that has the construct in another spelling already says so.
      const Reading& target = reading_in(to);
      std::vector<Rewrite>& rewrites = row.cells[to].rewrites;
      if (is_construct ? is_relied_on(target)
                       : target.text == source.text || target.support == Support::none) {
        continue;
      }
      if (std::optional<Rewrite> found = rewrite(source.trials.back().query, from, to)) {
        rewrites.push_back(*std::move(found));
      }
    }
    if (is_construct) {
      break;
    }
  }
}

std::optional<Rewrite> Rewriter::rewrite(const cases::Query& query, std::size_t from,
                                         std::size_t to) {
  port::Porter& porter =
      porters_.try_emplace({from, to}, *dialects_[from], *dialects_[to], rewrite_effort)
          .first->second;
  const port::Outcome outcome = porter.port(query.pattern, query.flags);
  Rewrite found{from, query.pattern};
  if (query.op == cases::Op::replace) {
    found.original = query.replacement;
    found.text = porter.port_template(query.replacement, query.pattern, outcome, query.flags)
                     .translation.value_or("");
  } else if (outcome.translation) {
    found.text = *outcome.translation;
  } else if (outcome.advice) {
    found.text = outcome.advice->pattern;
    found.guarantee = outcome.advice->guarantee;
  }
  const bool helps =
      !found.text.empty() && found.text.size() <= longest_rewrite && found.text != found.original;
  return helps ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace rexam::reports
