// Holds each record in spec/data/defects to the reference, and to the engine if it is installed at
// a modelled release.
#include <gmock/gmock.h>

#include "cli/holding.hpp"
#include "rexam/cases/recorded.hpp"
#include "rexam/fuzz/campaign.hpp"
#include "rexam/fuzz/triage.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/runner.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::fuzz {
namespace {

Input input_of(const spec::Defect& defect) {
  return {cases::query_of(defect), defect.subject};
}

/// In the first release that has it.
std::string first_with(const spec::Defect& defect, const std::string& target) {
  return target + "@" + spec::first_release_with(defect, target);
}

std::string_view engine_title(std::string_view dialect) {
  const spec::Engine* engine = spec::find_engine(dialect);
  return engine != nullptr ? std::string_view(engine->title) : dialect;
}

TEST(RecordedDefects, TheReferenceGivesTheRightAnswer) {
  for (const spec::Defect& defect : spec::defects()) {
    const Dialect& dialect = spec::dialect_of(first_with(defect, defect.targets[0]), defect);
    const auto [query, subject] = input_of(defect);
    const cases::Answer answer = cases::ask_reference(dialect, query, subject);
    // A breakdown is a defect even on a construct that the reference lacks.
    const cases::Answer right = cases::recorded_answer(defect, defect.right);
    EXPECT_TRUE(right == answer ||
                cases::judge(right, answer, cases::detail_of(dialect)) == cases::Outcome::same)
        << defect.id << ": " << cases::describe(answer, subject);
    EXPECT_TRUE(harness::symptom_of(answer, cases::recorded_answer(defect, defect.actual),
                                    cases::detail_of(dialect)))
        << defect.id;
  }
}

TEST(RecordedDefects, EachSignatureFitsItsOwnPatternAndNoPlainOne) {
  for (const spec::Defect& defect : spec::defects()) {
    const auto fitting =
        spec::defects_fitting(first_with(defect, defect.targets[0]), defect.pattern, defect.flags);
    EXPECT_EQ(std::ranges::count(fitting, &defect), defect.signature.shape || defect.signature.text)
        << defect.id;
    for (const std::string& target : defect.targets) {
      EXPECT_EQ(engine_title(harness::target_named(target).dialect), engine_title(defect.dialect))
          << defect.id;
      const auto plain = spec::defects_fitting(first_with(defect, target), "ab", "");
      const spec::Signature& signature = defect.signature;
      EXPECT_TRUE(std::ranges::count(plain, &defect) == 0 || signature.subject ||
                  signature.replacement || signature.message || !signature.ops.empty())
          << defect.id;
    }
  }
}

TEST(RecordedDefects, EachSignaturePredictsOrCures) {
  for (const spec::Defect& defect : spec::defects()) {
    for (const spec::Symptom symptom : defect.signature.symptoms) {
      EXPECT_TRUE(spec::can_explain(defect.signature, symptom))
          << defect.id << " cannot explain: " << to_string(symptom);
    }
  }
}

class OnInstalledEngine : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    const harness::Target& target = harness::target_named(GetParam());
    if (!is_installed(target)) {
      GTEST_SKIP() << "not installed";
    }
    plan_.start_engine = [launch = launch_of(target)](Purpose purpose) {
      const std::chrono::milliseconds wait(purpose == Purpose::search ? 500 : 3000);
      return answerer_for(harness::Client(launch, {wait}));
    };
    plan_.hello = harness::Client(launch_of(target)).hello();
    plan_.dialect = &cli::hold_to(*harness::claimed_dialect(plan_.hello), plan_.hello);
    plan_.target = harness::target_at_release(plan_.hello);
    if (!spec::is_modelled_version(target.dialect, plan_.hello.version)) {
      GTEST_SKIP() << "version " << plan_.hello.version << " is not one that is modelled";
    }
  }

  Plan& plan() { return plan_; }

 private:
  Plan plan_;
};

// This also shows that no signature takes in the input of a defect that is listed after it.
TEST_P(OnInstalledEngine, EachDefectShowsAndIsToldFromTheOthers) {
  for (const spec::Defect& defect : spec::defects()) {
    // A record's input is written in the dialect of its first target.
    if (!spec::has_defect(plan().target, defect) ||
        harness::target_named(defect.targets[0]).dialect !=
            harness::target_named(GetParam()).dialect) {
      continue;
    }
    // A process for each, because some defects depend on what the engine did before.
    const Referee referee =
        reference_referee(plan().start_engine(Purpose::search), *plan().dialect, plan().target);
    const std::optional<Finding> finding = referee.examine(input_of(defect));
    if (!finding) {
      EXPECT_TRUE(defect.intermittent) << defect.id << " does not show";
      continue;
    }
    EXPECT_EQ(finding->actual, cases::recorded_answer(defect, defect.actual))
        << defect.id << describe(*finding);
    const spec::Defect* diagnosed = referee.diagnose(*finding);
    EXPECT_EQ(diagnosed != nullptr ? diagnosed->id : "no defect", defect.id);
  }
}

