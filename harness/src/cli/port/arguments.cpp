#include "cli/port/arguments.hpp"

#include <fmt/format.h>

#include "cli/baseline_files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

port::Terms parse_subjects(const std::vector<std::string>& names) {
  port::Terms terms;
  for (const std::string& name : names) {
    if (name != "ascii" && name != "line") {
      throw UsageError(fmt::format("--subjects takes ascii or line, and may be repeated; not '{}'",
                                   utf8::visible(name)));
    }
    (name == "ascii" ? terms.is_ascii : terms.is_line) = true;
  }
  return terms;
}

std::map<char, std::string> parse_renamings(const std::vector<std::string>& pairs) {
  std::map<char, std::string> renamed;
  for (const std::string& pair : pairs) {
    if (pair.find('=') != 1) {
      throw UsageError(fmt::format(
          "--rename-flag takes a letter, = and the target's letters, as in m=s or u=; not '{}'",
          utf8::visible(pair)));
    }
    renamed[pair[0]] = pair.substr(2);
  }
  return renamed;
}

}  // namespace

port::Agreement parse_agreement(const std::string& name) {
  using enum port::Agreement;
  for (const port::Agreement agreement : {groups, span, match}) {
    if (name == to_string(agreement)) {
      return agreement;
    }
  }
  throw UsageError(
      fmt::format("--compare takes groups, span or match, not '{}'", utf8::visible(name)));
}

PortArguments::PortArguments(CommandLine& line) {
  std::optional<std::string> compare;
  std::optional<std::string> format;
  std::vector<std::string> subjects;
  std::vector<std::string> renamings;
  bool literals = false;
  line.option("--from", "A", from,
              "The patterns' dialect: NAME[@RELEASE] or FILE.toml (default: the file's)");
  line.option("--to", "B", to, "The dialect to port them to; may be repeated");
  line.option("--compare", "WHAT", compare, "What must be the same: groups, span or match");
  line.option("--subjects", "KIND", subjects,
              "What every subject is known to be: ascii or line; may be repeated");
  line.option("--pattern", "P", pattern, "Port this pattern, in place of a file's");
  line.option("--key", "NAME", reading.keys,
              "Port the strings under this key too; may be repeated");
  line.option("--format", "KIND", format,
              "What the named files hold: lines, jsonl, json, yaml, toml or terraform");
  line.flag("--literals", literals, "Read /pattern/flags as a pattern and its flags");
  line.option("--exclude", "GLOB", reading.excluded,
              "Pass over these files and folders; may be repeated");
  line.flag("--allow-empty", allow_empty, "Pass even if no pattern is found");
  line.option("--flags", "LETTERS", flags, "The flags given beside the patterns, such as im");
  line.option("--to-flags", "LETTERS", target_flags, "Those given in the target, if they differ");
  line.option("--rename-flag", "A=B", renamings,
              "The target spells flag A as B, which may be empty; may be repeated");
  line.option("--template", "TEXT", replacement, "Port this replacement string too");
  line.option("--steps", "N", steps, "The budget for one proof (default: 15000000)");
  line.option("-j,--jobs", "N", jobs, "Port N patterns at once (default: one for each core)");
  line.flag("--verify", verify, "Run witnesses and translations on the installed engines");
  line.flag("--json", json, "Print one JSON object for each pattern, place and target");
  line.flag("--all", all, "On a terminal, print every message of a long run");
  line.option("--sarif", "FILE", sarif, "Write SARIF 2.1.0, with each translation as a fix");
  line.option("--baseline", "FILE", baseline, "Accept the differences that this file lists");
  line.option("--write-baseline", "FILE", new_baseline, "Record today's differences");
  paths = line.parse();

  agreement = compare ? std::optional(parse_agreement(*compare)) : std::nullopt;
  terms = parse_subjects(subjects);
  renamed_flags = parse_renamings(renamings);
  reading.format = format ? std::optional(parse_file_format(*format)) : std::nullopt;
  reading.slashes = literals ? Slashes::unwrapped : Slashes::kept;
  for (const std::optional<std::string>& output : {sarif, baseline, new_baseline}) {
    if (output) {
      reading.outputs.push_back(*output);
    }
  }
  check();
}

void PortArguments::check() const {
  const std::initializer_list<std::pair<bool, const char*>> faults{
      {to.empty(), "--to is missing"},
      {pattern.has_value() != paths.empty(), "give either --pattern, or files and folders"},
      {pattern && !from, "--from is missing"},
      {replacement && agreement && agreement != port::Agreement::groups,
       "--template needs --compare groups, since a template reads the groups"},
      {target_flags && !renamed_flags.empty(), "give either --to-flags or --rename-flag"},
      {jobs == 0U, "--jobs takes a number from 1 up"},
      {json && sarif == "-", "--json and --sarif cannot both have standard output"},
      {new_baseline == "-", "--write-baseline needs a file"}};
  for (const auto& [holds, message] : faults) {
    if (holds) {
      throw UsageError(message);
    }
  }
  OutputClaims claims;
  for (const std::string& path : paths) {
    claims.reserve("the patterns", path);
  }
  claims.claim("--write-baseline", new_baseline);
  claims.reserve("--baseline", baseline.value_or(""));
  claims.claim("--sarif", sarif);
}

Inquiry PortArguments::inquiry_for(const ListedPattern& entry, const Side& source,
                                   const Side& target) const {
  Inquiry inquiry{&source, &target, entry.pattern, entry.flags.value_or(flags.value_or(""))};
  for (const char letter : inquiry.flags) {
    const auto renamed = renamed_flags.find(letter);
    inquiry.target_flags +=
        renamed == renamed_flags.end() ? std::string(1, letter) : renamed->second;
  }
  inquiry.target_flags = entry.target_flags.value_or(target_flags.value_or(inquiry.target_flags));
  inquiry.replacement = entry.replacement ? entry.replacement->value : replacement;
  inquiry.terms = terms;
  if (!inquiry.replacement && entry.use != Use::replace) {
    inquiry.terms.agreement = agreement.value_or(entry.use == Use::test ? port::Agreement::match
                                                                        : port::Agreement::groups);
  }
  return inquiry;
}

}  // namespace rexam::cli
