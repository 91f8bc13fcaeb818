// A known defect must not hide a new one. Each record's engine is played by the reference, which is
// made to give wrong answers that are not the defect's, so no real engine is needed.
#include <gmock/gmock.h>

#include <set>

#include "rexam/cases/recorded.hpp"
#include "rexam/fuzz/triage.hpp"
#include "rexam/harness/server.hpp"

namespace rexam::fuzz {
namespace {

using cases::Answer;
using cases::Failure;
using cases::FailureKind;
using cases::Groups;
using cases::Op;

/// No match, and every span with the right groups, with none, and with an extra one.
std::vector<Groups> some_matches(const Groups& right, std::size_t length) {
  std::vector<Groups> matches{{}};
  for (std::size_t begin = 0; begin <= std::min<std::size_t>(length, 2); ++begin) {
    for (const std::size_t end : std::set{begin, std::min(begin + 1, length), length}) {
      Groups moved = right.empty() ? Groups(1) : right;
      moved.front() = Span{begin, end};
      matches.push_back(moved);
      matches.push_back({moved.front()});
      moved.emplace_back(Span{begin, begin});
      matches.push_back(moved);
    }
  }
  for (std::size_t group = 1; group < right.size(); ++group) {
    for (const std::optional<Span> span : {std::optional<Span>(), {{0, 0}}, {{length, length}}}) {
      matches.push_back(right);
      matches.back()[group] = span;
    }
  }
  return matches;
}

std::vector<Answer> some_results(const Input& input, const Answer& right) {
  const std::string& subject = input.subject;
  std::vector<Answer> results;
  if (input.query.op == Op::find) {
    const auto* match = std::get_if<Groups>(&right);
    std::ranges::copy(some_matches(match != nullptr ? *match : Groups(), subject.size()),
                      std::back_inserter(results));
  } else if (input.query.op == Op::find_all) {
    const auto* all = std::get_if<std::vector<Groups>>(&right);
    const std::vector<Groups> matches = all != nullptr ? *all : std::vector<Groups>();
    results.emplace_back(std::vector<Groups>());
    for (const Groups& last :
         some_matches(matches.empty() ? Groups() : matches.back(), subject.size())) {
      std::vector<Groups> changed(matches.begin(), matches.end() - (matches.empty() ? 0 : 1));
      changed.insert(changed.end(), last.empty() ? 0 : 1, last);
      results.emplace_back(changed);
    }
  } else if (input.query.op == Op::replace) {
    results = {std::string(), subject, subject + subject + "?"};
  } else {
    using Pieces = std::vector<std::string>;
    results = {Pieces(), Pieces{subject}, Pieces{"", subject, "?"}};
  }
  return results;
}

/// Wrong answers of every kind, no two of them the same.
std::vector<Answer> wrong_answers(const Dialect& dialect, const Input& input) {
  const Answer right = cases::ask_reference(dialect, input.query, input.subject);
  const cases::Detail detail = cases::detail_of(dialect);
  std::vector<Answer> wrong;
  std::vector<Answer> candidates = some_results(input, right);
  for (const FailureKind kind :
       {FailureKind::syntax, FailureKind::crash, FailureKind::bad_reply, FailureKind::timeout}) {
    candidates.emplace_back(Failure{kind, "planted"});
  }
  for (const Answer& candidate : candidates) {
    const auto is_same = [&](const Answer& other) {
      return cases::judge(other, candidate, detail) == cases::Outcome::same;
    };
    if (harness::symptom_of(right, candidate, detail) && std::ranges::none_of(wrong, is_same)) {
      wrong.push_back(candidate);
    }
  }
  return wrong;
}

bool is_hang(const Answer& answer) {
  return answer == Answer(Failure{FailureKind::timeout});
}

/// An engine in the first release that has a defect.
class Impostor {
 public:
  Impostor(const spec::Defect& defect, const std::string& name)
      : target_(name + "@" + spec::first_release_with(defect, name)),
        dialect_(spec::dialect_of(target_, defect)) {}

  const std::string& target() const { return target_; }
  const Dialect& dialect() const { return dialect_; }

  /// It is right on every other input, so that any repair cures it.
  const spec::Defect* blame_if_curable(const Input& input, const Answer& wrong) const {
    return harness::diagnose(target_, input.query, input.subject, wrong,
                             [&](const cases::Query& query, const std::string& subject) {
                               const Answer right = cases::ask_reference(dialect_, query, subject);
                               // The reference does not read an engine's own switches.
                               return right == Answer(Failure{FailureKind::unsupported})
                                          ? cases::ask_reference(dialect_, input.query,
                                                                 input.subject)
                                          : right;
                             });
  }

