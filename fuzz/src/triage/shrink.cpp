// Greedy shrinking, and the care that keeps it from trading one defect for another.
//
// A smaller input may fail for a different reason. If that reason is a known defect, a new one
// would go unreported. So a shrunk finding counts as known only if the same defect was already
// possible in the original; otherwise it is shrunk again, along steps that keep its diagnosis.
#include <algorithm>
#include <chrono>

#include "rexam/cases/recorded.hpp"
#include "rexam/fuzz/triage.hpp"
#include "triage/steps.hpp"

namespace rexam::fuzz {
namespace {

using spec::Symptom;

/// Bounds the time for one finding, and counts inputs so that the result does not depend on speed.
constexpr std::size_t most_attempts = 6000;
/// Each of these costs a wait.
constexpr std::size_t most_hanging_patterns = 40;
constexpr std::size_t most_hanging_repairs = 12;
/// Whether something hangs depends on speed in any case.
constexpr std::chrono::seconds most_time_for_a_hang{15};

bool keeps_symptom(const Finding& from, const Finding& to) {
  // An empty subject is an edge of its own, where an engine may miss whatever the pattern.
  const bool emptied = to.input.subject.empty() && !from.input.subject.empty();
  if (emptied && to.symptom == Symptom::missed) {
    return false;
  }
  return to.symptom == from.symptom ||
         (to.input.query.op != from.input.query.op && to.symptom < Symptom::text &&
          from.symptom < Symptom::crash);
}

class Shrinker {
 public:
  Shrinker(const Referee& referee, Finding finding, const Acceptable& acceptable)
      : referee_(referee), acceptable_(acceptable), best_(std::move(finding)) {}

  Finding run() && {
    while (step(Stride::coarse) || step(Stride::fine) || step(Stride::paired)) {
    }
    return std::move(best_);
  }

 private:
  bool may_go_on() const {
    return tried_.size() < most_attempts && hanging_patterns_.size() < most_hanging_patterns &&
           (best_.symptom != Symptom::timeout ||
            std::chrono::steady_clock::now() <
                std::min(start_ + most_time_for_a_hang, referee_.deadline));
  }

  bool step(Stride stride) {
    std::vector<Input> steps = steps_from(best_.input, *referee_.dialect, stride);
    std::erase_if(steps, [this](const Input& input) {
      return tried_.contains(input) || hanging_patterns_.contains(input.query.pattern);
    });
    // Each input that breaks the engine down costs a wait or a restart, so those go one by one.
    const std::size_t together =
        best_.symptom >= Symptom::crash || !hanging_patterns_.empty() ? 1 : 16;
    for (std::size_t at = 0; at < steps.size() && may_go_on(); at += together) {
      const auto some = std::span(steps).subspan(at, std::min(together, steps.size() - at));
      std::vector<std::optional<Finding>> findings = referee_.examine(some);
      note_hangs(findings);
      for (std::size_t i = 0; i < some.size(); ++i) {
        tried_.insert(some[i]);
        if (findings[i] && keeps_symptom(best_, *findings[i]) &&
            (!acceptable_ || acceptable_(*findings[i]))) {
          best_ = std::move(*findings[i]);
          return true;
        }
      }
    }
    return false;
  }

  /// A hang is no way to a smaller finding of another kind, and each try would cost a wait.
  void note_hangs(std::span<const std::optional<Finding>> findings) {
    for (const std::optional<Finding>& finding : findings) {
      if (finding && finding->symptom == Symptom::timeout && best_.symptom != Symptom::timeout &&
          finding->input.query.pattern != best_.input.query.pattern) {
        hanging_patterns_.insert(finding->input.query.pattern);
      }
    }
  }

