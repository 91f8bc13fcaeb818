// docs/defects.md, from spec/data/defects.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "markdown/markup.hpp"
#include "page.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/spec/defects.hpp"

namespace rexam::reports {
namespace {

constexpr std::string_view introduction = R"(# Known defects

<!-- Written from spec/data/defects by the build target `defects-page`. -->

Answers of real engines that break their own documentation or a law of regular expressions, in the versions named
here. The reference never copies them. The records are model-labelled, and the tests run each input on the reference
and on the engine. Where no report is linked, none is on record here; that does not mean that the defect is unknown to
the engine's authors, or still there in a later version. [Signatures](signatures.md) tells how to record one.
)";

std::string recorded_answer(const spec::Defect& defect, const std::string& json) {
  const cases::Answer answer = cases::answer_from_json(cases::parse_op(defect.op).value(),
                                                       nlohmann::ordered_json::parse(json));
  return markup::plain(cases::describe(answer, defect.subject));
}

std::string defect_entry(const spec::Defect& defect) {
  std::string text =
      fmt::format("\n### {}\n\n{}\n\n- Input: {} {}", defect.id, markup::prose(defect.summary),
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
                      fmt::join(defect.targets, " and "), recorded_answer(defect, defect.actual),
                      recorded_answer(defect, defect.right), markup::prose(defect.evidence));
  if (!defect.source.empty()) {
    text += fmt::format("- Report: {}\n", defect.source.starts_with("https://")
                                              ? '<' + defect.source + '>'
                                              : markup::prose(defect.source));
  }
  return text;
}

}  // namespace

std::string page_text() {
  std::string table = "\n" + markup::table_head({"Engine", "Version", "Defects"}, 2);
  std::string sections;
  for (const spec::Engine& engine : spec::engines()) {
    sections += fmt::format("\n## {}\n", engine.title);
    std::size_t count = 0;
    for (const spec::Defect& defect : spec::defects()) {
      if (defect.dialect == engine.dialect) {
        sections += defect_entry(defect);
        ++count;
      }
    }
    sections += count == 0 ? "\nNone is recorded.\n" : "";
    table += markup::table_row({engine.title, engine.version, std::to_string(count)});
  }
  return std::string(introduction) + table + sections;
}

}  // namespace rexam::reports