/// An input that shows a defect in another form than its record does.
struct Relative {
  std::string_view defect;
  Input input;
};

std::vector<Relative> relatives_in_glibc() {
  using enum cases::Op;
  return {
      {"gnu-ere.assertion-after-reference-follows-earlier-search",
       {{find_all, R"((a?)\1^)"}, "baa"}},
      {"gnu-ere.assertion-dropped-before-wide-character", {{find, R"(a*\b(.+)\1)"}, "aσσ"}},
      {"gnu-ere.assertion-dropped-before-wide-character", {{find, R"((a*)\b.{,2}\1)"}, "aéa"}},
      {"gnu-ere.assertion-dropped-before-wide-character", {{find, R"(($().|().)\2)"}, "é"}},
      {"gnu-ere.assertion-dropped-in-repeated-group", {{find, R"((\B.)+\1)"}, "aaaaba-bb"}},
      {"gnu-ere.assertion-dropped-in-repeated-group", {{find, R"(a?((a\B)+)\1)"}, "aaaa"}},
      {"gnu-ere.empty-group-after-assertion-is-missed", {{find, R"(a*\b(.*)\1)"}, "a-"}},
      {"gnu-ere.empty-group-after-assertion-is-missed", {{find_all, R"((-\<|)(.*)\2)"}, "-baa"}},
      {"gnu-ere.empty-group-after-assertion-is-missed", {{find, R"((\<.*)*\1)"}, "aa-a"}},
      {"gnu-ere.reference-takes-group-of-abandoned-path",
       {{find, R"((b)?a*(.)a*\2(\1|$))"}, "babb"}},
      {"gnu-ere.reference-takes-group-of-abandoned-path", {{find, R"((|()a)\2)"}, "ba"}},
      {"gnu-ere.reference-to-group-with-assertion", {{find, R"((a(\B|\b)).\1)"}, "a-aaa"}},
      {"gnu-ere.reference-to-repeated-group", {{find, R"((a*)*(b\1)*)"}, "abab"}},
      {"gnu-ere.reference-to-repeated-group", {{find_all, R"((()\2a**)?)"}, "ab"}},
      {"gnu-ere.reference-to-repeated-group", {{find, R"((...*)**\1\1)", "i"}, "éÉÉÉééÉ"}},
      {"gnu-ere.reference-to-repeated-group", {{find, R"((a*)a?\1{2,})"}, "aa"}},
      {"gnu-ere.reference-to-repeated-group", {{find, R"(((.*)\2)*\2\1)"}, "bababa"}},
      {"gnu-ere.search-for-groups-loses-the-match", {{find_all, R"((a**)\1)"}, "aaa"}},
      {"gnu-ere.search-for-groups-loses-the-match", {{find, R"((^)?()^\2)"}, "a"}},
      {"gnu-ere.search-for-groups-loses-the-match", {{find, R"(a*(a*)?b\1\1)"}, "aba"}},
      {"gnu-ere.search-for-groups-loses-the-match", {{find, R"(a*(a*)a*\1b\1)"}, "aba"}},
  };
}

