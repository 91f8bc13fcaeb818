#include "cli/case_choice.hpp"
#include "rexam/releases.hpp"

namespace rexam::cli {
namespace {

std::vector<cases::Case> written_cases(const Dialect* dialect) {
  std::vector<cases::Case> written = cases::builtin_cases();
  std::erase_if(written, [&](const cases::Case& c) {
    return dialect != nullptr && c.dialect != bare_name(*dialect);
  });
  return written;
}

}  // namespace

CaseChoice::CaseChoice(CommandLine& line) {
  line.option("--cases", "PATH", paths_,
              "Take the cases from this file or folder; may be repeated");
  line.option("--feature", "ID", filter_.features, "Only this feature or area; may be repeated");
  line.option("--id", "ID", filter_.ids, "Only this case (wildcards work); may be repeated");
  line.flag("--written", written_, "Only the cases written from the dialect's document");
}

cases::Suite CaseChoice::load(const Dialect* dialect) const {
  cases::Suite suite;
  if (!paths_.empty()) {
    const std::vector<std::filesystem::path> paths(paths_.begin(), paths_.end());
    suite = cases::load_suites(paths, dialect != nullptr ? *dialect : default_dialect());
  } else if (dialect == nullptr || written_) {
    suite.cases = written_cases(dialect);
  } else {
    return {harness::matching_cases(*dialect, filter_)};
  }
  if (!filter_.empty()) {
    harness::keep_matching(suite.cases, filter_);
    suite.skipped.clear();
  }
  return suite;
}

std::vector<std::string> CaseChoice::arguments() const {
  std::vector<std::string> arguments;
  for (const std::string& path : paths_) {
    arguments.insert(arguments.end(), {"--cases", path});
  }
  return arguments;
}

}  // namespace rexam::cli
