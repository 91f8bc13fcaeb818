#include "cli/gate_files.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <iostream>
#include <utility>

#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

namespace fs = std::filesystem;

/// Standard output and devices may be named any number of times.
bool is_same_file(const fs::path& output, const fs::path& other) {
  std::error_code ignored;
  return output != "-" && output != "/dev/stdout" && !fs::is_other(output, ignored) &&
         fs::weakly_canonical(fs::absolute(output), ignored) ==
             fs::weakly_canonical(fs::absolute(other), ignored);
}

bool holds_text(const std::string& path) {
  std::error_code ignored;
  return path != "/dev/stdout" && fs::is_regular_file(path, ignored) &&
         fs::file_size(path, ignored) > 0;
}

harness::Baseline baseline_in(const std::string& path) {
  return harness::parse_baseline(spec::read_text(path), path);
}

}  // namespace

GateFiles::GateFiles(CommandLine& line) {
  line.option("--baseline", "FILE", baseline_, "Accept the failures that this file lists");
  line.option("--write-baseline", "FILE", write_baseline_, "Record today's failures");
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
  claim("--write-baseline", write_baseline_);
  taken.emplace_back("--baseline", baseline_.value_or(""));
  claim("--json", json_);
  claim("--junit", junit_);
  claim("--markdown", markdown_);
}

harness::Baseline GateFiles::read_baseline() const {
  if (write_baseline_ && holds_text(*write_baseline_)) {
    harness::Baseline old = baseline_in(*write_baseline_);  // Any other file must not be replaced.
    if (!baseline_) {
      return old;
    }
  }
  return baseline_ ? baseline_in(*baseline_) : harness::Baseline();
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
                                              harness::Coverage coverage) {
  attempt(write_baseline_, [&](const std::string& path) {
    spec::with_file_locked(path, [&] {
      if (holds_text(path)) {
        const harness::Baseline before = std::exchange(in_force, baseline_in(path));
        if (baseline_ && !is_same_file(path, *baseline_)) {
          harness::borrow(in_force, before, results.cases);
        }
      }
      in_force = harness::record(in_force, results.runs.front(), results.cases, coverage);
      spec::write_whole(path, harness::to_text(in_force));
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
