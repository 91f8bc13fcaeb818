// What changed between two results files. Cases are matched by id, so the files may hold different
// cases in any order. A new version or a new waiver alone is no change; another answer is.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "model/failures.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"
#include "terminal/layout.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

/// In the order of showing.
enum class Change { broken, added_failing, altered, fixed, removed, added };

struct ChangeStyle {
  std::string_view label;
  Ink ink;
};

constexpr std::array<ChangeStyle, 6> change_styles = {{
    {"newly failing", Ink::red},
    {"added and failing", Ink::red},
    {"failing differently", Ink::yellow},
    {"fixed", Ink::green},
    {"no longer run", Ink::yellow},
    {"added and passing", Ink::dim},
}};

constexpr std::size_t changes_shown = 3;

/// A case with its result, in one of the two files.
struct Side {
  const cases::Case* c = nullptr;
  const CaseResult* result = nullptr;
};

struct Changed {
  Side before;
  Side after;

  const cases::Case& latest() const { return after.c ? *after.c : *before.c; }
};

using Changes = ByFeature<std::map<Change, std::vector<Changed>>>;

std::optional<Change> classify(const CaseResult* before, const CaseResult& after) {
  const bool passes = after.outcome == cases::Outcome::same;
  if (!before) {
    return passes ? Change::added : Change::added_failing;
  }
  if ((before->outcome == cases::Outcome::same) != passes) {
    return passes ? Change::fixed : Change::broken;
  }
  if (!passes && (before->outcome != after.outcome || before->actual != after.actual)) {
    return Change::altered;
  }
  return std::nullopt;
}

Changes changes_between(const Results& before, const Run& old_run, const Results& after,
                        const Run& new_run) {
  std::unordered_multimap<std::string_view, Side> unmatched;
  for (const CaseResult& result : old_run.results) {
    const cases::Case& c = before.cases[result.case_index];
    unmatched.emplace(c.id, Side{&c, &result});
  }
  Changes changes;
  for (const CaseResult& result : new_run.results) {
    const cases::Case& c = after.cases[result.case_index];
    const auto node = unmatched.extract(c.id);
    const Side old = node ? node.mapped() : Side{};
    if (const auto change = classify(old.result, result)) {
      changes[c.feature][*change].push_back({old, {&c, &result}});
    }
  }
  for (const auto& [id, side] : unmatched) {
    changes[side.c->feature][Change::removed].push_back({side, {}});
  }
  return changes;
}

const ChangeStyle& style_of(Change change) {
  return change_styles.at(static_cast<std::size_t>(change));
}

std::string changed_lines(Change change, const Changed& changed, const Terminal& terminal) {
  const cases::Case& c = changed.latest();
  std::string text =
      fmt::format("  {}  {}\n", paint(style_of(change).label, style_of(change).ink, terminal),
                  utf8::visible(c.id));
  if (change == Change::added || change == Change::removed) {
    return text;
  }
  std::vector<Fact> facts = input_facts(c);
  facts.push_back({"expected", answer_text(c.expected, c)});
  if (changed.before.c) {
    facts.push_back({"before", actual_text(*changed.before.result, *changed.before.c)});
  }
  facts.push_back({"now", actual_text(*changed.after.result, c)});
  return text + fact_lines(facts, 4, terminal);
}

std::string changes_lines(Changes changes, const Terminal& terminal) {
  std::string text;
  std::map<Change, std::size_t> totals;
  for (auto& [feature, by_kind] : changes) {
    text += heading(feature_name(feature), feature_title(feature), terminal);
    for (auto& [change, list] : by_kind) {
      totals[change] += list.size();
      std::ranges::sort(list, has_smaller_input, &Changed::latest);
      for (std::size_t i = 0; i < std::min(changes_shown, list.size()); ++i) {
        text += changed_lines(change, list[i], terminal);
      }
      if (list.size() > changes_shown) {
        text +=
            fmt::format("  and {} more {}\n", list.size() - changes_shown, style_of(change).label);
      }
    }
  }
  std::vector<std::string> parts;
  parts.reserve(totals.size());
  for (const auto& [change, count] : totals) {
    parts.push_back(fmt::format("{} {}", count, style_of(change).label));
  }
  return fmt::format("{}\n{}\n", text, fmt::join(parts, ", "));
}

/// Takes from `runs` the one that `run` follows: the same target asked the same question, and if
/// there are several, the one that is most alike.
const Run* take_counterpart(std::vector<const Run*>& runs, const Run& run) {
  const auto likeness = [&](const Run* old) {
    const bool same_question =
        old->target.name == run.target.name && old->question == run.question &&
        (run.question == Question::compatibility || old->target.dialect == run.target.dialect);
    return std::array{
        same_question, old->selection == run.selection, old->shard.index == run.shard.index,
        old->target.arguments == run.target.arguments, old->target.version == run.target.version};
  };
  const auto best = std::ranges::max_element(runs, {}, likeness);
  if (best == runs.end() || !likeness(*best).front()) {
    return nullptr;
  }
  const Run* taken = *best;
  runs.erase(best);
  return taken;
}

}  // namespace

Diff terminal_diff(const Results& before, const Results& after, const Terminal& terminal) {
  std::vector<const Run*> old_runs;
  old_runs.reserve(before.runs.size());
  for (const Run& run : before.runs) {
    old_runs.push_back(&run);
  }
  // Two files of one run each are meant to be compared, whatever the engines call themselves.
  const bool lone_pair = before.runs.size() == 1 && after.runs.size() == 1;
  if (lone_pair) {
    old_runs.clear();
  }

  std::string text;
  for (const Run& run : after.runs) {
    const Run* old = lone_pair ? &before.runs.front() : take_counterpart(old_runs, run);
    if (!old) {
      text += heading(run_title(run), "is only in the new file", terminal);
    } else if (Changes changes = changes_between(before, *old, after, run); !changes.empty()) {
      const std::string was = run_title(*old) == run_title(run) ? "" : run_title(*old) + " → ";
      text += heading("== " + was + run_title(run), "", terminal);
      text += changes_lines(std::move(changes), terminal);
    }
  }
  for (const Run* old : old_runs) {
    text += heading(run_title(*old), "is only in the old file", terminal);
  }
  return text.empty() ? Diff{false, "No answer changed.\n"} : Diff{true, text.substr(1)};
}

}  // namespace rexam::reports
