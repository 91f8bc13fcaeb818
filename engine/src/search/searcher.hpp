// All that the searches of one thread need: the subject, the last match, the fast tiers with their
// caches, and the simulation for what those cannot do.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "fast/matcher.hpp"
#include "match/call_simulation.hpp"
#include "match/posix_simulation.hpp"
#include "search/compiled.hpp"
#include "unicode/normal_text.hpp"

namespace rexam::detail {

class Searcher {
 public:
  Searcher(const Compiled& compiled, const fast::Tuning& tuning);

  /// A match that no search has found. It is made here because only a searcher may fill one in.
  static Match given_match(std::string_view subject, std::span<const std::optional<Span>> spans,
                           std::shared_ptr<const std::vector<std::string>> names);

  void begin_subject(std::string_view subject) {
    match_.subject_ = subject;
    if (compiled_.options.dialect.matching.normalization != traits::Normalization::none) {
      subject = normalize(subject);
    }
    text_ = match::Text(subject, compiled_.program.semantics);
    if (fast_) {
      fast_->begin_subject();
    }
  }

  /// Frees what grows with the subject.
  void end_subject() {
    simulation_.reset();
    posix_simulation_.reset();
    call_simulation_.reset();
    normal_.reset();
    if (fast_) {
      fast_->end_subject();
    }
  }

  /// What is searched: the subject, or its normal form. Requests count their offsets in this.
  const match::Text& text() const { return text_; }
  std::size_t offset_in_text(std::size_t in_subject) const {
    return normal_ ? normal_->from_source(in_subject) : in_subject;
  }
  Span span_in_text() const { return normal_ ? normal_span_ : match_.span(); }
  /// What the last successful search found.
  const Match& match() const { return match_; }

  bool search(match::Request request) {
    const bool found = compiled_.posix_program ? search_by_posix(request) : search_plainly(request);
    if (normal_ && found) {
      move_match_to_subject();
    }
    return found;
  }

  bool is_match() {
    match::Request request;
    const fast::Attempt outcome = fast_ ? fast_->is_match(request) : fast::Attempt::gave_up;
    return outcome == fast::Attempt::gave_up ? simulate(request) : outcome == fast::Attempt::match;
  }

  /// Whether the simulation has had to run on this subject.
  bool has_simulated() const { return simulation_ || call_simulation_; }
  std::size_t cache_bytes() const { return fast_ ? fast_->cache_bytes() : 0; }

  Pooled pooled;

 private:
  bool search_plainly(match::Request request) {
    const fast::Attempt outcome = fast_ ? fast_->search(request, slots_) : fast::Attempt::gave_up;
    return outcome == fast::Attempt::gave_up ? simulate(request) : outcome == fast::Attempt::match;
  }

  bool search_by_posix(match::Request request);
  bool simulate(const match::Request& request);
  template <typename Simulation>
  bool search_with(std::optional<Simulation>& simulation, const compile::Program& program,
                   const match::Request& request);
  std::string_view normalize(std::string_view subject);
  void move_match_to_subject();

  const Compiled& compiled_;
  match::Text text_;
  Match match_;
  std::span<std::size_t> slots_;
  std::optional<fast::Matcher> fast_;
  std::optional<match::Simulation> simulation_;
  std::optional<match::PosixSimulation> posix_simulation_;
  std::optional<match::CallSimulation> call_simulation_;
  std::vector<std::size_t> simulated_slots_;
  std::optional<unicode::NormalText> normal_;
  Span normal_span_;
};

}  // namespace rexam::detail
