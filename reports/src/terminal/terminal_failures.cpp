// What the gate prints before its last line: enough to mend a fault without opening another file.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/failures.hpp"
#include "rexam/reports/causes.hpp"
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

std::size_t lines_in(std::string_view text) {
  return std::ranges::count(text, '\n');
}

std::string title_of(const Cause& cause, const Terminal& terminal) {
  const std::string count = counted(cause.failures.size(), "case") + ":";
  return paint(count, Ink::bold, terminal) +
         paragraph(count + " " + cause.sentence, 0, terminal).substr(count.size());
}

std::string brief_lines(const Results& results, const Cause& cause, const Terminal& terminal) {
  const CaseResult& example = *cause.failures.front();
  const cases::Outcome outcome = example.outcome;
  return fmt::format("{}  {} {}\n", title_of(cause, terminal),
                     paint(mark_of(outcome).symbol, ink_of(outcome), terminal),
                     example_text(results.cases[example.case_index], example));
}

std::string whole_lines(const Results& results, const Run& run, const Cause& cause,
                        const Terminal& terminal) {
  CaseResult example = *cause.failures.front();
  example.defect = example.trait = "";  // The title has them.
  return title_of(cause, terminal) +
         failure_lines(run, results.cases[example.case_index], example, terminal);
}

/// Adds what was skipped and what else fails the run. `text` is empty or starts with a blank line.
std::string with_ending(std::string text, const Run& run, const Terminal& terminal) {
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
  return with_ending(std::move(text), run, terminal);
}

std::string as_much_as_fits(const std::vector<Passage>& passages, Length length,
                            std::string_view command) {
  constexpr std::size_t screen_lines = 48;
  std::size_t room = length == Length::all ? SIZE_MAX : screen_lines;
  const auto claim = [&room](std::size_t lines) {
    const bool fits = lines <= room;
    room -= fits ? lines : 0;
    return fits;
  };
  std::vector<std::string_view> parts;
  for (const Passage& passage : passages) {
    const std::string& part = parts.empty() ? passage.whole : passage.brief;
    if (!claim(lines_in(part)) && !parts.empty()) {
      break;
    }
    parts.push_back(part);
  }
  for (std::size_t i = 1;
       i < parts.size() && claim(lines_in(passages[i].whole) - lines_in(parts[i])); ++i) {
    parts[i] = passages[i].whole;
  }
  std::string text = parts.empty() ? "" : fmt::format("\n{}", fmt::join(parts, ""));
  if (parts.size() < passages.size()) {
    text += fmt::format("And {}. `rexam {} --all` prints every one.\n",
                        counted(passages.size() - parts.size(), "more cause"), command);
  }
  return text;
}

std::string terminal_causes(const Results& results, const Run& run, const Terminal& terminal,
                            Length length) {
  std::vector<Passage> passages;
  for (const Cause& cause : causes_of(results, run)) {
    passages.push_back(
        {brief_lines(results, cause, terminal), whole_lines(results, run, cause, terminal)});
  }
  return with_ending(as_much_as_fits(passages, length, "check"), run, terminal);
}

}  // namespace rexam::reports
