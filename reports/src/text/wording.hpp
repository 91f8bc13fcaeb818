// The words that all formats share. Whatever is returned is one line, and safe for a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/matrix.hpp"
#include "rexam/reports/render.hpp"

namespace rexam::reports {

/// "1 case", "2 cases".
std::string counted(std::size_t count, std::string_view noun);
/// "3 passed, 1 failed, 0 skipped".
std::string tally_text(const Tally& sum);
/// "✓ Passed", "✗ Failed" or "✗ No case was run".
std::string_view verdict_text(const Run& run);
/// Why the run does not pass, apart from its failed cases: the first few grounds, and a count.
std::vector<std::string> grounds_text(const Run& run);
/// "terraform", or "conformance to go".
std::string section_name(const Section& section);

/// The release that the target was held to, if it is that engine in one that rexam does not know.
std::string modelled_version(const Target& target);
/// "10.99 (modelled: 10.47)".
std::string version_text(const Target& target);

/// These cut very long text short, and say so.
std::string answer_text(const cases::Answer& answer, const cases::Case& c);
std::string actual_text(const CaseResult& result, const cases::Case& c);

/// A labelled line of a failure.
struct Fact {
  enum class Kind {
    prose,     ///< From the catalogue, with code between backticks.
    verbatim,  ///< Not to be wrapped or read as markup.
  };

  std::string_view label;
  std::string text;
  Kind kind = Kind::verbatim;
};

/// Pattern, flags, template, subject and operation, as far as they matter.
std::vector<Fact> input_facts(const cases::Case& c);
/// Statement, input, both answers, what is known of the cause, and the replay command.
std::vector<Fact> failure_facts(const Run& run, const cases::Case& c, const CaseResult& result);

inline constexpr std::string_view score_explanation =
    "The share of each document's cases on which an engine gives the document's answer. What an "
    "engine does not offer, and what a document leaves open, is not counted.";
inline constexpr std::string_view silence_explanation =
    "The answers of the document's implementation stand in here. They count against no engine.";

}  // namespace rexam::reports
