#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/case_choice.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/releases.hpp"
#include "rexam/schema.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/spec/limits.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view list_details =
    R"(`cases` gives the written cases of every document; with --dialect, all that `rexam check` runs.

Examples:
  rexam list targets
  rexam list traits | grep lookbehind
  rexam list cases --feature class.posix
  rexam list cases --dialect go --json > go-cases.jsonl)";

/// The same items as a table and as JSON objects.
struct Listing {
  std::vector<std::vector<std::string>> rows;
  std::vector<nlohmann::ordered_json> objects;
};

Listing list_dialects() {
  Listing listing;
  for (const Dialect& dialect : dialects()) {
    const char* origin = std::array{"document", "implementation", "standard"}.at(
        static_cast<std::size_t>(dialect.origin));
    std::vector<std::string_view> releases;
    std::ranges::transform(releases_of(dialect), std::back_inserter(releases), &Dialect::release);
    std::string summary(dialect.summary);
    auto& object = listing.objects.emplace_back(
        nlohmann::ordered_json{{"name", dialect.name}, {"origin", origin}, {"summary", summary}});
    if (!releases.empty()) {
      object.update({{"release", dialect.release}, {"releases", releases}});
      std::erase(releases, dialect.release);
      summary += fmt::format("; release {}{}{}", dialect.release, releases.empty() ? "" : ", or @",
                             fmt::join(releases, " @"));
    }
    listing.rows.push_back({std::string(dialect.name), origin, summary});
  }
  return listing;
}

/// As a dialect file writes it.
nlohmann::ordered_json value_json(const Trait& trait, const std::string& value) {
  if (trait.kind == TraitKind::yes_or_no) {
    return value == "yes";
  }
  const bool is_number = trait.kind == TraitKind::bound && std::isdigit(value[0]) != 0;
  return is_number ? nlohmann::ordered_json::parse(value) : nlohmann::ordered_json(value);
}

nlohmann::ordered_json trait_json(const Trait& trait) {
  constexpr std::array kinds = {"boolean", "choice", "bound", "letters"};
  nlohmann::ordered_json values;
  for (const std::string& value : trait.values) {
    values.push_back(value_json(trait, value));
  }
  nlohmann::ordered_json examples;
  for (const TraitExample& example : trait.examples) {
    nlohmann::ordered_json object = cases::to_json(cases::query_of(example));
    object["subject"] = example.subject;
    object["dialect"] = trait.shown_in;
    examples.push_back(std::move(object));
  }
  return {{"name", trait.name},       {"kind", kinds.at(static_cast<std::size_t>(trait.kind))},
          {"values", values},         {"meaning", trait.meaning},
          {"feature", trait.feature}, {"example", examples.front()},
          {"examples", examples}};
}

std::string query_in_words(const cases::Query& query, std::string_view subject) {
  return fmt::format("{} /{}/{}{} in {}", to_string(query.op), utf8::visible(query.pattern),
                     utf8::visible(query.flags),
                     query.op == cases::Op::replace ? " by " + in_quotes(query.replacement) : "",
                     in_quotes(subject));
}

/// Values and meanings differ too much in length to be lined up.
Listing list_traits() {
  constexpr std::size_t most_values_shown = 20;
  Listing listing;
  for (const Trait& trait : all_traits()) {
    const std::array<std::string, 4> by_kind = {
        "true|false",
        trait.values.size() > most_values_shown
            ? fmt::format("rejected|literal|{} more", trait.values.size() - 2)
            : fmt::format("{}", fmt::join(trait.values, "|")),
        "NUMBER|unlimited", "LETTERS"};
    const TraitExample& example = trait.examples.front();
    listing.rows.push_back(
        {trait.name,
         fmt::format("{}  {}  Example: {}", by_kind.at(static_cast<std::size_t>(trait.kind)),
                     trait.meaning, query_in_words(cases::query_of(example), example.subject))});
    listing.objects.push_back(trait_json(trait));
  }
  return listing;
}

Listing list_features() {
  Listing listing;
  for (const spec::Feature& feature : spec::features()) {
    listing.rows.push_back({feature.id, feature.title});
    listing.objects.push_back({{"id", feature.id}, {"title", feature.title}});
  }
  return listing;
}

Listing list_targets() {
  Listing listing;
  for (const harness::Target& target : harness::targets()) {
    const bool installed = is_installed(target);
    listing.rows.push_back(
        {std::string(target.name), std::string(target.summary),
         target.dialect.empty() ? "" : fmt::format("dialect {}", target.dialect),
         installed ? "installed" : "not installed; to get it: " + install_command(target)});
    nlohmann::ordered_json& object = listing.objects.emplace_back();
    object = {{"name", target.name},
              {"summary", target.summary},
              {"dialect", nullptr},
              {"installed", installed}};
    if (!target.dialect.empty()) {
      object["dialect"] = target.dialect;
    }
    if (!installed) {
      object["install"] = install_command(target);
    }
  }
  return listing;
}

Listing list_limits() {
  Listing listing;
  spec::ProgramLimits in_force = spec::limits();
  for (const auto& [name, value] : spec::fields_of(in_force)) {
    listing.rows.push_back({std::string(name), std::to_string(*value)});
    listing.objects.push_back({{"name", name}, {"value", *value}});
  }
  return listing;
}

std::string case_in_words(const cases::Case& c) {
  return fmt::format("{}: {}: {}", utf8::visible(c.id), query_in_words(c.query, c.subject),
                     cases::describe(c.expected, c.subject));
}

Exit run_list(CommandLine& line) {
  line.describe("dialects|traits|features|targets|cases|limits [OPTION...]", list_details);
  bool json = false;
  std::optional<std::string> dialect;
  line.flag("--json", json, "Print JSON Lines: one object for each item");
  line.option("-d,--dialect", "D", dialect, "The dialect whose cases to list");
  CaseChoice choice(line);
  const std::vector<std::string> operands = line.parse();
  expect_operands(operands, {"what to list"});
  const std::string& kind = operands.front();

  if (kind == "cases") {
    const cases::Suite suite = choice.load(dialect ? &harness::dialect_named(*dialect) : nullptr);
    for (const cases::Case& c : suite.cases) {
      std::cout << (json ? cases::to_json_line(c) : case_in_words(c)) << '\n';
    }
    return Exit::ok;
  }
  const std::vector<std::string_view> kinds{"dialects", "traits", "features",
                                            "targets",  "cases",  "limits"};
  if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) {
    throw UsageError(harness::unknown_name("list", kind, kinds));
  }
  if (dialect || choice.is_filtered() || !choice.arguments().empty()) {
    throw UsageError("only a list of cases can be narrowed");
  }
  const Listing listing = kind == "dialects"   ? list_dialects()
                          : kind == "traits"   ? list_traits()
                          : kind == "features" ? list_features()
                          : kind == "targets"  ? list_targets()
                                               : list_limits();
  if (!json) {
    print_table(listing.rows);
    return Exit::ok;
  }
  for (const nlohmann::ordered_json& object : listing.objects) {
    std::cout << object.dump() << '\n';
  }
  return Exit::ok;
}

const Command list_command("list", Topic::looking_up,
                           "List dialects, traits, features, targets, cases or limits", run_list);

}  // namespace
}  // namespace rexam::cli
