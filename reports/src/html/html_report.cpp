// Puts the page together from the files in reports/page.
//
// The overview is filled in here, so that the answer shows even where scripts are blocked, as they
// are in some CI systems' artefact viewers. The script draws the other views from `page_data`.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <functional>
#include <kainjow/mustache.hpp>
#include <stdexcept>

#include "html/page_data.hpp"
#include "html/page_files.hpp"
#include "model/contradictions.hpp"
#include "model/failures.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

namespace mustache = kainjow::mustache;

/// The files whose paths start with `prefix`, one after another.
std::string joined_files(std::string_view prefix) {
  std::string text;
  for (const auto& [path, content] : page_files()) {
    text += path.starts_with(prefix) ? content : "";
  }
  return text;
}

/// An inline module cannot import, so the modules are joined without their import statements.
/// That holds as long as top-level names are unique and only the last does anything on loading.
std::string bundled(std::string_view folder, std::string_view last) {
  std::string script = joined_files(folder) + joined_files(last);
  for (auto at = script.find("\nimport "); at != std::string::npos;
       at = script.find("\nimport ", at)) {
    script.erase(at, script.find(';', at) + 1 - at);
  }
  return script;
}

/// A worker of a page that was opened from a file cannot be a module.
std::string worker_script() {
  constexpr std::string_view keyword = "\nexport ";
  std::string script = bundled("engine/", "worker.js");
  for (auto at = script.find(keyword); at != std::string::npos; at = script.find(keyword, at)) {
    script.replace(at, keyword.size(), "\n");
  }
  return script;
}

std::string in_base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view three = bytes.substr(at, 3);
    std::size_t bits = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      bits = bits << 8 | (i < three.size() ? static_cast<unsigned char>(three[i]) : 0U);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= three.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
    }
  }
  return text;
}

std::string url_encoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    const bool is_plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == ':';
    encoded += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return encoded;
}

std::string features_link(const Section& section) {
  return "#features?dialect=" + url_encoded(section_id(section));
}

std::string differences_link(const Section& section, const Column& column) {
  return features_link(section) + "&engine=" + url_encoded(side_id(column)) + "&only=differences";
}

/// The step of the heat map's scale, from 0 to 5. page/index.html shows the same bounds.
std::string heat_of(const Counts& counts) {
  constexpr std::array<std::size_t, 5> bounds = {60, 70, 80, 90, 97};
  const std::optional<std::size_t> percent = counts.percent(Question::compatibility);
  return percent ? std::to_string(std::ranges::upper_bound(bounds, *percent) - bounds.begin())
                 : "none";
}

/// One of a document's further modes, which has only the few cases that tell it from the first.
bool is_mode(const Section& section) {
  return section.document && section.dialect != section.document->dialects.front();
}

mustache::object heat_cell(const Section& section, std::size_t index) {
  const Column& column = section.columns[index];
  const Counts& counts = section.scored.totals[index];
  std::vector<std::string> parts;
  for (const Mark& mark : marks) {
    if (counts.of(mark.outcome) > 0) {
      parts.push_back(fmt::format("{} {}", counts.of(mark.outcome), mark.label));
    }
  }
  const std::size_t silent = counts.of(cases::Outcome::different);
  const bool own =
      section.document && section.document->implementation == column.name && !is_mode(section);
  return {{"link", differences_link(section, column)},
          {"heat", heat_of(counts)},
          {"score", score_text(counts, section.question)},
          {"silent", silent > 0 ? mustache::data(std::to_string(silent)) : mustache::data(false)},
          {"own", own},
          {"mode", is_mode(section)},
          {"words", fmt::format("{} on {}: {}", column.name, section_name(section),
                                fmt::join(parts, ", "))}};
}

mustache::object engine_label(const Column& column) {
  const std::string modelled = modelled_version(column.run->target);
  return {{"name", column.name},
          {"version", utf8::visible(column.run->target.version)},
          {"modelled", modelled.empty() ? mustache::data(false) : mustache::data(modelled)}};
}

mustache::data heat_map(const Report& report) {
  if (report.compatibility.empty()) {
    return false;
  }
  mustache::list dialects;
  for (const Section& section : report.compatibility) {
    dialects.emplace_back(mustache::object{{"name", section_name(section)},
                                           {"link", features_link(section)},
                                           {"mode", is_mode(section)},
                                           {"size", counted(case_count(section.scored), "case")}});
  }
  mustache::list engines;
  for (std::size_t i = 0; i < report.compatibility_columns.size(); ++i) {
    mustache::list cells;
    for (const Section& section : report.compatibility) {
      cells.emplace_back(heat_cell(section, i));
    }
    mustache::object engine = engine_label(report.compatibility_columns[i]);
    engine.emplace("cells", cells);
    engines.emplace_back(engine);
  }
  return mustache::object{
      {"dialects", dialects}, {"engines", engines}, {"about", std::string(score_explanation)}};
}

