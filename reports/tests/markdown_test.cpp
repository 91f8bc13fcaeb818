#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "markdown/markup.hpp"
#include "rexam/reports/render.hpp"
#include "samples.hpp"

namespace rexam::reports {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST(Markup, PlainTextHoldsNoMarkup) {
  EXPECT_EQ(markup::plain("a|b <i> `c` *d* [e](f) \\ &amp;\n"),
            R"(a\|b &lt;i&gt; \`c\` \*d\* \[e\](f) \\ &amp;amp;\\n)");
}

TEST(Markup, CodeTakesALongerFenceThanItHolds) {
  EXPECT_EQ(markup::code("a|b"), "`a|b`");
  EXPECT_EQ(markup::code("a``b"), "```a``b```");
  EXPECT_EQ(markup::code("`a"), "`` `a ``");
  EXPECT_EQ(markup::code(" a "), "`  a  `");
}

TEST(Markup, ProseKeepsOnlyClosedCodeSpans) {
  EXPECT_EQ(markup::prose("`x*` and <b> ``a`b`` or `c"), "`x*` and &lt;b&gt; ``a`b`` or \\`c");
}

TEST(MarkdownReport, OpensOnTheScores) {
  const std::string text = markdown_report(compatibility_sample());
  EXPECT_THAT(text, StartsWith("# rexam report\n\n## Compatibility\n"));
  EXPECT_THAT(text, HasSubstr("| pcre2 | 10.42 | 50% |\n"));
  EXPECT_THAT(text, HasSubstr("- `rust` was not tested. To install it: `./run setup rust`\n"));
  EXPECT_THAT(text, HasSubstr("  - Erratum `terraform.print-omits-space`: "));
}

TEST(MarkdownReport, LeadsFromACellToItsCases) {
  const std::string text = markdown_report(compatibility_sample());
  EXPECT_THAT(text, HasSubstr("| repeat.star | 2 | ✓ | ✓ | [≠1 ✗1][2] |\n"));
  EXPECT_THAT(text, HasSubstr("\n[2]: #terraform-repeat-star\n"));
  const std::string cases = text.substr(text.find("<a id=\"terraform-repeat-star\">"));
  EXPECT_THAT(cases, HasSubstr("  - **silently different** (pcre2): `\"é\" at 0-2`\n"));
  EXPECT_THAT(cases, HasSubstr("  - **rejected** (pcre2)\n"));
}

TEST(MarkdownSummary, GivesTheVerdictAndTheSmallestFailures) {
  const Results results = conformance_sample();
  const std::string text = markdown_summary(results, results.runs[0]);
  EXPECT_THAT(text, StartsWith("## ✗ Failed: mine 0.3 as go\n\n1 passed, 3 failed, 4 skipped\n"));
  EXPECT_THAT(text, HasSubstr("| repeat.star | x\\* | 2 |\n"));
  EXPECT_THAT(text, HasSubstr("- replay `rexam check --adapter './my engine' --dialect go --id "
                              "terraform/short`\n"));
  EXPECT_THAT(text, HasSubstr("| waived: not yet | 1 |\n"));
}

TEST(MarkdownSummary, PassesOnlyARunWithCases) {
  Results results = conformance_sample();
  results.runs[0].results.resize(1);
  EXPECT_THAT(markdown_summary(results, results.runs[0]), StartsWith("## ✓ Passed"));
  results.runs[0].results.clear();
  EXPECT_THAT(markdown_summary(results, results.runs[0]), StartsWith("## ✗ No case was run"));
}

TEST(MarkdownSummary, StaysBelowWhatGitHubShows) {
  Results results = conformance_sample();
  for (int i = 0; i < 20'000; ++i) {
    results.runs[0].skipped[std::string(60, 'x') + std::to_string(i)] = 1;
    results.runs[0].objections.emplace_back(60, 'y');
  }
  const std::string text = markdown_summary(results, results.runs[0]);
  EXPECT_LT(text.size(), 1U << 20);
  EXPECT_THAT(text, testing::AllOf(HasSubstr("- and 19980 more\n"), HasSubstr(" more reasons.\n")));
}

}  // namespace
}  // namespace rexam::reports