  const Referee& referee_;
  const Acceptable& acceptable_;
  Finding best_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::set<Input> tried_;
  std::set<std::string> hanging_patterns_;
};

bool was_possible(const spec::Defect& defect, const Referee& referee, const Input& input) {
  const spec::Signature& signature = defect.signature;
  const std::vector<const spec::Defect*> fitting =
      spec::defects_fitting(referee.target, input.query.pattern, input.query.flags);
  const bool in_pattern = signature.shape || signature.text;
  return (!in_pattern || std::ranges::find(fitting, &defect) != fitting.end()) &&
         (!signature.subject || signature.subject->is_match(input.subject));
}

/// Two defects may meet in one input, and then neither's repair cures it. This is what is left of
/// the finding once a repair has changed the engine's answer but not made it right.
std::optional<Finding> without_a_known_defect(const Referee& referee, const Finding& finding) {
  const auto& [query, subject] = finding.input;
  for (const spec::Defect* defect :
       spec::defects_fitting(referee.target, query.pattern, query.flags)) {
    if (!was_possible(*defect, referee, finding.input)) {
      continue;
    }
    for (std::string& pattern : spec::repaired(*defect, query.pattern, query.flags, subject)) {
      Input repaired = finding.input;
      repaired.query.pattern = std::move(pattern);
      std::optional<Finding> rest = referee.examine(repaired);
      if (rest && rest->symptom != Symptom::timeout && rest->expected == finding.expected &&
          rest->actual != finding.actual) {
        return rest;
      }
    }
  }
  return std::nullopt;
}

bool is_on_record(const Referee& referee, const Input& input) {
  return std::ranges::any_of(spec::defects(), [&](const spec::Defect& defect) {
    return spec::has_defect(referee.target, defect) &&
           input == Input{cases::query_of(defect), defect.subject};
  });
}

/// Whether the input has what it takes for more than one defect with such a symptom.
bool fits_several_defects(const Referee& referee, const Finding& finding) {
  const auto is_alike = [&](Symptom symptom) {
    return symptom == finding.symptom || std::max(symptom, finding.symptom) <= Symptom::text;
  };
  const cases::Query& query = finding.input.query;
  const auto may_show = [&](const spec::Defect* defect) {
    return was_possible(*defect, referee, finding.input) &&
           std::ranges::any_of(defect->signature.symptoms, is_alike);
  };
  return std::ranges::count_if(spec::defects_fitting(referee.target, query.pattern, query.flags),
                               may_show) > 1;
}

/// Whether a repair cannot show a cure, because the right answer is more work than the engine, or
/// the reference, will do.
bool gives_up_once_repaired(const Referee& referee, const spec::Defect& defect,
                            const Input& input) {
  const auto gives_up = [&](const std::string& pattern) {
    harness::Job job{input.query, {input.subject}};
    job.query.pattern = pattern;
    const cases::Answer limit = cases::Failure{cases::FailureKind::limit};
    return referee.oracle({&job, 1})[0][0] == limit || referee.engine({&job, 1})[0][0] == limit;
  };
  return std::ranges::any_of(
      spec::repaired(defect, input.query.pattern, input.query.flags, input.subject, referee.target),
      gives_up);
}

/// Shrinking keeps the symptom. So a class that lacks a member may stay in a pattern where it makes
/// a group wrong, and look like another fault each time. This is the smallest part of the pattern
/// on which the engine is wrong by itself, if that has no known defect either.
std::optional<Finding> faulty_part(const Referee& referee, const Finding& finding) {
  if (finding.symptom > Symptom::text) {
    return std::nullopt;
  }
  for (std::optional<Finding>& part : referee.examine(parts_of(finding.input, *referee.dialect))) {
    if (part && part->symptom < Symptom::text && referee.diagnose(*part) == nullptr) {
      return shrink_as_diagnosed(referee, *part);
    }
  }
  return std::nullopt;
}

// A shrink can stray from an unknown fault into a known defect, so it is then done again, keeping
// clear of all that is explained. Where that ends in a tangle of known defects, which no pair of
// signatures can undo, or at a limit of the engine, the first result stands.
Finding shrink_and_diagnose(const Referee& referee, const Finding& original) {
  Finding small = shrink(referee, original);
  small.known = referee.diagnose(small);
  if (small.known == nullptr) {
    return small;
  }
  if (!was_possible(*small.known, referee, original.input) ||
      is_on_record(referee, original.input)) {
    return shrink_as_diagnosed(referee, original);
  }
  if (referee.diagnose(original) != nullptr) {
    return small;
  }
  Finding unexplained = shrink_as_diagnosed(referee, original);
  const bool is_moot = fits_several_defects(referee, unexplained) ||
                       gives_up_once_repaired(referee, *small.known, unexplained.input);
  return is_moot ? small : unexplained;
}

}  // namespace

Finding shrink(const Referee& referee, Finding finding, const Acceptable& acceptable) {
  return Shrinker(referee, std::move(finding), acceptable).run();
}

const spec::Defect* cured_defect(const Referee& referee, const Finding& finding) {
  const bool curable = finding.symptom != Symptom::text && finding.symptom != Symptom::accepted;
  const spec::Defect* defect = curable ? referee.diagnose(finding) : nullptr;
  if (defect == nullptr) {
    return nullptr;
  }
  const spec::Signature& signature = defect->signature;
  const bool named_crash = finding.symptom == Symptom::crash && signature.message;
  const bool settled = !spec::repairs_of(signature).empty() || !signature.predictions.empty() ||
                       finding.symptom == Symptom::timeout || named_crash;
  return settled ? defect : nullptr;
}

Finding shrink_as_diagnosed(const Referee& referee, const Finding& finding) {
  const spec::Defect* known = referee.diagnose(finding);
  // Each step tries repairs, and a repaired pattern may be far slower than the one it came from.
  std::size_t hangs = 0;
  Referee watched = referee;
  watched.engine = [&](std::span<const harness::Job> jobs) {
    Answers answers = referee.engine(jobs);
    hangs += std::ranges::count(answers.front(),
                                cases::Answer(cases::Failure{cases::FailureKind::timeout}));
    return answers;
  };
  Finding small = shrink(referee, finding, [&](const Finding& smaller) {
    const bool affordable = finding.symptom == Symptom::timeout || hangs < most_hanging_repairs;
    return affordable && watched.diagnose(smaller) == known;
  });
  small.known = known;
  return small;
}

std::optional<Finding> triage(const Referee& referee, const Finding& finding) {
  const std::optional<Finding> original =
      finding.symptom == Symptom::timeout ? as_hang(referee, finding) : finding;
  if (!original) {
    return std::nullopt;
  }
  const Finding small = shrink_and_diagnose(referee, *original);
  const std::optional<Finding> rest =
      small.known == nullptr ? without_a_known_defect(referee, small) : std::nullopt;
  const Finding last = rest ? shrink_and_diagnose(referee, *rest) : small;
  return last.known == nullptr ? faulty_part(referee, last).value_or(last) : last;
}

}  // namespace rexam::fuzz
