#include "table_sample.hpp"

#include <array>

#include "samples.hpp"

namespace rexam::reports {

Hearing hearing_of(std::string name, const std::optional<Dialect>& claimed, const Dialect& actual,
                   Seat seat, RowChoice rows) {
  Hearing hearing{claimed, seat, table_cases(claimed, rows), {{std::move(name), "1.0"}}};
  for (const cases::Case& c : hearing.cases) {
    const cases::Answer answer = cases::ask_reference(actual, c.query, c.subject);
    hearing.run.results.push_back({hearing.run.results.size(), cases::judge(c, answer), answer});
  }
  return hearing;
}

Results table_sample() {
  constexpr auto rows =
      std::to_array<std::string_view>({"lookahead", "possessive", "open-minimum", "named-group",
                                       "dollar", "digit", "largest-count", "groups.comments"});
  const Dialect& pcre2 = *find_dialect("pcre2@10.42");
  const Dialect& go = *find_dialect("go");
  const Dialect& python = *find_dialect("python");
  Dialect faulty = python;
  set_trait(faulty, "classes.digit", "ascii");
  const std::array hearings{hearing_of("pcre2", pcre2, pcre2, Seat::dialect, rows),
                            hearing_of("go", go, go, Seat::dialect, rows),
                            hearing_of("python", python, faulty, Seat::dialect, rows),
                            hearing_of(hostile_text(), std::nullopt, go, Seat::own, rows)};
  Results results = compatibility_sample();
  results.table = survey(hearings, rows);
  return results;
}

}  // namespace rexam::reports