/// A list under one key, or false, so that the template can leave out the heading of an empty one.
mustache::data listed(const std::string& key, const mustache::list& items) {
  return items.empty() ? mustache::data(false) : mustache::object{{key, items}};
}

/// The features with the most failures.
mustache::data worst_features(const Results& results, const Section& section,
                              const Column& column) {
  constexpr std::size_t most = 12;
  std::vector<std::pair<std::size_t, std::string>> counts;
  for (const auto& [feature, failures] : failures_by_feature(results, *column.run)) {
    counts.emplace_back(failures.size(), feature_name(feature));
  }
  std::ranges::sort(counts, std::greater());
  counts.resize(std::min(counts.size(), most));
  mustache::list features;
  for (const auto& [count, feature] : counts) {
    features.emplace_back(mustache::object{
        {"feature", feature},
        {"count", counted(count, "failure")},
        {"cell", differences_link(section, column) + "&feature=" + url_encoded(feature) +
                     "&side=" + url_encoded(side_id(column))}});
  }
  return listed("features", features);
}

mustache::data skipped_by_reason(const Run& run) {
  mustache::list reasons;
  for (const auto& [reason, count] : skip_reasons(run)) {
    reasons.emplace_back(
        mustache::object{{"reason", utf8::visible(reason)}, {"count", std::to_string(count)}});
  }
  return listed("reasons", reasons);
}

mustache::data grounds_list(const Run& run) {
  mustache::list lines;
  for (const std::string& line : grounds_text(run)) {
    lines.emplace_back(mustache::object{{"line", line}});
  }
  return listed("lines", lines);
}

mustache::data conformance_runs(const Results& results, const Report& report) {
  mustache::list runs;
  for (const Section& section : report.conformance) {
    for (const Column& column : section.columns) {
      const Tally sum = tally(*column.run);
      mustache::object run = engine_label(column);
      run.insert(
          {{"dialect", utf8::visible(section.dialect)},
           {"link", sum.failed > 0 ? differences_link(section, column) : features_link(section)},
           {"passes", verdict_of(*column.run) == Verdict::passed},
           {"grounds", grounds_list(*column.run)},
           {"worst", worst_features(results, section, column)},
           {"left_out", skipped_by_reason(*column.run)},
           {"passed", std::to_string(sum.passed)},
           {"failed", std::to_string(sum.failed)},
           {"skipped", std::to_string(sum.skipped)}});
      runs.emplace_back(run);
    }
  }
  return listed("runs", runs);
}

mustache::data contradiction_counts(const Results& results, const Report& report) {
  mustache::list documents;
  for (const spec::Document* document : documents_in_order()) {
    if (const auto found = contradictions(results, report, *document)) {
      documents.emplace_back(mustache::object{{"id", document->id},
                                              {"implementation", document->implementation},
                                              {"count", counted(found->size(), "statement")}});
    }
  }
  return listed("documents", documents);
}

mustache::data missing_targets(const Results& results) {
  mustache::list targets;
  for (const MissingTarget& missing : results.missing) {
    targets.emplace_back(mustache::object{{"name", utf8::visible(missing.name)},
                                          {"install", utf8::visible(missing.install)}});
  }
  return listed("targets", targets);
}

}  // namespace

std::string html_report(const Results& results, std::string_view playground) {
  const Report report = arrange(results);
  const mustache::object context = {
      {"style", joined_files("styles/")},
      {"script", bundled("scripts/", "main.js")},
      {"data", page_data(results, report)},
      {"worker", worker_script()},
      {"engine", in_base64(playground)},
      {"has_table", results.table.has_value()},
      {"empty", results.runs.empty()},
      {"heat_map", heat_map(report)},
      {"conformance", conformance_runs(results, report)},
      {"contradictions", contradiction_counts(results, report)},
      {"missing", missing_targets(results)},
  };
  mustache::mustache page(joined_files("index.html"));
  if (!page.is_valid()) {
    throw std::logic_error("reports/page/index.html: " + page.error_message());
  }
  return page.render(context);
}

}  // namespace rexam::reports
