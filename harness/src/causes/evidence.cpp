#include "causes/evidence.hpp"

#include <algorithm>
#include <utility>

#include "rexam/cases/verdict.hpp"
#include "rexam/regex.hpp"
#include "rexam/schema.hpp"

namespace rexam::harness {
namespace {

std::size_t size_of(const Evidence::Exhibit* exhibit) {
  const cases::Query& query = exhibit->observation.job.query;
  return query.pattern.size() + query.flags.size() + query.replacement.size() +
         (query.op == cases::Op::find ? 0 : 2);
}

bool is_heavy(const cases::Query& query) {
  constexpr std::size_t longest = 300;
  static const Regex large_count("[{,][0-9]{3,}[,}]");
  return query.pattern.size() > longest || large_count.is_match(query.pattern);
}

bool is_bound(const Setting& setting) {
  return setting.name.find(".max_") != std::string::npos;
}

/// A limit or a breakdown says nothing of the engine's dialect.
bool is_telling(const cases::Answer& answer) {
  const auto* failure = std::get_if<cases::Failure>(&answer);
  return failure == nullptr || (failure->kind < cases::FailureKind::limit &&
                                !is_not_asked(answer) && !is_unobservable(answer));
}

/// The first `most` subjects whose numbers pass `keep`.
template <typename Keep>
Observation part_of(const Observation& whole, const Keep& keep, std::size_t most = SIZE_MAX) {
  Observation part{{whole.job.query}, {}, whole.detail};
  for (std::size_t i = 0; i < whole.answers.size() && part.answers.size() < most; ++i) {
    if (keep(i)) {
      part.job.subjects.push_back(whole.job.subjects[i]);
      part.answers.push_back(whole.answers[i]);
    }
  }
  return part;
}

}  // namespace

Evidence::Evidence(const Dialect& base, std::vector<Observation> observations, const AskAll& ask)
    : base_(base), ask_(ask), dialect_(base) {
  for (Observation& observation : observations) {
    add(std::move(observation), true);
  }
}

Evidence::Exhibit* Evidence::add(Observation observation, bool given) {
  if (!std::ranges::all_of(observation.answers, is_telling)) {
    observation =
        part_of(observation, [&](std::size_t i) { return is_telling(observation.answers[i]); });
  }
  const bool heavy = is_heavy(observation.job.query);
  Exhibit* exhibit = &exhibits_.emplace_back(Exhibit{std::move(observation), given, heavy});
  by_size_.insert(std::ranges::upper_bound(by_size_, size_of(exhibit), {}, size_of), exhibit);
  return exhibit;
}

void Evidence::adopt(const Dialect& dialect, std::span<const Setting> changed) {
  dialect_ = dialect;
  for (Exhibit* exhibit : bearing(changed)) {
    exhibit->grades.clear();
  }
}

const Grades& Evidence::grades(Exhibit& exhibit) {
  if (exhibit.grades.empty()) {
    exhibit.grades = grades_of(dialect_, base_, exhibit.observation);
  }
  return exhibit.grades;
}

Evidence::Exhibits Evidence::question(std::span<const Job> jobs) {
  std::vector<std::vector<cases::Answer>> answers = ask_(jobs);
  Exhibits added;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    added.push_back(add({jobs[i], std::move(answers[i]), cases::detail_of(base_)}, false));
  }
  return added;
}

const Evidence::Exhibits& Evidence::examples_of(const std::string& trait) {
  const auto [entry, is_new] = examples_.try_emplace(trait);
  if (is_new) {
    std::vector<Job> jobs;
    for (const TraitExample& example : trait_named(trait).examples) {
      jobs.push_back({cases::query_of(example), {example.subject}});
    }
    entry->second = question(jobs);
  }
  return entry->second;
}

Evidence::Exhibits Evidence::bearing(std::span<const Setting> settings) {
  Exhibits found;
  std::ranges::copy_if(by_size_, std::back_inserter(found), [&](const Exhibit* exhibit) {
    return std::ranges::any_of(settings, [&](const Setting& setting) {
      const cases::Query& query = exhibit->observation.job.query;
      return may_bear_on(setting.name, query) &&
             (!exhibit->heavy || is_bound(setting) || setting.query == query);
    });
  });
  return found;
}

Evidence::Exhibits Evidence::unexplained() {
  Exhibits found;
  std::ranges::copy_if(by_size_, std::back_inserter(found), [&](Exhibit* exhibit) {
    return std::ranges::count(grades(*exhibit), Grade::wrong) > 0 &&
           (exhibit->given || grades_of(base_, base_, exhibit->observation)[0] == Grade::right);
  });
  return found;
}

Observation Evidence::wrong_part(Exhibit& exhibit) {
  const Grades& now = grades(exhibit);
  return part_of(exhibit.observation, [&](std::size_t i) { return now[i] == Grade::wrong; }, 3);
}

Effect Evidence::effect_of(const Dialect& other, std::span<Exhibit* const> exhibits, int margin) {
  Exhibits wrong_first(exhibits.begin(), exhibits.end());
  const auto can_mend = [&](Exhibit* exhibit) {
    return std::ranges::any_of(grades(*exhibit), [](Grade grade) { return grade != Grade::right; });
  };
  std::ranges::partition(wrong_first, can_mend);
  Effect effect;
  for (Exhibit* exhibit : wrong_first) {
    if (margin * effect.broken > effect.mended && !can_mend(exhibit)) {
      break;
    }
    const Grades& before = grades(*exhibit);
    const Grades after = grades_of(other, base_, exhibit->observation);
    int best = 0;
    int worst = 0;
    for (std::size_t i = 0; i < after.size(); ++i) {
      const int step = static_cast<int>(after[i]) - static_cast<int>(before[i]);
      best = std::max(best, step);
      worst = std::min(worst, step);
      effect.finely += step;
    }
    effect.mended += best;
    effect.broken -= worst;
  }
  return effect;
}

std::optional<Job> Evidence::first_broken_by(const Dialect& other,
                                             std::span<Exhibit* const> exhibits) {
  for (Exhibit* exhibit : exhibits) {
    const Grades& before = grades(*exhibit);
    const Grades after = grades_of(other, base_, exhibit->observation);
    for (std::size_t i = 0; i < after.size(); ++i) {
      if (after[i] < before[i]) {
        return Job{exhibit->observation.job.query, {exhibit->observation.job.subjects[i]}};
      }
    }
  }
  return std::nullopt;
}

}  // namespace rexam::harness
