#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/holding.hpp"
#include "rexam/cases/comparison.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view compare_details =
    R"(Groups every dialect and installed engine by its answer. Each group after the first names the
fewest traits that turn a dialect of the first group into one of its own. An engine that does not
give its own dialect's answer is pointed out. Exit status: 0 if all agree, 1 if not.

Examples:
  rexam compare 'a$' $'a\n'
  rexam compare --all 'a*' baaac
  rexam compare --template '<$1>' '(a)|b' ab)";

/// Leaves out the engines that do not offer the operation.
std::vector<cases::EngineAnswer> ask_engines(const Field& field, const Timeout& timeout,
                                             const cases::Query& query,
                                             const std::string& subject) {
  const std::vector<Contender> contenders = field.contenders();
  const harness::Patience patience = timeout.patience();
  std::vector<cases::EngineAnswer> answers = in_parallel(contenders.size(), [&](std::size_t i) {
    harness::Client client(contenders[i].launch, patience);
    const harness::Hello& hello = client.hello();
    if (reason_not_to_ask(hello, query, subject)) {
      return cases::EngineAnswer();
    }
    return cases::EngineAnswer{hello.name, harness::claimed_dialect(hello),
                               client.ask(query, subject)};
  });
  for (std::size_t i = 0; field.is_chosen() && i < answers.size(); ++i) {
    if (answers[i].name.empty()) {
      std::cerr << fmt::format("note: {} is left out, since it cannot be asked this\n",
                               utf8::visible(contenders[i].launch.label));
    }
  }
  std::erase_if(answers, [](const cases::EngineAnswer& engine) { return engine.name.empty(); });
  return answers;
}

std::vector<std::string_view> dialect_names(const cases::Camp& camp) {
  std::vector<std::string_view> names;
  names.reserve(camp.dialects.size());
  for (const Dialect* dialect : camp.dialects) {
    names.push_back(dialect->name);
  }
  return names;
}

/// The answer on one line, without the adapter's stderr or the rest of a long message.
std::string headline(cases::Answer answer, const std::string& subject) {
  if (auto* failure = std::get_if<cases::Failure>(&answer)) {
    std::string& message = failure->message;
    message.resize(std::min({message.find("; its stderr"), message.find('\n'), message.size()}));
  }
  return cases::describe(answer, subject);
}

void print_later_lines(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  std::istringstream lines(failure != nullptr ? failure->message : "");
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line)) {
    std::cout << "  | " << utf8::visible(line) << '\n';
  }
}

void print_camp(const cases::Camp& camp, const std::string& subject) {
  std::cout << headline(camp.answer, subject) << '\n';
  print_later_lines(camp.answer);
  if (!camp.dialects.empty()) {
    std::cout << fmt::format("  dialects: {}\n", fmt::join(dialect_names(camp), " "));
  }
  if (!camp.engines.empty()) {
    std::cout << utf8::visible(fmt::format("  engines:  {}", fmt::join(camp.engines, " "))) << '\n';
  }
  if (const auto& separation = camp.separation) {
    for (const TraitDifference& trait : separation->traits) {
      std::cout << fmt::format("  trait:    {} is {} in {}, but {} in {}\n", trait.name,
                               trait.second, separation->to->name, trait.first,
                               separation->from->name);
    }
  }
}

void print_comparison(const cases::Comparison& comparison, const std::string& subject) {
  for (const cases::Camp& camp : comparison.camps) {
    std::cout << (&camp == &comparison.camps.front() ? "" : "\n");
    print_camp(camp, subject);
  }
  for (const auto& [engine, expected] : comparison.departures) {
    std::cout << fmt::format(
        "\nThe engine {} parts from its own dialect, {}.\n  expected: {}\n  actual:   {}\n",
        utf8::visible(engine.name), engine.dialect->name, cases::describe(expected, subject),
        headline(engine.answer, subject));
  }
}

