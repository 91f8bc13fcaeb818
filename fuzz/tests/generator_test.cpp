#include "rexam/fuzz/generator.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "rexam/cases/verdict.hpp"
#include "rexam/regex.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

struct Drawn {
  cases::Query query;
  std::vector<std::string> subjects;

  bool operator==(const Drawn&) const = default;
};

std::vector<Drawn> draw(const Dialect& dialect, std::size_t count, std::size_t subjects) {
  const Generator generator(dialect);
  Random random(1);
  std::vector<Drawn> all(count);
  for (Drawn& drawn : all) {
    const Mix mix = varied_mix(random);
    drawn.query = generator.query(random, mix);
    drawn.subjects = generator.subjects(random, mix, drawn.query, subjects);
  }
  return all;
}

TEST(RandomNumbers, ASeedGivesTheSameOnEveryMachine) {
  Random random(1, 2);
  EXPECT_EQ(random.next(), 0xE68E6FC01DF08360U);
  EXPECT_NE(Random(1, 2).next(), Random(2, 1).next());
}

TEST(Generating, MostPatternsAreValidAndSomeAreNot) {
  for (const Dialect& dialect : dialects()) {
    std::size_t valid = 0;
    for (const Drawn& drawn : draw(dialect, 400, 0)) {
      valid += syntax::parse(drawn.query.pattern, {dialect, drawn.query.flags}) ? 1 : 0;
    }
    EXPECT_GT(valid, 320) << dialect.name;
    EXPECT_TRUE(valid < 400 || !dialect.groups.extensions) << dialect.name;
  }
}

TEST(Generating, FollowsTraitsAndNotTheName) {
  Dialect renamed = default_dialect();
  renamed.name = "another";
  EXPECT_EQ(draw(renamed, 100, 2), draw(default_dialect(), 100, 2));

  const auto looks_ahead = [](const Drawn& drawn) {
    return drawn.query.pattern.find("(?!") != std::string::npos;
  };
  EXPECT_TRUE(std::ranges::any_of(draw(renamed, 300, 0), looks_ahead));
  renamed.groups.lookahead = false;
  renamed.groups.control_flow = false;
  EXPECT_FALSE(std::ranges::any_of(draw(renamed, 300, 0), looks_ahead));
}

TEST(Generating, GivesAHugePatternOnlyAFewShortSubjects) {
  Random random(1);
  const Generator generator(*find_dialect("pcre2"));
  const auto subjects = [&](const char* pattern) {
    return generator.subjects(random, {}, {cases::Op::find, pattern}, 48);
  };
  EXPECT_THAT(subjects("a{256}"), testing::Contains(std::string(256, 'a')));
  EXPECT_THAT(subjects("(?:a{256}){256}"),
              testing::AllOf(testing::SizeIs(3), testing::Each(testing::SizeIs(testing::Le(12)))));
  EXPECT_THAT(subjects("([ab]{256})x"), testing::SizeIs(testing::Gt(24)));
  EXPECT_THAT(subjects(R"(([ab]{256})\1)"), testing::SizeIs(testing::Le(12)));
}

TEST(Generating, AMutationMayNameThePatternsGroupsOrCutItShort) {
  Random random(1);
  const Generator generator(*find_dialect("pcre2"));
  const cases::Query query{.pattern = "(?<word>a)b"};
  const Mix mix{.items = {.backreference = 50}};
  std::set<std::string> mutants;
  for (int i = 0; i < 600; ++i) {
    mutants.insert(generator.mutated(random, mix, query));
  }
  EXPECT_THAT(mutants, testing::Contains(testing::HasSubstr("(?P=word)")));
  EXPECT_THAT(mutants, testing::Contains(testing::AnyOf("(?<w", "(?<wo", "(?<wor")));
}

TEST(Generating, GivesNoSubjectTwice) {
  for (const Drawn& drawn : draw(*find_dialect("go"), 50, 20)) {
    EXPECT_EQ(std::set(drawn.subjects.begin(), drawn.subjects.end()).size(), drawn.subjects.size());
  }
}

