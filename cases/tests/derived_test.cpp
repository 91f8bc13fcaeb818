// The conformance cases: their shape, and that they tell a dialect from anything close to it.
#include <algorithm>
#include <set>
#include <unordered_set>

#include "derived/derivation.hpp"
#include "rexam/cases/content_id.hpp"
#include "rexam/spec/catalogue.hpp"
#include "suites.hpp"
#include "unicode_age.hpp"

namespace rexam::cases {
namespace {

const std::vector<Case>& go_cases() {
  static const std::vector<Case> cases = conformance_cases(*find_dialect("go"));
  return cases;
}

TEST(DerivedCases, ThoseOfSomeFeaturesAreAsInTheWholeSuite) {
  const auto is_wanted = [](std::string_view feature) {
    return feature.starts_with("escape.") || feature.starts_with("anchor.");
  };
  std::vector<std::string> expected;
  for (const Case& c : go_cases()) {
    if (is_wanted(c.feature)) {
      expected.push_back(c.id);
    }
  }
  std::vector<std::string> derived;
  for (const Case& c : conformance_cases_of(*find_dialect("go"), is_wanted)) {
    derived.push_back(c.id);
  }
  EXPECT_GT(expected.size(), 100U);
  EXPECT_EQ(derived, expected);
}

/// The subjects on which a `find` with this pattern has a case, and those where it matches.
std::pair<std::set<std::string>, std::string> go_cases_of(std::string_view pattern) {
  std::set<std::string> subjects;
  std::string members;
  for (const Case& c : go_cases()) {
    if (c.query == Query{.pattern = std::string(pattern)} && c.subject.size() == 1 &&
        subjects.insert(c.subject).second && !std::get<Groups>(c.expected).empty()) {
      members += c.subject;
    }
  }
  return {subjects, members};
}

TEST(ContentId, NeverChanges) {
  EXPECT_EQ(content_id({.pattern = "a*"}, "aa"), "323af46883");
  EXPECT_EQ(content_id({Op::replace, "a", "i", "$0", 2}, "\u00E9"), "06e257cbd5");
  EXPECT_NE(content_id({.pattern = "ai"}, ""), content_id({.pattern = "a", .flags = "i"}, ""));
}

TEST(Derivation, BuildsTextsFromForms) {
  EXPECT_EQ(fill({"X|X", "(X)"}, 'X', {"a", ""}), (Texts{"a|a", "|", "(a)", "()"}));
  EXPECT_EQ(texts_over({"a", "b"}, 2), (Texts{"", "a", "b", "aa", "ab", "ba", "bb"}));
}

TEST(Derivation, KeepsOneRejectionAndNothingThatTheReferenceCannotAnswer) {
  Derivation derivation(*find_dialect("pcre2"));
  derivation.add_finds("group.capture", {"(", "(a(*SKIP))", "(a)", "(a)"}, {"a", "b"});
  const std::vector<Case> cases = std::move(derivation).finish();
  ASSERT_EQ(cases.size(), 3);
  EXPECT_TRUE(cases[0].expected == Answer(Failure{FailureKind::syntax}));
  EXPECT_EQ(cases[2].id, "derived/group.capture/" + content_id({.pattern = "(a)"}, "b"));
}

TEST(ConformanceCases, HaveDistinctIdsKnownFeaturesAndAdjacentQueries) {
  std::unordered_set<std::string_view> ids;
  std::set<Query> begun;
  const Query* current = nullptr;
  for (const Case& c : go_cases()) {
    ASSERT_TRUE(ids.insert(c.id).second) << c.id;
    ASSERT_NE(spec::find_feature(c.feature), nullptr) << c.id;
    ASSERT_EQ(c.dialect, "go");
    if (current == nullptr || *current != c.query) {
      ASSERT_TRUE(begun.insert(c.query).second) << c.id;
      current = &c.query;
    }
  }
  EXPECT_GT(ids.size(), 20'000);
  EXPECT_LT(ids.size(), 40'000);
}

TEST(ConformanceCases, TryEveryAsciiCharacterOnEachClass) {
  for (const auto& [pattern, members] :
       {std::pair{"\\d", "0123456789"}, std::pair{"\\s", "\t\n\f\r "},
        std::pair{"[[:xdigit:]]", "0123456789ABCDEFabcdef"}, std::pair{"[[:blank:]]", "\t "}}) {
    const auto [subjects, matching] = go_cases_of(pattern);
    EXPECT_EQ(subjects.size(), 128) << pattern;
    EXPECT_EQ(matching, members);
  }
}

TEST(ConformanceCases, BorrowOtherDialectsInputsWithThisDialectsAnswers) {
  const auto borrowed = std::ranges::find_if(go_cases(), [](const Case& c) {
    return c.note.starts_with("The input of dlang/") && c.feature == "lookahead.positive";
  });
  ASSERT_NE(borrowed, go_cases().end());
  EXPECT_TRUE(borrowed->expected == Answer(Failure{FailureKind::syntax})) << to_toml(*borrowed);
}

TEST(NewerCharacters, AreThosePastTheEnginesUnicode) {
  const std::string from_unicode_14 = "a\U0001E290";
  EXPECT_TRUE(NewerCharacters(*find_dialect("phobos")).occur_in(from_unicode_14));
  EXPECT_FALSE(NewerCharacters(*find_dialect("phobos")).occur_in("a\u0378\U0001F600"));
  EXPECT_FALSE(NewerCharacters(*find_dialect("re2")).occur_in(from_unicode_14));
  EXPECT_FALSE(NewerCharacters(*find_dialect("dlang")).occur_in(from_unicode_14));
  EXPECT_TRUE(NewerCharacters(*find_dialect("go")).occur_in("\U000105C0"));  // From 16.0.
}

TEST(ConformanceCases, CatchAChangedTraitUnderTheFeatureThatItBelongsTo) {
  using namespace traits;
  const std::vector<std::pair<std::string_view, void (*)(Dialect&)>> faults = {
      {"class.space", [](Dialect& d) { d.classes.space = SpaceClass::ascii; }},
      {"class.posix.print", [](Dialect& d) { d.classes.print = PrintClass::as_graph; }},
      {"class.digit.unicode", [](Dialect& d) { d.classes.digit = DigitClass::unicode; }},
      {"class.hyphen", [](Dialect& d) { d.brackets.hyphen_after_range = Stray::rejected; }},
      {"escape.unknown", [](Dialect& d) { d.escapes.in_class.set("q", Escape::literal); }},
      {"dot.any", [](Dialect& d) { d.lines.nul = Nul::not_dot; }},
      {"anchor.dollar", [](Dialect& d) { d.lines.dollar_before_final_newline = true; }},
      {"anchor.line-breaks", [](Dialect& d) { d.lines.anchors = LineBreaks::cr_lf; }},
      {"flag.multi-line", [](Dialect& d) { d.lines.caret_after_final_newline = false; }},
      {"flag.ignore-case.unicode", [](Dialect& d) { d.classes.folding = Folding::same_uppercase; }},
      {"alternation.preference", [](Dialect& d) { d.matching.preference = Preference::longest; }},
      {"repeat.empty-body", [](Dialect& d) { d.repeats.empty_loop = EmptyLoop::perl; }},
      {"group.repeated", [](Dialect& d) { d.repeats.clears_captures = true; }},
      {"search.all.empty", [](Dialect& d) { d.results.empty_matches = EmptyMatches::step_on; }},
      {"split.edges", [](Dialect& d) { d.results.splitting = Splitting::every_match; }},
      {"template.dollar", [](Dialect& d) { d.templates.double_dollar = false; }}};
  for (const auto& fault : faults) {
    Dialect faulty = *find_dialect("go");
    fault.second(faulty);
    EXPECT_TRUE(std::ranges::any_of(go_cases(), [&](const Case& c) {
      const bool generated = c.note.empty();
      return generated && c.feature == fault.first &&
             judge(c, ask_reference(faulty, c.query, c.subject)) != Outcome::same;
    })) << fault.first;
  }
}

TEST(ConformanceCases, HoldTheWrittenCasesAsTheyAreAndOnlySpansUnderLongest) {
  const std::vector<Case> cases = conformance_cases(*find_dialect("awk"));
  std::map<std::string_view, const Case*> by_id;
  for (const Case& c : cases) {
    by_id[c.id] = &c;
    ASSERT_EQ(c.detail, Detail::span_only) << c.id;
  }
  for (const Case& written : builtin_cases()) {
    ASSERT_EQ(by_id.contains(written.id), written.dialect == "awk") << written.id;
    if (written.dialect == "awk") {
      EXPECT_EQ(*by_id[written.id], written);
    }
  }
}

}  // namespace
}  // namespace rexam::cases
