#include "rexam/spec/defects.hpp"

#include <gmock/gmock.h>

#include "file_errors.hpp"

namespace rexam::spec {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

std::vector<std::string> sites_of(std::string_view shape, std::string_view pattern,
                                  const char* dialect = "pcre2") {
  const Parsed parsed = *parse_pattern(pattern, "", *find_dialect(dialect));
  std::vector<std::string> texts;
  for (const syntax::Node* node : Shape(shape).find(parsed)) {
    texts.emplace_back(node->span.of(pattern));
  }
  return texts;
}

std::string respelt(std::string_view pattern, std::string_view shape, std::string_view recipe,
                    std::string_view subject = "", const char* dialect = "pcre2") {
  const Parsed parsed = *parse_pattern(pattern, "", *find_dialect(dialect));
  return respell(parsed, Shape(shape).find(parsed), recipe, subject);
}

TEST(Shapes, WordsAndOperators) {
  EXPECT_THAT(sites_of("lazy", "a*b+?c{2}?"), ElementsAre("b+?", "c{2}?"));
  EXPECT_THAT(sites_of("lazy !counted | exact greedy", "a{3}b+?c{2}?"), ElementsAre("a{3}", "b+?"));
  EXPECT_THAT(sites_of("!(literal | concatenation)", "a.b"), ElementsAre("."));
  EXPECT_THAT(sites_of("property /_/", R"(\pL\p{Old_Italic})"), ElementsAre(R"(\p{Old_Italic})"));
  EXPECT_THAT(sites_of("literal ignore_case", "a(?i:b)c"), ElementsAre("b"));
  EXPECT_THAT(sites_of("group nullable", "(a)(b*)(c|)(?=d)"), ElementsAre("(b*)", "(c|)", "(?=d)"));
  EXPECT_THAT(sites_of("group zero_width", "(b*)(^$)(c{0})"), ElementsAre("(^$)", "(c{0})"));
  EXPECT_THAT(sites_of("literal leading", "a?(b|c)d"), ElementsAre("a", "b", "c"));
  EXPECT_THAT(sites_of("literal trailing", "ab(c*)"), ElementsAre("b", "c"));
}

TEST(Shapes, WordsForReferencesAndDialects) {
  EXPECT_THAT(sites_of("referenced", R"((a)(b)(c)\1(?(3)d))"), ElementsAre("(a)", "(c)"));
  EXPECT_THAT(sites_of("circular", R"((a)(b\1\2))"), ElementsAre("\\2"));
  EXPECT_THAT(sites_of("dot by_code_points", "a.", "ecmascript-u"), ElementsAre("."));
  EXPECT_THAT(sites_of("dot by_code_points", "a.", "ecmascript"), IsEmpty());
  EXPECT_THAT(sites_of("dot class_sets", "a.", "ecmascript-v"), ElementsAre("."));
  EXPECT_THAT(sites_of("dot class_sets", "a.", "ecmascript-u"), IsEmpty());
}

TEST(Shapes, Relations) {
  EXPECT_THAT(sites_of("literal inside(atomic)", "a(?>b(c))d"), ElementsAre("b", "c"));
  EXPECT_THAT(sites_of("literal parent(capturing)", "(a)(b+)"), ElementsAre("a"));
  EXPECT_THAT(sites_of("group has(dot)", "(a)((.))"), ElementsAre("((.))", "(.)"));
  EXPECT_THAT(sites_of("group child(dot)", "(a)((.))"), ElementsAre("(.)"));
  EXPECT_THAT(sites_of("two(negated)", R"([\S\d][\S\D])"), ElementsAre(R"([\S\D])"));
  EXPECT_THAT(sites_of("next(dot)", "ab.c"), ElementsAre("b"));
  EXPECT_THAT(sites_of("previous(dot)", "a.bc"), ElementsAre("b"));
  EXPECT_THAT(sites_of("literal before(dot)", "(a)(b.c)d"), ElementsAre("a", "b"));
  EXPECT_THAT(sites_of("literal after(dot)", "(a)(b.c)d"), ElementsAre("c", "d"));
  EXPECT_THAT(sites_of("group starts(dot)", "(a?.)(a.)"), ElementsAre("(a?.)"));
  EXPECT_THAT(sites_of("group ends(dot)", "(.a?)(.a)"), ElementsAre("(.a?)"));
  EXPECT_THAT(sites_of("refers(nullable)", R"((a)(?<n>b*)\1\2\k<n>)"),
              ElementsAre("\\2", "\\k<n>"));
  EXPECT_THAT(sites_of("dot anywhere(caret)", ".a"), IsEmpty());
}

TEST(Shapes, CopeWithManyBranches) {
  std::string pattern = "a";
  for (int i = 0; i < 20'000; ++i) {
    pattern += "|a";
  }
  EXPECT_EQ(sites_of("before(after(literal))", pattern).size(), 20'000);
}

TEST(Respelling, Recipes) {
  EXPECT_EQ(respelt("a(b(c))d", "capturing", "(?:<child>)"), "a(?:b(?:c))d");
  EXPECT_EQ(respelt(R"((\Q*\E))", "capturing", "(?:<child>)"), R"((?:\Q*\E))");
  EXPECT_EQ(respelt("xa+?", "repeat", "(<child>)<quantifier>"), "x(a)+?");
  EXPECT_EQ(respelt("a{2,4}?b{1,}", "repeat", "<unrolled>"), R"(aa(?:a(?:a)??)??bb*)");
  EXPECT_EQ(respelt(R"([a-c\d])", "bracket", "(?:<branches>)"), R"((?:[a-c]|[\d]))");
  EXPECT_EQ(respelt(R"(x[\W\d]+)", "negated", "<members>", "a-1]\n"), R"(x[%\n\-1\]]+)");
  EXPECT_EQ(respelt("a{1,3}b*?", "repeat", "<choices>", "ab"), "a(?:a(?:a|)|)(?:|b(?:|b))");
  EXPECT_EQ(respelt("a(bc)+d", "concatenation", "<reversed>"), "d(cb)+a");
  EXPECT_EQ(respelt("(a(?i)b)c", "concatenation !root", "<reversed>", "", "phobos"),
            "((?i-msx)b(?i-msx)(?i)(?-imsx)a(?i-msx))c");
  EXPECT_EQ(respelt(R"((.+)\1)", "backreference", "<captured>", "aab.b."), R"((.+)(?:b\.|a))");
  EXPECT_EQ(respelt("(?<=b)", "lookaround", "<places>", "bb"),
            R"((?:(?=[\s\S])(?![\s\S][\s\S])|(?![\s\S])))");
  EXPECT_EQ(respelt("ab?", "root", ".{<width>}", ""), ".{2}");
  EXPECT_EQ(respelt("(?x)a#b", "root", "(<node>)"), "((?x)a#b\n)");
  EXPECT_EQ(respelt(R"((.+)\1)", "backreference", "<first>", "aab.b."), "(.+)(?:a)");
  EXPECT_EQ(respelt(R"((.)\1)", "backreference", "<captured>", "%"), "(.)(?:[;])");
  EXPECT_EQ(respelt("(?#c)a", "root", "<node>|"), "(?#c)a|");
  EXPECT_EQ(respelt("a++b{2,}?", "repeat", "<child><counts>"), "a+b{2,}");
  EXPECT_EQ(respelt("a+?b?", "repeat", "<bounded>", "aa"), "a{1,5}?b?");
  EXPECT_EQ(respelt("a.", "dot", "(<node>){2}", "", "gnu-bre"), R"(a\(.\)\{2\})");
  EXPECT_EQ(respelt(R"([\q{ab|}a])", "root", "<members>", "ab", "ecmascript-v"), "(?:ab|[%a]|)");
}

TEST(Rewrites, ApplyTheirStepsInTurn) {
  const auto after = [](const std::string& rewrite, const char* pattern) -> std::string {
    const std::optional<Question> changed =
        rewritten({*find_dialect("go"), pattern, "im", "aab", "$1"},
                  read_rewrite(TomlValue::parse("r = " + rewrite, "f").at("r"), Shape("dot")));
    return changed ? changed->pattern + " " + changed->flags + " " + changed->subject + " " +
                         changed->replacement
                   : "no tree";
  };
  EXPECT_EQ(after("['(<node>)', { at = 'capturing', recipe = '<node>+' }]", "a."),
            "a(.)+ im aab $1");
  EXPECT_EQ(after("{ at = 'bracket', pattern = ['a', '\\U$&'] }", "a[ab]"), "a[Ab] im aab $1");
  EXPECT_EQ(after("{ flags = ['i', ''], subject = ['a', 'x'], template = ['1', '2'] }", "("),
            "( m xxb $2");
  EXPECT_EQ(after("'x'", "(?=.)"), "no tree");
  EXPECT_EQ(after("{ traits = { groups.lookahead = true }, recipe = 'x' }", "(?=.)"),
            "(?=x) im aab $1");
}

TEST(DefectsFitting, GoesByTargetAndShape) {
  const auto ids = [](const char* target, const char* pattern) {
    std::vector<std::string> all;
    for (const Defect* defect : defects_fitting(target, pattern, "")) {
      all.push_back(defect->id);
    }
    return all;
  };
  const auto has_it = testing::Contains("boost.negated-classes-intersect");
  EXPECT_THAT(ids("boost", R"(x[\W\D]+)"), has_it);
  EXPECT_THAT(ids("boost", R"(x[\W\d]+)"), Not(has_it));
  EXPECT_THAT(ids("boost", R"(x[\W\D)"), Not(has_it));
  EXPECT_THAT(ids("go", R"(x[\W\D]+)"), IsEmpty());
  EXPECT_THAT(ids("re2", "^(?:[Kk]|m)g$"), testing::Contains("re2.case-pair-gains-third-case"));
}

TEST(DefectReleases, ABackportMendsOnlyItsOwnBranch) {
  const Defect& defect = *find_defect("python.class-loses-astral-capital");
  for (const char* release : {"python@3.11.9", "python@3.12.7", "python@3.13.0"}) {
    EXPECT_TRUE(has_defect(release, defect)) << release;
  }
  for (const char* release : {"python@3.12.8", "python@3.12.11", "python@3.13.1"}) {
    EXPECT_FALSE(has_defect(release, defect)) << release;
  }
}

TEST(DefectFiles, ABadSignatureIsRefusedWithItsPlace) {
  const auto error = [](const std::string& signature) {
    return file_error_of([&] {
      read_defects(TomlValue::parse(
          "dialect = 'go'\n[[defect]]\nid = 'go.x'\nsummary = ''\nevidence = ''\npattern = ''\n"
          "subject = ''\nactual = ''\nright = ''\n[defect.signature]\n" +
              signature,
          "f"));
    });
  };
  EXPECT_EQ(error("symptoms = ['end']\nshape = 'lazy'"), "no error");
  EXPECT_EQ(error("symptoms = ['end']\nshape = 'has(lasy)'"),
            "f:12:9: in column 5 of the shape: unknown word `lasy`");
  EXPECT_THAT(error("symptoms = ['end']\nshape = 'has(lazy'"), testing::EndsWith("expected )"));
  EXPECT_THAT(error("symptoms = ['odd']\nshape = 'lazy'"), testing::HasSubstr("unknown symptom"));
  EXPECT_THAT(error("symptoms = ['end']"), testing::HasSubstr("needs a `shape`"));
  const std::string sound = "symptoms = ['end']\ntext = 'a'\n";
  EXPECT_THAT(error(sound + "predictions = ['x']"), testing::HasSubstr("a recipe needs a `shape`"));
  EXPECT_THAT(error(sound + "predictions = [{ traits = { classes.digit = 'roman' } }]"),
              testing::AllOf(testing::StartsWith("f:13:"), testing::HasSubstr("roman")));
  EXPECT_THAT(error(sound + "repairs = [{ traits = { classes.digit = 'ascii' } }]"),
              testing::HasSubstr("cannot change `traits`"));
  EXPECT_THAT(error(sound + "repairs = [{ subject = ['a'] }]"),
              testing::HasSubstr("a regex and a template"));
  EXPECT_THAT(error(sound + "repairs = [{ subject = ['a', '$1'] }]"),
              testing::HasSubstr("no such group"));
}

}  // namespace
}  // namespace rexam::spec
