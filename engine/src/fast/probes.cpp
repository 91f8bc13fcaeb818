#include "fast/probes.hpp"

#include <algorithm>

namespace rexam::fast {

Probes::Probes(const Workspace& workspace)
    : shared_(workspace),
      passes_(workspace.tuning.probe_passes * workspace.program.table_count),
      automata_(workspace.program.table_count) {}

void Probes::drop_automata() {
  std::ranges::fill(automata_, nullptr);
}

Dfa& Probes::build_automaton(Question table) {
  const std::uint32_t region = shared_.conditions.region_of(table);
  const Task task{.code = shared_.program.code,
                  .entry = shared_.conditions.watched_by(table),
                  .report = Report::existence,
                  .direction = shared_.program.regions[region].direction,
                  .region = region};
  automata_[table] =
      std::make_unique<Dfa>(shared_, task, shared_.limits.cache_memory / 4, WhenFull::start_afresh);
  return *automata_[table];
}

// A probe asks only about regions inside its own, so no automaton is entered twice.
bool Probes::holds(Question question, std::size_t at) {
  if (question == final_newline) {
    return shared_.text.at_end_or_final_newline(at);
  }
  if (bytes_left_ > 0) {
    Dfa& probe = automata_[question] ? *automata_[question] : build_automaton(question);
    const Attempt outcome = probe.scan({at, match::Start::here});
    if (outcome != Attempt::gave_up) {
      const std::size_t read = std::max(at, probe.reached()) - std::min(at, probe.reached());
      bytes_left_ -= std::min(bytes_left_, read);
      return outcome == Attempt::match;
    }
    bytes_left_ = 0;
  }
  if (!tables_) {
    tables_.emplace(shared_.program, shared_.text, shared_.limits);
  }
  return tables_->bit(question, at);
}

}  // namespace rexam::fast