nlohmann::ordered_json comparison_json(const cases::Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  Json json{{"groups", Json::array()}, {"departures", Json::array()}};
  for (const cases::Camp& camp : comparison.camps) {
    Json group{{"answer", cases::to_json(camp.answer)},
               {"dialects", dialect_names(camp)},
               {"engines", camp.engines},
               {"traits", Json::array()}};
    for (const TraitDifference& trait : camp.separation.value_or(cases::Separation()).traits) {
      group["traits"].push_back({{"name", trait.name},
                                 {"values",
                                  {{std::string(camp.separation->from->name), trait.first},
                                   {std::string(camp.separation->to->name), trait.second}}}});
    }
    json["groups"].push_back(std::move(group));
  }
  for (const auto& [engine, expected] : comparison.departures) {
    json["departures"].push_back({{"engine", engine.name},
                                  {"dialect", engine.dialect->name},
                                  {"expected", cases::to_json(expected)},
                                  {"actual", cases::to_json(engine.answer)}});
  }
  return json;
}

/// The built-in ones, each release that changed the answer, and those that were asked for.
std::vector<Dialect> dialects_to_compare(const std::vector<std::string>& added,
                                         const cases::Query& query, const std::string& subject) {
  std::vector<Dialect> compared;
  for (const Dialect& dialect : dialects()) {
    compared.push_back(dialect);
    cases::Answer last = cases::ask_reference(dialect, query, subject);
    for (const Dialect& release : releases_of(dialect)) {
      cases::Answer answer = cases::ask_reference(release, query, subject);
      if (std::exchange(last, answer) != answer) {
        compared.push_back(release);
      }
    }
  }
  for (const std::string& name : added) {
    const Dialect& dialect = dialect_given(name);
    if (!dialect.file.empty() || std::ranges::count(compared, dialect.name, &Dialect::name) == 0) {
      compared.push_back(dialect);
    }
  }
  return compared;
}

Exit run_compare(CommandLine& line) {
  line.describe("[OPTION...] PATTERN SUBJECT", compare_details);
  std::optional<std::string> flags;
  std::optional<std::string> replacement;
  std::vector<std::string> added;
  bool all = false;
  bool split = false;
  bool dialects_only = false;
  bool json = false;
  line.option("--flags", "LETTERS", flags, "Flags, such as im");
  line.option("-d,--dialect", "D", added, "Compare this file or release too; may be repeated");
  line.flag("-a,--all", all, "Compare every match, not only the first");
  line.flag("--split", split, "Compare the pieces between the matches");
  line.option("--template", "TEXT", replacement, "Compare the result of replacing every match");
  line.flag("--dialects-only", dialects_only, "Run no engine but the reference");
  line.flag("--json", json, "Print one JSON object");
  Field field(line);
  Timeout timeout(line);
  const std::vector<std::string> operands = line.parse();
  expect_operands(operands, {"PATTERN", "SUBJECT"});
  if (split && (all || replacement)) {
    throw UsageError("--split goes with neither --all nor --template");
  }
  const cases::Op op = replacement ? cases::Op::replace
                       : split     ? cases::Op::split
                       : all       ? cases::Op::find_all
                                   : cases::Op::find;
  const cases::Query query{op, operands[0], flags.value_or(""), replacement.value_or("")};
  const std::string& subject = operands[1];

  const std::vector<Dialect> compared = dialects_to_compare(added, query, subject);

  std::vector<cases::EngineAnswer> engines;
  if (!dialects_only) {
    engines = ask_engines(field, timeout, query, subject);
    for (const reports::MissingTarget& missing : field.missing()) {
      std::cerr << fmt::format("note: {} is not installed; to get it: {}\n", missing.name,
                               missing.install);
    }
  }
  const cases::Comparison comparison = cases::compare(query, subject, compared, engines);
  if (json) {
    std::cout << comparison_json(comparison).dump() << '\n';
  } else {
    print_comparison(comparison, subject);
  }
  return comparison.camps.size() == 1 ? Exit::ok : Exit::found;
}

const Command compare_command("compare", Topic::trying,
                              "Show every dialect's and engine's answer side by side", run_compare);

}  // namespace
}  // namespace rexam::cli