TEST(Generating, ReachesTheShapesWhereDefectsCluster) {
  const Dialect& dialect = *find_dialect("pcre2");
  std::vector<spec::Shape> wanted;
  for (const char* text :
       {"alternation child(empty) inside(loop)", "lazy counted inside(counted)",
        "assertion inside(loop)", "lookaround inside(lookaround)", "bracket two(negated)",
        "loop child(backreference)", "backreference before(capturing) !after(capturing)",
        "alternation child(literal) child(bracket two(literal))", "literal astral",
        "possessive child(group)", "conditional", "root /(\\(.*){30}/", "line_break", "posix",
        "plain /^\\(\\?:([^()|]+\\|){16}/", "root /^[^\\[({]{30}/", "bracket /^[^:{]{25}/"}) {
    wanted.emplace_back(text);
  }
  for (const Drawn& drawn : draw(dialect, 2500, 0)) {
    if (const auto parsed = spec::parse_pattern(drawn.query.pattern, drawn.query.flags, dialect)) {
      std::erase_if(wanted, [&](const spec::Shape& shape) { return !shape.find(*parsed).empty(); });
    }
  }
  for (const spec::Shape& shape : wanted) {
    ADD_FAILURE() << "never drawn: " << shape.text();
  }
}

TEST(Generating, SubjectsMatchAndMissAndAreMostlyTiny) {
  const Dialect& dialect = *find_dialect("go");
  std::map<std::string, std::size_t> counts;
  std::set<char32_t> characters;
  for (const Drawn& drawn : draw(dialect, 500, 8)) {
    const auto regex = Regex::compile(drawn.query.pattern, {dialect, drawn.query.flags});
    for (const std::string& subject : drawn.subjects) {
      ASSERT_EQ(utf8::find_invalid(subject), std::string::npos);
      ++counts[regex && regex->is_match(subject) ? "match" : "miss"];
      ++counts[subject.empty() ? "empty" : subject.size() < 16 ? "tiny" : "other"];
      counts["long"] += subject.size() > 200 ? 1 : 0;
      const std::u32string text = utf8::decode_all(subject);
      characters.insert(text.begin(), text.end());
    }
  }
  EXPECT_GT(counts["match"], 1600);
  EXPECT_GT(counts["miss"], 600);
  EXPECT_GT(counts["tiny"], 3000);
  EXPECT_GT(counts["empty"], 20);
  EXPECT_GT(counts["long"], 3);
  EXPECT_THAT(characters, testing::IsSupersetOf({U'\0', U'\n', U'\r', U'\u017F', U'\u03C2',
                                                 U'\u212A', U'\U0001F600'}));
}

TEST(Generating, AddsNoCharacterNewerThanTheEngine) {
  const cases::Query rouble{.pattern = "[\u20BD]"};  // From Unicode 7.0.
  const auto has_rouble = [&](const char* dialect) {
    Random random(1);
    return std::ranges::any_of(
        Generator(*find_dialect(dialect)).subjects(random, {}, rouble, 20),
        [](const std::string& subject) { return subject.find("\u20BD") != std::string::npos; });
  };
  EXPECT_TRUE(has_rouble("go"));
  EXPECT_FALSE(has_rouble("phobos"));
}

TEST(Generating, MutantsKeepPartOfThePatternAndMostlyStayValid) {
  const Generator generator(default_dialect());
  const cases::Query query{.pattern = "first(x|y)+last"};
  Random random(1);
  std::set<std::string> valid;
  for (int i = 0; i < 100; ++i) {
    const std::string mutant = generator.mutated(random, {}, query);
    if (syntax::parse(mutant) && (mutant.starts_with("first") || mutant.ends_with("last"))) {
      valid.insert(mutant);
    }
  }
  EXPECT_GT(valid.size(), 60);
}

}  // namespace
}  // namespace rexam::fuzz
