#include <fmt/format.h>

#include <set>

#include "cli/port/wording.hpp"
#include "cli/terminal.hpp"
#include "rexam/cases/query.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

class PassageText {
 public:
  PassageText(const Passage& passage, std::string_view file)
      : passage_(passage), entry_(passage.entry), outcome_(passage.outcome), file_(file) {}

  std::string run() {
    if (entry_.fault) {
      heading(entry_.fault_column, "invalid", *entry_.fault);
      return text_;
    }
    name_sides(outcome_.legs.front());
    for (const port::Cause& cause : outcome_.causes) {
      heading(entry_.column_of(cause.spans[0].begin), verdict_words(outcome_.as_is), cause.message);
      point(entry_.pattern, cause);
      if (&cause == outcome_.causes.data() && outcome_.witness) {
        show_witness(*outcome_.witness);
      }
    }
    show_other_releases();
    if (!outcome_.causes.empty()) {
      show_remedy();
    }
    if (passage_.template_outcome) {
      show_template(*passage_.template_outcome);
    }
    for (const spec::Defect* defect : passage_.defects) {
      heading(entry_.column_of(0), "warning",
              fmt::format("the {} fits the known defect {}",
                          outcome_.translation ? "translation" : "pattern", defect->id));
      text_ += fmt::format("  {}\n", defect->summary);
    }
    for (const std::string& contradiction :
         passage_.verification.value_or(Verification()).contradictions) {
      heading(entry_.column_of(0), "not verified", contradiction);
    }
    return text_;
  }

 private:
  std::string verdict_words(port::Verdict verdict) const {
    const bool invalid = verdict == port::Verdict::invalid;
    return fmt::format("{} {} {}", to_string(verdict),
                       verdict == port::Verdict::rejected ? "by" : "in", invalid ? from_ : to_);
  }

  void name_sides(const port::Leg& leg) {
    from_ = passage_.from.name_of(leg.from);
    to_ = passage_.to.name_of(leg.to);
  }

  void show_other_releases() {
    std::set<std::string> shown;
    for (const port::Leg& leg : std::span(outcome_.legs).subspan(1)) {
      const std::string from = passage_.from.name_of(leg.from);
      const std::string verdict = leg.as_is == port::Verdict::invalid
                                      ? "invalid in " + from
                                      : fmt::format("{} from {} to {}", to_string(leg.as_is), from,
                                                    passage_.to.name_of(leg.to));
      if (!outcome_.causes.empty() && shown.insert(verdict).second) {
        field("releases",
              leg.witness ? verdict + ", on " + in_quotes(leg.witness->subject) : verdict);
      }
    }
  }

  void heading(std::size_t column, std::string_view kind, std::string_view message) {
    text_ +=
        utf8::visible(fmt::format("{}:{}:{}: {}: {}", file_, entry_.line, column, kind, message));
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

  // A pattern with a line break or a hidden character in it cannot be copied from a terminal as it
  // is.
  static std::string copyable(const std::string& text) {
    return utf8::visible(text) == text && !text.empty() ? text : in_quotes(text) + " (quoted)";
  }

  void show_remedy() {
    if (outcome_.translation) {
      field("translation", copyable(*outcome_.translation));
    }
    for (const port::Cause& obstacle : outcome_.obstacles) {
      field("obstacle", fmt::format("{} (column {})", obstacle.message,
                                    entry_.column_of(obstacle.spans[0].begin)));
    }
    if (const auto& advice = outcome_.advice) {
      const bool unchanged = advice->pattern == entry_.pattern && passage_.flags.empty();
      field("advice",
            fmt::format("{} {}", unchanged ? "as it is, it" : copyable(advice->pattern) + " ",
                        advice->guarantee));
    }
    for (const std::string& note : outcome_.notes) {
      field("note", note);
    }
  }

  void show_template(const port::TemplateOutcome& replaced) {
    name_sides(replaced.leg.value_or(port::Leg{passage_.from.all(), passage_.to.all()}));
    for (const port::Cause& cause : replaced.causes) {
      heading(entry_.column_of(0), "template " + verdict_words(replaced.as_is), cause.message);
      point(*passage_.replacement, cause);
    }
    if (replaced.translation) {
      field("template", copyable(*replaced.translation));
    } else if (replaced.as_is == port::Verdict::differs ||
               replaced.as_is == port::Verdict::rejected) {
      field("obstacle", fmt::format("{} has no way to write this template", to_));
    }
    for (const port::Cause& warning : replaced.warnings) {
      heading(entry_.column_of(0), "warning", warning.message);
      point(*passage_.replacement, warning);
    }
  }

  const Passage& passage_;
  const ListedPattern& entry_;
  const port::Outcome& outcome_;
  std::string_view file_;
  // The releases that the verdict being shown is of.
  std::string from_;
  std::string to_;
  std::string text_;
};

}  // namespace

std::string passage_text(const Passage& passage, std::string_view file) {
  return PassageText(passage, file).run();
}

}  // namespace rexam::cli
