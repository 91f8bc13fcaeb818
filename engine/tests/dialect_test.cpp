#include <gmock/gmock.h>

#include <tuple>

#include "support.hpp"

namespace rexam::testing {
namespace {

auto traits_of(const Dialect& d) {
  return std::tie(d.escapes, d.groups, d.repeats, d.brackets, d.classes, d.properties, d.flags,
                  d.lines, d.references, d.matching, d.results, d.templates, d.operators);
}

// Fails if a trait is added to traits.hpp and not to the list of names.
TEST(Dialects, CopyingTheNamedDifferencesTurnsOneIntoAnother) {
  for (const Dialect& target : dialects()) {
    Dialect changed;
    for (const TraitDifference& difference : differences(changed, target)) {
      copy_trait(difference.name, target, changed);
    }
    EXPECT_TRUE(traits_of(changed) == traits_of(target)) << target.name;
  }
}

TEST(Dialects, DifferencesAreInWords) {
  std::vector<std::string> lines;
  for (const auto& [name, first, second] :
       differences(in("awk").dialect, in("awk-posix").dialect)) {
    lines.push_back(std::string(name).append(": ").append(first).append(", ").append(second));
  }
  EXPECT_THAT(lines, ::testing::IsSupersetOf(
                         {"repeats.counted: no, yes", "lines.nul: ordinary, not_dot",
                          "escapes.\\y: word_boundary, literal", "escapes.[\\x]: hex, literal"}));
}

TEST(Dialects, TheNameSteersNothing) {
  Options renamed = in("pcre2");
  renamed.dialect.name = "go";
  EXPECT_EQ(found(renamed, "a++$", "aa\n"), "0-2");
}

TEST(Dialects, AreFoundInAnyCase) {
  EXPECT_EQ(find_dialect("PCRE2")->name, "pcre2");
  EXPECT_EQ(find_dialect("pcre"), nullptr);
  EXPECT_EQ(default_dialect().name, "union");
}

}  // namespace
}  // namespace rexam::testing
