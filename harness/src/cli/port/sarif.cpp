#include "cli/port/sarif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "cli/port/json.hpp"
#include "cli/port/wording.hpp"
#include "cli/sources/folders.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

struct SarifRule {
  std::string_view id;
  std::string_view level;
  std::string_view description;
};

constexpr auto sarif_rules = std::to_array<SarifRule>({
    {"differs", "error", "The pattern gives another answer in the target dialect."},
    {"rejected", "error", "The target dialect refuses the pattern."},
    {"invalid", "error", "The pattern's own dialect refuses it, or its line cannot be read."},
    {"unknown", "error", "The pattern could be proved neither the same nor different."},
    {"template", "error", "The replacement string is not the same in the target dialect."},
    {"not-verified", "error", "A real engine's answer is not that of the reference engine."},
    {"known-defect", "warning", "The pattern may meet a known defect of the target's engine."},
    {"caution", "warning", "Something that the proofs do not cover may go wrong in the target."},
    {"skipped", "note", "The file does not spell the pattern out, so it was not checked."},
});

/// In any SARIF message, `{0}` would be a placeholder.
std::string with_braces_doubled(std::string_view text) {
  std::string doubled;
  for (const char c : text) {
    doubled.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  return doubled;
}

/// Even in plain text `[a](b)` would be a link, so a message that has one gets backslashes.
PortJson plain_message(std::string_view text) {
  const bool has_link = text.find("](") != std::string_view::npos;
  std::string escaped;
  for (const char c : utf8::visible(text)) {
    escaped += has_link && (c == '[' || c == ']' || c == '\\') ? "\\" : "";
    escaped += c;
  }
  return {{"text", with_braces_doubled(escaped)}};
}

/// A block of code, in which nothing is markup. No line of `lines` can close a longer fence.
std::string fenced(std::string_view lines) {
  std::size_t longest = 2;
  std::size_t run = 0;
  for (const char c : lines) {
    run = c == '`' ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return fmt::format("{0}text\n{1}{0}", std::string(longest + 1, '`'), lines);
}

PortJson artifact_of(const SourceFile& file) {
  const std::string path = tidy_path(file.name());
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool is_plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                          (c >= '-' && c <= '9') || c == '_' || c == '~';
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return {{"uri", uri}};
}

PortJson region_of(Position start, Position end) {
  return {{"startLine", start.line},
          {"startColumn", start.column},
          {"endLine", end.line},
          {"endColumn", end.column}};
}

/// `span` is in the pattern.
PortJson result_of(const Passage& passage, std::string_view rule_id, std::string_view message,
                   Span span) {
  const ListedPattern& entry = passage.entry;
  const auto rule = std::ranges::find(sarif_rules, rule_id, &SarifRule::id);
  const PortJson location{
      {"artifactLocation", artifact_of(*entry.file)},
      {"region", region_of(entry.position_of(span.begin), entry.position_of(span.end))}};
  return {{"ruleId", rule->id},
          {"ruleIndex", rule - sarif_rules.begin()},
          {"level", rule->level},
          {"message", plain_message(message)},
          {"locations", PortJson::array({PortJson{{"physicalLocation", location}}})},
          {"properties",
           {{"from", passage.from().dialect.name},
            {"to", passage.to().dialect.name},
            {"terms", terms_json(passage.findings.outcome.terms)}}}};
}

std::optional<PortJson> fix_of(const Passage& passage) {
  const port::Outcome& outcome = passage.findings.outcome;
  const std::optional<port::TemplateOutcome>& replaced = passage.findings.template_outcome;
  if (!outcome.translation && outcome.as_is != port::Verdict::same) {
    return std::nullopt;
  }
  const SourceFile& file = *passage.entry.file;
  PortJson replacements = PortJson::array();
  for (const Edit& edit : passage.entry.edits_for(
           outcome.translation, replaced ? replaced->translation : std::nullopt)) {
    replacements.push_back({{"deletedRegion", region_of(file.position_of(edit.span.begin),
                                                        file.position_of(edit.span.end))},
                            {"insertedContent", {{"text", cases::text_to_json(edit.text)}}}});
  }
  if (replacements.empty()) {
    return std::nullopt;
  }
  const bool drops_flags = outcome.translation && !passage.inquiry.target_flags.empty();
  const PortJson change{{"artifactLocation", artifact_of(file)}, {"replacements", replacements}};
  return PortJson{{"description", plain_message(fmt::format(
                                      "Write the translation for {}{}.", passage.to().dialect.name,
                                      drops_flags ? ", which takes no flags beside it" : ""))},
                  {"artifactChanges", PortJson::array({change})}};
}

/// For a pattern that is not the same, or whose template is not.
PortJson difference_result(const Passage& passage) {
  const port::Outcome& outcome = passage.findings.outcome;
  const bool is_template = outcome.as_is == port::Verdict::same;
  const std::vector<port::Cause>& causes =
      is_template ? passage.findings.template_outcome->causes : outcome.causes;
  PortJson result = result_of(
      passage, is_template ? "template" : to_string(outcome.as_is), passage_sentences(passage),
      is_template || causes.empty() ? Span{0, passage.entry.pattern.size()} : causes[0].spans[0]);
  result["message"]["markdown"] = with_braces_doubled(fenced(passage_text(passage)));
  if (const std::optional<PortJson> fix = fix_of(passage)) {
    result["fixes"] = PortJson::array({*fix});
  }
  return result;
}

PortJson driver_json() {
  PortJson rules = PortJson::array();
  for (const auto& [id, level, description] : sarif_rules) {
    rules.push_back({{"id", id},
                     {"shortDescription", {{"text", description}}},
                     {"defaultConfiguration", {{"level", level}}}});
  }
  return {{"name", "rexam"}, {"semanticVersion", REXAM_VERSION}, {"rules", rules}};
}

}  // namespace

void SarifLog::add(const Passage& passage) {
  const Findings& findings = passage.findings;
  const auto remark = [&](std::string_view rule, std::string_view message) {
    results_.push_back(result_of(passage, rule, message, {0, passage.entry.pattern.size()}).dump());
  };
  if (passage.is_repeat) {
    return;
  }
  if (passage.entry.skipped) {
    remark("skipped", *passage.entry.skipped);
    return;
  }
  terms_.insert(findings.outcome.terms);
  if (!findings.is_same() && !passage.is_accepted) {
    results_.push_back(difference_result(passage).dump());
  }
  for (const std::string& contradiction : findings.contradictions()) {
    remark("not-verified", contradiction);
  }
  if (passage.is_accepted) {
    return;
  }
  for (const spec::Defect* defect : findings.defects) {
    remark("known-defect", fmt::format("{}: {}", defect_words(findings, *defect), defect->summary));
  }
  for (const std::string& warning : findings.outcome.warnings) {
    remark("caution", warning);
  }
  if (findings.template_outcome) {
    for (const port::Cause& warning : findings.template_outcome->warnings) {
      remark("caution", warning.message);
    }
  }
}

void SarifLog::write(const std::string& path, std::span<const std::string> errors) const {
  PortJson notifications = PortJson::array();
  for (const std::string& error : errors) {
    notifications.push_back(
        {{"level", "error"}, {"message", plain_message(error.substr(0, error.find('\n')))}});
  }
  PortJson terms = PortJson::array();
  for (const port::Terms& each : terms_) {
    terms.push_back(terms_json(each));
  }
  const PortJson invocation{{"executionSuccessful", errors.empty()},
                            {"toolExecutionNotifications", notifications}};
  const PortJson run{{"tool", {{"driver", driver_json()}}},
                     {"invocations", PortJson::array({invocation})},
                     {"columnKind", "unicodeCodePoints"},
                     {"properties", {{"terms", terms}}},
                     {"results", PortJson::array()}};
  const std::string frame = PortJson{
      {"$schema",
       "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
       "sarif-schema-2.1.0.json"},
      {"version", "2.1.0"},
      {"runs",
       PortJson::array({run})}}.dump(2);
  const std::size_t inside_results = frame.rfind("[]") + 1;
  spec::write_in_pieces(path, [&](const Sink& sink) {
    sink(frame.substr(0, inside_results));
    for (const std::string& result : results_) {
      sink(&result == results_.data() ? "\n" : ",\n");
      sink(result);
    }
    sink(frame.substr(inside_results) + '\n');
  });
}

}  // namespace rexam::cli
