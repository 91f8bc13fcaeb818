// All that an engine has answered, and how each answer stands with the dialect in hand.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "causes/grades.hpp"

namespace rexam::harness {

/// What a change of dialect would do. Each query counts 2, or 1 for a step to or from
/// `Grade::open`.
struct Effect {
  int mended = 0;
  int broken = 0;
  /// The same by subject, with what breaks taken from what mends.
  int finely = 0;
};

class Evidence {
 public:
  struct Exhibit {
    Observation observation;
    /// False for what was asked only to test a trait.
    bool given = true;
    /// Its pattern is long or has a large count. It is there to test a bound, and is slow to run.
    bool heavy = false;
    /// Under the dialect in hand. Empty until they are needed.
    Grades grades;
  };
  using Exhibits = std::vector<Exhibit*>;

  Evidence(const Dialect& base, std::vector<Observation> observations, const AskAll& ask);

  const Dialect& dialect() const { return dialect_; }
  /// Takes a dialect in hand that differs from the last in the traits of `changed`.
  void adopt(const Dialect& dialect, std::span<const Setting> changed);

  /// Asks the engine, once for each trait.
  const Exhibits& examples_of(const std::string& trait);
  Exhibits question(std::span<const Job> jobs);
  /// Those on which one of the settings may bear, smallest first.
  Exhibits bearing(std::span<const Setting> settings);
  /// What was given and is not explained, and any example that the settings have broken. Smallest
  /// first.
  Exhibits unexplained();

  /// The subjects that the dialect in hand gets wrong, or a few of them.
  Observation wrong_part(Exhibit& exhibit);
  /// It stops early once what breaks, taken `margin` times, outweighs what mends.
  Effect effect_of(const Dialect& other, std::span<Exhibit* const> exhibits, int margin = 0);
  /// The first input that `other` predicts less well.
  std::optional<Job> first_broken_by(const Dialect& other, std::span<Exhibit* const> exhibits);

 private:
  Exhibit* add(Observation observation, bool given);
  const Grades& grades(Exhibit& exhibit);

  const Dialect& base_;
  const AskAll& ask_;
  Dialect dialect_;
  std::deque<Exhibit> exhibits_;
  Exhibits by_size_;
  std::map<std::string, Exhibits> examples_;
};

}  // namespace rexam::harness
