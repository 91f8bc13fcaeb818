// What the gate prints before its last line: enough to mend a fault without opening another file.
#include <fmt/format.h>

#include <algorithm>

#include "model/failures.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"
#include "terminal/layout.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

std::string failure_lines(const Run& run, const cases::Case& c, const CaseResult& result,
                          const Terminal& terminal) {
  const Mark& mark = mark_of(result.outcome);
  const std::string verdict = fmt::format("{} {}", mark.symbol, mark.label);
  return fmt::format("  {}  {}\n{}", paint(verdict, ink_of(result.outcome), terminal),
                     utf8::visible(c.id), fact_lines(failure_facts(run, c, result), 4, terminal));
}

}  // namespace

std::string terminal_failures(const Results& results, const Run& run, const Terminal& terminal,
                              std::size_t shown) {
  std::string text;
  for (const auto& [feature, failures] : failures_by_feature(results, run)) {
    const std::string_view title = feature_title(feature);
    text +=
        heading(feature_name(feature),
                fmt::format("{}{}({} failed)", title, title.empty() ? "" : "  ", failures.size()),
                terminal);
    for (std::size_t i = 0; i < std::min(shown, failures.size()); ++i) {
      text += failure_lines(run, results.cases[failures[i]->case_index], *failures[i], terminal);
    }
    if (shown > 0 && failures.size() > shown) {
      text += fmt::format("  and {} more\n", failures.size() - shown);
    }
  }
  if (const auto reasons = skip_reasons(run); !reasons.empty()) {
    text += heading("Skipped", "", terminal);
    for (const auto& [reason, count] : reasons) {
      text += fmt::format("  {:>6}  {}\n", count, utf8::visible(reason));
    }
  }
  if (const auto grounds = grounds_text(run); !grounds.empty()) {
    text += heading(verdict_text(run), "", terminal);
    for (const std::string& ground : grounds) {
      text += fmt::format("  {}\n", ground);
    }
  }
  return text.empty() ? text : text.substr(1) + "\n";
}

}  // namespace rexam::reports
