// Which traits explain the answers on which an engine leaves a dialect.
//
// A trait explains an answer if the reference gives that very answer once the trait has another
// value. The engine must also have that value on the trait's own examples, so that a bug does not
// pass for a choice just because some trait happens to give the same answer.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/harness/client.hpp"

namespace rexam::harness {

/// A value for a trait, or for a name that stands for several, and an input that shows it.
struct Setting {
  std::string name;
  std::string value;
  cases::Query query;
  std::string subject;

  /// "classes.digit = ascii"
  std::string text() const { return name + " = " + value; }
  friend bool operator==(const Setting& a, const Setting& b) {
    return a.name == b.name && a.value == b.value;
  }
};

/// Where two names overlap, the narrower one wins. Throws as `set_trait` does.
Dialect with_settings(Dialect dialect, std::span<const Setting> settings);

/// What an engine answered to each subject of a job.
struct Observation {
  Job job;
  std::vector<cases::Answer> answers;
  cases::Detail detail = cases::Detail::groups;
};

/// A dialect with some traits changed. It may be shared between threads.
class Variant {
 public:
  Variant(const Dialect& base, std::vector<Setting> settings);

  const Dialect& base() const { return base_; }
  const std::vector<Setting>& settings() const { return settings_; }

  /// For each answer that the base does not give: a setting that explains it, or null. One of the
  /// settings may be left out for that, as the engine may since have dropped it.
  std::vector<const Setting*> explain(const Observation& observation) const;

 private:
  Dialect base_;
  std::vector<Setting> settings_;
  Dialect whole_;
  /// For each setting, the dialect with all the others, and that with no other.
  std::vector<Dialect> without_;
  std::vector<Dialect> alone_;
};

/// For each job, an answer for each of its subjects.
using AskAll = std::function<std::vector<std::vector<cases::Answer>>(std::span<const Job>)>;

enum class Effort {
  /// One trait at a time, and only one that mends far more than it breaks.
  cautious,
  /// Also several together, and whatever mends more than it breaks.
  thorough,
};

/// Changes `settings` until they explain as many of the answers as they can, and none is needless.
/// The same answers always give the same settings.
std::vector<Setting> fit(const Dialect& base, std::vector<Setting> settings,
                         std::vector<Observation> observations, const AskAll& ask, Effort effort);

}  // namespace rexam::harness
