// The search for the traits that explain an engine's answers. The reference plays the engine.
#include "rexam/harness/fit.hpp"

#include <gmock/gmock.h>

#include "rexam/cases/verdict.hpp"
#include "rexam/harness/likeness.hpp"

namespace rexam::harness {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

AskAll playing(const char* base, std::vector<Setting> settings) {
  return [dialect = with_settings(*find_dialect(base), settings)](std::span<const Job> jobs) {
    std::vector<std::vector<cases::Answer>> answers;
    for (const Job& job : jobs) {
      answers.push_back(cases::ask_reference(dialect, job.query, job.subjects));
    }
    return answers;
  };
}

Observation seen(const AskAll& engine, const char* pattern, const char* subject) {
  const Job job{{.pattern = pattern}, {subject}};
  return {job, engine({&job, 1}).front()};
}

std::vector<std::string> fitted(const char* base, const AskAll& engine,
                                std::vector<Observation> observations,
                                Effort effort = Effort::cautious, std::vector<Setting> start = {}) {
  std::vector<std::string> texts;
  for (const Setting& setting :
       fit(*find_dialect(base), std::move(start), std::move(observations), engine, effort)) {
    texts.push_back(setting.text());
  }
  return texts;
}

TEST(Fitting, NamesEachTraitThatDiffers) {
  const AskAll engine = playing("rust", {{"classes.digit", "ascii"}, {"groups.lookahead", "yes"}});
  EXPECT_THAT(
      fitted("rust", engine,
             {seen(engine, R"(\d)", "٣"), seen(engine, "(?=a)", "a"), seen(engine, "(?!a)", "a")}),
      UnorderedElementsAre("classes.digit = ascii", "groups.lookahead = yes"));
}

TEST(Fitting, MeasuresABoundOnEitherSideOfTheDialects) {
  for (const std::string bound : {"37", "1234", "unlimited"}) {
    const AskAll engine = playing("go", {{"repeats.max_count", bound}});
    EXPECT_THAT(fitted("go", engine, {seen(engine, "a{100}", "a"), seen(engine, "a{1001}", "a")}),
                ElementsAre("repeats.max_count = " + bound));
  }
}

TEST(Fitting, TakesOneWideNameForManyEscapes) {
  const AskAll engine = playing("go", {{"escapes.other_letters", "literal"}});
  EXPECT_THAT(fitted("go", engine, {seen(engine, R"(\j)", "j"), seen(engine, R"([\q])", "q")}),
              ElementsAre("escapes.other_letters = literal"));
}

TEST(Fitting, LeavesABugThatSomeTraitHappensToGive) {
  // An inert flag i would give this answer, but the engine does heed that flag elsewhere.
  const Observation bug{{{.pattern = "(?i)[X-c]"}, {"x"}}, {cases::Groups()}};
  EXPECT_THAT(fitted("rust", playing("rust", {}), {bug}), IsEmpty());
}

TEST(Fitting, TriesTwoTraitsTogetherOnlyIfThorough) {
  const AskAll engine = playing("go", {{"groups.atomic", "yes"}, {"groups.comments", "yes"}});
  const Observation both = seen(engine, "(?>a)(?#c)", "a");
  EXPECT_THAT(fitted("go", engine, {both}), IsEmpty());
  EXPECT_THAT(fitted("go", engine, {both}, Effort::thorough),
              UnorderedElementsAre("groups.atomic = yes", "groups.comments = yes"));
}

TEST(Fitting, DropsWhatTheEngineNoLongerHas) {
  const std::vector<Setting> start{{"classes.digit", "ascii", {.pattern = R"(\d)"}, "٣"},
                                   {"groups.lookahead", "yes", {.pattern = "(?=a)"}, "a"}};
  EXPECT_THAT(fitted("rust", playing("rust", {start[1]}), {}, Effort::cautious, start),
              ElementsAre("groups.lookahead = yes"));
}

TEST(Variants, ExplainOnlyTheAnswerThatTheirTraitsGive) {
  const Variant variant(*find_dialect("rust"),
                        {{"classes.digit", "ascii"}, {"classes.word", "ascii"}});
  const auto cause = [&](const char* pattern, const char* subject, const cases::Groups& answer) {
    const Setting* setting = variant.explain({{{.pattern = pattern}, {subject}}, {answer}}).front();
    return setting != nullptr ? setting->name : "none";
  };
  EXPECT_EQ(cause(R"(\d)", "٣", {}), "classes.digit");
  EXPECT_EQ(cause(R"(\w)", "٣", {}), "classes.word");
  EXPECT_EQ(cause(R"(\d)", "3", {}), "none");
  EXPECT_EQ(cause(R"(\d)", "٣3", {}), "none");
  EXPECT_EQ(cause(R"(\d|\w$)", "٣é", {Span{2, 4}}), "classes.digit");  // `\w` has been mended.
}

TEST(Likenesses, TellFaultsApartByWhatTheirInputsNeed) {
  const auto of = [](const char* pattern, const char* subject = "a", const char* replacement = "") {
    const cases::Op op = *replacement == 0 ? cases::Op::find : cases::Op::replace;
    return likeness_of(*find_dialect("pcre2"), {op, pattern, "", replacement}, subject, {},
                       spec::Symptom::missed);
  };
  EXPECT_TRUE(of("(?i)[X-c]").covers(of("(?i)[^A-a]+")));
  EXPECT_TRUE(of(R"(\b)", "Ⅷ").covers(of(R"(a\B)", "aⅧ")));
  EXPECT_FALSE(of("(?i)[X-c]").covers(of("[X-c]")));
  const cases::Query backwards{.pattern = R"([a-\-])"};
  const Dialect& go = *find_dialect("go");
  EXPECT_TRUE(of(R"([ -\-])")
                  .covers(likeness_of(go, backwards, "", cases::ask_reference(go, backwards, ""),
                                      spec::Symptom::accepted)));
  EXPECT_FALSE(of(R"([ -\-])").covers(of("[a-c]")));
  EXPECT_FALSE(of(R"(\b)", "Ⅷ").covers(of(R"(\b)")));
  EXPECT_FALSE(of(R"(\d)").covers(of(R"(\w)")));
  EXPECT_FALSE(of("q").covers(of("z")));
  EXPECT_FALSE(of("a", "a", "$+").covers(of("a", "a", "$&")));
}

}  // namespace
}  // namespace rexam::harness
