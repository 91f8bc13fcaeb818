#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>
#include <sstream>
#include <thread>

#include "rexam/harness/client.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

using namespace std::chrono_literals;
using cases::FailureKind;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

Client imp(const std::string& habit = "", std::chrono::milliseconds reply = 20s) {
  return Client(shell_launch("exec " + imp_command + " " + habit), {reply, 20s});
}

cases::Answer span_answer(std::size_t begin, std::size_t end) {
  return cases::Groups{Span{begin, end}};
}

/// Hides `misdeed` among other subjects and jobs, checks that those all get their own answers,
/// and gives what became of it.
cases::Failure failure_among_others(Client client, const std::string& misdeed) {
  const cases::Query query{cases::Op::find, "z"};
  const std::vector<Job> jobs{{query, {"z", ".z", "..z"}},
                              {query, {"...z", misdeed, "....z"}},
                              {query, {".....z", "......z", ".......z"}},
                              {query, {"z", ".z", "..z"}}};
  const auto answers = client.ask(jobs, Afterwards::close);
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    for (std::size_t i = 0; i < jobs[job].subjects.size(); ++i) {
      if (const std::string& subject = jobs[job].subjects[i]; subject != misdeed) {
        EXPECT_EQ(answers[job][i], span_answer(subject.size() - 1, subject.size())) << subject;
      }
    }
  }
  return std::get<cases::Failure>(answers[1][1]);
}

struct Misdeed {
  const char* name;
  std::string subject;
  FailureKind kind;
  std::string message;
};

void PrintTo(const Misdeed& misdeed, std::ostream* out) {
  *out << misdeed.name;
}

class Misbehaving : public testing::TestWithParam<Misdeed> {};

TEST_P(Misbehaving, CostsItsOwnCaseAndNoOther) {
  const Misdeed& misdeed = GetParam();
  const cases::Failure failure = failure_among_others(
      imp("", misdeed.kind == FailureKind::timeout ? 500ms : 20s), misdeed.subject);
  EXPECT_EQ(failure.kind, misdeed.kind);
  EXPECT_THAT(failure.message, HasSubstr(misdeed.message));
  EXPECT_THAT(failure.message, Not(HasSubstr("not alone")));
  EXPECT_LT(failure.message.size(), 2500U);
}

INSTANTIATE_TEST_SUITE_P(
    Adapter, Misbehaving,
    testing::Values(
        Misdeed{"signal", "crash", FailureKind::crash, "killed by SIGSEGV"},
        Misdeed{"last_words", "crash", FailureKind::crash, "line 999\nthe last words"},
        Misdeed{"early_exit", "exit", FailureKind::crash, "exited with status 0"},
        Misdeed{"closed_output", "close", FailureKind::crash, "closed its output"},
        Misdeed{"hang", "hang", FailureKind::timeout, "in 0.5 s; its stderr ends:\nthinking"},
        Misdeed{"stderr_flood", "flood stderr", FailureKind::timeout, "xxxx"},
        Misdeed{"flood", "flood", FailureKind::bad_reply, "flood of output"},
        Misdeed{"not_json", "chatter", FailureKind::bad_reply, "`debug: "},
        Misdeed{"deep_json", "deep", FailureKind::bad_reply, "nested more than"},
        Misdeed{"lost_result", "lose", FailureKind::bad_reply, "results is 0, of subjects 1"},
        Misdeed{"wrong_type", "=true", FailureKind::bad_reply, "must be a list"},
        Misdeed{"past_the_end", "=[[0,99]]", FailureKind::bad_reply, "[0,99] is no span"},
        Misdeed{"reversed_span", "=[[2,1]]", FailureKind::bad_reply, "[2,1] is no span"},
        Misdeed{"claimed_crash", R"(={"error":"crash"})", FailureKind::bad_reply, "must be"},
        Misdeed{"surplus_reply", "twice", FailureKind::bad_reply, "after its reply it wrote"},
        Misdeed{"late_crash", "crash later", FailureKind::crash, "too late"},
        Misdeed{"limit", "limit", FailureKind::limit, "too hard"}),
    testing::PrintToStringParamName());

TEST(Supervision, ACrashThatTakesEarlierRepliesWithItIsStillPinned) {
  EXPECT_THAT(failure_among_others(imp("hoards"), "crash").message, HasSubstr("the last words"));
}

TEST(Supervision, ACrashThatNoSingleCaseCausesIsNotLost) {
  const std::vector<Job> jobs(8, Job{{cases::Op::find, "z"}, {"z"}});
  const auto answers = imp("wears-out").ask(jobs);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (i == 5) {
      EXPECT_THAT(std::get<cases::Failure>(answers[i][0]).message, HasSubstr("not alone"));
    } else {
      EXPECT_EQ(answers[i][0], span_answer(0, 1)) << i;
    }
  }
}

TEST(Supervision, SubjectsThatAreSlowOnlyTogetherDoNotTimeOut) {
  const std::vector<Job> jobs{{{cases::Op::find, "s"}, std::vector<std::string>(6, "slow")}};
  EXPECT_THAT(imp("", 800ms).ask(jobs).front(), testing::Each(span_answer(0, 1)));
}

TEST(Supervision, AnAdapterThatIsLateWithManyRequestsIsSentFewer) {
  const Scratch scratch;
  scratch.write("starts", "");
  Client client(shell_launch("echo >> '" + scratch.path("starts").string() + "'; exec " +
                             imp_command + " hoards"),
                {500ms, 20s, AfterBreakdown::skip_the_rest});
  const std::vector<Job> jobs(8, Job{{cases::Op::find, "s"}, {"slow"}});
  EXPECT_THAT(client.ask(jobs), testing::Each(testing::ElementsAre(span_answer(0, 1))));
  // Three of them fit in the time. To start again for each of the others would make six starts.
  EXPECT_LE(scratch.read("starts").size(), 4U);
}

