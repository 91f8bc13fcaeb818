#include <gmock/gmock.h>

#include <cstdio>
#include <memory>

#include "defects/literals.hpp"
#include "defects/reproducer.hpp"
#include "defects/standing.hpp"

namespace rexam::reports {
namespace {

/// It ends each language's literals, raw ones too, and holds a name that a form fills in.
constexpr std::string_view awkward{"\\)\"`'\n\0001\u00AB\U00010400", 14};

TEST(Literals, HoldAnyTextInAscii) {
  EXPECT_EQ(literals::cpp(awkward), R"x("\\)\"`'\n\0001\u00AB\U00010400"s)x");
  EXPECT_EQ(literals::go(awkward), R"x("\\)\"`'\n\u00001\u00AB\U00010400")x");
  EXPECT_EQ(literals::python(awkward), literals::go(awkward));
  EXPECT_EQ(literals::java(awkward), R"x("\\)\"`'\n\u00001\u00AB\uD801\uDC00")x");
  EXPECT_EQ(literals::java("\r"), R"("\r")");
  EXPECT_EQ(literals::c(awkward), R"x("\\)\"`'\n\0001\302\253\360\220\220\200")x");
  EXPECT_EQ(literals::rust(awkward), R"x("\\)\"`'\n\u{0}1\u{AB}\u{10400}")x");
  EXPECT_EQ(literals::pascal(awkward), R"x('\)"`'''#$000A#$0000'1'#$00AB#$D801#$DC00)x");
  EXPECT_EQ(literals::awk(awkward), R"x("\\)\"`\047\n\0001\302\253\360\220\220\200")x");
  EXPECT_EQ(literals::pcre2test_subject(awkward), R"x(\x{5c})"`'\x{a}\x{0}1\x{ab}\x{10400})x");
}

TEST(Literals, AreRawOnlyWhereThatIsSafe) {
  EXPECT_EQ(literals::cpp(R"(\d)"), R"x(R"(\d)"s)x");
  EXPECT_EQ(literals::cpp(R"x((\d)")x"), R"x("(\\d)\""s)x");
  EXPECT_EQ(literals::go(R"(\d)"), R"(`\d`)");
  EXPECT_EQ(literals::python(R"(\d)"), R"(r"\d")");
  EXPECT_EQ(literals::python(R"(d\)"), R"("d\\")");
  EXPECT_EQ(literals::go(R"(\`)"), R"("\\`")");
  EXPECT_EQ(literals::rust(R"(\d")"), R"("\\d\"")");
  EXPECT_EQ(literals::terraform("${a}%{b}{"), R"("$\u007Ba}%\u007Bb}{")");
  EXPECT_EQ(literals::pcre2test_pattern("a/b"), "!a/b!");
  EXPECT_EQ(literals::pcre2test_pattern(R"(\Q\)"), "/5c 51 5c/hex,");
}

TEST(Reproducers, EveryRecordHasOne) {
  for (const spec::Defect& defect : spec::defects()) {
    EXPECT_TRUE(reproducer_of(defect)) << defect.id;
  }
}

std::string output_of(const std::string& command) {
  // NOLINTNEXTLINE(cert-env33-c): the reproducer is a shell command.
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen(command.c_str(), "r"), pclose);
  std::string output(256, '\0');
  output.resize(pipe ? std::fread(output.data(), 1, output.size(), pipe.get()) : 0);
  return output;
}

TEST(Reproducers, TakeTheirTextThroughTheShellUnchanged) {
  if (output_of("command -v gawk").empty()) {
    GTEST_SKIP() << "gawk is not installed";
  }
  const spec::Defect defect{.targets = {"gawk"},
                            .dialect = "gawk",
                            .op = "replace",
                            .pattern = R"(x\.)",
                            .flags = "i",
                            .subject = std::string(awkward) + "X.xy",
                            .replacement = "$HOME'«flags»"};
  EXPECT_EQ(output_of(reproducer_of(defect).value().text),
            std::string(awkward) + "$HOME'«flags»xy\n");
}

TEST(Standing, HarmFollowsFromTheRecordedAnswers) {
  const auto harm = [](const char* op, const char* actual, const char* right) {
    return harm_of({.op = op, .actual = actual, .right = right});
  };
  constexpr const char* syntax = R"({"error":"syntax"})";
  EXPECT_EQ(harm("find", "null", "[[0,1]]"), Harm::wrong_match);
  EXPECT_EQ(harm("find", "[[0,1],null]", "[[0,1],[0,1]]"), Harm::wrong_group);
  EXPECT_EQ(harm("replace", R"("a")", R"("b")"), Harm::wrong_text);
  EXPECT_EQ(harm("find", R"({"error":"timeout"})", syntax), Harm::breakdown);
  EXPECT_EQ(harm("find", syntax, "null"), Harm::rejected);
  EXPECT_EQ(harm("find", "null", syntax), Harm::accepted);
}

TEST(Standing, NamesTheReleases) {
  spec::Defect defect{.targets = {"phobos"}, .dialect = "phobos", .fixed = "2.112"};
  EXPECT_EQ(releases_with(defect), "2.100 to 2.111; fixed by 2.112");
  EXPECT_EQ(presence_of(defect), Presence::fixed);
  defect.since = "2.110";
  EXPECT_EQ(releases_with(defect), "2.111; new in 2.110; fixed by 2.112");
  EXPECT_EQ(presence_of({.dialect = "phobos"}), Presence::current);
  EXPECT_EQ(presence_of({.dialect = "tregexpr"}), Presence::superseded);
}

}  // namespace
}  // namespace rexam::reports
