#include <fmt/format.h>

#include <array>
#include <set>

#include "cli/port/wording.hpp"
#include "cli/terminal.hpp"
#include "rexam/cases/query.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

std::string verdict_words(port::Verdict verdict, std::string_view from, std::string_view to) {
  return fmt::format("{} {} {}", to_string(verdict),
                     verdict == port::Verdict::rejected ? "by" : "in",
                     verdict == port::Verdict::invalid ? from : to);
}

// A pattern with a line break or a hidden character in it cannot be copied from a terminal as it
// is.
std::string copyable(const std::string& text) {
  return utf8::visible(text) == text && !text.empty() ? text : in_quotes(text) + " (quoted)";
}

class PassageText {
 public:
  explicit PassageText(const Passage& passage)
      : passage_(passage),
        entry_(passage.entry),
        findings_(passage.findings),
        outcome_(findings_.outcome) {}

  std::string run() {
    if (entry_.fault) {
      heading(entry_.position_of(0), "invalid", *entry_.fault);
    } else if (entry_.skipped) {
      heading(entry_.position_of(0), "skipped", *entry_.skipped);
    } else if (!passage_.is_accepted) {
      show_verdict();
      show_warnings();
    }
    for (const std::string& contradiction : findings_.contradictions()) {
      heading(entry_.position_of(0), "not verified", contradiction);
    }
    return text_;
  }

 private:
  void show_verdict() {
    name_sides(outcome_.legs.front());
    for (const port::Cause& cause : outcome_.causes) {
      heading(entry_.position_of(cause.spans[0].begin), verdict_words(outcome_.as_is, from_, to_),
              cause.message);
      point(entry_.pattern, cause);
      if (&cause == outcome_.causes.data() && outcome_.witness) {
        show_witness(*outcome_.witness);
      }
    }
    show_other_releases();
    if (!outcome_.causes.empty()) {
      show_remedy();
    }
    if (findings_.template_outcome) {
      show_template(*findings_.template_outcome);
    }
  }

  void show_warnings() {
    for (const std::string& warning : outcome_.warnings) {
      heading(entry_.position_of(0), "warning", warning);
    }
    for (const spec::Defect* defect : findings_.defects) {
      heading(entry_.position_of(0), "warning", defect_words(findings_, *defect));
      text_ += fmt::format("  {}\n", defect->summary);
    }
  }

  void name_sides(const port::Leg& leg) {
    from_ = passage_.from().name_of(leg.from);
    to_ = passage_.to().name_of(leg.to);
  }

  void show_other_releases() {
    std::set<std::string> shown;
    for (const port::Leg& leg : std::span(outcome_.legs).subspan(1)) {
      const std::string from = passage_.from().name_of(leg.from);
      const std::string verdict = leg.as_is == port::Verdict::invalid
                                      ? "invalid in " + from
                                      : fmt::format("{} from {} to {}", to_string(leg.as_is), from,
                                                    passage_.to().name_of(leg.to));
      if (!outcome_.causes.empty() && shown.insert(verdict).second) {
        field("releases",
              leg.witness ? verdict + ", on " + in_quotes(leg.witness->subject) : verdict);
      }
    }
  }

  void heading(Position position, std::string_view kind, std::string_view message) {
    text_ += utf8::visible(fmt::format("{}:{}:{}: {}: {}", entry_.file->name(), position.line,
                                       position.column, kind, message));
    text_ += '\n';
  }

  void field(std::string_view label, std::string_view value) {
    text_ += fmt::format("  {:<12} {}\n", fmt::format("{}:", label), utf8::visible(value));
  }

  void point(std::string_view text, const port::Cause& cause) {
    text_ += underline(text, cause.spans[0]);
    for (const TraitDifference& trait : cause.traits) {
      field("trait", fmt::format("{} is {} in {}, but {} in {}", trait.name, trait.first, from_,
                                 trait.second, to_));
    }
  }

  void show_witness(const port::Witness& witness) {
    field("subject", in_quotes(witness.subject));
    field(from_, cases::describe(witness.from, witness.subject));
    field(to_, cases::describe(witness.to, witness.subject));
  }