TEST(Supervision, ASearchMaySkipTheSubjectsAfterABreakdown) {
  Client client(shell_launch("exec " + imp_command), {20s, 20s, AfterBreakdown::skip_the_rest});
  const cases::Query query{cases::Op::find, "z"};
  const std::vector<Job> jobs{{query, {"z", "crash", "z"}}, {query, {".z"}}};
  const auto answers = client.ask(jobs);
  EXPECT_EQ(answers[0][0], span_answer(0, 1));
  EXPECT_EQ(std::get<cases::Failure>(answers[0][1]).kind, FailureKind::crash);
  EXPECT_EQ(std::get<cases::Failure>(answers[0][2]).kind, FailureKind::unsupported);
  EXPECT_EQ(answers[1][0], span_answer(1, 2));
}

TEST(Supervision, HarmlessHabitsAreTolerated) {
  const std::vector<Job> jobs{{{cases::Op::find, "b"}, {"ab"}}};
  for (const char* habit : {"crlf", "signs-off"}) {
    EXPECT_EQ(imp(habit).ask(jobs, Afterwards::close)[0][0], span_answer(1, 2)) << habit;
  }
}

TEST(Supervision, OffsetsBecomeBytes) {
  const std::string subject = "\u00E9\U0001F600x";
  for (const char* unit : {"utf8", "utf16", "codepoint"}) {
    EXPECT_EQ(imp(unit).ask({cases::Op::find, "x"}, subject), span_answer(6, 7)) << unit;
  }
}

TEST(Supervision, RequestsLargerThanAPipeDoNotDeadlock) {
  const std::string padding(100'000, '.');
  const std::vector<Job> jobs(3, Job{{cases::Op::find, "z"}, {padding + "z", "z"}});
  EXPECT_THAT(imp().ask(jobs), testing::Each(testing::ElementsAre(span_answer(100'000, 100'001),
                                                                  span_answer(0, 1))));
}

TEST(Supervision, WhatCannotBeAskedIsUnsupported) {
  const cases::Answer unsupported = cases::Failure{FailureKind::unsupported};
  const std::vector<Job> jobs{{{cases::Op::find, "z"}, {"z", "\xFF", ".z"}},
                              {{cases::Op::split, "z"}, {"crash"}}};
  const auto answers = imp().ask(jobs);
  EXPECT_THAT(answers[0], testing::ElementsAre(span_answer(0, 1), unsupported, span_answer(1, 2)));
  EXPECT_EQ(answers[1][0], unsupported);
}

TEST(Supervision, AnAdapterThatFailsOnEverythingEndsTheRun) {
  const std::vector<Job> jobs(1000, Job{{cases::Op::find, "z"}, {"z"}});
  const Launch launch = shell_launch(R"(read l; echo '{"name":"x"}'; read l; echo no way >&2)");
  EXPECT_THAT([&] { Client(launch).ask(jobs); }, ThrowsMessage<AdapterError>(HasSubstr("no way")));
}

TEST(Supervision, WithoutAValidHelloThereIsNoClient) {
  for (const auto& [command, message] : std::vector<std::pair<std::string, std::string>>{
           {"echo oops >&2; exit 3", "exited with status 3; its stderr ends:\n  oops"},
           {"./no-such-adapter", "status 127"},
           {"yes", "not JSON"},
           {"cat", "\"name\" is missing"},
           {R"(echo '{"name":"x","offsets":"bytes"}')", "\"offsets\" must be"},
           {R"(echo '{"name":"x","ops":["split"]}')", "must include \"find\""}}) {
    const Launch launch = shell_launch(command);
    EXPECT_THAT([&] { Client{launch}; }, ThrowsMessage<AdapterError>(HasSubstr(message)));
  }
  const auto wait_for_silence = [] { Client(shell_launch("sleep 600"), {5s, 100ms}); };
  EXPECT_THAT(wait_for_silence, ThrowsMessage<AdapterError>(HasSubstr("no reply in 0.1 s")));
  EXPECT_LT(Patience().hello, 10s);
}

/// The ids that the adapter's habit `family` wrote, of which any process still exists.
std::vector<pid_t> survivors(const Scratch& scratch) {
  std::istringstream text(scratch.read("pids"));
  std::vector<pid_t> pids{std::istream_iterator<pid_t>(text), {}};
  EXPECT_EQ(pids.size(), 3U);
  std::erase_if(pids, [](pid_t pid) { return kill(pid, 0) != 0; });
  return pids;
}

TEST(Supervision, NoDescendantOutlivesARestart) {
  const Scratch scratch;
  Client client = imp("family " + scratch.path("pids").string());
  EXPECT_EQ(survivors(scratch).size(), 3U);
  client.restart();
  EXPECT_THAT(survivors(scratch), testing::IsEmpty());
}

TEST(Supervision, NoDescendantOutlivesTheProgram) {
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    const Scratch scratch;
    // A shell's background job would ignore SIGINT, so the program stays in the foreground.
    const Finished finished = scratch.run(
        "(until [ -e pids ]; do sleep 0.02; done; kill -" + std::to_string(signal) + " $$) &\n" +
        R"(exec env --default-signal rexam compare --timeout 600 --adapter "$IMP family pids" a hang)");
    EXPECT_EQ(finished.status, -1) << finished.err;
    for (int tries = 0; tries < 1000 && !survivors(scratch).empty(); ++tries) {
      std::this_thread::sleep_for(10ms);
    }
    EXPECT_THAT(survivors(scratch), testing::IsEmpty()) << "signal " << signal;
  }
}

}  // namespace
}  // namespace rexam::harness