  const spec::Defect* blame_if_incurable(const Input& input, const Answer& wrong) const {
    return harness::diagnose(target_, input.query, input.subject, wrong,
                             [](const cases::Query& /*query*/, const std::string& /*subject*/) {
                               return Groups{Span{98, 99}};
                             });
  }

 private:
  std::string target_;
  const Dialect& dialect_;
};

Input own_input(const spec::Defect& defect) {
  return {cases::query_of(defect), defect.subject};
}

TEST(PlantedAnswers, OnARecordsOwnInputOnlyItsOwnAnswerIsKnown) {
  for (const spec::Defect& defect : spec::defects()) {
    const Input input = own_input(defect);
    const Answer recorded = cases::recorded_answer(defect, defect.actual);
    const Impostor engine(defect, defect.targets.front());
    std::size_t planted = 0;
    for (const Answer& wrong : wrong_answers(engine.dialect(), input)) {
      const bool same_result =
          !std::holds_alternative<Failure>(wrong) &&
          cases::judge(recorded, wrong, cases::detail_of(engine.dialect())) == cases::Outcome::same;
      if (!same_result && !(is_hang(wrong) && is_hang(recorded))) {
        EXPECT_EQ(engine.blame_if_curable(input, wrong), nullptr)
            << defect.id << " hides " << cases::describe(wrong, input.subject);
        ++planted;
      }
    }
    EXPECT_GE(planted, 3) << defect.id;
    // A record does not hold a failure's message, so only the real engine can give that.
    if (!std::holds_alternative<Failure>(recorded) || is_hang(recorded)) {
      EXPECT_NE(engine.blame_if_curable(input, recorded), nullptr) << defect.id;
    }
  }
}

/// One that the signature still fits, and on which the record itself has no say.
std::optional<Input> neighbour_of(const spec::Defect& defect, const std::string& target) {
  const spec::Signature& signature = defect.signature;
  std::vector<Input> inputs(3, own_input(defect));
  inputs[0].subject += " ";
  inputs[1].subject.insert(0, " ");
  inputs[2].query.pattern += "|q";
  const auto found = std::ranges::find_if(inputs, [&](const Input& input) {
    const auto fitting = spec::defects_fitting(target, input.query.pattern, input.query.flags);
    return (std::ranges::count(fitting, &defect) == 1 || (!signature.shape && !signature.text)) &&
           (!signature.subject || signature.subject->is_match(input.subject));
  });
  return found != inputs.end() ? std::optional(*found) : std::nullopt;
}

TEST(PlantedAnswers, NearARecordOnlyWhatIsPredictedOrCuredIsKnown) {
  for (const spec::Defect& defect : spec::defects()) {
    const Impostor engine(defect, defect.targets.front());
    const std::optional<Input> input = neighbour_of(defect, engine.target());
    ASSERT_TRUE(input) << defect.id;
    // Predictions must hold even against a fault that the repairs take away.
    const std::size_t predictions = defect.signature.predictions.size();
    std::vector<std::string> hidden;
    for (const Answer& wrong : wrong_answers(engine.dialect(), *input)) {
      const spec::Defect* blamed = predictions > 0 ? engine.blame_if_curable(*input, wrong)
                                                   : engine.blame_if_incurable(*input, wrong);
      if (blamed == &defect && !is_hang(wrong)) {
        hidden.push_back(cases::describe(wrong, input->subject));
      }
    }
    EXPECT_THAT(hidden, testing::SizeIs(testing::Le(predictions))) << defect.id;
  }
}

TEST(PlantedAnswers, AReleaseThatLacksADefectIsNotExcusedByIt) {
  std::size_t tried = 0;
  for (spec::Defect later : spec::defects()) {
    if (!later.fixed.empty()) {
      later.since = later.fixed;
      const Impostor engine(later, later.targets.front());
      EXPECT_NE(
          engine.blame_if_curable(own_input(later), cases::recorded_answer(later, later.actual)),
          spec::find_defect(later.id))
          << later.id;
      ++tried;
    }
  }
  EXPECT_GT(tried, 0);
}

/// The reference, posing as `target`, with each answer put through `spoil`.
Referee spoilt(const char* target, const std::function<Answer(const Input&, Answer)>& spoil) {
  const Dialect& dialect = *find_dialect(target);
  harness::Engine engine;
  engine.ask = [=, &dialect](const cases::Query& query, std::span<const std::string> subjects) {
    std::vector<Answer> answers = cases::ask_reference(dialect, query, subjects);
    for (std::size_t i = 0; i < subjects.size(); ++i) {
      answers[i] = spoil({query, subjects[i]}, answers[i]);
    }
    return answers;
  };
  return reference_referee(answerer_for(engine), dialect, target);
}

TEST(PlantedAnswers, AWrongGroupInAnEmptyLoopIsNewToRe2) {
  const Referee referee = spoilt("re2", [](const Input& input, Answer answer) {
    auto* match = std::get_if<Groups>(&answer);
    if (input.query.pattern.find("*)*") != std::string::npos && match != nullptr &&
        match->size() > 1) {
      match->back().reset();
    }
    return answer;
  });
  const Finding finding = referee.examine({{Op::find, "(a*)*"}, "aab"}).value();
  EXPECT_EQ(triage(referee, finding).value().known, nullptr);
}

TEST(PlantedAnswers, WrongMatchesExplainOnlyTheTextThatTheyGive) {
  const auto blamed = [](const std::string& text) {
    // As in the real Phobos, the backreference keeps its case.
    const Referee referee = spoilt("phobos", [&](const Input& input, const Answer& /*right*/) {
      return input.query.op == Op::replace ? Answer(text)
                                           : std::vector<Groups>{{Span{2, 4}, Span{2, 3}}};
    });
    return referee.diagnose(
        referee.examine({{Op::replace, R"((.)\1)", "i", "<$1>"}, "aAbb"}).value());
  };
  EXPECT_EQ(blamed("aA<b>"), spec::find_defect("phobos.backreference-keeps-case"));
  EXPECT_EQ(blamed("aA<bb>"), nullptr);
}

TEST(PlantedAnswers, AQuotationIsLookedThroughOnlyIfItIsNotToBlame) {
  const auto blamed = [](std::string_view sign) {
    const Referee referee = spoilt("boost", [&](const Input& input, const Answer& right) {
      const bool misses = input.query.pattern.find(sign) != std::string::npos;
      return misses ? Answer(Groups()) : right;
    });
    return referee.diagnose(referee.examine({{Op::find, R"(\Qaς)", "i"}, "aσ"}).value());
  };
  EXPECT_EQ(blamed("aς"), spec::find_defect("boost.lowercases-in-place-of-folding"));
  EXPECT_EQ(blamed(R"(\Q)"), nullptr);
}

TEST(PlantedAnswers, StandInsKeepTheCharactersOfASubjectApart) {
  // As in the real RE2, \B holds inside the first wide character.
  const Referee referee = spoilt("re2", [](const Input& input, const Answer& right) {
    return input.subject.starts_with("a中") ? Answer(Groups{Span{2, 2}}) : right;
  });
  EXPECT_EQ(referee.diagnose(referee.examine({{Op::find, R"(\B\pL*|я)"}, "a中я"}).value()),
            spec::find_defect("re2.not-boundary-inside-character"));
}

TEST(PlantedAnswers, WhereTheEngineGivesUpOnTheRepairTheSmallerInputDecides) {
  // The engine has the known defect, and fails so on a longer pattern that does not have it.
  const auto blamed = [](FailureKind kind) {
    const Referee referee = spoilt("boost", [&](const Input& input, const Answer& right) -> Answer {
      const std::string& pattern = input.query.pattern;
      if (pattern.find(R"([\S\D])") != std::string::npos) {
        return Groups();
      }
      return pattern.starts_with("x[%") ? Answer(Failure{kind}) : right;
    });
    return triage(referee, referee.examine({{Op::find, R"(x[\S\D])"}, "x1"}).value()).value().known;
  };
  EXPECT_EQ(blamed(FailureKind::limit), spec::find_defect("boost.negated-classes-intersect"));
  EXPECT_EQ(blamed(FailureKind::syntax), nullptr);
}

TEST(PlantedAnswers, AFaultIsNotShrunkIntoAKnownDefect) {
  // The engine has the known defect. With an x in front, it misses even a match in the same case.
  const Referee referee = spoilt("phobos", [](const Input& input, const Answer& /*right*/) {
    Dialect keeping_case = *find_dialect("phobos");
    keeping_case.references.folds_case = false;
    return input == Input{{Op::find, R"(x(a)\1)", "i"}, "xaAxaa"}
               ? Groups()
               : cases::ask_reference(keeping_case, input.query, input.subject);
  });
  const Finding finding = referee.examine({{Op::find, R"(x(a)\1)", "i"}, "xaAxaa"}).value();
  EXPECT_EQ(triage(referee, finding).value().known, nullptr);
}

}  // namespace
}  // namespace rexam::fuzz