std::vector<Relative> relatives_elsewhere() {
  using enum cases::Op;
  std::string crlfs;
  for (int i = 0; i < 60; ++i) {
    crlfs += "\r\n";
  }
  return {
      {"boost.call-leaks-its-case-flag", {{find, "(?i:(a)a)|(?1)|b"}, "A"}},
      {"boost.call-refused-after-going-back", {{find, "(|b(?1))ba"}, "bbba"}},
      {"boost.call-refused-after-going-back", {{find, ".(?R)?a+(a(?0)|)"}, "aaaaabaa"}},
      {"boost.call-refused-after-going-back", {{find_all, "|a(?R).a"}, "aabaaa"}},
      {"boost.call-shares-the-count-of-a-repeat", {{find, R"(((.(?0)|)*)\1)"}, "ΣΣa"}},
      {"boost.call-shares-the-count-of-a-repeat", {{find, "(a(?R))?+a"}, "aaaaaa"}},
      {"boost.call-shares-the-count-of-a-repeat", {{find, "(a(?R)|b)a(.*)*"}, "aabaa😀😀😀"}},
      {"boost.reference-called-from-its-group", {{find, R"(((a(?0))*)*\1)"}, "a"}},
      {"boost.capture-outlives-failed-path", {{find, R"(((.){2,3}+a*()*+)*\2{2})"}, "ababbbba"}},
      {"boost.comment-before-repeat-mode-rejected", {{find, "((?#))+#\n?", "x"}, ""}},
      {"boost.reference-inside-its-group", {{find, R"((?>(\1*.))*a)"}, "bba"}},
      {"boost.reference-sees-failed-path", {{find, R"((a(?=.?(.))|a\2){3})"}, "aabaa"}},
      {"boost.reference-sees-failed-path", {{find, R"(a*(?(?!((?=())a)*)|\2))"}, "a"}},
      {"boost.second-call-ends-as-the-first", {{find, "(|a)(?1)b"}, "ab"}},
      {"boost.what-follows-a-grapheme-must-start-it", {{find, R"((a*\X)*a)"}, "bba"}},
      {"boost.reference-inside-its-group", {{find, R"((?:a(a(?!\1))+)*)"}, "aaaaa"}},
      {"boost.reset-outlives-failed-path", {{find, R"(((?>b|\K)*.)*)"}, "aab"}},
      {"gawk.empty-group-has-no-start", {{find, "(a)a|((a{0}*a))"}, "a"}},
      {"gawk.empty-group-has-no-start", {{find, "()|((((|a)|)|)|)"}, "a"}},
      {"gawk.empty-match-placed-in-bytes", {{find, "[^ς]|σ|$"}, "ς"}},
      {"gawk.empty-match-placed-in-bytes", {{find, R"([K-σ]a|\B)"}, "中a"}},
      {"gawk.later-start-cuts-match-short", {{find, "b+?|(ab)+?a+"}, "cabaa"}},
      {"gawk.shortest-repeat-counts-bytes", {{find, "a+?[a-😀].+?"}, "aa😀a"}},
      {"gawk.shortest-repeat-credited-with-earlier-one", {{find, "a*?*b(|a*?)"}, "aba"}},
      {"gawk.split-forgets-what-came-before", {{split, R"(\Ba?)"}, "aaaba"}},
      {"gawk.split-forgets-what-came-before", {{split, R"(\y-a*?a)"}, "a-a-a"}},
      {"java.capture-outlives-failure", {{find, R"((?:(?>(a)\1*)a)*)"}, "aa"}},
      {"java.match-inside-surrogate-pair", {{find, R"(\X.)"}, "😀\u200D"}},
      {"java.reference-sees-failed-capture", {{find, R"((?:(?>(a(\1|a)))+){2})"}, "aaaaa"}},
      {"java.repeated-line-break-is-atomic", {{find, R"(\R{100})"}, crlfs}},
      {"java.repeated-line-break-is-atomic", {{find, R"((?:a\R)+\n)"}, "a\r\n"}},
      {"java.space-is-not-ignored-everywhere", {{find, "[K-\u2029.- ]", "x"}, "a"}},
      {"java.space-is-not-ignored-everywhere", {{find, R"(\p{gc= L})", "x"}, "a"}},
      {"node.one-character-string-is-not-folded", {{split, R"([\q{a}])", "iy"}, "Aa"}},
      {"pcre2.conditional-anchors-the-search", {{find, "(?(?=^)^a)b"}, "cb"}},
      {"pcre2.dot-taken-as-apart-from-line-break", {{find, R"((*NUL).*\R)"}, "\n"}},
      {"pcre2.flag-letter-takes-no-mark", {{find, R"(\X(?<=(.){2}))"}, "a\U0001F1E9\u0903"}},
      {"pcre2.jit-carries-count-into-next-branch", {{find, "a{2,3}a.{2}"}, "aaabb"}},
      {"pcre2.jit-carries-count-into-next-branch", {{find, "a?b[0-9]{0,2}"}, "b"}},
      {"pcre2.jit-carries-count-into-next-branch", {{find, R"(a?b[\s\S]{2})"}, "baa"}},
      {"pcre2.jit-misreads-graph-beside-negated-class", {{find, "(*UCP)[^[:graph:]b-中]"}, "\v"}},
      {"pcre2.lookahead-letter-counted-twice", {{find, "(?=a).*[a-a]"}, "a"}},
      {"pcre2.lookbehind-takes-one-armed-conditional", {{find, "(?<=(?(?=(a))(?1)))"}, ""}},
      {"pcre2.lookbehind-takes-one-armed-conditional", {{find, "(?<!()(?(1)a)(?<!(?1)))"}, ""}},
      {"pcre2.lookbehind-takes-one-armed-conditional", {{find, "(?R)((?<=(?(1)b)))b"}, ""}},
      {"pcre2.lookbehind-takes-one-armed-conditional", {{find, "(?<=(?<!(?(1)c)()(?1)))"}, ""}},
      {"pcre2.lookbehind-in-definition-unchecked", {{find, "(?<!(?(DEFINE)(?(?<=()+))))"}, ""}},
      {"pcre2.lookbehind-takes-one-armed-conditional", {{find, "((?(R)-))(?<=(?1))"}, ""}},
      {"pcre2.negated-scripts-taken-as-apart", {{find, R"((*UCP)\P{Cc}*\D)"}, "a"}},
      {"pcre2.whole-pattern-call-is-not-gone-back-into",
       {{find, R"((*CR).(?R)*\s#)", "x"}, "aa\v\f\f"}},
      {"phobos.backreference-changes-empty-loops", {{find, R"((.)\1()*)"}, "baa"}},
      {"phobos.backreference-misses-later-start", {{find, R"((b)*a?a\1(-)*)"}, "ba-"}},
      {"phobos.lookahead-in-lookbehind-reversed", {{find, "(?<=(?=[É~~é]^(?i)))"}, "É"}},
      {"phobos.union-applied-before-its-operand", {{replace, "[^||&&a](?!)", "", "$9"}, "a"}},
      {"python.group-stays-set-on-the-way-back", {{find_all, "((|(?(1)a))|a)"}, "a"}},
      {"re2.not-boundary-inside-character", {{find, R"(\B|я)"}, "aабвгдежзиклмнопя"}},
      {"re2.priority-lost-in-empty-loop", {{find, "a(?:|(?:a|a))*"}, "aa"}},
      {"tregexpr.no-word-character-above-surrogates", {{find, R"(\B\x{FF21})"}, "\uFF21"}},
      {"tregexpr.reference-to-open-group", {{find, R"((.|\1)(\1|\2a)*)"}, "11a"}},
  };
}

