// The programs hold an engine to its release, and say which release a verdict rests on.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "scratch.hpp"

namespace rexam::harness {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;

class ReleasesInPrograms : public ::testing::Test, public Scratch {
 protected:
  /// Checks an adapter that answers as PCRE2 10.45 does, and says this of itself.
  Finished check(const std::string& name, const std::string& version, const std::string& dialect,
                 const std::string& options = "--id 'derived/trait/*' --feature repeat.count") {
    const json hello{{"protocol", 1}, {"name", name}, {"version", version}, {"dialect", dialect}};
    write("adapter.sh", "rexam serve -d pcre2@10.45 | sed -u '1c" + hello.dump() + "'");
    return run("rexam check --adapter 'sh adapter.sh' " + options);
  }

  json ported(const std::string& arguments) {
    return json::parse(run("rexam port --json " + arguments).out);
  }
};

TEST_F(ReleasesInPrograms, AKnownEngineIsHeldToItsVersionAndAnotherToWhatItClaims) {
  const Finished known = check("pcre2-jit", "10.46", "pcre2");
  EXPECT_EQ(known.status, 0);
  EXPECT_THAT(known.out, HasSubstr("pcre2-jit 10.46 as pcre2@10.45\n"));
  EXPECT_EQ(known.err, "");

  const Finished other = check("mine", "10.46", "pcre2");
  EXPECT_EQ(other.status, 1);
  EXPECT_THAT(other.out, HasSubstr("mine 10.46 as pcre2@10.42\n"));
  EXPECT_EQ(check("mine", "1.0", "pcre2@10.45").status, 0);
  EXPECT_THAT(check("mine", "1.0", "pcre2@10.1").err, HasSubstr("older than any"));
}

TEST_F(ReleasesInPrograms, EveryOutputSaysThatAnEngineIsNewerThanAnyKnown) {
  const Finished newer =
      check("pcre2", "11.0", "pcre2",
            "--feature repeat.possessive --json r.json --junit r.xml --markdown r.md");
  const std::string remark = "newer than any release that rexam knows";
  for (const std::string& text : {newer.out, newer.err, read("r.xml"), read("r.md")}) {
    EXPECT_THAT(text, HasSubstr(remark));
  }
  const json target = json::parse(read("r.json"))["runs"][0]["target"];
  EXPECT_EQ(target["dialect"], "pcre2");
  EXPECT_EQ(target["release"], "10.47");
  EXPECT_THAT(run("rexam report r.json").out, HasSubstr("11.0 (modelled: 10.47)"));
  EXPECT_THAT(check("pcre2", "10.39", "pcre2").err, HasSubstr("older than any release"));
}

TEST_F(ReleasesInPrograms, ANameThatIsNewerThanAnyKnownGetsANote) {
  const std::string note =
      "pcre2@11.0 is newer than any release that rexam knows; pcre2@10.47 stands in";
  EXPECT_THAT(run("rexam port --from go --to pcre2@11.0 --pattern a").err, HasSubstr(note));
  EXPECT_THAT(check("mine", "1", "pcre2@11.0", "--feature repeat.possessive").err, HasSubstr(note));
  EXPECT_EQ(run("rexam port --from go@1.26.8 --to pcre2@latest --pattern a").err, "");
}

TEST_F(ReleasesInPrograms, ALaterReleaseIsNamedWhereItChangesTheAnswer) {
  const std::string compared = run("rexam compare --dialects-only 'a{,2}' aa").out;
  EXPECT_THAT(compared, HasSubstr(" pcre2@10.43"));
  EXPECT_THAT(compared, Not(HasSubstr("pcre2@10.44")));
  EXPECT_THAT(run("rexam match -d pcre2 '(?<=ab?)c' abc").err, HasSubstr(", pcre2@10.43\n"));
}

TEST_F(ReleasesInPrograms, AFailureIsReplayedInItsRelease) {
  EXPECT_THAT(check("pcre2", "10.43", "pcre2", "--feature escape.hex").out,
              HasSubstr("--dialect pcre2@10.43 --id "));
  EXPECT_THAT(check("pcre2", "10.45", "pcre2", "--feature escape.hex -d pcre2").err,
              HasSubstr("held to pcre2@10.42; without --dialect it would be held to pcre2@10.45"));
}

TEST_F(ReleasesInPrograms, ACaseForOneReleaseServesAnotherUnlessAChangeUndoesIt) {
  write("own.toml",
        "[[case]]\nid = 'kept'\ndialect = 'pcre2'\npattern = 'a'\nsubject = 'a'\nfind = [[0, 1]]\n"
        "[[case]]\nid = 'wrong'\ndialect = 'pcre2'\npattern = 'a'\nsubject = 'a'\nfind = []\n"
        "[[case]]\nid = 'old'\ndialect = 'pcre2'\npattern = 'a{,1}'\nsubject = 'a'\nfind = []\n");
  EXPECT_EQ(check("pcre2", "10.45", "pcre2", "--cases own.toml").last_line(),
            "1 passed, 1 failed, 1 skipped");
}

TEST_F(ReleasesInPrograms, PortWithABareNameAnswersForEveryRelease) {
  const json all = ported("--from go --to pcre2 --pattern 'a{,3}'");
  EXPECT_EQ(all["as_is"], "differs");
  EXPECT_EQ(all["releases"][0]["to"].front(), "10.43");
  EXPECT_EQ(all["releases"][1]["to"], json{"10.42"});
  EXPECT_EQ(all["releases"][1]["as_is"], "same");
  const std::string translation = all["translation"];
  EXPECT_EQ(ported("--from pcre2 --to pcre2 --pattern '" + translation + "'")["as_is"], "same");

  EXPECT_EQ(ported("--from go --to pcre2@10.42 --pattern 'a{,3}'")["as_is"], "same");
  const std::string text = run("rexam port --from go --to pcre2 --pattern 'a{,3}'").out;
  EXPECT_THAT(text, HasSubstr("differs in pcre2@10.43..10.47: "));
  EXPECT_THAT(text, HasSubstr("same from go to pcre2@10.42\n"));
  EXPECT_THAT(run("rexam port --from go --to pcre2 --pattern a").out,
              HasSubstr("from go@1.26 to pcre2@10.42..10.47"));
}

TEST_F(ReleasesInPrograms, ATranslationHoldsInEveryReleaseOfTheTarget) {
  const json named = ported("--from go --to re2 --pattern '(?<n>a)'");
  EXPECT_EQ(named["as_is"], "rejected");
  EXPECT_EQ(named["translation"], "(?P<n>a)");
  EXPECT_THAT(ported("--from go --to pcre2 --pattern '\\p{Nd}'")["translation"].get<std::string>(),
              Not(HasSubstr("\\p")));
  const json replaced =
      ported("--from boost@1.74 --to pcre2 --pattern a --template '$&'")["template"];
  EXPECT_EQ(replaced["as_is"], "rejected");
  EXPECT_EQ(replaced["translation"], "${0}");
}

TEST_F(ReleasesInPrograms, OnlyTheReleasesOfTheSourceThatAcceptAPatternCount) {
  EXPECT_EQ(ported("--from re2 --to go --pattern '(?<n>a)'")["as_is"], "same");
  EXPECT_EQ(ported("--from re2@2022-06 --to go --pattern '(?<n>a)'")["as_is"], "invalid");
  const json torn = ported("--from pcre2 --to go --pattern 'a{,3}'");
  EXPECT_EQ(torn["translation"], nullptr);
  EXPECT_THAT(torn["obstacles"][0]["message"].get<std::string>(),
              HasSubstr("not the same in pcre2@10.42"));
  EXPECT_EQ(ported("--from pcre2@latest --to go --pattern 'a{,3}'")["translation"], "a{0,3}");
}

}  // namespace
}  // namespace rexam::harness
