#include <iostream>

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

void print_pieces_as_json(const Subject& subject, const std::vector<std::string_view>& pieces) {
  JsonLine line(subject.text);
  line.add("[");
  for (const std::string_view& piece : pieces) {
    line.add(&piece == pieces.data() ? "" : ",");
    line.add_string(piece);
  }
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
    const std::vector<std::string_view> pieces = regex->split(subject.text);
    if (trial.json()) {
      print_pieces_as_json(subject, pieces);
      return;
    }
    for (const std::string_view piece : pieces) {
      std::cout << label_of(subject) << in_quotes(piece) << '\n';
    }
  });
  return Exit::ok;
}

const Command split_command("split", Topic::trying, "Split text at a pattern's matches", run_split);

}  // namespace
}  // namespace rexam::cli
