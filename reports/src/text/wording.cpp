#include "text/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/failures.hpp"
#include "rexam/spec/defects.hpp"
#include "rexam/utf8.hpp"
#include "text/shell.hpp"

namespace rexam::reports {
namespace {

constexpr std::size_t longest_text = 600;

/// Keeps both ends: the end of a crashed adapter's stderr is the part that says why.
std::string abridged(const std::string& text) {
  const std::u32string all = utf8::decode_all(text);
  if (all.size() <= longest_text) {
    return text;
  }
  const std::u32string_view view = all;
  return fmt::format("{} …({} left out)… {}", utf8::encode(view.substr(0, longest_text / 2)),
                     counted(all.size() - longest_text, "character"),
                     utf8::encode(view.substr(all.size() - longest_text / 2)));
}

/// An engine's message with each line break, and the indent after it, as one space.
std::string unwrapped(std::string_view message) {
  std::string line;
  while (!message.empty()) {
    const std::size_t end = std::min(message.find('\n'), message.size());
    line.append(line.empty() ? "" : " ").append(message.substr(0, end));
    message.remove_prefix(std::min(message.find_first_not_of("\n ", end), message.size()));
  }
  return line;
}

/// As the user typed it, unless that would hide an empty text or a space at either end.
std::string as_typed(std::string_view text) {
  if (text.empty()) {
    return "(empty)";
  }
  const std::string shown = abridged(utf8::visible(text));
  const bool padded = text.starts_with(' ') || text.ends_with(' ');
  return padded ? fmt::format("«{}»", shown) : shown;
}

}  // namespace

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string tally_text(const Tally& sum) {
  return fmt::format("{} passed, {} failed, {} skipped", sum.passed, sum.failed, sum.skipped);
}

std::string_view verdict_text(const Run& run) {
  constexpr std::array texts{"✓ Passed", "✗ Failed", "✗ No case was run"};
  return texts.at(static_cast<std::size_t>(verdict_of(run)));
}

std::vector<std::string> grounds_text(const Run& run) {
  constexpr std::size_t shown = 20;
  const std::vector<std::string> grounds = other_grounds(run);
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < std::min(shown, grounds.size()); ++i) {
    lines.push_back(abridged(utf8::visible(grounds[i])));
  }
  if (grounds.size() > shown) {
    lines.push_back(fmt::format("and {} more", grounds.size() - shown));
  }
  return lines;
}

std::string run_title(const Run& run) {
  std::string title = run.target.name;
  if (!run.target.version.empty()) {
    title += " " + run.target.version;
  }
  if (run.question == Question::conformance && !run.target.dialect.empty()) {
    const std::string_view caveat = release_caveat(run.target);
    title += fmt::format("{} as {}", caveat.empty() ? "" : fmt::format(" ({})", caveat),
                         held_to(run.target));
  }
  if (run.shard.count > 1) {
    title += fmt::format(", shard {}/{}", run.shard.index, run.shard.count);
  }
  return utf8::visible(title);
}

std::string section_name(const Section& section) {
  const std::string dialect = section.dialect.empty() ? "other" : utf8::visible(section.dialect);
  return section.question == Question::conformance ? "conformance to " + dialect : dialect;
}

std::string modelled_version(const Target& target) {
  if (release_caveat(target).empty()) {
    return "";
  }
  // Results that name no release rest on the one that the bare name means.
  return target.release.empty() ? spec::find_engine(target.dialect)->version : target.release;
}

std::string version_text(const Target& target) {
  const std::string installed = target.version.empty() ? "unknown" : utf8::visible(target.version);
  const std::string modelled = modelled_version(target);
  return modelled.empty() ? installed : fmt::format("{} (modelled: {})", installed, modelled);
}

std::string answer_text(const cases::Answer& answer, const cases::Case& c) {
  if (const auto* failure = std::get_if<cases::Failure>(&answer)) {
    return abridged(
        cases::describe(cases::Failure{failure->kind, unwrapped(failure->message)}, ""));
  }
  return abridged(cases::describe(answer, c.subject));
}

std::string actual_text(const CaseResult& result, const cases::Case& c) {
  if (result.outcome == cases::Outcome::same) {
    return answer_text(c.expected, c);
  }
  if (!result.actual) {
    return std::string(mark_of(result.outcome).label);
  }
  const bool accepted = result.outcome == cases::Outcome::wrongly_accepted;
  return (accepted ? "accepted: " : "") + answer_text(*result.actual, c);
}

std::vector<Fact> input_facts(const cases::Case& c) {
  std::vector<Fact> facts = {{"pattern", as_typed(c.query.pattern)}};
  if (!c.query.flags.empty()) {
    facts.push_back({"flags", as_typed(c.query.flags)});
  }
  if (c.query.op == cases::Op::replace) {
    facts.push_back({"template", as_typed(c.query.replacement)});
  }
  facts.push_back({"subject", answer_text(c.subject, c)});
  if (c.query.op != cases::Op::find) {
    const std::string limit = c.query.limit ? fmt::format(", limit {}", *c.query.limit) : "";
    facts.push_back({"operation", std::string(cases::to_string(c.query.op)) + limit});
  }
  return facts;
}

std::vector<Fact> failure_facts(const Run& run, const cases::Case& c, const CaseResult& result) {
  std::vector<Fact> facts = input_facts(c);
  if (const spec::Statement* statement = spec::find_statement(c.statement)) {
    facts.insert(facts.begin(), {"statement", utf8::visible(statement->text), Fact::Kind::prose});
  }
  facts.push_back({"expected", answer_text(c.expected, c)});
  facts.push_back({"actual", actual_text(result, c)});
  if (!c.note.empty()) {
    facts.push_back({"note", abridged(utf8::visible(c.note)), Fact::Kind::prose});
  }
  if (!result.defect.empty()) {
    const spec::Defect* defect = spec::find_defect(result.defect);
    facts.push_back({"defect",
                     utf8::visible(result.defect + (defect ? ": " + defect->summary : "")),
                     Fact::Kind::prose});
  }
  if (!result.trait.empty()) {
    facts.push_back({"trait", utf8::visible(result.trait)});
  }
  facts.push_back({"replay", replay_command(run, c)});
  return facts;
}

}  // namespace rexam::reports
