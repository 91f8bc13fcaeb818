// docs/defects.md, from spec/data/defects.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "defects/reproducer.hpp"
#include "defects/standing.hpp"
#include "markdown/markup.hpp"
#include "page.hpp"
#include "rexam/cases/recorded.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::reports {
namespace {

constexpr std::string_view introduction = R"(# Known defects

<!-- Written from spec/data/defects by the build target `defects-page`. -->

Answers of real engines that break their own documentation or a law of regular expressions. The reference never copies
them. This table counts those that survive in the newest release of each engine that rexam knows. A defect that does
several kinds of harm is counted by what it does to its smallest input.
)";

constexpr std::string_view guide = R"(
The entries go from the most harm to the least. Each has a few lines that show the defect without rexam. Offsets count
bytes from 0, but gawk and Python print characters, and TRegExpr, Java and Node.js UTF-16 units. pcre2test prints the
text after a match in their place.

The records are model-labelled, and the tests run each input on the reference and on the engine that is installed. Where
no report is linked, none is on record here; the engine's authors may still know of the defect.
[Signatures](signatures.md) tells how to record one.
)";

constexpr std::array<std::string_view, 3> presence_titles = {
    "In current releases", "In a superseded release, and not tried in later ones", "Fixed"};

/// Each once, though it may have several dialects. Terraform is held to its document, so no dialect
/// follows it as an engine.
std::vector<spec::Engine> listed_engines() {
  std::vector<spec::Engine> all = spec::engines();
  std::erase_if(all, [](const spec::Engine& engine) { return !engine.kin.empty(); });
  const auto again = std::ranges::unique(all, {}, &spec::Engine::title);
  all.erase(again.begin(), again.end());
  all.push_back({.dialect = "terraform", .title = "Terraform and OpenTofu"});
  return all;
}

std::string answer_in_words(const spec::Defect& defect, const std::string& json) {
  return markup::plain(cases::describe(cases::recorded_answer(defect, json), defect.subject));
}

/// The fence is longer than any run of backticks in the text.
std::string fenced(const Reproducer& reproducer) {
  std::string fence = "```";
  while (reproducer.text.find(fence) != std::string::npos) {
    fence += '`';
  }
  return fmt::format("\n{0}{1}\n{2}{0}\n", fence, reproducer.language, reproducer.text);
}

std::string defect_entry(const spec::Defect& defect) {
  std::string text =
      fmt::format("\n#### {}\n\n{}\n\n- Input: {} {}", defect.id, markup::prose(defect.summary),
                  markup::plain(defect.op),
                  defect.pattern.empty() ? "the empty pattern" : markup::code(defect.pattern));
  if (!defect.flags.empty()) {
    text += " with flags " + markup::code(defect.flags);
  }
  text += " in " + markup::code('"' + defect.subject + '"');
  if (defect.op == "replace") {
    text += " by " + markup::code(defect.replacement);
  }
  text += fmt::format("\n- Answer of {}: {}\n- Right answer: {}\n- Evidence: {}\n",
                      fmt::join(defect.targets, " and "), answer_in_words(defect, defect.actual),
                      answer_in_words(defect, defect.right), markup::prose(defect.evidence));
  if (const std::string releases = releases_with(defect); !releases.empty()) {
    text += fmt::format("- Releases: {}\n", markup::plain(releases));
  }
  text +=
      defect.intermittent ? "- It depends on what memory holds, so it does not always show.\n" : "";
  if (!defect.source.empty()) {
    text += fmt::format("- Report: {}\n", defect.source.starts_with("https://")
                                              ? '<' + defect.source + '>'
                                              : markup::prose(defect.source));
  }
  const std::optional<Reproducer> reproducer = reproducer_of(defect);
  return reproducer ? text + fenced(*reproducer) : text;
}

std::vector<const spec::Defect*> defects_of(const spec::Engine& engine, Presence presence,
                                            std::size_t harm) {
  std::vector<const spec::Defect*> found;
  for (const spec::Defect& defect : spec::defects()) {
    const spec::Engine* own = spec::find_engine(defect.dialect);
    const bool is_its =
        own != nullptr ? own->title == engine.title : defect.dialect == engine.dialect;
    if (is_its && presence_of(defect) == presence && harm_of(defect) == static_cast<Harm>(harm)) {
      found.push_back(&defect);
    }
  }
  return found;
}

std::string survivors() {
  std::vector<std::string> head{"Engine", "Release"};
  head.insert(head.end(), harm_titles.begin(), harm_titles.end());
  head.insert(head.end(), {"All", "Fixed"});
  std::string table = "\n" + markup::table_head(head, 2);
  std::string notes;
  for (const spec::Engine& engine : listed_engines()) {
    const bool current = engine.superseded.empty();
    const std::string newest = engine.versions.empty() ? "" : engine.versions.back().first;
    std::vector<std::string> row{engine.title, newest + (current ? "" : ", superseded")};
    std::size_t surviving = 0;
    std::size_t fixed = 0;
    for (std::size_t harm = 0; harm < harm_titles.size(); ++harm) {
      const std::size_t count =
          defects_of(engine, current ? Presence::current : Presence::superseded, harm).size();
      row.push_back(std::to_string(count));
      surviving += count;
      fixed += defects_of(engine, Presence::fixed, harm).size();
    }
    row.insert(row.end(), {std::to_string(surviving), std::to_string(fixed)});
    table += markup::table_row(row);
    if (!current) {
      notes += fmt::format("\n{} {} is not current. {}\n", engine.title, newest,
                           markup::prose(engine.superseded));
    }
  }
  return table + notes;
}

std::string section(Presence presence) {
  std::string text;
  for (std::size_t harm = 0; harm < harm_titles.size(); ++harm) {
    std::string entries;
    for (const spec::Engine& engine : listed_engines()) {
      for (const spec::Defect* defect : defects_of(engine, presence, harm)) {
        entries += defect_entry(*defect);
      }
    }
    text += entries.empty() ? "" : fmt::format("\n### {}\n{}", harm_titles.at(harm), entries);
  }
  const std::string_view title = presence_titles.at(static_cast<std::size_t>(presence));
  return text.empty() ? "" : fmt::format("\n## {}\n{}", title, text);
}

}  // namespace

std::string page_text() {
  return std::string(introduction) + survivors() + std::string(guide) + section(Presence::current) +
         section(Presence::superseded) + section(Presence::fixed);
}

}  // namespace rexam::reports
