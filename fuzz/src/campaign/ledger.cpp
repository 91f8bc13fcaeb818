#include "campaign/ledger.hpp"

#include <utility>

namespace rexam::fuzz {

Ledger::Ledger(const Plan& plan, const Dialect& dialect, const Observer& observer,
               Clock::time_point end)
    : plan_(plan),
      dialect_(dialect),
      observer_(observer),
      end_(end),
      accepted_traits_(dialect, harness::settings_of(plan.baseline)),
      found_traits_(accepted_traits_),
      accepted_(dialect),
      reported_(dialect) {
  tally_.traits = accepted_traits_.settings();
  if (!plan.baseline.findings.empty()) {
    revisit_baseline();
  }
}

Referee Ledger::referee(const Law* law, Purpose purpose) const {
  Referee made = referee_for(plan_, dialect_, law, plan_.start_engine(purpose), accepted_traits_);
  made.deadline = end_ - plan_.time_to_confirm;
  return made;
}

// An entry accepts nothing once its own input is answered rightly, so a mended bug hides no other.
void Ledger::revisit_baseline() {
  const Answerer engine = plan_.start_engine(Purpose::search);
  for (const auto& [key, entry] : plan_.baseline.findings) {
    const harness::Example example = entry.example.value_or(harness::Example());
    std::optional<Finding> finding;
    for (std::size_t i = 0; !finding && i < (plan_.dialect != nullptr ? 1 : laws().size()); ++i) {
      finding = referee_for(plan_, dialect_, law_of_batch(plan_, i), engine, accepted_traits_)
                    .examine({example.query, example.subject});
    }
    if (finding && to_string(finding->symptom) == entry.value) {
      accepted_.add(*finding);
    } else {
      tally_.stale.push_back(key);
    }
  }
}

void Ledger::enter(std::size_t batch, std::vector<RunResult> results) {
  for (RunResult& result : results) {
    if (!is_full()) {
      enter_run(law_of_batch(plan_, batch), result);
    }
  }
  if (observer_.on_progress) {
    observer_.on_progress(tally_);
  }
}

void Ledger::enter_run(const Law* law, RunResult& result) {
  ++tally_.runs;
  tally_.comparisons += result.comparisons;
  bool unexplained = false;
  const spec::Defect* known = nullptr;
  try {
    for (std::size_t i = 0; i < result.findings.size() && !is_full(); ++i) {
      Finding& finding = result.findings[i];
      const Standing standing = enter_finding(law, finding);
      if (standing == Standing::reported) {
        unexplained = unexplained || finding.known == nullptr;
        known = finding.known;
      } else if (standing == Standing::accepted) {
        result.accepted = true;
      } else {
        result.undecided = standing == Standing::slow ? "the engine was slow, and did not hang"
                                                      : "a fresh process did not answer so again";
      }
    }
  } catch (const harness::OutOfTime&) {
    result.undecided = "the time ran out before a disagreement was confirmed";
  }
  ++(unexplained                 ? tally_.unexplained
     : known != nullptr          ? tally_.explained[known->id]
     : !result.undecided.empty() ? tally_.undecided[result.undecided]
     : result.accepted           ? tally_.accepted
                                 : tally_.agreed);
}

Ledger::Standing Ledger::enter_finding(const Law* law, Finding& finding) {
  if (const std::optional<Standing> seen = count_if_seen(finding)) {
    return *seen;
  }
  if (finding.symptom == spec::Symptom::timeout && finding.known == nullptr) {
    return enter_hang(law, finding);
  }
  // A known finding may not have been shrunk yet, since only a defect's first one is shown.
  if (finding.known != nullptr) {
    const Referee quick = referee(law, Purpose::search);
    if (cured_defect(quick, finding) == finding.known) {
      finding = shrink_as_diagnosed(quick, finding);
    }
  }
  if (!confirm(law, finding)) {
    return Standing::unrepeated;
  }
  if (plan_.seeks_traits && law == nullptr && finding.known == nullptr && finding.trait.empty() &&
      finding.symptom < spec::Symptom::crash) {
    seek_trait(finding);
  }
  report(law, finding);
  return Standing::reported;
}

Ledger::Standing Ledger::enter_hang(const Law* law, Finding& finding) {
  // To shrink a slow answer would take a wait at nearly every step, and all for nothing.
  const std::optional<Finding> again = referee(law, Purpose::second_look).examine(finding.input);
  if (!again || again->symptom != spec::Symptom::timeout) {
    return Standing::slow;
  }
  // Shrinking waits less, and so may stray from a hang to what is only slow.
  Finding small = triage(referee(law, Purpose::search), finding).value_or(finding);
  if (const std::optional<Standing> seen = count_if_seen(small)) {
    finding = std::move(small);
    return *seen;
  }
  if (confirm(law, small)) {
    finding = std::move(small);
  } else if (small.input == finding.input || !confirm(law, finding)) {
    return Standing::slow;
  }
  report(law, finding);
  return Standing::reported;
}

std::optional<Ledger::Standing> Ledger::count_if_seen(Finding& finding) {
  if (finding.known == nullptr && accepted_.contains(finding)) {
    return Standing::accepted;
  }
  if (const auto* setting =
          finding.known == nullptr ? trait_behind(finding, found_traits_) : nullptr) {
    finding.trait = setting->text();
  }
  const std::optional<std::size_t> cause = reported_.find(finding);
  if (!cause) {
    return std::nullopt;
  }
  ++tally_.sightings[*cause];
  return Standing::reported;
}

bool Ledger::confirm(const Law* law, Finding& finding) const {
  const Referee patient = referee(law, Purpose::recheck);
  const std::optional<Finding> again = patient.examine(finding.input);
  if (!again || again->symptom != finding.symptom) {
    return false;
  }
  finding.actual = again->actual;
  // The search does not wait for a slow answer, and so may have missed that a repair cures it.
  if (finding.known == nullptr && finding.symptom != spec::Symptom::timeout) {
    finding.known = patient.diagnose(finding);
  }
  return true;
}

void Ledger::seek_trait(Finding& finding) {
  harness::Variant next(
      dialect_,
      harness::fit(dialect_, found_traits_.settings(), {observation_of(finding, dialect_)},
                   plan_.start_engine(Purpose::search), harness::Effort::cautious));
  if (const harness::Setting* setting = trait_behind(finding, next)) {
    finding.trait = setting->text();
    tally_.traits = next.settings();
    found_traits_ = std::move(next);
  }
}

void Ledger::report(const Law* law, Finding& finding) {
  // A trait that was just found may belong with one that has been reported.
  if (const std::optional<std::size_t> cause = reported_.find(finding)) {
    ++tally_.sightings[*cause];
    return;
  }
  if (const auto twin =
          law != nullptr ? equivalent(*law, finding.input.query.pattern, dialect_) : std::nullopt) {
    finding.law = law->statement;
    finding.equivalent = *twin;
  }
  reported_.add(finding);
  tally_.sightings.push_back(1);
  ++(finding.known != nullptr ? tally_.known_findings : tally_.new_findings);
  if (observer_.on_finding) {
    observer_.on_finding(finding, referee_for(plan_, dialect_, law, {}, accepted_traits_).detail);
  }
}

}  // namespace rexam::fuzz
