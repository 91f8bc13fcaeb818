#include <algorithm>
#include <map>
#include <utility>

#include "causes/grades.hpp"
#include "rexam/harness/fit.hpp"
#include "rexam/schema.hpp"

namespace rexam::harness {
namespace {

/// From 0 for the widest name to 3 for that of one trait.
int narrowness(std::string_view name) {
  const std::string_view key = name.starts_with("escapes.") ? name.substr(8) : "";
  return key.starts_with("other_") ? 0 : key.starts_with("[other_") ? 1 : key.size() == 1 ? 2 : 3;
}

}  // namespace

Dialect with_settings(Dialect dialect, std::span<const Setting> settings) {
  for (int rank = 0; rank <= 3; ++rank) {
    for (const Setting& setting : settings) {
      if (narrowness(setting.name) == rank) {
        set_trait(dialect, setting.name, setting.value);
      }
    }
  }
  return dialect;
}

Variant::Variant(const Dialect& base, std::vector<Setting> settings)
    : base_(base), settings_(std::move(settings)), whole_(with_settings(base, settings_)) {
  for (std::size_t i = 0; i < settings_.size(); ++i) {
    std::vector<Setting> others = settings_;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    without_.push_back(with_settings(base, others));
    alone_.push_back(with_settings(base, {&settings_[i], 1}));
  }
}

std::vector<const Setting*> Variant::explain(const Observation& observation) const {
  std::vector<const Setting*> causes(observation.answers.size());
  std::vector<std::size_t> bearing;
  for (std::size_t i = settings_.size(); i-- > 0;) {
    if (may_bear_on(settings_[i].name, observation.job.query)) {
      bearing.push_back(i);
    }
  }
  if (bearing.empty()) {
    return causes;
  }
  std::map<const Dialect*, Grades> grades;
  for (std::size_t subject = 0; subject < causes.size(); ++subject) {
    const auto holds_in = [&](const Dialect& dialect) {
      Grades& known = grades[&dialect];
      known = known.empty() ? grades_of(dialect, base_, observation) : known;
      return known[subject] != Grade::wrong;
    };
    if (holds_in(base_)) {
      continue;
    }
    const bool holds = holds_in(whole_);
    auto cause = std::ranges::find_if(
        bearing, [&](std::size_t i) { return holds_in(without_[i]) != holds; });
    if (!holds && cause == bearing.end()) {
      continue;
    }
    if (!holds || cause == bearing.end()) {
      cause = std::ranges::find_if(bearing, [&](std::size_t i) { return holds_in(alone_[i]); });
    }
    causes[subject] = &settings_[cause != bearing.end() ? *cause : bearing.front()];
  }
  return causes;
}

}  // namespace rexam::harness