TEST_P(OnInstalledEngine, OtherFormsOfADefectAreKnown) {
  const Referee referee =
      reference_referee(plan().start_engine(Purpose::recheck), *plan().dialect, plan().target);
  const bool is_glibc = std::string_view(GetParam()).starts_with("gnu-");
  for (const auto& [id, input] : is_glibc ? relatives_in_glibc() : relatives_elsewhere()) {
    const spec::Defect* defect = spec::find_defect(id);
    ASSERT_NE(defect, nullptr) << id;
    if (defect->targets[0] == GetParam() && spec::has_defect(plan().target, *defect)) {
      const std::optional<Finding> finding = referee.examine(input);
      ASSERT_TRUE(finding) << input.query.pattern << " does not show " << id;
      const spec::Defect* diagnosed = referee.diagnose(*finding);
      EXPECT_EQ(diagnosed != nullptr ? diagnosed->id : "no defect", id) << describe(*finding);
    }
  }
}

// A failure that no defect explains is a false alarm, or a defect that is still to be recorded.
TEST_P(OnInstalledEngine, TheGateFailsOnlyOnKnownDefects) {
  harness::Client client(launch_of(harness::target_named(GetParam())));
  const std::vector<cases::Case> cases = cases::conformance_cases(*plan().dialect);
  const reports::Run run = harness::run_cases(client, cases);
  EXPECT_GT(run.results.size(), 20'000);
  for (const reports::CaseResult& result : run.results) {
    EXPECT_TRUE(!result.actual || !result.defect.empty()) << to_toml(cases[result.case_index]);
  }
}

TEST_P(OnInstalledEngine, AShortCampaignFindsNothingNew) {
  plan().seed = 1;
  plan().runs = 100;
  plan().subjects_per_run = 4;
  const Tally tally = run_campaign(plan(), {[](const Finding& finding, cases::Detail /*detail*/) {
                                     EXPECT_NE(finding.known, nullptr) << describe(finding);
                                   }});
  EXPECT_GT(tally.agreed, 75);
}

INSTANTIATE_TEST_SUITE_P(, OnInstalledEngine,
                         testing::Values("re2", "pcre2", "pcre2-jit", "boost", "go", "rust",
                                         "phobos", "tregexpr", "gawk", "node", "node-plain",
                                         "node-v", "python", "java", "gnu-ere", "gnu-bre",
                                         "pcre2-bytes", "pcre2-ucp", "re2-latin1", "boost-bytes",
                                         "rust-bytes"),
                         [](const auto& instance) {
                           std::string name = instance.param;
                           std::erase(name, '-');
                           return name;
                         });

}  // namespace
}  // namespace rexam::fuzz