  /// The line is named only if it is not that of the message.
  std::string place_words(std::size_t offset) const {
    const Position position = entry_.position_of(offset);
    return position.line == entry_.position_of(outcome_.causes[0].spans[0].begin).line
               ? fmt::format("column {}", position.column)
               : fmt::format("line {}, column {}", position.line, position.column);
  }

  void show_remedy() {
    if (outcome_.terms != port::Terms() && outcome_.as_is != port::Verdict::invalid) {
      field("compared", terms_words(outcome_.terms));
    }
    if (outcome_.translation) {
      field("translation", copyable(*outcome_.translation));
    }
    for (const port::Cause& obstacle : outcome_.obstacles) {
      field("obstacle",
            fmt::format("{} ({})", obstacle.message, place_words(obstacle.spans[0].begin)));
    }
    if (const auto& advice = outcome_.advice) {
      const bool unchanged = advice->pattern == entry_.pattern && passage_.inquiry.flags.empty();
      field("advice",
            fmt::format("{} {}", unchanged ? "as it is, it" : copyable(advice->pattern) + " ",
                        advice->guarantee));
    }
    for (const std::string& note : outcome_.notes) {
      field("note", note);
    }
  }

  void show_template(const port::TemplateOutcome& replaced) {
    name_sides(replaced.leg.value_or(port::Leg{passage_.from().all(), passage_.to().all()}));
    for (const port::Cause& cause : replaced.causes) {
      heading(entry_.position_in_template(cause.spans[0].begin),
              "template " + verdict_words(replaced.as_is, from_, to_), cause.message);
      point(*passage_.inquiry.replacement, cause);
    }
    if (replaced.translation) {
      field("template", copyable(*replaced.translation));
    } else if (replaced.as_is == port::Verdict::differs ||
               replaced.as_is == port::Verdict::rejected) {
      field("obstacle", fmt::format("{} has no way to write this template", to_));
    }
    for (const port::Cause& warning : replaced.warnings) {
      heading(entry_.position_in_template(warning.spans[0].begin), "warning", warning.message);
      point(*passage_.inquiry.replacement, warning);
    }
  }

  const Passage& passage_;
  const ListedPattern& entry_;
  const Findings& findings_;
  const port::Outcome& outcome_;
  // The releases that the verdict being shown is of.
  std::string from_;
  std::string to_;
  std::string text_;
};

}  // namespace

std::string passage_text(const Passage& passage) {
  return PassageText(passage).run();
}

std::string passage_sentences(const Passage& passage) {
  const port::Outcome& outcome = passage.findings.outcome;
  std::string made;
  const auto say = [&](std::string_view subject, port::Verdict verdict,
                       const std::vector<port::Cause>& causes) {
    if (!causes.empty()) {
      made += fmt::format(
          "The {} {}{}: {}. ", subject, verdict == port::Verdict::differs ? "" : "is ",
          verdict_words(verdict, passage.from().dialect.name, passage.to().dialect.name),
          causes[0].message);
    }
  };
  say("pattern", outcome.as_is, outcome.causes);
  if (outcome.witness) {
    made += fmt::format("The subject {} shows it. ", in_quotes(outcome.witness->subject));
  }
  if (const auto& replaced = passage.findings.template_outcome) {
    say("template", replaced->as_is, replaced->causes);
  }
  made += fmt::format("Compared: {}.", terms_words(outcome.terms));
  return outcome.translation ? made + " Translation: " + copyable(*outcome.translation) : made;
}

std::string terms_words(const port::Terms& terms) {
  constexpr std::array agreements{"the first match and its groups", "the span of the first match",
                                  "whether there is a match"};
  return fmt::format("{}, on every {}subject{}",
                     agreements.at(static_cast<std::size_t>(terms.agreement)),
                     terms.is_ascii ? "ASCII " : "", terms.is_line ? " that is one line" : "");
}

std::vector<std::string> subject_kinds(const port::Terms& terms) {
  std::vector<std::string> kinds;
  for (const auto& [holds, name] : {std::pair{terms.is_ascii, "ascii"}, {terms.is_line, "line"}}) {
    if (holds) {
      kinds.emplace_back(name);
    }
  }
  return kinds;
}

std::string defect_words(const Findings& findings, const spec::Defect& defect) {
  return fmt::format("the {} fits the known defect {}",
                     findings.outcome.translation ? "translation" : "pattern", defect.id);
}

}  // namespace rexam::cli
