// What one engine's answers say on each topic, and whether that is what its dialect says.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/reports/survey.hpp"
#include "table/topics.hpp"

namespace rexam::reports {

struct Finding {
  Reading reading;
  /// Also if it has no dialect to agree with.
  bool agrees = true;
  std::string defect;
};

class Testimony {
 public:
  /// It keeps a reference to the hearing.
  explicit Testimony(const Hearing& hearing);

  const Hearing& hearing() const { return *hearing_; }
  /// Nothing if the engine could not be asked all of the topic's inputs.
  std::optional<Finding> on(const Topic& topic) const;

 private:
  struct Exchange {
    const cases::Case* asked = nullptr;
    /// Null if the engine was not asked.
    const CaseResult* result = nullptr;
  };

  const Hearing* hearing_;
  std::map<std::string_view, std::vector<Exchange>> by_topic_;
};

}  // namespace rexam::reports
