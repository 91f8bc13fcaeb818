#include <iostream>

#include "cli/command.hpp"
#include "cli/json_line.hpp"
#include "cli/log_guard.hpp"
#include "cli/terminal.hpp"
#include "cli/trial.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view replace_details =
    R"(TEMPLATE is in the dialect's own syntax. With no SUBJECT and no --file, each line of standard
input is a subject. On a terminal, control characters in the result are shown as escapes.

Examples:
  rexam replace '(\w+)@(\w+)' '$2 at $1' ann@home
  rexam replace --dialect renamer '^(\w)' '\U$1' 'holiday.jpg'
  rexam replace --limit 1 '\s+' ' ' --file notes.txt)";

/// Keeps line ends and tabs, which a terminal can be trusted with.
void print_harmless(std::string_view text) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\n\t"), text.size());
    std::cout << utf8::visible(text.substr(0, end)) << text.substr(end, 1);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

Exit run_replace(CommandLine& line) {
  line.describe("[OPTION...] PATTERN TEMPLATE [SUBJECT...]", replace_details);
  std::optional<std::size_t> limit;
  line.option("-n,--limit", "N", limit, "Replace only the first N matches in each subject");
  Trial trial(line);
  const std::optional<Regex> regex = trial.parse();
  if (!regex) {
    return Exit::cannot_run;
  }
  const std::string replacement = trial.take_operand("TEMPLATE");
  const std::size_t count = limit.value_or(all_matches);
  Sink print = print_harmless;
  if (!trial.json() && !output_is_terminal()) {
    LogGuard::lift(std::cout);  // The result is data, as sed's is.
    print = [](std::string_view piece) { std::cout << piece; };
  }
  try {
    trial.for_each_subject([&](const Subject& subject) {
      if (trial.json()) {
        JsonLine json(subject.text);
        json.add("\"");
        regex->replace_into([&](std::string_view piece) { json.add_to_string(piece); },
                            subject.text, replacement, count);
        json.add("\"");
        json.finish();
        return;
      }
      regex->replace_into(print, subject.text, replacement, count);
      std::cout << subject.ending;
    });
  } catch (const Exception& exception) {
    if (exception.error().source != ErrorSource::replacement) {
      throw;
    }
    std::cerr << "error: " << exception.what() << '\n'
              << underline(replacement, exception.error().span);
    return Exit::cannot_run;
  }
  return Exit::ok;
}

const Command replace_command("replace", Topic::trying, "Replace a pattern's matches by a template",
                              run_replace);

}  // namespace
}  // namespace rexam::cli
