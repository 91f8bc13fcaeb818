// Answers of real engines that break their own documentation or a law of regular expressions.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/regex.hpp"
#include "rexam/spec/rewrite.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/spec/toml.hpp"

namespace rexam::spec {

/// How an answer is wrong. Of successive matches, the first wrong one decides.
enum class Symptom {
  missed,    ///< No match, or a later one.
  spurious,  ///< A match where there is none, or an earlier one.
  end,       ///< The right start and the wrong end.
  groups,    ///< The right match and a wrong group.
  text,      ///< The wrong result of `replace`, `split` or `extract`.
  rejected,
  accepted,
  crash,
  timeout,
  bad_reply,
};

std::string_view to_string(Symptom symptom);

/// What tells one defect from its neighbours. Every part that is given must hold.
struct Signature {
  /// Some node of the pattern has this shape.
  std::optional<Shape> shape;
  /// Found in the pattern's text. It serves for patterns that the dialect rejects.
  std::optional<Regex> text;
  /// Found in the subject, in the template, and in the message that comes with a rejection, a
  /// crash or a bad reply.
  std::optional<Regex> subject;
  std::optional<Regex> replacement;
  std::optional<Regex> message;
  /// Found in the reference's error message, if it gives one. A message may be reworded, so
  /// `codes` is the better way to say this.
  std::optional<Regex> reason;
  /// Empty: any operation.
  std::vector<std::string> ops;
  std::vector<Symptom> symptoms;
  /// Recipes for `respell` that keep the meaning and avoid the defect. If there are any, the
  /// engine must give the right answer after one of them.
  std::vector<std::string> repairs;
  /// Where they apply, if not to the nodes that `shape` finds.
  std::optional<Shape> repair_at;
  /// If the reference rejects the input, it is with one of these. Empty: with any.
  std::vector<ErrorCode> codes;
  /// The repairs that are more than a recipe.
  std::vector<Rewrite> other_repairs;
  /// If there are any, a wrong result must be the reference's own after one of them.
  std::vector<Rewrite> predictions;
};

/// `repairs` and `other_repairs` as one list.
std::vector<Rewrite> repairs_of(const Signature& signature);

/// Whether the answer is a failure that only its message tells from another of its kind.
bool comes_with_message(Symptom symptom);

/// Whether the signature has the means to tell its own answer from others with this symptom: a
/// message, a prediction or a repair, as the symptom requires.
bool can_explain(const Signature& signature, Symptom symptom);

struct Defect {
  std::string id;
  /// The targets that show it, and the dialect of its input, which the first of them claims.
  std::vector<std::string> targets;
  std::string dialect;
  std::string summary;
  /// Why the fault is the engine's: its documentation, a broken law, or other engines.
  std::string evidence;
  /// A public report, or empty if none is known.
  std::string source;
  /// A smallest input, with the engine's answer and the right one as JSON in the protocol's shape.
  std::string op;
  std::string pattern;
  std::string flags;
  std::string subject;
  std::string actual;
  std::string right;
  /// The template, if `op` is "replace".
  std::string replacement;
  Signature signature;
  /// The first release that has it, and the first that no longer does. Empty: there is none.
  std::string since;
  std::string fixed;
  /// It depends on what memory holds or how it is laid out, so it shows only some of the time.
  bool intermittent = false;
  /// The first releases of older branches that have the fix too.
  std::vector<std::string> backports;
};

/// In what follows, a target is a name with or without a release: "pcre2-jit@10.47". Without one,
/// it is in the release that its dialect's bare name means.
bool has_defect(std::string_view target, const Defect& defect);
/// Of those that rexam knows. It is empty for an engine that lists none.
std::string first_release_with(const Defect& defect, std::string_view target);
/// The dialect that such a target of the defect is held to.
const Dialect& dialect_of(std::string_view target, const Defect& defect);

/// In order of dialect, and then as their files list them.
const std::vector<Defect>& defects();
/// Null for an unknown id.
const Defect* find_defect(std::string_view id);
/// The defects in one file of spec/data/defects. Throws `FileError`.
std::vector<Defect> read_defects(const TomlValue& root);

/// The defects of `target` whose signature the pattern fits, whatever the subject.
std::vector<const Defect*> defects_fitting(std::string_view target, std::string_view pattern,
                                           std::string_view flags);

/// A wrong answer, apart from its pattern.
struct Sighting {
  std::string_view op;
  std::string_view subject;
  std::string_view replacement;
  Symptom symptom = Symptom::missed;
  std::string_view message;
  /// Why the reference rejects the pattern or the template, if it does.
  std::optional<std::string_view> reason;
  ErrorCode code = ErrorCode::none;
};

/// Whether the parts of the signature that `defects_fitting` leaves aside hold, bar the repairs and
/// the predictions.
bool fits(const Signature& signature, const Sighting& sighting);

/// The pattern after each of the defect's `repairs`, for this subject.
std::vector<std::string> repaired(const Defect& defect, std::string_view pattern,
                                  std::string_view flags, std::string_view subject,
                                  std::string_view target = {});

}  // namespace rexam::spec
