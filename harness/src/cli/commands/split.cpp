#include <iostream>
#include <utility>

#include "cli/command.hpp"
#include "cli/json_line.hpp"
#include "cli/terminal.hpp"
#include "cli/trial.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view split_details =
    R"(Prints each piece on a line, in quotes. The dialect decides which empty pieces there are.
With no SUBJECT and no --file, each line of standard input is a subject.

Examples:
  rexam split ',\s*' 'a, b,,c'
  rexam split --dialect awk --json 'x*' abc)";

void print_pieces_as_json(const Regex& regex, const Subject& subject) {
  JsonLine line(subject.text);
  line.add("[");
  std::string_view separator;
  const auto add = [&](std::string_view piece) {
    line.add(std::exchange(separator, ","));
    line.add_string(piece);
  };
  regex.split_into(add, subject.text);
  line.add("]");
  line.finish();
}

Exit run_split(CommandLine& line) {
  line.describe("[OPTION...] PATTERN [SUBJECT...]", split_details);
  Trial trial(line);
  const std::optional<Regex> regex = trial.parse();
  if (!regex) {
    return Exit::cannot_run;
  }
  trial.for_each_subject([&](const Subject& subject) {
    if (trial.json()) {
      print_pieces_as_json(*regex, subject);
      return;
    }
    const auto print = [&](std::string_view piece) {
      std::cout << label_of(subject) << in_quotes(piece) << '\n';
    };
    regex->split_into(print, subject.text);
  });
  return Exit::ok;
}

const Command split_command("split", Topic::trying, "Split text at a pattern's matches", run_split);

}  // namespace
}  // namespace rexam::cli
