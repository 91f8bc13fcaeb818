#include "cli/case_choice.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

cases::Suite load_suites(const std::vector<std::string>& paths, const Dialect& dialect) {
  cases::Suite all;
  std::unordered_set<std::string> ids;
  for (const std::string& path : paths) {
    cases::Suite suite = cases::load_suite(path, dialect);
    for (cases::Case& c : suite.cases) {
      if (paths.size() > 1 && !ids.insert(c.id).second) {
        throw spec::FileError(path, fmt::format("the id {} is used twice", utf8::visible(c.id)));
      }
      all.cases.push_back(std::move(c));
    }
    for (const auto& [reason, count] : suite.skipped) {
      all.skipped[reason] += count;
    }
  }
  return all;
}

std::vector<cases::Case> written_cases(const Dialect* dialect) {
  std::vector<cases::Case> written = cases::builtin_cases();
  std::erase_if(written, [&](const cases::Case& c) {
    return dialect != nullptr && c.dialect != dialect->name;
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
    suite = load_suites(paths_, dialect != nullptr ? *dialect : default_dialect());
  } else if (dialect == nullptr || written_) {
    suite.cases = written_cases(dialect);
  } else {
    suite.cases = cases::conformance_cases(*dialect);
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
