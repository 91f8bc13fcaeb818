#include "fast/matcher.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "fast/fingerprint.hpp"

namespace rexam::fast {
namespace {

constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

// A prefilter is chosen again each time that the text seen has grown this many times, until it has
// been chosen with all care.
constexpr std::size_t study_growth = 16;
constexpr std::size_t thorough_study_from = std::size_t{4} << 20;
// A guess serves a plain string for this many times longer than other patterns go without.
constexpr std::size_t literal_delay = 256;

// The specimen is a share of the text seen, taken in pieces from all over each subject.
constexpr std::size_t bytes_per_specimen_byte = 512;
constexpr std::size_t smallest_specimen = 256;
constexpr std::size_t largest_specimen = 8192;
constexpr std::size_t specimen_piece = 64;

}  // namespace

Matcher::Matcher(const compile::Program& program, const match::Text& text, const Limits& limits,
                 const Tuning& tuning)
    : program_(program),
      text_(text),
      extent_(program.extent),
      next_study_(tuning.prefilter_after),
      limits_(limits),
      tuning_(tuning) {
  if (extent_.is_tied_to_start || (extent_.is_tied_to_end && program.references.empty())) {
    next_study_ = never;
  } else if (std::string literal = literal_in(program); !literal.empty()) {
    next_study_ = literal.size() <= longest_sequence ? literal_delay * next_study_ : never;
    prefilter_.emplace(std::move(literal), tuning.kernels);
    is_exact_ = true;
  }
}

void Matcher::study_subject() {
  const std::size_t wanted =
      std::clamp(bytes_seen_ / bytes_per_specimen_byte,
                 std::min(smallest_specimen, tuning_.prefilter_after), largest_specimen);
  const std::string_view subject = text_.bytes();
  const std::size_t pieces = wanted / specimen_piece + 1;
  const std::size_t stride = std::max(specimen_piece, subject.size() / pieces);
  specimen_.reserve(wanted + specimen_piece);
  for (std::size_t at = 0; at < subject.size() && specimen_.size() <= wanted; at += stride) {
    specimen_ += subject.substr(at, specimen_piece);
  }
  if (specimen_.size() < wanted && !subject.empty()) {
    return;
  }
  prefilter_ = Prefilter::choose(
      program_,
      {specimen_, std::max(bytes_seen_, tuning_.fewest_expected_bytes), tuning_.prefilter_cost},
      tuning_.kernels);
  is_exact_ = prefilter_ && prefilter_->is_exact();
  next_study_ = bytes_seen_ < thorough_study_from ? study_growth * bytes_seen_ : never;
  std::string().swap(specimen_);
  if (automata_) {
    automata_->use(prefilter_ ? &*prefilter_ : nullptr);
  }
}

// A match can start only so far before the end.
bool Matcher::narrow_to_end(match::Request& request) const {
  if (request.start == match::Start::here) {
    return false;
  }
  request = resumed(request, text_.size() - extent_.most_bytes - 1);
  return true;
}

bool Matcher::make_automata() {
  if (std::exchange(has_tried_automata_, true)) {
    return false;
  }
  automata_ = Automata::make(program_, text_, limits_, tuning_);
  if (automata_) {
    automata_->use(prefilter_ ? &*prefilter_ : nullptr);
    automata_->begin_subject();
  }
  return automata_ != nullptr;
}

// Lookarounds and backreferences are left out, so that no limit is passed ahead of its time.
bool Matcher::can_queue() const {
  const auto resets_start = [](const Instruction& instruction) {
    return instruction.op == Op::save && instruction.arg == 0;
  };
  return extent_.fewest_bytes > 0 && !extent_.is_tied_to_start && program_.regions.empty() &&
         program_.references.empty() && std::ranges::none_of(program_.code, resets_start);
}

Filling Matcher::search_many(std::size_t from, MatchQueue::Room& room) {
  if (!is_exact_) {
    return automata_ ? automata_->search_many(from, room) : Filling::unsuited;
  }
  const std::size_t pause_at = from + MatchQueue::most_bytes_ahead;
  while (room.next < room.full && from < pause_at) {
    const Span found = prefilter_->find_exactly(text_, from);
    if (found.empty()) {
      return found.begin == text_.size() ? Filling::no_more_matches : Filling::unsuited;
    }
    *room.next++ = MatchQueue::entry(0, found.begin);
    *room.next++ = MatchQueue::entry(1, found.end);
    from = found.end;
  }
  return Filling::paused;
}

// For a program that has no automata.
Attempt Matcher::rule_out(const match::Request& request) const {
  const bool is_ruled_out =
      prefilter_ && request.start == match::Start::here_or_later &&
      text_.size() - prefilter_->find(text_, request.from).earliest_start < extent_.fewest_bytes;
  return is_ruled_out ? Attempt::no_match : Attempt::gave_up;
}

// A candidate holds for every position from where it was looked for up to its fingerprint.
match::Skip Matcher::skip() const {
  if (!prefilter_) {
    return {};
  }
  return [this, from = never, candidate = Candidate()](std::size_t at) mutable {
    if (at < from || at > candidate.fingerprint) {
      from = at;
      candidate = prefilter_->find(text_, at);
    }
    return std::max(at, candidate.earliest_start);
  };
}

}  // namespace rexam::fast
