// An engine that has any one trait wrong fails that trait's own cases. The benchmark
// rexam-bench-trait-mutants does the same for every implemented dialect and every table entry.
#include <gmock/gmock.h>

#include <set>

#include "derived/derivation.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::cases {
namespace {

/// The plain traits that can take some other value with none of their cases failing.
std::set<std::string> unnoticed_traits(const Dialect& dialect) {
  Derivation derivation(dialect);
  derive_traits(derivation);
  const std::vector<Case> gate = std::move(derivation).finish();
  std::set<std::string> unnoticed;
  for (const Trait& trait : all_traits()) {
    if (!trait.table.empty()) {
      break;
    }
    const std::string note = "An example of the trait " + trait.name + ".";
    std::vector<Case> own;
    std::ranges::copy_if(gate, std::back_inserter(own), [&](const Case& c) {
      return c.note == note ||
             std::ranges::count(trait.examples, c.query.pattern, &TraitExample::pattern) > 0;
    });
    for (const std::string& value : trait.values) {
      Dialect changed = dialect;
      set_trait(changed, trait.name, value);
      const auto passes = [&](const Case& c) {
        return judge(c, ask_reference(changed, c.query, c.subject)) == Outcome::same;
      };
      if (value != trait_value(dialect, trait.name) && std::ranges::all_of(own, passes)) {
        unnoticed.insert(trait.name);
      }
    }
  }
  return unnoticed;
}

/// Those given, and those that change nothing in either dialect or only what the reference cannot
/// run.
std::set<std::string> and_in_both(std::set<std::string> traits) {
  traits.insert({
      "escapes.braced_unicode",        // There is no \u.
      "brackets.empty_last_operand",   // There are no set operators.
      "brackets.last_close_ends_all",  // Classes do not nest.
      "flags.unicode_off",             // There is no flag u.
      "groups.plain_groups_count",     // No pattern that an engine can hold comes near the bound.
      // These bear on constructs that came with later releases of PCRE2.
      "brackets.max_expression_depth",
      "classes.wide_xdigit",
      "flags.class_after_a",
      "groups.max_varying_lookbehind",
      "repeats.open_at_both_ends",
      // These refine rules that only the dialects of other engines have.
      "classes.boundary",
      "escapes.surrogate_pairs",
      "flags.apply_at_once",
      "flags.comment_takes_break",
      "lines.any_final_break",
      "matching.submatches",
      "references.loose_numbers",
      "repeats.shortest",
      "repeats.stacked_star",
      "repeats.zero_ends_product",
      "templates.lenient_angle_names",
      // Neither engine offers this.
      "results.extraction",
  });
  return traits;
}

void expect_unnoticed(const char* dialect, const std::set<std::string>& expected) {
  std::vector<std::string> in_one_only;
  std::ranges::set_symmetric_difference(unnoticed_traits(*find_dialect(dialect)), expected,
                                        std::back_inserter(in_one_only));
  EXPECT_THAT(in_one_only, testing::IsEmpty());
}

TEST(TraitCases, NoticeAnyOneChangeToPcre2) {
  expect_unnoticed(
      "pcre2", and_in_both({
                   "templates.braces",  // What `anything` adds names no group, and so is rejected.
                   "templates.last_mark",  // The reference cannot run it.
                   // PCRE2 has nothing for these to act on.
                   "brackets.equivalent_cases",
                   "classes.graphemes",  // Rule GB9c needs a later Unicode.
                   "lines.crlf_is_one",
                   "references.across_branches",
               }));
}

TEST(TraitCases, NoticeAnyOneChangeToBoost) {
  expect_unnoticed("boost", and_in_both({
                                // The reference cannot run what these decide.
                                "brackets.collation",
                                "groups.left_recursion",
                                "groups.reset_in_lookaround",
                                "groups.worded_groups",
                                "repeats.comment_hides_possessive",
                                "repeats.possessive_on_condition",
                                // Boost has nothing for these to act on.
                                "classes.boundary_folds",
                                "classes.flags_pair_from_start",
                                "escapes.large_octal",
                                "escapes.tab_in_range",
                                "groups.names_across_branches",
                                "properties.emoji",
                                "properties.hyphen",
                                "properties.listed_only",
                                "properties.of_normalization",
                                "references.within_lookbehind",
                                "repeats.huge_counts",
                                "brackets.gap_parts_class_and_hyphen",
                                "flags.ungreedy_swaps",
                                "properties.loose_caret",
                                "properties.not_equal",
                                "properties.perl_word",
                                "properties.script_codes",
                                "properties.script_extensions",
                                "properties.unknown_script",
                                "repeats.counts_multiply",
                                "templates.checked_without_match",
                                "templates.last_group",
                                "templates.unicode_names",
                                // Its POSIX classes already have these members and this name.
                                "classes.unicode_cntrl",
                                "properties.ascii",
                            }));
}

TEST(TraitCases, EachBelongsToAFeature) {
  for (const Trait& trait : all_traits()) {
    EXPECT_NE(spec::find_feature(trait.feature), nullptr) << trait.name;
  }
}

TEST(Derivation, WritesItsPatternsWithTheDialectsOwnOperators) {
  Dialect basic = *find_dialect("gawk");
  for (const auto& [name, value] : {std::pair{"operators.(", "none"},
                                    {"operators.)", "none"},
                                    {"operators.\\(", "open_group"},
                                    {"operators.\\)", "close_group"}}) {
    set_trait(basic, name, value);
  }
  Derivation derivation(basic);
  derivation.add_finds("group.capture", {"(ab)+"}, {"abab"});
  const std::vector<Case> cases = std::move(derivation).finish();
  ASSERT_EQ(cases.size(), 2);
  EXPECT_TRUE(cases[0].expected == Answer(Groups()));
  EXPECT_EQ(cases[1].query.pattern, "\\(ab\\)+");
  EXPECT_TRUE(cases[1].expected == Answer(Groups{Span{0, 4}}));
}

}  // namespace
}  // namespace rexam::cases
