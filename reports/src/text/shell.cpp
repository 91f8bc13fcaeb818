#include "text/shell.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rexam/utf8.hpp"

namespace rexam::reports {
namespace {

bool needs_no_quotes(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         std::string_view("_-./:,+@").find(c) != std::string_view::npos;
}

std::string single_quoted(std::string_view text) {
  std::string word = "'";
  for (const char c : text) {
    word += c == '\'' ? std::string_view(R"('\'')") : std::string_view(&c, 1);
  }
  return word + "'";
}

/// Octal, because shells disagree on how many digits `\x` takes.
std::string dollar_quoted(std::string_view text) {
  std::string word = "$'";
  for (const char c : text) {
    if (c >= ' ' && c <= '~' && c != '\'' && c != '\\' && c != '!') {
      word += c;
    } else {
      word += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
  }
  return word + "'";
}

}  // namespace

std::string shell_word(std::string_view text) {
  if (!text.empty() && std::ranges::all_of(text, needs_no_quotes)) {
    return std::string(text);
  }
  return utf8::visible(text) == text ? single_quoted(text) : dollar_quoted(text);
}

std::string replay_prefix(const Run& run, std::string_view case_dialect) {
  std::string command = "rexam check";
  for (const std::string& argument : run.target.arguments) {
    command += " " + shell_word(argument);
  }
  const bool as_claimed = run.question == Question::conformance || case_dialect.empty();
  const Dialect* bare = find_dialect(run.target.dialect);
  const bool is_bare = bare == nullptr || bare->release == run.target.release;
  const std::string dialect = !as_claimed ? std::string(case_dialect)
                              : is_bare   ? run.target.dialect
                                          : held_to(run.target);
  if (!dialect.empty() && std::ranges::count(run.target.arguments, "--dialect") == 0) {
    command += " --dialect " + shell_word(dialect);
  }
  return command + " --id ";
}

std::string replay_command(const Run& run, const cases::Case& c) {
  return replay_prefix(run, c.dialect) + shell_word(c.id);
}

}  // namespace rexam::reports
