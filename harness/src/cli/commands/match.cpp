#include <fmt/format.h>

#include <iostream>
#include <nlohmann/json.hpp>
#include <utility>

#include "cli/command.hpp"
#include "cli/json_line.hpp"
#include "cli/terminal.hpp"
#include "cli/trial.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/extract.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view match_details =
    R"(With no SUBJECT and no --file, each line of standard input is a subject. Offsets count bytes.
Exit status: 0 if any subject matched, 1 if none did, 2 if the pattern is rejected.

Examples:
  rexam match '(?P<year>\d{4})-(\d\d)' 'due 2024-05'
  rexam match --dialect awk 'a|ab' ab
  rexam match --all --flags i '\berror\b' --file server.log
  rexam match --dialect terraform --extract '(\w+)=(\w+)' key=value)";

struct MatchOptions {
  bool all = false;
  bool extract = false;
  bool count = false;
};

std::string located(Span span, std::string_view subject) {
  return fmt::format("{} at {}-{}", in_quotes(span.of(subject)), span.begin, span.end);
}

void print_match(const Regex& regex, const Match& match, const Subject& subject) {
  std::cout << label_of(subject) << located(match.span(), subject.text) << '\n';
  for (std::size_t group = 1; group < match.size(); ++group) {
    const std::string& name = regex.group_names()[group];
    const std::optional<Span> span = match.span(group);
    std::cout << fmt::format("  group {}{}: {}\n", group, name.empty() ? "" : " " + in_quotes(name),
                             span ? located(*span, subject.text) : "unset");
  }
}

/// Visits the first match, or all of them, and gives their number.
template <typename Visit>
std::size_t visit_matches(const Regex& regex, const Subject& subject, const MatchOptions& options,
                          const Visit& visit) {
  std::size_t count = 0;
  for (const Match& match : regex.find_all(subject.text)) {
    visit(match);
    ++count;
    if (!options.all) {
      break;
    }
  }
  return count;
}

std::size_t print_spans(const Regex& regex, const Subject& subject, const MatchOptions& options) {
  JsonLine line(subject.text);
  line.add(options.all ? "[" : "");
  std::string_view separator;
  const std::size_t count = visit_matches(regex, subject, options, [&](const Match& match) {
    line.add(std::exchange(separator, ","));
    line.add_spans(match);
  });
  line.add(options.all ? "]" : count == 0 ? "null" : "");
  line.finish();
  return count;
}

std::size_t print_host_values(const Regex& regex, const Subject& subject,
                              const MatchOptions& options) {
  const auto to_json = [](const std::optional<HostValue>& value) { return cases::to_json(value); };
  if (!options.all) {
    const std::optional<HostValue> value = extract(regex, subject.text);
    std::cout << to_json(value).dump() << '\n';
    return value ? 1 : 0;
  }
  std::size_t count = 0;
  extract_each(regex, subject.text, [&](HostValue value) {
    std::cout << (count++ == 0 ? '[' : ',') << to_json(std::move(value)).dump();
  });
  std::cout << (count == 0 ? "[]\n" : "]\n");
  return count;
}

Exit run_match(CommandLine& line) {
  line.describe("[OPTION...] PATTERN [SUBJECT...]", match_details);
  MatchOptions options;
  line.flag("-a,--all", options.all, "Find every match, not only the first");
  line.flag("--extract", options.extract, "Print Terraform's or Tremor's value, as JSON");
  line.flag("-c,--count", options.count,
            "Print only how many subjects match; with --all, how many matches");
  Trial trial(line);
  const std::optional<Regex> regex = trial.parse();
  if (!regex) {
    return Exit::cannot_run;
  }

  std::size_t matches = 0;
  trial.for_each_subject([&](const Subject& subject) {
    if (options.count) {
      matches += visit_matches(*regex, subject, options, [](const Match& /*match*/) {});
    } else if (options.extract) {
      matches += print_host_values(*regex, subject, options);
    } else if (trial.json()) {
      matches += print_spans(*regex, subject, options);
    } else {
      matches += visit_matches(*regex, subject, options,
                               [&](const Match& match) { print_match(*regex, match, subject); });
    }
  });
  if (options.count) {
    std::cout << matches << '\n';
  } else if (matches == 0 && !options.extract && !trial.json()) {
    std::cout << "no match\n";
  }
  return matches > 0 ? Exit::ok : Exit::found;
}

const Command match_command("match", Topic::trying, "Find a pattern with the reference engine",
                            run_match);

}  // namespace
}  // namespace rexam::cli
