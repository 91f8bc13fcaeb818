// A dialect file works in the programs wherever a dialect's name does.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "rexam/schema.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

using ::testing::HasSubstr;

class DialectFiles : public ::testing::Test, public Scratch {
 protected:
  DialectFiles() {
    write("mine.toml", "format = 1\nbase = 'rust'\n[traits]\nclasses.digit = 'ascii'\n");
  }
};

TEST_F(DialectFiles, ServeTheCommandsThatTryAPattern) {
  EXPECT_EQ(run("rexam replace -d mine.toml '\\d' - '\u06631'").out, "\u0663-\n");
  EXPECT_THAT(run("rexam match -d ./mine.toml '(?=a)' a").err, HasSubstr("mine has no lookahead"));
  EXPECT_THAT(run("rexam port --from rust --to mine.toml --pattern '\\d'").out,
              HasSubstr("\\p{Nd}"));
  EXPECT_THAT(run("rexam compare --dialects-only -d mine.toml '\\d' 1").out, HasSubstr(" mine"));
}

TEST_F(DialectFiles, AreGatedAndNamedInHello) {
  write(
      "own.toml",
      "[[case]]\nid = 'digit'\ndialect = 'mine'\npattern = '\\d'\nsubject = '\u0663'\nfind = []\n");
  for (const char* engine :
       {"--target reference -d mine.toml", "--adapter 'rexam serve -d mine.toml'"}) {
    EXPECT_EQ(run(std::string("rexam check --cases own.toml ") + engine).last_line(),
              "1 passed, 0 failed, 0 skipped");
  }
  const Finished other =
      run("rexam check --cases own.toml -d mine.toml --adapter 'rexam serve -d rust'");
  EXPECT_EQ(other.status, 1);
  EXPECT_THAT(other.out, HasSubstr("own.toml --dialect mine.toml --id digit"));
}

TEST_F(DialectFiles, HelloMayNameAnotherVersionOfUnicode) {
  write("mine.toml", "format = 1\nbase = 'go'\n[traits]\nclasses.unicode = '17.0'\n");
  const auto check = [&](const std::string& claim) {
    write("adapter.sh", "rexam serve -d mine.toml | sed -u '1s/^{/{" + claim + "/'");
    return run("rexam check --adapter 'sh adapter.sh' -d go --feature property.category");
  };
  EXPECT_EQ(check("").status, 1);
  EXPECT_EQ(check(R"("unicode":true,)").status, 1);
  EXPECT_EQ(check(R"("unicode":"16.0",)").status, 1);
  EXPECT_EQ(check(R"("unicode":"17.0.0",)").status, 0);
  const Finished newer = check(R"("unicode":"99.0",)");
  EXPECT_EQ(newer.status, 0);
  EXPECT_THAT(newer.err, HasSubstr("names Unicode '99.0', which this rexam does not have"));
}

TEST_F(DialectFiles, AreReadHoweverTheyWereSaved) {
  EXPECT_EQ(run("sed 's/$/\\r/' mine.toml | iconv -t UTF-16 >saved.toml\n"
                "rexam replace -d saved.toml '\\d' - '\u06631'")
                .out,
            "\u0663-\n");
}

TEST_F(DialectFiles, AFaultStopsTheCommandAndNamesItsPlace) {
  write("bad.toml", "format = 1\nbase = 'rust'\n[traits]\nclasses.digits = 'ascii'\n");
  const Finished bad = run("rexam check --target reference -d bad.toml");
  EXPECT_EQ(bad.status, 2);
  EXPECT_THAT(
      bad.err,
      HasSubstr("bad.toml:4:18: unknown trait 'classes.digits'; did you mean 'classes.digit'?"));
  EXPECT_THAT(run("rexam match -d absent.toml a a").err, HasSubstr("absent.toml: "));
}

TEST_F(DialectFiles, TheListOfTraitsHasALineForEach) {
  const std::string text = run("rexam list traits").out;
  EXPECT_EQ(std::ranges::count(text, '\n'), all_traits().size());
  EXPECT_THAT(text,
              HasSubstr("ascii|unicode  What `\\d` matches.  Example: find /\\d/ in \"\u0663\""));
  std::istringstream lines(run("rexam list traits --json").out);
  std::map<std::string, nlohmann::json> by_name;
  for (std::string line; std::getline(lines, line);) {
    const nlohmann::json trait = nlohmann::json::parse(line);
    by_name[trait.at("name")] = trait;
  }
  EXPECT_EQ(by_name.size(), all_traits().size());
  EXPECT_EQ(by_name["groups.lookahead"]["values"].dump(), "[false,true]");
  EXPECT_EQ(by_name["groups.lookahead"]["example"]["pattern"], "a(?=b)");
  EXPECT_EQ(by_name["repeats.max_count"]["values"].dump(), R"([1,"unlimited"])");
}

}  // namespace
}  // namespace rexam::harness
