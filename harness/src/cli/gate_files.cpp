#include "cli/gate_files.hpp"

#include <iostream>

#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::cli {

GateFiles::GateFiles(CommandLine& line) : baselines_(line) {
  line.option("--json", "FILE", json_, "Write the results, for `rexam report` and `rexam diff`");
  line.option("--junit", "FILE", junit_, "Write JUnit XML");
  line.option("--markdown", "FILE", markdown_, "Write a summary in Markdown");
}

void GateFiles::check_outputs(const std::vector<std::string>& case_paths) const {
  OutputClaims claims;
  for (const std::string& path : case_paths) {
    claims.reserve("--cases", path);
  }
  claims.claim("--write-baseline", baselines_.output);
  claims.reserve("--baseline", baselines_.input.value_or(""));
  claims.claim("--json", json_);
  claims.claim("--junit", junit_);
  claims.claim("--markdown", markdown_);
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
