#include "rexam/printer.hpp"

#include <gmock/gmock.h>

#include "rexam/fuzz/generator.hpp"
#include "rexam/fuzz/printing.hpp"
#include "rexam/schema.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

Dialect with_basic_operators(Dialect dialect) {
  for (const char mark : std::string_view("()|{}+?")) {
    const std::string meaning = trait_value(dialect, std::string("operators.") + mark);
    set_trait(dialect, std::string("operators.\\") + mark, meaning);
    set_trait(dialect, std::string("operators.") + mark, "none");
  }
  return dialect;
}

std::string printed(std::string_view pattern, std::string_view from, const Dialect& to) {
  const Result<std::string> text =
      syntax::print(*syntax::parse(pattern, {*find_dialect(from)}), pattern, {to});
  return text ? *text : "error at " + std::string(text.error().span.of(pattern));
}

TEST(Printer, PrintThenParseGivesTheSameTree) {
  std::vector<Dialect> all(dialects().begin(), dialects().end());
  all.push_back(*find_dialect("pcre2@latest"));
  all.push_back(with_basic_operators(*find_dialect("pcre2")));
  all.push_back(with_basic_operators(*find_dialect("gawk")));
  for (const Dialect& dialect : all) {
    const Generator generator(dialect);
    Random random(13);
    std::size_t trees = 0;
    for (int i = 0; i < 150; ++i) {
      Mix mix = varied_mix(random);
      mix.near_miss = 40;
      const cases::Query query = generator.query(random, mix);
      trees += syntax::parse(query.pattern, {dialect, query.flags}) ? 1 : 0;
      EXPECT_EQ(print_fault(dialect, query, generator.subjects(random, mix, query, 1)),
                std::nullopt)
          << dialect.name << " /" << utf8::visible(query.pattern) << "/" << query.flags;
    }
    EXPECT_GT(trees, 70) << dialect.name;
  }
}

TEST(Printer, WritesEachDialectsOwnSpelling) {
  const Dialect& pcre2 = *find_dialect("pcre2");
  EXPECT_EQ(printed(R"((*atomic:\Qa.\E)(?'n'\x41)\g{n}0)", "pcre2", pcre2),
            R"((?>a\.)(?P<n>A)\k<n>\x30)");
  EXPECT_EQ(printed(R"(\<(a|b){2}\+)", "rust", with_basic_operators(pcre2)),
            R"([[:<:]]\(a\|b\)\{2\}+)");
  EXPECT_EQ(printed(R"(\u00E9\x09\z)", "rust", *find_dialect("renamer")), R"(é\t\Z)");
}

TEST(Printer, KeepsOnlyTheParenthesesThatASetExpressionNeeds) {
  const Dialect& pcre2 = *find_dialect("pcre2@10.45");
  EXPECT_EQ(printed(R"((?[ (([a ] | \d) - (\- & !!\w)) ^ !(\t + [:alpha:]) ]))", pcre2.name, pcre2),
            R"((?[[a]+\d-\x2D&\w^!(\t+[:alpha:])]))");
}

TEST(Printer, SaysWhereADialectHasNoSpelling) {
  EXPECT_EQ(printed("a(?=b)", "pcre2", *find_dialect("go")), "error at a(?=b)");
  EXPECT_EQ(printed("ab*+c", "pcre2", *find_dialect("rust")), "error at b*+");
}

}  // namespace
}  // namespace rexam::fuzz
