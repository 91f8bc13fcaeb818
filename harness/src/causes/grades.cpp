#include "causes/grades.hpp"

#include "rexam/cases/verdict.hpp"

namespace rexam::harness {

Grades grades_of(const Dialect& dialect, const Dialect& base, const Observation& observation) {
  const auto& [query, subjects] = observation.job;
  const cases::Answer unsupported = cases::Failure{cases::FailureKind::unsupported};
  const std::vector<cases::Answer> predicted = cases::ask_reference(dialect, query, subjects);
  Grades grades(subjects.size(), Grade::wrong);
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    const cases::Answer& answer = observation.answers[i];
    if (predicted[i] != unsupported) {
      const bool same =
          cases::judge(predicted[i], answer, observation.detail) == cases::Outcome::same;
      grades[i] = same ? Grade::right : Grade::wrong;
    } else if (answer == unsupported) {
      grades[i] = Grade::right;
    } else if (cases::ask_reference(base, query, subjects[i]) == cases::Answer(cases::Failure())) {
      grades[i] = Grade::open;
    }
  }
  return grades;
}

bool may_bear_on(std::string_view trait, const cases::Query& query) {
  const std::string_view section = trait.substr(0, trait.find('.'));
  std::string_view key = trait.substr(section.size() + 1);
  const auto has = [&](std::string_view text) {
    return query.pattern.find(text) != std::string::npos;
  };
  if (section == "templates" || section == "results") {
    return section == "results" ? query.op != cases::Op::find : query.op == cases::Op::replace;
  }
  if (section == "operators" || section == "openers") {
    return has(section == "openers" ? key.substr(1) : key);
  }
  if (section == "flags" && key.size() == 1) {
    return has(key) || query.flags.find(key) != std::string::npos;
  }
  if (section == "escapes") {
    key = key.size() == 4 && key[0] == '[' ? key.substr(1, 2) : key;
    return key.size() > 2 || has(key.size() == 1 ? "\\" + std::string(key) : std::string(key));
  }
  return section != "properties" || has("\\") || has(":");
}

}  // namespace rexam::harness
