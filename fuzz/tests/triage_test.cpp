#include "rexam/fuzz/triage.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "planted.hpp"
#include "rexam/harness/diagnosis.hpp"
#include "rexam/harness/server.hpp"

namespace rexam::fuzz {
namespace {

using cases::Op;

/// Poses as `target`: the reference, but wherever `spoils` holds it gives `wrong`.
Referee posing_as(const char* target, const std::function<bool(const Input&)>& spoils,
                  const cases::Answer& wrong = cases::Groups{}) {
  const Dialect& dialect = *find_dialect(target);
  harness::Engine engine;
  engine.ask = [=, &dialect](const cases::Query& query, std::span<const std::string> subjects) {
    std::vector<cases::Answer> answers = cases::ask_reference(dialect, query, subjects);
    for (std::size_t i = 0; i < subjects.size(); ++i) {
      answers[i] = spoils({query, subjects[i]}) ? wrong : answers[i];
    }
    return answers;
  };
  return reference_referee(answerer_for(engine), dialect, target);
}

bool holds(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

Finding triaged(const Referee& referee, const Input& input) {
  return triage(referee, referee.examine(input).value()).value();
}

TEST(Shrinking, LeavesOnlyWhatTheFaultNeeds) {
  const Referee referee =
      reference_referee(answerer_for(engine_misreading(shape_faults()[1])), planted_dialect(), "");
  const Finding small = triaged(
      referee,
      {{Op::replace, R"((x|y)+\d{2,}(?<=[0-9](?=z\w))(?:k|)*)", "im", "<$1>"}, "--xy123kk"});
  EXPECT_EQ(small.input.query, (cases::Query{Op::find, "(?<=(?=a))"}));
  EXPECT_EQ(small.input.subject, "");
  EXPECT_EQ(small.symptom, spec::Symptom::spurious);
}

TEST(Shrinking, TakesAwayAGroupThatABackreferenceCounts) {
  const Referee referee =
      reference_referee(answerer_for(engine_misreading(shape_faults()[5])), planted_dialect(), "");
  const Finding small = triaged(referee, {{Op::find, R"((x)(y)(z)\3*?)"}, "xyz"});
  EXPECT_EQ(small.input.query.pattern, R"((a)\1*?)");
  EXPECT_EQ(small.input.subject, "a");
}

TEST(Shrinking, TriesAHangingPatternOnlyOnce) {
  const auto misses = [](const Input& at) {
    return holds(at.query.pattern, "(a)*") && holds(at.subject, "-a-");
  };
  Referee referee = posing_as("go", misses);
  int hangs = 0;
  referee.engine = [&hangs, engine = referee.engine](std::span<const harness::Job> jobs) {
    Answers answers = engine(jobs);
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      if (jobs[i].query.pattern == "a*") {
        ++hangs;
        answers[i][0] = cases::Failure{cases::FailureKind::timeout};
      }
    }
    return answers;
  };
  EXPECT_EQ(triaged(referee, {{Op::find, "(a)*"}, "xyzxyzxyz-a-xyzxyzxyz"}).input.subject, "-a-");
  EXPECT_EQ(hangs, 1);
}

TEST(Shrinking, ManyEmptyIterationsMakeATimeoutSlownessAndNotAHang) {
  const Referee referee = posing_as(
      "python", [](const Input& /*at*/) { return true; },
      cases::Failure{cases::FailureKind::timeout});
  const auto is_hang = [&](const char* pattern) {
    return as_hang(referee, referee.examine({{Op::find, pattern}, ""}).value()).has_value();
  };
  EXPECT_TRUE(is_hang("((|a|){3}){3}"));
  EXPECT_TRUE(is_hang("(a|b){30}"));
  EXPECT_FALSE(is_hang("((|a|){3}){4}"));
  EXPECT_FALSE(is_hang("(|a|){0,30}"));
  EXPECT_FALSE(is_hang(R"((\B\B){17})"));
  EXPECT_FALSE(is_hang("(a{256}){64}"));
  EXPECT_FALSE(is_hang("(((()*){3,})+){3}"));
}

TEST(Hangs, MayNeedALongSubjectIfThePatternLeavesLittleToBacktrack) {
  const Referee referee = posing_as(
      "python", [](const Input& at) { return at.subject.size() >= 30; },
      cases::Failure{cases::FailureKind::timeout});
  const auto is_hang = [&](const char* pattern) {
    return as_hang(referee, referee.examine({{Op::find, pattern}, std::string(30, 'a')}).value())
        .has_value();
  };
  EXPECT_TRUE(is_hang("a*(b|c)"));
  EXPECT_FALSE(is_hang("(a|aa)*b"));
  EXPECT_TRUE(is_hang("a(){0,3}"));
  EXPECT_FALSE(is_hang("a(){0,256}"));
}

TEST(Diagnosing, SpellsAPatternPlainlyButLeavesTheInsideOfAClass) {
  const auto asked_for = [](const char* pattern) {
    std::vector<std::string> asked;
    const auto miss = [&](const cases::Query& query, const std::string& /*subject*/) {
      asked.push_back(query.pattern);
      return cases::Answer(cases::Groups{});
    };
    EXPECT_EQ(harness::diagnose("pcre2@10.47", {Op::find, pattern}, "aa", cases::Groups{}, miss),
              nullptr);
    return asked;
  };
  EXPECT_THAT(asked_for("(?:a)[a-a]*(?R)?"), testing::Contains("aa*(?R)?"));
  EXPECT_THAT(asked_for("(?[[a]&[a]])[a]*(?R)?"),
              testing::Contains(testing::EndsWith("])a*(?R)?")));
}

TEST(Diagnosing, TakesAKnownDefectOutOfAFindingThatHasTwo) {
  // With `\B` it misses, as Boost does. Once that is repaired, it shows a fault of its own.
  const auto has_parts = [](const Input& at) {
    return holds(at.query.pattern, "q-") && at.subject == "q-";
  };
  Referee referee = posing_as(
      "boost", [&](const Input& at) { return has_parts(at) && holds(at.query.pattern, "\\B"); });
  const Referee other = posing_as("boost", has_parts, cases::Groups{Span{0, 1}});
  referee.engine = [first = referee.engine, &other](std::span<const harness::Job> jobs) {
    Answers answers = first(jobs);
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      if (!holds(jobs[i].query.pattern, "\\B")) {
        answers[i] = other.engine(jobs.subspan(i, 1)).front();
      }
    }
    return answers;
  };
  const Finding finding = triaged(referee, {{Op::find, R"(q-\B)"}, "q-"});
  EXPECT_EQ(finding.input.query.pattern, "q-");
  EXPECT_EQ(finding.known, nullptr);
}

TEST(Diagnosing, TriesTheRepairsOfTwoDefectsTogether) {
  const Referee referee = posing_as("boost", [](const Input& at) {
    return holds(at.query.pattern, "\\B") || holds(at.query.pattern, "[\\S\\D]");
  });
  const spec::Defect* known =
      referee.diagnose(referee.examine({{Op::find, R"([\S\D]-\B)"}, "7-"}).value());
  ASSERT_NE(known, nullptr);
  EXPECT_EQ(known->id, "boost.negated-classes-intersect");
}

TEST(Diagnosing, NeedsTheReasonForARejectionToFit) {
  const Referee lax =
      posing_as("boost", [](const Input& at) { return holds(at.query.pattern, "(?i)"); });
  const auto diagnosed = [&lax](const char* pattern) {
    return lax.diagnose(lax.examine({{Op::find, pattern}, ""}).value());
  };
  EXPECT_EQ(diagnosed("(?i)[a-C]"), spec::find_defect("boost.reversed-range-accepted"));
  EXPECT_EQ(diagnosed("(?i)[A-C])"), nullptr);
}

TEST(Diagnosing, NeedsTheRepairToCure) {
  const Input input{{Op::find, R"(x*-\B)"}, "xx-"};
  const auto as_recorded = [](const Input& at) {
    return holds(at.query.pattern, "\\B") && at.subject.ends_with('-');
  };
  const spec::Defect* known = triaged(posing_as("boost", as_recorded), input).known;
  ASSERT_NE(known, nullptr);
  EXPECT_EQ(known->id, "boost.not-boundary-fails-at-edge");

  // The shape, subject and symptom are the same, but (?!\b) fails too: it is another defect.
  const auto neighbour = [&](const Input& at) {
    return as_recorded(at) || holds(at.query.pattern, R"((?!\b))");
  };
  EXPECT_EQ(triaged(posing_as("boost", neighbour), input).known, nullptr);
}

TEST(Diagnosing, ASearchThatStopsTooSoonIsKnownOnlyIfTheRestIsMissedToo) {
  const Input input{{Op::find_all, R"((^a|b)+)"}, "b-bc"};
  const cases::Answer first_alone = std::vector<cases::Groups>{{Span{0, 1}, Span{0, 1}}};
  const auto blamed = [&](const cases::Answer& in_the_rest) {
    return harness::diagnose("gnu-ere", input.query, input.subject, first_alone,
                             [&](const cases::Query& query, const std::string& /*subject*/) {
                               return query.op == Op::find ? in_the_rest : first_alone;
                             });
  };
  EXPECT_EQ(blamed(cases::Groups()),
            spec::find_defect("gnu-ere.search-for-groups-loses-the-match"));
  EXPECT_EQ(blamed(cases::Groups{Span{1, 2}, Span{1, 2}}), nullptr);
}

TEST(Diagnosing, AShrinkDoesNotSlipIntoAKnownDefect) {
  // The fault shows on an escaped backslash before B, which is one deletion away from `\B`.
  const Referee referee = posing_as("boost", [](const Input& at) {
    return holds(at.query.pattern, "\\B") && at.subject.ends_with('-');
  });
  const Input input{{Op::find, R"(\\B|-)"}, "-"};
  ASSERT_NE(referee.diagnose(shrink(referee, referee.examine(input).value())), nullptr);
  EXPECT_EQ(triaged(referee, input).known, nullptr);
}

TEST(Diagnosing, SlownessOnALongSubjectIsNoFinding) {
  const cases::Failure timeout{cases::FailureKind::timeout};
  const Input input{{Op::find, "(a+)+b"}, std::string(40, 'a')};
  const Referee slow =
      posing_as("go", [](const Input& at) { return at.subject.size() > 30; }, timeout);
  EXPECT_FALSE(triage(slow, *slow.examine(input)));
  const Referee hung =
      posing_as("go", [](const Input& at) { return holds(at.query.pattern, "+)+"); }, timeout);
  EXPECT_EQ(triaged(hung, input).input.subject, "");
}

TEST(Grouping, GoesByConstructsAndNotByLetters) {
  const auto finding = [](const char* pattern, spec::Symptom symptom = spec::Symptom::missed) {
    return Finding{.input = {{Op::find, pattern}}, .symptom = symptom};
  };
  Causes causes(planted_dialect());
  causes.add(finding("(?>a+?)b"));
  causes.add(finding("a|b"));
  EXPECT_TRUE(causes.contains(finding("(?>x*?).", spec::Symptom::end)));
  EXPECT_TRUE(causes.contains(finding("(?>(a)+?)b")));
  EXPECT_FALSE(causes.contains(finding("(?>a+)b")));
  EXPECT_FALSE(causes.contains(finding("(?>a+?)b", spec::Symptom::crash)));
  EXPECT_FALSE(causes.contains(finding("a|b*")));
}

TEST(FindingLines, AreCasesThatLoadAgain) {
  const Finding finding{{{Op::replace, "\xC3\xA9\"", "i", "$0", 1}, std::string("\0\n", 2)},
                        std::string("x"),
                        cases::Failure{cases::FailureKind::crash, "\xFF"},
                        spec::Symptom::crash};
  const std::string line = to_json_line(finding, "pcre2", cases::Detail::groups);
  EXPECT_TRUE(line.starts_with(R"({"format":1,)")) << line;
  EXPECT_TRUE(line.ends_with(R"("symptom":"crash","known":null})")) << line;
  const cases::Suite suite = cases::parse_suite(line + "\r\n\r\n" + line, "f", planted_dialect());
  ASSERT_EQ(suite.cases.size(), 2);
  EXPECT_EQ(suite.cases[0].query, finding.input.query);
  EXPECT_EQ(suite.cases[0].subject, finding.input.subject);
  EXPECT_EQ(suite.cases[0].expected, finding.expected);
  EXPECT_EQ(suite.cases[1].id, suite.cases[0].id + "+2");
}

}  // namespace
}  // namespace rexam::fuzz
