#include "fast/automata.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "fast/factoring.hpp"

namespace rexam::fast {
namespace {

using match::Request;
using match::Start;

// The most of the cache that an automaton may take, so that it leaves room for the others.
constexpr double main_share = 0.75;
constexpr double helper_share = 0.5;

// In nanoseconds: a byte of the simulation, a search by bits beyond its bytes, and such a search
// that ends in the simulation.
constexpr double simulated_byte_work = 100;
constexpr double search_by_bits_work = 100;
constexpr double failed_search_work = 5000;
constexpr std::int64_t unlimited_work = std::numeric_limits<std::int64_t>::max() / 2;

// Only the simulation counts towards these limits, so it runs if they are low enough to bind on
// what the automata could do.
bool is_strict(const Limits& limits) {
  return limits.backreference_steps < 4096 || limits.search_memory < std::size_t{64} << 10;
}

bool needs_simulation(const compile::Program& program, const Limits& limits) {
  const bool longest = program.semantics.preference == traits::Preference::longest;
  const auto is_beyond_automata = [&](const Instruction& instruction) {
    const auto [op, arg, next, alt] = instruction;
    return (op == Op::nested && lone_reference(program, program.regions[arg]) == nullptr) ||
           instruction.is_search_start() || (longest && op == Op::save && arg == 0);
  };
  return program.table_count >= final_newline || program.has_calls() ||
         program.code.size() >= most_instructions / 4 ||
         (!program.references.empty() && (program.slot_count >= most_slots || is_strict(limits))) ||
         std::ranges::any_of(program.code, is_beyond_automata);
}

// Factoring moves instructions, and what backreferences may read is known by their numbers.
std::vector<Instruction> factored_if_branchy(const compile::Program& program,
                                             const Tuning& tuning) {
  return program.references.empty() && count_splits(program.code) >= tuning.factoring_from
             ? factored(program.code, program.entry, program)
             : std::vector<Instruction>();
}

// What a byte costs the tier that takes over if states are not built.
double fallback_byte_work(const compile::Program& program) {
  return program.references.empty() ? 2 + static_cast<double>(program.code.size()) / 100
                                    : simulated_byte_work;
}

std::size_t share_of(const Limits& limits, double share) {
  constexpr std::size_t parts = 64;
  return limits.cache_memory / parts * static_cast<std::size_t>(share * parts);
}

}  // namespace

std::unique_ptr<Automata> Automata::make(const compile::Program& program, const match::Text& text,
                                         const Limits& limits, const Tuning& tuning) {
  if (needs_simulation(program, limits)) {
    return nullptr;
  }
  std::optional<Alphabet> alphabet = Alphabet::of(program);
  return alphabet ? std::make_unique<Automata>(program, std::move(*alphabet), text, limits, tuning)
                  : nullptr;
}

Automata::Automata(const compile::Program& program, Alphabet&& alphabet, const match::Text& text,
                   const Limits& limits, const Tuning& tuning)
    : program_(program),
      factored_(factored_if_branchy(program, tuning)),
      code_(factored_.empty() ? program.code : factored_),
      is_tied_to_end_(program.extent.is_tied_to_end),
      has_references_(!program.references.empty()),
      sets_slots_(std::ranges::find(program.code, Op::save, &Instruction::op) !=
                  program.code.end()),
      alphabet_(std::move(alphabet)),
      conditions_(program, alphabet_),
      determinizer_(program, alphabet_, conditions_),
      comparer_(program, text, tuning.comparison_passes),
      allowance_{limits.cache_memory, tuning.first_work},
      work_per_byte_(static_cast<std::int64_t>(tuning.work_share * fallback_byte_work(program))),
      shared_{program,    limits, tuning,  alphabet_, conditions_, determinizer_,
              allowance_, text,   probes_, comparer_, skipper_},
      probes_(shared_),
      skipper_(shared_),
      doomed_(text, tuning),
      single_pass_fits_(program.slot_count <= most_slots),
      lookarounds_(program.regions.size()) {}

void Automata::use(const Prefilter* prefilter) {
  skipper_.use(prefilter);
  for (std::optional<Dfa>* searching : {&single_pass_, &existence_, &ends_}) {
    if (*searching) {
      (*searching)->review();
    }
  }
}

std::size_t Automata::bytes_scanned() const {
  std::size_t bytes = 0;
  for (const std::optional<Dfa>* each : {&single_pass_, &existence_, &ends_, &anchored_}) {
    bytes += *each ? (*each)->scanned() : 0;
  }
  return bytes;
}

Dfa& Automata::build_automaton(std::optional<Dfa>& slot, Report report, double share,
                               WhenFull when_full) {
  const Task task{code_, program_.entry, report, Direction::forward, program_.semantics.preference};
  return slot.emplace(shared_, task, share_of(shared_.limits, share), when_full);
}

// A long list of words has hardly more states for knowing where they start, and is slow to reverse.
Dfa& Automata::build_single_pass() {
  return is_large(shared_) && !sets_slots_
             ? build_automaton(single_pass_, Report::groups, 1, WhenFull::start_afresh)
             : build_automaton(single_pass_, Report::groups, shared_.tuning.single_pass_share,
                               WhenFull::give_up);
}

ReverseAutomaton& Automata::start_finder() {
  if (!starts_) {
    starts_ = std::make_unique<ReverseAutomaton>(shared_, reversed(program_));
  }
  return *starts_;
}

// Without bits to fall back on, states are built whatever they cost.
bool Automata::has_bits() {
  if (!std::exchange(has_tried_bits_, true)) {
    bits_ = BitAutomaton::make(shared_);
  }
  if (!bits_) {
    allowance_.work = unlimited_work;
    work_per_byte_ = 0;
  }
  return bits_ != nullptr;
}

// The rest of this subject goes to the slower tiers, which start with the whole cache free.
Attempt Automata::thrashed() {
  has_thrashed_ = true;
  for (std::optional<Dfa>* each : {&single_pass_, &existence_, &ends_, &anchored_}) {
    each->reset();
  }
  starts_.reset();
  std::ranges::fill(lookarounds_, nullptr);
  probes_.drop_automata();
  skipper_.drop_automaton();
  return Attempt::gave_up;
}

// ---- Searching

bool Automata::reads_backwards(const Request& request) const {
  return is_tied_to_end_ && request.start == Start::here_or_later &&
         request.empty == match::EmptyAtStart::allowed &&
         shared_.text.size() - request.from >= shared_.tuning.backwards_from;
}

// Fixes where the match starts, unless it gives up.
Attempt Automata::narrow_from_end(Request& request) {
  const match::Text& text = shared_.text;
  const bool has_final_newline = request.from < text.size() && text.bytes().ends_with('\n');
  std::size_t start = compile::unset;
  for (std::size_t end = text.size() - (has_final_newline ? 1 : 0); end <= text.size(); ++end) {
    const std::optional<std::size_t> reached = start_finder().reach(end, request.from);
    if (!reached) {
      // The forward automata may still do.
      is_tied_to_end_ = false;
      starts_.reset();
      return Attempt::gave_up;
    }
    start = std::min(start, *reached);
  }
  if (start == compile::unset) {
    return Attempt::no_match;
  }
  request = {start, Start::here};
  return Attempt::match;
}

Attempt Automata::is_match(Request& request) {
  if (has_references_) {
    return search_with_references(request, {});
  }
  if (reads_backwards(request)) {
    if (const Attempt outcome = narrow_from_end(request); outcome != Attempt::gave_up) {
      return outcome;
    }
  }
  if (!has_thrashed_) {
    Dfa& dfa = automaton(existence_, Report::existence, main_share, WhenFull::start_afresh);
    Attempt outcome = dfa.scan(request);
    if (outcome == Attempt::gave_up && dfa.is_out_of_work() && !has_bits()) {
      outcome = dfa.scan(request);
    }
    if (outcome != Attempt::gave_up) {
      return outcome;
    }
    if (!dfa.is_out_of_work()) {
      thrashed();
    }
  }
  if (request.start == Start::here || !has_bits()) {
    return Attempt::gave_up;
  }
  if (!bits_->earliest_start(request.from)) {
    return Attempt::no_match;
  }
  return bits_->is_exact() ? Attempt::match : Attempt::gave_up;
}

[[gnu::always_inline]] inline Attempt Automata::report(const Dfa& tagged,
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

[[gnu::always_inline]] inline Attempt Automata::search_forwards(Request& request,
                                                                std::span<std::size_t> slots) {
  if (!single_pass_fits_ || has_thrashed_) {
    return search_in_steps(request, slots);
  }
  Dfa& tagged = single_pass_ ? *single_pass_ : build_single_pass();
  if (const Attempt outcome = doomed_.scan(tagged, request); outcome != Attempt::gave_up) {
    return outcome == Attempt::match ? report(tagged, slots) : outcome;
  }
  if (tagged.is_out_of_work()) {
    return has_bits() ? search_by_bits(request, slots) : search(request, slots);
  }
  single_pass_fits_ = false;
  single_pass_.reset();
  return search_in_steps(request, slots);
}

Attempt Automata::search(Request& request, std::span<std::size_t> slots) {
  if (has_references_) {
    return search_with_references(request, slots);
  }
  if (reads_backwards(request)) {
    const Attempt outcome = narrow_from_end(request);
    if (outcome == Attempt::no_match) {
      return outcome;
    }
    if (outcome == Attempt::match && !sets_slots_ && !shared_.text.bytes().ends_with('\n')) {
      return report_span({request.from, shared_.text.size()}, slots);
    }
  }
  return search_forwards(request, slots);
}

Attempt Automata::search_in_steps(Request& request, std::span<std::size_t> slots) {
  if (request.start == Start::here && (sets_slots_ || has_thrashed_)) {
    return find_groups(request, compile::unset, slots);
  }
  if (has_thrashed_) {
    return search_by_bits(request, slots);
  }
  Dfa& forward = automaton(ends_, Report::end, main_share, WhenFull::start_afresh);
  const Attempt outcome = doomed_.scan(forward, request);
  if (outcome == Attempt::no_match) {
    return outcome;
  }
  if (outcome == Attempt::gave_up && forward.is_out_of_work()) {
    return has_bits() ? search_by_bits(request, slots) : search_in_steps(request, slots);
  }
  const std::size_t end = outcome == Attempt::match ? forward.end() : compile::unset;
  std::optional<std::size_t> start;
  if (outcome == Attempt::match) {
    start = request.start == Start::here ? request.from : start_finder().reach(end, request.from);
  }
  if (!start) {
    thrashed();
    return search_in_steps(request, slots);
  }
  request = request.starting_at(*start);
  return sets_slots_ ? find_groups(request, end, slots) : report_span({*start, end}, slots);
}

// The match nearly always starts where the bits first allow it to.
Attempt Automata::search_by_bits(Request& request, std::span<std::size_t> slots) {
  if (!has_bits()) {
    return Attempt::gave_up;
  }
  const std::optional<std::size_t> start = bits_->earliest_start(request.from);
  if (!start) {
    return Attempt::no_match;
  }
  request = request.starting_at(*start);
  const Attempt outcome = find_groups(request, compile::unset, slots);
  request.start = Start::here_or_later;
  const double work = outcome == Attempt::match ? search_by_bits_work : failed_search_work;
  allowance_.work += static_cast<std::int64_t>(shared_.tuning.work_share * work);
  return outcome == Attempt::match ? outcome : Attempt::gave_up;
}

// For a request whose start is fixed. Its match may be known to stop at `end`.
Attempt Automata::find_groups(const Request& request, std::size_t end,
                              std::span<std::size_t> slots) {
  // If only the groups are too much, the simulation finds them from the start of this match.
  if (groups_have_thrashed_ || program_.slot_count > most_slots) {
    return Attempt::gave_up;
  }
  Dfa& tagged = automaton(anchored_, Report::groups, helper_share, WhenFull::start_afresh);
  const Attempt outcome = end == compile::unset ? doomed_.scan(tagged, request)
                          : doomed_.is_active() ? tagged.scan_through(request, end)
                                                : tagged.scan(request);
  groups_have_thrashed_ = outcome == Attempt::gave_up;
  return outcome == Attempt::match ? report(tagged, slots) : outcome;
}

// Threads with different starts hold different groups, so they never merge, and their states are
// many. The prefilter's first candidate is therefore scanned by itself, as it often matches.
Attempt Automata::search_with_references(const Request& request, std::span<std::size_t> slots) {
  if (has_thrashed_) {
    return Attempt::gave_up;
  }
  Dfa& tagged = automaton(single_pass_, Report::groups, main_share, WhenFull::start_afresh);
  Request rest = request;
  Attempt outcome = Attempt::no_match;
  if (request.start == Start::here_or_later && skipper_.has_prefilter()) {
    rest = request.starting_at(skipper_.find(request.from).earliest_start);
    outcome = tagged.scan(rest);
    rest.start = Start::here_or_later;
  }
  if (outcome == Attempt::no_match) {
    outcome = tagged.scan(rest);
  }
  if (outcome == Attempt::gave_up) {
    return tagged.is_out_of_work() ? outcome : thrashed();
  }
  return outcome == Attempt::match && !slots.empty() ? report(tagged, slots) : outcome;
}

// As in the simulation, a lookaround's groups come from running it where the match passed it.
Attempt Automata::report_with_lookarounds(const Dfa& tagged, std::span<std::size_t> slots) {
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
      lookarounds_[id] = std::make_unique<Dfa>(
          shared_, task, share_of(shared_.limits, helper_share), WhenFull::start_afresh);
    }
    if (lookarounds_[id]->scan({all_slots_[*region.passed_slot], Start::here}) ==
        Attempt::gave_up) {
      groups_have_thrashed_ = true;
      return thrashed();
    }
    lookarounds_[id]->copy_slots(all_slots_);
  }
  all_slots_[1] = end;
  std::copy_n(all_slots_.begin(), slots.size(), slots.begin());
  return Attempt::match;
}

}  // namespace rexam::fast
