// One pattern as a C++ header. The engine writes the text; see rexam/generate.hpp.

#include "rexam/generate.hpp"

#include <iostream>

#include "cli/command.hpp"
#include "cli/holding.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view generate_details =
    R"(The header declares NAME, a constant with the is_match, find and find_all of rexam::Regex.
Compile it as C++20, and link the library. A note says if a search falls back to the engine.
For many patterns, there is the CMake function rexam_add_patterns.
Exit status: 0 if the header is written, 2 if the pattern or the name is rejected.

Examples:
  rexam generate --name date --pattern '(\d{4})-(\d\d)' --out date.hpp
  rexam generate --dialect go --flags i --name log::level --pattern 'warn|error' --out level.hpp)";

Exit run_generate(CommandLine& line) {
  line.describe("[OPTION...] --name NAME --pattern P --out FILE.hpp", generate_details);
  std::optional<std::string> name;
  std::optional<std::string> pattern;
  std::optional<std::string> pattern_file;
  std::optional<std::string> dialect;
  std::optional<std::string> flags;
  std::optional<std::string> out;
  line.option("--name", "NAME", name, "The variable's name, perhaps with a namespace");
  line.option("--pattern", "P", pattern, "The pattern");
  line.option("--pattern-file", "FILE", pattern_file, "Read the pattern from a file");
  line.option("-d,--dialect", "D", dialect, "A name or a FILE.toml (default: union)");
  line.option("--flags", "LETTERS", flags, "The dialect's flags, such as im");
  line.option("--out", "FILE.hpp", out, "The header to write, or - for standard output");
  expect_operands(line.parse(), {});
  if (!name || !out) {
    throw UsageError(name ? "--out is missing" : "--name is missing");
  }
  if (pattern.has_value() == pattern_file.has_value()) {
    throw UsageError(pattern ? "give --pattern or --pattern-file, not both"
                             : "--pattern is missing");
  }

  NamedPattern given{.name = *name,
                     .pattern = pattern ? *pattern : spec::read_text(*pattern_file),
                     .flags = flags.value_or(""),
                     .limits = spec::limits().engine,
                     .place = pattern_file.value_or("")};
  if (pattern_file && given.pattern.ends_with('\n')) {
    given.pattern.pop_back();
  }
  if (dialect) {
    given.dialect = names_a_file(*dialect) ? *dialect : std::string(dialect_given(*dialect).name);
  }
  const GeneratedHeader header = generate_header(std::span(&given, 1));
  std::cerr << header.messages;
  if (!header.text) {
    std::cerr << (header.has_passed_limit ? spec::how_to_raise_limits : "");
    return Exit::cannot_run;
  }
  spec::write_whole(*out, *header.text);
  return Exit::ok;
}

const Command generate_command("generate", Topic::trying,
                               "Turn a pattern into a C++ header that searches for it",
                               run_generate);

}  // namespace
}  // namespace rexam::cli
