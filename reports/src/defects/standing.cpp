#include "defects/standing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "rexam/cases/recorded.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::reports {

Harm harm_of(const spec::Defect& defect) {
  switch (cases::judge(cases::recorded_answer(defect, defect.right),
                       cases::recorded_answer(defect, defect.actual), cases::Detail::span_only)) {
    case cases::Outcome::same:
      return Harm::wrong_group;
    case cases::Outcome::crash:
    case cases::Outcome::timeout:
      return Harm::breakdown;
    case cases::Outcome::rejected:
      return Harm::rejected;
    case cases::Outcome::wrongly_accepted:
      return Harm::accepted;
    default:
      return cases::query_of(defect).op <= cases::Op::find_all ? Harm::wrong_match
                                                               : Harm::wrong_text;
  }
}

Presence presence_of(const spec::Defect& defect) {
  if (!defect.fixed.empty()) {
    return Presence::fixed;
  }
  const spec::Engine* engine = spec::find_engine(defect.dialect);
  return engine == nullptr || engine->superseded.empty() ? Presence::current : Presence::superseded;
}

std::string releases_with(const spec::Defect& defect) {
  std::vector<std::string_view> having;
  if (const spec::Engine* engine = spec::find_engine(defect.dialect)) {
    for (const auto& [version, release] : engine->versions) {
      if (spec::has_defect(fmt::format("{}@{}", defect.targets.front(), version), defect)) {
        having.push_back(version);
      }
    }
  }
  std::vector<std::string> parts;
  if (!having.empty()) {
    parts.push_back(having.size() == 1 ? std::string(having.front())
                                       : fmt::format("{} to {}", having.front(), having.back()));
  }
  if (!defect.since.empty()) {
    parts.push_back("new in " + defect.since);
  }
  if (!defect.fixed.empty()) {
    std::vector<std::string> fixes = defect.backports;
    fixes.push_back(defect.fixed);
    parts.push_back(fmt::format("fixed by {}", fmt::join(fixes, " and ")));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace rexam::reports
