// What came of running cases on targets: the model that every renderer reads.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/reports/table.hpp"

namespace rexam::reports {

/// The two questions asked of an engine.
enum class Question {
  compatibility,  ///< Does it give each document's answers?
  conformance,    ///< Does it keep to the dialect that it claims?
};

/// Part `index` of `count`, from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;
};

struct Target {
  std::string name;
  std::string version;
  /// The dialect that it was checked against or claims; empty if none.
  std::string dialect;
  /// How to name it to `rexam check`: {"--target", "re2"} or {"--adapter", "./my-engine"}.
  std::vector<std::string> arguments;
  /// The release of that dialect; empty if it has none.
  std::string release;
};

Target target_of(std::string name, std::string version, const Dialect& dialect);
/// "pcre2@10.47", or only the name of a dialect that has no releases.
std::string held_to(const Target& target);
/// If the target is the engine that its dialect follows, but outside the listed releases: "newer
/// than any release that rexam knows", or the like. Otherwise empty.
std::string_view release_caveat(const Target& target);

/// A target that could not be run, with the command that installs it.
struct MissingTarget {
  std::string name;
  std::string install;
};

struct CaseResult {
  /// An index into `Results::cases`.
  std::size_t case_index = 0;
  cases::Outcome outcome = cases::Outcome::same;
  /// What the target answered, unless the outcome is `same`.
  std::optional<cases::Answer> actual;
  /// Why this failure does not fail the run: the baseline's entry. Nothing if it does.
  std::optional<std::string> waiver;
  /// The id of a known defect that explains the failure, or empty.
  std::string defect;
  /// The value of a trait that explains it, as in "classes.digit = ascii", or empty.
  std::string trait;
  /// If neither does: the id of a case that stands for all the failures like this one.
  std::string like;
};

struct Run {
  Target target;
  Question question = Question::compatibility;
  Shard shard;
  /// Identifies the cases selected before sharding, so that parts of different runs do not merge.
  std::string selection;
  std::vector<CaseResult> results;
  /// How many cases were not run, by reason.
  std::map<std::string, std::size_t> skipped;
  /// What fails the run apart from its cases, a sentence each: an entry that a strict baseline
  /// does not need, or that the run was stopped.
  std::vector<std::string> objections;
};

/// What a conformance run comes to. The exit status and every format take it from `verdict_of`.
enum class Verdict {
  passed,  ///< Some case passed, none failed outside the baseline, and there is no objection.
  failed,
  not_run,  ///< There is no result at all.
};
Verdict verdict_of(const Run& run);

struct Results {
  std::vector<cases::Case> cases;
  std::vector<Run> runs;
  std::vector<MissingTarget> missing;
  /// The table of features by dialect. A conformance run has none, and nor do older files.
  std::optional<Table> table;
};

/// The content of results.json, with its format version.
std::string to_json_text(const Results& results);
/// The same, a line at a time.
void write_json(const Sink& sink, const Results& results);
/// Throws `spec::FileError`.
Results read_results(const std::filesystem::path& path);
/// The same for a file's text. `path` stands in errors.
Results parse_results(std::string_view text, const std::filesystem::path& path);
/// Joins runs and shards. Throws `std::invalid_argument` if a shard is missing or given twice.
Results merge(const std::vector<Results>& parts);

}  // namespace rexam::reports
