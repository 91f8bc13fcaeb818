// A run's verdict for a CI job's summary page. GitHub drops a summary above 1 MiB, so each of its
// lists is cut short at a share of that.
#include <fmt/format.h>

#include "markdown/markup.hpp"
#include "model/failures.hpp"
#include "rexam/reports/causes.hpp"
#include "rexam/reports/render.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

constexpr std::size_t features_in_summary = 50;

/// The items that fit a list's share, and then a count of the `total` that are left out.
std::string within_share(const std::vector<std::string>& items, std::size_t total,
                         std::string_view noun) {
  constexpr std::size_t share = std::size_t{256} << 10;
  std::string text;
  std::size_t shown = 0;
  for (; shown < items.size() && text.size() + items[shown].size() <= share; ++shown) {
    text += items[shown];
  }
  return shown == total ? text
                        : fmt::format("{}\nNot shown: {}.\n", text, counted(total - shown, noun));
}

std::string failure_item(const Run& run, const cases::Case& c, const CaseResult& result) {
  const Mark& mark = mark_of(result.outcome);
  std::string text =
      fmt::format("\n#### {}\n\n{}: **{}**\n\n", markup::plain(feature_name(c.feature)),
                  markup::code(c.id), mark.label);
  for (const Fact& fact : failure_facts(run, c, result)) {
    text += fmt::format("- {}\n", markup::fact(fact));
  }
  return text;
}

std::string causes_part(const Results& results, const Run& run) {
  constexpr std::size_t shown = 20;
  const std::vector<Cause> causes = causes_of(results, run);
  std::vector<std::string> items;
  for (std::size_t i = 0; i < std::min(shown, causes.size()); ++i) {
    const CaseResult& example = *causes[i].failures.front();
    items.push_back(
        fmt::format("- **{}:** {} {}\n", counted(causes[i].failures.size(), "case"),
                    markup::plain(cases::abridge(causes[i].sentence, 400)),
                    markup::code(example_text(results.cases[example.case_index], example))));
  }
  return causes.empty() ? "" : "\n" + within_share(items, causes.size(), "more cause");
}

std::string failures_part(const Results& results, const Run& run) {
  const auto failures = failures_by_feature(results, run);
  if (failures.empty()) {
    return "";
  }
  std::vector<std::string> rows;
  std::vector<std::string> items;
  for (const auto& [feature, list] : failures) {
    rows.push_back(
        markup::table_row({markup::plain(feature_name(feature)),
                           markup::plain(feature_title(feature)), std::to_string(list.size())}));
    if (items.size() < features_in_summary) {
      items.push_back(failure_item(run, results.cases[list.front()->case_index], *list.front()));
    }
  }
  return "\n" + markup::table_head({"Feature", "", "Failed"}, 2) +
         within_share(rows, failures.size(), "more feature") +
         "\n### The smallest failure of each feature\n" +
         within_share(items, failures.size(), "more feature");
}

std::string skipped_part(const Run& run) {
  std::vector<std::string> rows;
  for (const auto& [reason, count] : skip_reasons(run)) {
    rows.push_back(markup::table_row({markup::plain(reason), std::to_string(count)}));
  }
  return rows.empty() ? ""
                      : "\n### Skipped\n\n" + markup::table_head({"Reason", "Cases"}, 1) +
                            within_share(rows, rows.size(), "more reason");
}

std::string grounds_part(const Run& run) {
  std::string text;
  for (const std::string& ground : grounds_text(run)) {
    text += fmt::format("{}- {}\n", text.empty() ? "\n" : "", markup::plain(ground));
  }
  return text;
}

}  // namespace

std::string markdown_summary(const Results& results, const Run& run) {
  return fmt::format("## {}: {}\n\n{}\n", verdict_text(run), markup::plain(run_title(run)),
                     tally_text(tally(run))) +
         grounds_part(run) + causes_part(results, run) + failures_part(results, run) +
         skipped_part(run);
}

}  // namespace rexam::reports
