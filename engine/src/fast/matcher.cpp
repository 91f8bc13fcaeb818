#include "fast/matcher.hpp"

#include <algorithm>
#include <utility>

#include "fast/factoring.hpp"

namespace rexam::fast {
namespace {

using match::Request;
using match::Start;

// The specimen is this many pieces of the first subjects.
constexpr std::size_t specimen_pieces = 16;
constexpr std::size_t specimen_piece = 256;

// The most of the cache that an automaton may take, so that it leaves room for the others.
constexpr double main_share = 0.75;
constexpr double helper_share = 0.5;

bool needs_simulation(const compile::Program& program) {
  const bool longest = program.semantics.preference == traits::Preference::longest;
  const auto is_beyond_automata = [&](const Instruction& instruction) {
    const auto [op, arg, next, alt] = instruction;
    return op == Op::reference || op == Op::nested || op == Op::call || op == Op::close_group ||
           instruction.is_search_start() || (longest && op == Op::save && arg == 0);
  };
  return program.table_count >= final_newline ||
         std::ranges::any_of(program.code, is_beyond_automata);
}

std::size_t share_of(const Limits& limits, double share) {
  constexpr std::size_t parts = 64;
  return limits.cache_memory / parts * static_cast<std::size_t>(share * parts);
}

}  // namespace

std::unique_ptr<Matcher> Matcher::make(const compile::Program& program, const match::Text& text,
                                       const Limits& limits, const Tuning& tuning) {
  std::optional<Alphabet> alphabet =
      needs_simulation(program) ? std::nullopt : Alphabet::of(program);
  return alphabet ? std::make_unique<Matcher>(program, std::move(*alphabet), text, limits, tuning)
                  : nullptr;
}

Matcher::Matcher(const compile::Program& program, Alphabet alphabet, const match::Text& text,
                 const Limits& limits, const Tuning& tuning)
    : program_(program),
      text_(text),
      limits_(limits),
      tuning_(tuning),
      code_(factored(program.code, program.entry, program)),
      is_tied_to_start_(is_tied_to_start(program)),
      is_tied_to_end_(is_tied_to_end(program)),
      sets_slots_(std::ranges::find(program.code, Op::save, &Instruction::op) !=
                  program.code.end()),
      alphabet_(std::move(alphabet)),
      conditions_(program, alphabet_),
      determinizer_(program, alphabet_, conditions_),
      allowance_{limits.cache_memory},
      workspace_{program,    alphabet_,      conditions_, determinizer_,
                 allowance_, tuning.kernels, text,        probes_},
      probes_(workspace_, limits, tuning.probe_passes),
      has_chosen_prefilter_(is_tied_to_start_),
      single_pass_fits_(program.slot_count <= most_slots),
      lookarounds_(program.regions.size()) {}

void Matcher::study_subject() {
  const std::string_view subject = text_.bytes();
  const std::size_t stride = std::max(specimen_piece, subject.size() / specimen_pieces);
  for (std::size_t at = 0;
       at < subject.size() && specimen_.size() < specimen_pieces * specimen_piece; at += stride) {
    specimen_ += subject.substr(at, specimen_piece);
  }
  bytes_seen_ += subject.size();
  if (bytes_seen_ < tuning_.prefilter_after) {
    return;
  }
  prefilter_ = Prefilter::choose(program_, specimen_, tuning_.kernels, tuning_.prefilter_cost);
  has_chosen_prefilter_ = true;
  std::string().swap(specimen_);
  for (std::optional<Dfa>* searching : {&single_pass_, &existence_, &ends_}) {
    if (prefilter_ && *searching) {
      (*searching)->use(*prefilter_);
    }
  }
}

Dfa& Matcher::build_automaton(std::optional<Dfa>& slot, Report report, double share,
                              WhenFull when_full) {
  const Task task{code_, program_.entry, report, Direction::forward, program_.semantics.preference};
  slot.emplace(workspace_, task, share_of(limits_, share), when_full);
  if (prefilter_) {
    slot->use(*prefilter_);
  }
  return *slot;
}

Dfa& Matcher::reverse_automaton() {
  if (!reversed_) {
    reversed_ = reversed(program_);
    reversed_->code = factored(std::move(reversed_->code), reversed_->entry, program_);
  }
  if (!starts_) {
    const Task task{reversed_->code, reversed_->entry, Report::end, Direction::backward,
                    traits::Preference::longest};
    starts_.emplace(workspace_, task, share_of(limits_, helper_share), WhenFull::start_afresh);
  }
  return *starts_;
}

// The rest of this subject goes to the simulation. The next starts with the whole cache free.
Attempt Matcher::thrashed() {
  has_thrashed_ = true;
  for (std::optional<Dfa>* each : {&single_pass_, &existence_, &ends_, &starts_, &anchored_}) {
    each->reset();
  }
  std::ranges::fill(lookarounds_, nullptr);
  probes_.drop_automata();
  return Attempt::gave_up;
}

// Uses the pattern's anchors to fix where the match starts. `match` means that there may be one.
[[gnu::always_inline]] inline Attempt Matcher::narrow(Request& request) {
  if (has_thrashed_) {
    return Attempt::gave_up;
  }
  if (is_tied_to_start_) {
    request.start = Start::here;
    return request.from == 0 ? Attempt::match : Attempt::no_match;
  }
  const bool reads_backwards = is_tied_to_end_ && request.start == Start::here_or_later &&
                               request.empty == match::EmptyAtStart::allowed &&
                               text_.size() - request.from >= tuning_.backwards_from;
  return reads_backwards ? narrow_from_end(request) : Attempt::match;
}

Attempt Matcher::narrow_from_end(Request& request) {
  Dfa& reverse = reverse_automaton();
  const bool has_final_newline = request.from < text_.size() && text_.bytes().ends_with('\n');
  std::size_t start = compile::unset;
  for (std::size_t end = text_.size() - (has_final_newline ? 1 : 0); end <= text_.size(); ++end) {
    const Attempt outcome = reverse.scan({end, Start::here}, request.from);
    if (outcome == Attempt::gave_up) {
      // The forward automata may still do.
      is_tied_to_end_ = false;
      starts_.reset();
      return Attempt::match;
    }
    start = outcome == Attempt::match ? std::min(start, reverse.end()) : start;
  }
  if (start == compile::unset) {
    return Attempt::no_match;
  }
  request = {start, Start::here};
  return Attempt::match;
}

Attempt Matcher::is_match() {
  Request request;
  if (prefilter_ && prefilter_->is_exact()) {
    return prefilter_->find(text_, 0).fingerprint < text_.size() ? Attempt::match
                                                                 : Attempt::no_match;
  }
  Attempt outcome = narrow(request);
  if (outcome == Attempt::match) {
    outcome =
        automaton(existence_, Report::existence, main_share, WhenFull::start_afresh).scan(request);
  }
  return outcome == Attempt::gave_up ? thrashed() : outcome;
}

[[gnu::always_inline]] inline Attempt Matcher::report(const Dfa& tagged,
                                                      std::span<std::size_t> slots) {
  if (program_.slot_count > slots.size()) {
    return report_with_lookarounds(tagged, slots);
  }
  if (slots.size() > 2) {
    std::ranges::fill(slots, compile::unset);
  }
  tagged.copy_slots(slots);
  return Attempt::match;
}

// As in the simulation, a lookaround's groups come from running it where the match passed it.
Attempt Matcher::report_with_lookarounds(const Dfa& tagged, std::span<std::size_t> slots) {
  all_slots_.assign(program_.slot_count, compile::unset);
  tagged.copy_slots(all_slots_);
  const std::size_t end = all_slots_[1];
  for (std::uint32_t id = 0; id < program_.regions.size(); ++id) {
    const compile::Region& region = program_.regions[id];
    if (!region.passed_slot || all_slots_[*region.passed_slot] == compile::unset) {
      continue;
    }
    if (!lookarounds_[id]) {
      const Task task{program_.code,
                      region.entry,
                      Report::groups,
                      region.direction,
                      traits::Preference::first,
                      id};
      lookarounds_[id] = std::make_unique<Dfa>(workspace_, task, share_of(limits_, helper_share),
                                               WhenFull::start_afresh);
    }
    if (lookarounds_[id]->scan({all_slots_[*region.passed_slot], Start::here}) ==
        Attempt::gave_up) {
      return thrashed();
    }
    lookarounds_[id]->copy_slots(all_slots_);
  }
  all_slots_[1] = end;
  std::copy_n(all_slots_.begin(), slots.size(), slots.begin());
  return Attempt::match;
}

Attempt Matcher::search(Request& request, std::span<std::size_t> slots) {
  if (prefilter_ && prefilter_->is_exact() && request.start == Start::here_or_later) {
    const Candidate found = prefilter_->find(text_, request.from);
    if (found.exact_length > 0) {
      if (slots.size() > 2) {
        std::ranges::fill(slots, compile::unset);
      }
      slots[0] = found.fingerprint;
      slots[1] = found.fingerprint + found.exact_length;
      return Attempt::match;
    }
    // Several strings fit here, or none anywhere.
    request = {found.earliest_start, Start::here};
  }
  if (const Attempt outcome = narrow(request); outcome != Attempt::match) {
    return outcome;
  }
  if (single_pass_fits_) {
    Dfa& tagged =
        automaton(single_pass_, Report::groups, tuning_.single_pass_share, WhenFull::give_up);
    if (const Attempt outcome = tagged.scan(request); outcome != Attempt::gave_up) {
      return outcome == Attempt::match ? report(tagged, slots) : outcome;
    }
    single_pass_fits_ = false;
    single_pass_.reset();
  }
  return search_in_steps(request, slots);
}

Attempt Matcher::search_in_steps(Request& request, std::span<std::size_t> slots) {
  if (request.start == Start::here_or_later || !sets_slots_) {
    Dfa& forward = automaton(ends_, Report::end, main_share, WhenFull::start_afresh);
    if (const Attempt outcome = forward.scan(request); outcome != Attempt::match) {
      return outcome == Attempt::gave_up ? thrashed() : outcome;
    }
    if (request.start == Start::here_or_later) {
      Dfa& reverse = reverse_automaton();
      if (reverse.scan({forward.end(), Start::here}, request.from) != Attempt::match) {
        return thrashed();
      }
      request = request.starting_at(reverse.end());
    }
    if (!sets_slots_) {
      std::ranges::fill(slots, compile::unset);
      slots[0] = request.from;
      slots[1] = forward.end();
      return Attempt::match;
    }
  }
  // If only the groups are too much, the simulation finds them from the start of this match.
  if (groups_have_thrashed_ || program_.slot_count > most_slots) {
    return Attempt::gave_up;
  }
  Dfa& tagged = automaton(anchored_, Report::groups, helper_share, WhenFull::start_afresh);
  const Attempt outcome = tagged.scan(request);
  groups_have_thrashed_ = outcome == Attempt::gave_up;
  return outcome == Attempt::match ? report(tagged, slots) : outcome;
}

}  // namespace rexam::fast
