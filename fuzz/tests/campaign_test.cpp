#include "rexam/fuzz/campaign.hpp"

#include <gtest/gtest.h>

#include "planted.hpp"
#include "rexam/fuzz/laws.hpp"
#include "rexam/fuzz/triage.hpp"
#include "rexam/harness/server.hpp"

namespace rexam::fuzz {
namespace {

struct Ended {
  Tally tally;
  std::vector<Finding> findings;
};

Plan plan_for(const harness::Engine& engine, const Dialect* dialect, std::size_t runs) {
  return {.hello = engine.hello,
          .start_engine = [engine](Purpose /*purpose*/) { return answerer_for(engine); },
          .dialect = dialect,
          .seed = 1,
          .runs = runs,
          .subjects_per_run = 4};
}

Ended run_to_end(const Plan& plan) {
  Ended ended;
  ended.tally = run_campaign(plan, {[&](const Finding& finding, cases::Detail /*detail*/) {
                               ended.findings.push_back(finding);
                             }});
  return ended;
}

TEST(Campaigns, FindAndShrinkEachPlantedFault) {
  for (const ShapeFault& fault : shape_faults()) {
    Plan plan = plan_for(engine_misreading(fault), &planted_dialect(), 50'000);
    plan.most_new_findings = 1;
    plan.threads = 2;
    const Ended ended = run_to_end(plan);
    ASSERT_EQ(ended.findings.size(), 1) << fault.name;
    const auto& [query, subject] = ended.findings.front().input;
    EXPECT_LE(query.pattern.size(), 20) << fault.name << ": " << query.pattern;
    EXPECT_LE(subject.size(), 6) << fault.name << ": " << subject;
  }
}

TEST(Campaigns, WaitInFullForARepairBeforeTheyCallAFindingNew) {
  const Dialect& dialect = *find_dialect("boost");
  Plan plan = plan_for(harness::reference_engine(dialect), &dialect, 1);
  plan.target = "boost";
  plan.patterns = {R"([\S\D])"};
  // The engine has the known defect, and is slow on the repair, which lists the members.
  plan.start_engine = [&](Purpose purpose) {
    const auto ask = [&, purpose](const cases::Query& query, std::span<const std::string> texts) {
      std::vector<cases::Answer> answers = cases::ask_reference(dialect, query, texts);
      if (query.pattern == plan.patterns[0]) {
        const cases::Query never{query.op, "(?!)"};
        answers = cases::ask_reference(dialect, never, texts);
      } else if (query.pattern.starts_with("[%") && purpose == Purpose::search) {
        std::ranges::fill(answers, cases::Failure{cases::FailureKind::timeout});
      }
      return answers;
    };
    return answerer_for(harness::Engine{.ask = ask});
  };
  const Tally tally = run_to_end(plan).tally;
  EXPECT_EQ(tally.new_findings, 0);
  EXPECT_EQ(tally.explained.count("boost.negated-classes-intersect"), 1);
}

TEST(Campaigns, AFewRunsInALongTimeAreTooLittle) {
  Plan plan{.duration = std::chrono::minutes(10)};
  EXPECT_TRUE(tested_too_little(plan, {.runs = 1, .agreed = 1}));
  EXPECT_TRUE(tested_too_little(plan, {.runs = 99, .agreed = 59, .undecided = {{"slow", 40}}}));
  EXPECT_FALSE(tested_too_little(plan, {.runs = 60, .agreed = 60}));
  plan.patterns = {"a"};
  EXPECT_FALSE(tested_too_little(plan, {.runs = 1, .agreed = 1}));
  plan.patterns.clear();
  plan.runs = 1;
  EXPECT_FALSE(tested_too_little(plan, {.runs = 1, .agreed = 1}));
}

TEST(Campaigns, RepeatExactlyOnAnyNumberOfThreads) {
  const ShapeFault fault{"", spec::Shape("lazy child(literal)"), "<child>"};
  Plan plan = plan_for(engine_misreading(fault), &planted_dialect(), 120);
  const Ended alone = run_to_end(plan);
  plan.threads = 3;
  const Ended together = run_to_end(plan);
  EXPECT_EQ(alone.tally.runs, 120);
  EXPECT_GT(alone.tally.unexplained, 0);
  EXPECT_EQ(alone.tally, together.tally);
  EXPECT_TRUE(
      std::ranges::equal(alone.findings, together.findings, {}, &Finding::input, &Finding::input));
  plan.seed = 2;
  EXPECT_NE(run_to_end(plan).tally, alone.tally);
}

TEST(Campaigns, CountEachListedPatternOnce) {
  const ShapeFault fault{"", spec::Shape("lazy"), "<child>"};
  Plan plan = plan_for(engine_misreading(fault), &planted_dialect(), 100);
  plan.patterns = {"a+", "(", "a*?", "(?R)"};
  const Tally tally = run_to_end(plan).tally;
  EXPECT_EQ(tally.runs, 4);
  EXPECT_EQ(tally.agreed, 2);
  EXPECT_EQ(tally.unexplained, 1);
  EXPECT_EQ(tally.undecided.size(), 1);
}

TEST(Campaigns, DoNotShrinkWhatIsOnlySlow) {
  const harness::Engine patient = harness::reference_engine(planted_dialect());
  harness::Engine hasty = patient;
  int waits = 0;
  hasty.ask = [&waits](const cases::Query& /*query*/, std::span<const std::string> subjects) {
    ++waits;
    return std::vector<cases::Answer>(subjects.size(), cases::Failure{cases::FailureKind::timeout});
  };
  Plan plan = plan_for(patient, &planted_dialect(), 1);
  plan.start_engine = [&](Purpose purpose) {
    return answerer_for(purpose == Purpose::search ? hasty : patient);
  };
  plan.patterns = {"(a|b)+c{2}"};
  const Tally tally = run_to_end(plan).tally;
  EXPECT_EQ(tally.undecided.at("the engine was slow, and did not hang"), 1);
  EXPECT_LE(waits, 2);
}

TEST(Campaigns, PassOnWhatAThreadThrows) {
  Plan plan = plan_for(harness::reference_engine(planted_dialect()), &planted_dialect(), 100'000);
  plan.threads = 3;
  const auto give_up = [](const Tally& /*tally*/) { throw std::runtime_error("full disk"); };
  EXPECT_THROW(run_campaign(plan, {.on_progress = give_up}), std::runtime_error);
}

TEST(Laws, HoldUnderEachRuleForLoopsAndPreference) {
  for (const char* name : {"go", "phobos", "pcre2", "boost", "gawk"}) {
    const Dialect& dialect = *find_dialect(name);
    Plan plan = plan_for(harness::reference_engine(dialect), nullptr, 50 * laws().size());
    plan.subjects_per_run = 2;
    const Ended ended = run_to_end(plan);
    EXPECT_GT(ended.tally.comparisons, 100) << dialect.name;
    for (const Finding& finding : ended.findings) {
      ADD_FAILURE() << dialect.name << '\n' << describe(finding);
    }
  }
}

TEST(Laws, CatchAFaultWithoutAnOracle) {
  const ShapeFault fault{"", spec::Shape("counted exact loop"), "<child>{2,3}"};
  Plan plan = plan_for(engine_misreading(fault), nullptr, 5000);
  plan.most_new_findings = 1;
  const Ended ended = run_to_end(plan);
  ASSERT_EQ(ended.findings.size(), 1);
  EXPECT_EQ(ended.findings[0].law, "x{2} is xx, and x+ is xx*");
  // Each is the smallest for its symptom: a wrong end, and a wrong start.
  const std::string anchor = ended.findings[0].symptom == spec::Symptom::end ? "" : "$";
  EXPECT_EQ(ended.findings[0].input.query.pattern, "a{2}" + anchor);
  EXPECT_EQ(ended.findings[0].equivalent, "(?:aa)" + anchor);
}

}  // namespace
}  // namespace rexam::fuzz
