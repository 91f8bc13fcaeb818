#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <set>

#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "samples.hpp"
#include "table/names.hpp"
#include "table/readings.hpp"
#include "table_sample.hpp"

namespace rexam::reports {
namespace {

using testing::HasSubstr;

const Results& tabled() {
  static const Results results = table_sample();
  return results;
}

const TableRow& row_in(const Table& table, std::string_view id) {
  return table.rows.at(std::ranges::find(table.rows, id, &TableRow::id) - table.rows.begin());
}

const TableCell& cell_in(const Table& table, std::string_view row, std::string_view column) {
  const auto found = std::ranges::find(table.columns, column, &TableColumn::id);
  return row_in(table, row).cells.at(found - table.columns.begin());
}

/// Such as "yes since 10.43, model".
std::string shown_in(const Table& table, std::string_view row, std::string_view column) {
  const TableCell& cell = cell_in(table, row, column);
  return row_in(table, row).readings.at(shown_reading(cell)).text +
         (since(cell).empty() ? "" : " since " + since(cell)) + ", " +
         std::string(table_name(footing_of(cell)));
}

TEST(Table, TheModelReadsWhatTheEnginesManualsSay) {
  for (const auto& [row, dialect, text] : std::to_array<std::array<std::string_view, 3>>({
           {"possessive", "java", "yes"},
           {"possessive", "go", "no"},
           {"possessive", "rust", "no, silently"},
           {"named-group", "python", "(?P<name>x)"},
           {"named-backreference", "python", "(?P=name)"},
           {"backreference", "gnu-bre", "yes"},
           {"count", "posix-bre", R"(x\{n,m\})"},
           {"lookahead", "posix-ere", "undefined"},
           {"fail-verb", "awk", "no, silently"},
           {"text-end", "python@3.13", R"(\Z)"},
           {"space", "go", "ASCII, no VT"},
           {"space", "ecmascript", "Unicode and BOM"},
           {"digit", "gawk", "n/a"},
           {"forward-backreference", "ecmascript", "matches nothing"},
           {"submatches", "gawk", "unspecified"},
           {"template-group", "re2", R"(\1)"},
           {"largest-count", "re2", "1000"},
           {"groups.duplicate_names", "java", "no"},
           {"groups.duplicate_names", "awk", "n/a"},
           {R"(escapes.\h)", "pcre2", "horizontal space"},
       })) {
    EXPECT_EQ(model_reading(topic_named(row), *find_dialect(dialect)).text, text)
        << row << " in " << dialect;
  }
}

TEST(Table, EveryMainRowHasWordsForEveryDialect) {
  std::set<std::string_view> ids;
  for (const Topic& topic : topics()) {
    EXPECT_TRUE(ids.insert(topic.heading.id).second) << topic.heading.id;
    std::set<Support> supports;
    for (std::size_t i = 0; topic.heading.tier == Tier::main && i < dialects().size(); ++i) {
      const Reading reading = model_reading(topic, dialects()[i]);
      EXPECT_NE(reading.text, "other") << topic.heading.id << " in " << dialects()[i].name;
      supports.insert(reading.support);
    }
    if (topic.heading.kind == RowKind::construct) {
      EXPECT_TRUE(supports.contains(Support::yes)) << "nothing has " << topic.heading.id;
    }
  }
}

TEST(Table, AnEngineConfirmsOnlyItsOwnReleases) {
  const Table& table = *tabled().table;
  EXPECT_EQ(shown_in(table, "possessive", "pcre2"), "yes, confirmed");
  EXPECT_EQ(shown_in(table, "possessive", "java"), "yes, model");
  EXPECT_EQ(shown_in(table, "open-minimum", "pcre2"), "yes since 10.43, model");
  EXPECT_EQ(cell_in(table, "open-minimum", "pcre2").checks.at(0).stretch, 0U);
  EXPECT_EQ(shown_in(table, "largest-count", "go"), "1000, confirmed");
  EXPECT_EQ(shown_in(table, "largest-count", "python"), "none known, model");
}

TEST(Table, AFaultShowsInItsCellAndNoOther) {
  const Table& table = *tabled().table;
  EXPECT_EQ(shown_in(table, "digit", "python"), "ASCII, contradicted");
  std::size_t contradicted = 0;
  for (const TableRow& row : table.rows) {
    contradicted += std::ranges::count(row.cells, Footing::contradicted, footing_of);
  }
  EXPECT_EQ(contradicted, 1U);
}

TEST(Table, AFaultInAFinePointShowsAsTheValueThatItAmountsTo) {
  constexpr auto rows = std::to_array<std::string_view>({"groups.lookbehind"});
  const Dialect& pcre2 = *find_dialect("pcre2@10.42");
  const std::array hearings{hearing_of("mine", pcre2, *find_dialect("python"), Seat::own, rows)};
  const Table table = survey(hearings, rows);
  std::string value = trait_value(*find_dialect("python"), rows[0]);
  std::ranges::replace(value, '_', ' ');
  EXPECT_EQ(shown_in(table, rows[0], "engine-1"), value + ", contradicted");
  EXPECT_THAT(cell_in(table, rows[0], "pcre2").checks, testing::IsEmpty());
}

TEST(Table, WhatAnEngineWasNotAskedIsNotConfirmed) {
  constexpr auto rows = std::to_array<std::string_view>({"lookahead"});
  const Dialect& java = *find_dialect("java");
  std::array hearings{hearing_of("java", java, java, Seat::dialect, rows)};
  CaseResult& last = hearings[0].run.results.back();
  last.actual = cases::Failure{cases::FailureKind::crash};
  EXPECT_EQ(shown_in(survey(hearings, rows), rows[0], "java"), "no answer, contradicted");
  last.actual = cases::Failure{cases::FailureKind::unsupported};
  EXPECT_EQ(shown_in(survey(hearings, rows), rows[0], "java"), "yes, model");
  hearings[0].run.results.pop_back();
  EXPECT_EQ(shown_in(survey(hearings, rows), rows[0], "java"), "yes, model");
}

TEST(Table, SaysWhatToWriteInstead) {
  const Table& table = *tabled().table;
  const Rewrite& count = cell_in(table, "open-minimum", "go").rewrites.at(0);
  EXPECT_EQ(table.columns[count.like].id + " " + count.original + " " + count.text,
            "pcre2 ba{,2} ba{0,2}");
  EXPECT_EQ(count.guarantee, "");
  EXPECT_EQ(cell_in(table, "digit", "rust").rewrites.at(0).text, "[0-9]");
  EXPECT_THAT(cell_in(table, "lookahead", "go").rewrites.at(0).guarantee,
              HasSubstr("same subjects"));
  EXPECT_THAT(cell_in(table, "lookahead", "java").rewrites, testing::IsEmpty());
}

TEST(Table, ComesBackFromItsFileAsItWas) {
  const std::string text = to_json_text(tabled());
  EXPECT_EQ(to_json_text(parse_results(text, "r.json")), text);
  const auto cell = nlohmann::json::parse(text)["table"]["rows"][2]["cells"]["pcre2"];
  EXPECT_EQ(cell["text"], "yes");
  EXPECT_EQ(cell["since"], "10.43");
  EXPECT_EQ(cell["basis"], "model");
}

TEST(Table, AFileWithABadIndexIsRefused) {
  const auto whole = nlohmann::ordered_json::parse(to_json_text(tabled()));
  const std::string cell = "/table/rows/0/cells/go/";
  for (const char* place : {"history/0/reading", "checks/0/engine", "checks/0/stretch",
                            "checks/0/reading", "checks/0/agrees", "rewrites/0/like", "history"}) {
    nlohmann::ordered_json broken = whole;
    broken.at(nlohmann::ordered_json::json_pointer(cell + place)) = 999;
    EXPECT_THAT([&] { parse_results(broken.dump(), "r.json"); },
                testing::ThrowsMessage<spec::FileError>(HasSubstr("table.rows[0].cells.go.")))
        << place;
  }
}

TEST(Table, MergingKeepsEveryEnginesChecks) {
  constexpr auto rows = std::to_array<std::string_view>({"possessive"});
  const Dialect& java = *find_dialect("java");
  const std::array hearings{hearing_of("java", java, java, Seat::dialect, rows),
                            hearing_of("mine", std::nullopt, java, Seat::own, rows)};
  const Table table = *merge({tabled(), {.table = survey(hearings, rows)}}).table;
  EXPECT_EQ(shown_in(table, "possessive", "java"), "yes, confirmed");
  EXPECT_EQ(table.engines.at(cell_in(table, "possessive", "java").checks.at(0).engine).name,
            "java");
  EXPECT_EQ(shown_in(table, "possessive", "engine-1"), "no, confirmed");
  EXPECT_EQ(shown_in(table, "possessive", "engine-2"), "yes, confirmed");
  EXPECT_EQ(shown_in(table, "digit", "engine-2"), "not asked, model");
}

TEST(Table, MarkdownOpensOnItAndKeepsTextAsText) {
  const std::string text = markdown_report(tabled());
  EXPECT_THAT(text, testing::StartsWith("# rexam report\n\n## Features by dialect\n"));
  EXPECT_THAT(text,
              HasSubstr("<code>x{,n}</code> | yes since 10.43 | yes ● | no, silently | no |"));
  EXPECT_THAT(text,
              HasSubstr("<code>(?&lt;name&gt;x)</code> | yes ● | as <code>(?P&lt;name&gt;x)"));
  EXPECT_THAT(text, HasSubstr(R"(python gives "ASCII" and its dialect "Unicode")"));
  EXPECT_THAT(text, testing::Not(HasSubstr("<img")));
}

}  // namespace
}  // namespace rexam::reports
