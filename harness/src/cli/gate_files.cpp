#include "cli/gate_files.hpp"

#include <fmt/format.h>

#include <iostream>
#include <utility>

#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {

GateFiles::GateFiles(CommandLine& line) : baselines_(line) {
  line.option("--json", "FILE", json_, "Write the results, for `rexam report` and `rexam diff`");
  line.option("--junit", "FILE", junit_, "Write JUnit XML");
  line.option("--markdown", "FILE", markdown_, "Write a summary in Markdown");
}

void GateFiles::check_outputs(const std::vector<std::string>& case_paths) const {
  std::vector<std::pair<std::string_view, std::string>> taken;
  taken.reserve(case_paths.size());
  for (const std::string& path : case_paths) {
    taken.emplace_back("--cases", path);
  }
  const auto claim = [&](std::string_view option, const std::optional<std::string>& path) {
    if (!path) {
      return;
    }
    spec::require_writable(*path);
    for (const auto& [earlier, other] : taken) {
      if (!other.empty() && is_same_file(*path, other)) {
        throw UsageError(fmt::format("{} would overwrite {}, the file of {}", option,
                                     utf8::visible(other), earlier));
      }
    }
    taken.emplace_back(option, *path);
  };
  claim("--write-baseline", baselines_.output);
  taken.emplace_back("--baseline", baselines_.input.value_or(""));
  claim("--json", json_);
  claim("--junit", junit_);
  claim("--markdown", markdown_);
}

template <typename Write>
void GateFiles::attempt(const std::optional<std::string>& path, const Write& write) {
  try {
    if (path) {
      write(*path);
    }
  } catch (const spec::FileError& error) {
    std::cerr << "error: " << error.what() << '\n';
    any_failed_ = true;
  }
}

harness::Baseline GateFiles::rewrite_baseline(harness::Baseline in_force,
                                              const reports::Results& results,
                                              harness::Coverage coverage,
                                              const harness::Variant& found) {
  attempt(baselines_.output, [&](const std::string& /*path*/) {
    in_force = baselines_.rewrite(in_force, results.cases, [&](harness::Baseline& baseline) {
      baseline = harness::record(baseline, results.runs.front(), results.cases, coverage, &found);
    });
  });
  return in_force;
}

void GateFiles::write_reports(const reports::Results& results) {
  const reports::Run& run = results.runs.front();
  attempt(json_, [&](const std::string& path) {
    spec::write_in_pieces(path, [&](const Sink& sink) { reports::write_json(sink, results); });
  });
  attempt(junit_, [&](const std::string& path) {
    spec::write_in_pieces(path,
                          [&](const Sink& sink) { reports::write_junit(sink, results, run); });
  });
  attempt(markdown_, [&](const std::string& path) {
    spec::write_whole(path, reports::markdown_summary(results, run));
  });
}

}  // namespace rexam::cli
