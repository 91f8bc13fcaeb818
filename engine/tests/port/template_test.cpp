#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "porting.hpp"
#include "rexam/printer.hpp"
#include "rexam/regex.hpp"

namespace rexam::port {
namespace {

TemplateOutcome ported_template(std::string_view from, std::string_view to,
                                std::string_view replacement, std::string_view pattern = "(a)(b)") {
  Porter porter(named(from), named(to));
  return porter.port_template(replacement, pattern, porter.port(pattern));
}

TEST(Template, WarnsOfANumberThatRunsIntoAName) {
  for (const char* to : {"go", "rust"}) {
    const TemplateOutcome outcome = ported_template("pcre2", to, "$1_x");
    EXPECT_EQ(outcome.as_is, Verdict::differs);
    EXPECT_EQ(outcome.translation, "${1}_x");
    EXPECT_THAT(outcome.warnings.at(0).message, testing::HasSubstr("names a group 1_x"));
  }
  const TemplateOutcome both = ported_template("go", "rust", "$1_x");
  EXPECT_EQ(both.as_is, Verdict::same);
  EXPECT_EQ(both.warnings.size(), 2U);
}

TEST(Template, IsRespelled) {
  EXPECT_EQ(ported_template("go", "re2", "$2\\$1$$").translation, R"(\2\\\1$)");
  EXPECT_EQ(ported_template("re2", "go", R"(\10$)").translation, "${1}0$$");
  EXPECT_EQ(ported_template("boost", "gawk", "<$&>&").translation, R"(<&>\&)");
  EXPECT_EQ(ported_template("go", "re2", "$x", "(?P<x>a)").translation, R"(\1)");
}

TEST(Template, HasAVerdictOfItsOwn) {
  EXPECT_EQ(ported_template("go", "pcre2", "$2-$1").as_is, Verdict::same);
  EXPECT_EQ(ported_template("go", "pcre2", "$").as_is, Verdict::rejected);
  EXPECT_EQ(ported_template("pcre2", "go", "$3").as_is, Verdict::invalid);
  EXPECT_EQ(ported_template("go", "pcre2", "$2", "(a)(b)?").as_is, Verdict::unknown);
  EXPECT_FALSE(ported_template("boost", "go", "\\U$1").translation);
}

TEST(Template, ATranslationReplacesAlikeInEveryDialect) {
  int translated = 0;
  for (const Dialect& from : dialects()) {
    for (const Dialect& to : dialects()) {
      Porter porter(from, to);
      const syntax::Printer printer(from);
      const std::string pattern = printer.group(syntax::GroupKind::capturing, "a") +
                                  printer.group(syntax::GroupKind::capturing, "b");
      const Outcome ported = porter.port(pattern);
      const std::string partner = ported.advice ? ported.advice->pattern : pattern;
      for (const char* replacement : {"$1$2", "\\2\\\\0", "&\\&$$", "${1}1x", "$0\\n"}) {
        const TemplateOutcome outcome = porter.port_template(replacement, pattern, ported);
        if (outcome.translation || outcome.as_is == Verdict::same) {
          translated += outcome.translation ? 1 : 0;
          EXPECT_EQ(Regex(pattern, {from}).replace("xaby", replacement),
                    Regex(ported.translation.value_or(partner), {to})
                        .replace("xaby", outcome.translation.value_or(replacement)))
              << replacement << " from " << from.name << " to " << to.name;
        }
      }
    }
  }
  EXPECT_GT(translated, 500);
}

}  // namespace
}  // namespace rexam::port
