// Derived cases: families of inputs, each answered by the reference in one dialect.
//
// A family asks the reference whether the dialect has a construct, and never looks at its name or
// its traits, so a new dialect gets its cases with no change here. Patterns are written with Perl's
// operators; for a dialect that has others, the printer writes each of them again.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/schema.hpp"

namespace rexam::cases {

using Texts = std::vector<std::string>;
using FeatureTest = std::function<bool(std::string_view feature)>;

inline bool any_feature(std::string_view /*feature*/) {
  return true;
}

class Derivation {
 public:
  explicit Derivation(const Dialect& dialect, FeatureTest is_wanted = any_feature);

  const Dialect& dialect() const { return dialect_; }

  /// Whether the first match of `pattern` in `subject` is `match`: a test for a construct.
  bool finds(std::string_view pattern, const std::string& subject, std::string_view match) const;
  /// A search under a flag, given beside the pattern if the dialect allows, or else inline.
  /// Nothing if the dialect lacks the flag.
  std::optional<Query> under_flag(char flag, const std::string& pattern) const;

  /// A case for each subject that the reference can answer; one in all if it rejects the query.
  void add(std::string_view feature, const Query& query, std::span<const std::string> subjects,
           std::string_view note = {});
  /// The same under ids of their own, which start with `derived/trait/`.
  void add_example(const Trait& trait, const TraitExample& example);
  /// The same for a `find` with each pattern.
  void add_finds(std::string_view feature, const Texts& patterns, const Texts& subjects);
  void add_finds_under(char flag, std::string_view feature, const Texts& patterns,
                       const Texts& subjects);
  void add_written(const Case& c);

  /// All the cases, with those that share a query side by side.
  std::vector<Case> finish() &&;

 private:
  Query respelled(Query query) const;
  void add_in_family(std::string_view family, std::string_view feature, const Query& query,
                     std::span<const std::string> subjects, std::string_view note);
  std::vector<Case>& batch_of(const Query& query);

  const Dialect& dialect_;
  FeatureTest is_wanted_;
  /// The dialect with Perl's operators and openers, if its own are others.
  std::optional<Dialect> usual_;
  std::vector<std::vector<Case>> batches_;
  std::map<Query, std::size_t> batch_numbers_;
  std::unordered_set<std::string> ids_;
};

/// Each form with each piece in place of every `hole`.
Texts fill(const Texts& forms, char hole, const Texts& pieces);
/// Every text of up to `length` letters, shortest first.
Texts texts_over(const Texts& letters, std::size_t length);
/// Each character as a text of its own.
Texts each_character(std::u32string_view characters);
/// The same for a range, with both its ends.
Texts texts_between(char32_t first, char32_t last);

void derive_ascii(Derivation& derivation);
void derive_unicode(Derivation& derivation);
void derive_repeats(Derivation& derivation);
void derive_structure(Derivation& derivation);
void derive_syntax(Derivation& derivation);
void derive_operations(Derivation& derivation);
void derive_traits(Derivation& derivation);

}  // namespace rexam::cases
