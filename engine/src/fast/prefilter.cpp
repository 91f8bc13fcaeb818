#include "fast/prefilter.hpp"

#include <algorithm>
#include <bit>

#include "fast/sieve.hpp"

namespace rexam::fast {
namespace {

// In cycles: handing a candidate to the automaton, and each byte of the approach, back and forth.
constexpr double candidate_cost = 50;
constexpr double approach_cost = 10;

// About the cycles that it takes to rate one more cut.
constexpr double rating_cost = 100'000;

constexpr std::size_t longest_lead = 12;
// Each candidate for a string is compared with all of it.
constexpr std::size_t longest_literal = 256;

// What must be at a cut. The first `lead` bytes lie before it.
struct Landmark {
  Fingerprint fingerprint;
  std::size_t lead = 0;
};

// The bytes that a lookbehind needs before a position, nearest first. Its fingerprint has its
// characters in that order, which for ASCII is the order of bytes too.
std::vector<ByteSet> bytes_behind(const Fingerprint& backwards) {
  std::vector<ByteSet> behind;
  while (behind.size() < longest_lead && !backwards.empty()) {
    ByteSet any;
    for (const Sequence& sequence : backwards) {
      if (behind.size() == sequence.bytes.size() || !sequence.bytes[behind.size()].is_ascii()) {
        return behind;
      }
      any |= sequence.bytes[behind.size()];
    }
    behind.push_back(any);
  }
  return behind;
}

// The text must fit what follows a cut, and also a positive lookaround that stands there.
std::vector<Landmark> landmarks_at(const compile::Program& program, Pc cut, std::size_t most_work,
                                   Spellings& spellings, Walker& walker) {
  std::vector<Landmark> all;
  all.push_back({take_fingerprint(program, cut, most_work, spellings, walker)});
  const Instruction& here = program.code[cut];
  if (here.op == Op::look && program.regions[here.arg].kind == compile::RegionKind::positive_look) {
    const compile::Region& region = program.regions[here.arg];
    Fingerprint inside = take_fingerprint(program, region.entry, most_work, spellings, walker);
    if (region.direction == Direction::forward) {
      for (Sequence& sequence : inside) {
        sequence.exact = false;
      }
      all.push_back({std::move(inside)});
    } else {
      const std::vector<ByteSet> behind = bytes_behind(inside);
      all.back().lead = behind.size();
      for (Sequence& sequence : all.back().fingerprint) {
        sequence.bytes.insert(sequence.bytes.begin(), behind.rbegin(), behind.rend());
      }
    }
  }
  std::erase_if(all, [](const Landmark& landmark) {
    const auto is_empty = [](const Sequence& sequence) { return sequence.bytes.empty(); };
    return landmark.fingerprint.empty() || std::ranges::any_of(landmark.fingerprint, is_empty);
  });
  return all;
}

// A mixed approach is read back by an automaton, which is taken to stop after a few words.
double expected_length(const Approach& approach, const Specimen& specimen) {
  const double share_that_stops =
      std::max(1.0 - specimen.share_of(approach.bytes), approach.is_mixed ? 0.03 : 0.001);
  return std::min(static_cast<double>(approach.longest), 1 / share_that_stops);
}

// Sequences that are not exact may be there too if they begin with bytes that the specimen lacks,
// as those beyond ASCII do when `\p{Lu}` is looked for in English.
bool is_mostly_exact(const Fingerprint& fingerprint, const Specimen& specimen) {
  ByteSet inexact;
  for (const Sequence& sequence : fingerprint) {
    inexact |= sequence.exact ? ByteSet() : sequence.bytes[0];
  }
  const auto is_inexact = [&](char c) { return inexact.contains(static_cast<std::uint8_t>(c)); };
  return std::ranges::any_of(fingerprint, &Sequence::exact) &&
         (inexact == ByteSet() ||
          100 * std::ranges::count_if(specimen.text(), is_inexact) <= std::ssize(specimen.text()));
}

// Enough for a few words however little there is to search, and for a dictionary if there is much.
std::size_t fingerprint_work(const compile::Program& program, std::size_t bytes) {
  constexpr std::size_t most = 400'000;
  const std::size_t size = program.code.size();
  return std::min(100 + std::min(4 * size, bytes / 16) + bytes / 2048 * (1 + size / 256), most);
}

}  // namespace

std::string literal_in(const compile::Program& program) {
  const bool is_of_bytes = program.semantics.units == traits::Units::bytes;
  const char32_t widest =
      is_of_bytes
          ? 0xFF
          : (program.semantics.units == traits::Units::utf16 ? 0xFFFF : utf8::max_code_point);
  const compile::Extent& extent = program.extent;
  if (extent.fewest_bytes != extent.most_bytes || extent.most_bytes > longest_literal) {
    return {};
  }
  std::string literal;
  Pc pc = program.entry;
  for (; program.code[pc].op == Op::character; pc = program.code[pc].next) {
    const char32_t c = program.code[pc].arg;
    if (c > widest || c == utf8::replacement || utf8::is_surrogate(c)) {
      return {};
    }
    if (is_of_bytes || c < 0x80) {
      literal += static_cast<char>(c);
    } else {
      utf8::append(literal, c);
    }
  }
  return program.code[pc].op == Op::match ? std::move(literal) : std::string();
}

Prefilter::Prefilter(std::string literal, Kernels kernels)
    : exact_lengths_{literal.size()}, is_exact_(true) {
  fit_sieve(sieve_, std::move(literal));
  sift_ = kernels.sift_for(sieve_);
}

std::optional<Prefilter> Prefilter::choose(const compile::Program& program, Outlook outlook,
                                           Kernels kernels) {
  const Specimen like(outlook.specimen);
  const std::size_t most_work = fingerprint_work(program, outlook.bytes);
  Spellings spellings(program);
  Walker walker;
  std::optional<Prefilter> best;
  for (const Pc cut : find_cuts(program, spellings)) {
    for (const auto& [fingerprint, lead] :
         landmarks_at(program, cut, most_work, spellings, walker)) {
      RatedSieve rated = make_sieve(fingerprint, like);
      const Approach approach = approach_to(program, cut, spellings, walker);
      const bool is_whole = cut == program.entry;
      const bool is_exact = is_whole && is_mostly_exact(fingerprint, like);
      // Another cut must be clearly better than the entry, since the estimates are rough.
      const double cost =
          (is_whole ? 1 : 1.3) *
          (rated.cost +
           rated.hit_rate * (candidate_cost + approach_cost * expected_length(approach, like)));
      if (cost >= outlook.most_cost && !is_exact) {
        continue;
      }
      outlook.most_cost = is_exact ? 0 : cost;
      best.emplace();
      best->sieve_ = std::move(rated.sieve);
      best->sift_ = kernels.sift_for(best->sieve_);
      best->cut_ = cut;
      best->approach_ = approach;
      best->lead_ = lead;
      best->is_exact_ = is_exact;
      for (std::size_t i = 0; i < fingerprint.size(); ++i) {
        best->exact_lengths_[i] = fingerprint[i].exact ? fingerprint[i].bytes.size() : 0;
      }
    }
    if (outlook.most_cost * static_cast<double>(outlook.bytes) < rating_cost) {
      break;
    }
  }
  return best;
}

Candidate Prefilter::find(const match::Text& text, std::size_t from, std::size_t patience) const {
  const std::uint8_t* const bytes = bytes_of(text.bytes());
  Occurrence found = sift_(sieve_, bytes, from - std::min(from, lead_), text.size());
  if (found.buckets == 0) {
    return {text.size(), text.size()};
  }
  found.at += lead_;
  const std::size_t floor = found.at - std::min(found.at - from, approach_.longest);
  const std::size_t stop =
      approach_.is_mixed && (found.at - floor) / 2 > patience ? found.at - patience : floor;
  std::size_t start = found.at;
  while (start > stop && approach_.bytes.contains(bytes[start - 1])) {
    --start;
  }
  const bool is_rough = start == stop && stop != floor;
  start = is_rough ? floor : start;
  const bool may_be_inside = start < text.size() && utf8::is_continuation(text.bytes()[start]);
  return {may_be_inside ? text.align(start) : start, found.at, is_rough};
}

}  // namespace rexam::fast
