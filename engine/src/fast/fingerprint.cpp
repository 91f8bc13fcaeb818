#include "fast/fingerprint.hpp"

#include <algorithm>
#include <utility>

namespace rexam::fast {
namespace {

constexpr std::size_t most_sequences = 8;

// A byte of a consumer's character.
struct CharacterByte {
  const EncodedClass* spelling;
  std::size_t index;
  // Where the consumer goes on.
  Pc next;

  const ByteSet& bytes() const { return spelling->bytes[index]; }
};

// A sequence, and the places that its next byte may fill. With none, it is finished.
struct Growing {
  Sequence sequence;
  std::vector<CharacterByte> places;
};

class Fingerprinter {
 public:
  Fingerprinter(const compile::Program& program, Spellings& spellings, Walker& walker)
      : program_(program), spellings_(spellings), walker_(walker) {}

  Fingerprint run(Pc from, std::size_t most_work) {
    all_.reserve(most_sequences);
    shorter_.reserve(most_sequences);
    sources_.assign(1, from);
    if (Growing first; go_on(first)) {
      all_.push_back(std::move(first));
    }
    const auto grows = [](const Growing& growing) { return !growing.places.empty(); };
    for (std::size_t length = 0; length < longest_sequence && (length == 0 || work_ < most_work) &&
                                 std::ranges::any_of(all_, grows);
         ++length) {
      shorter_.swap(all_);
      all_.clear();
      for (std::size_t i = 0; i < shorter_.size(); ++i) {
        const std::size_t waiting = shorter_.size() - i;
        const std::size_t spare = most_sequences - all_.size() - waiting;
        extend(shorter_[i], 1 + (spare + waiting - 1) / waiting);
      }
    }
    Fingerprint made;
    made.reserve(all_.size());
    for (Growing& growing : all_) {
      growing.sequence.exact = growing.sequence.exact && growing.places.empty();
      made.push_back(std::move(growing.sequence));
    }
    return made;
  }

 private:
  // Adds the places that follow `sources_`. False if the sequence has come to a dead end.
  bool go_on(Growing& growing) {
    bool ends = false;
    walker_.walk(program_.code, sources_, [&](Pc pc) {
      const Instruction& here = program_.code[pc];
      ++work_;
      if (here.consumes()) {
        for (const EncodedClass& spelling : spellings_.of(here)) {
          growing.places.push_back({&spelling, 0, here.next});
        }
        return Onward::not_past_it;
      }
      ends = ends || here.op == Op::match || consumes_unknown_text(program_, here);
      growing.sequence.exact =
          growing.sequence.exact && (here.op == Op::split || here.op == Op::match);
      return Onward::past_it;
    });
    if (ends) {
      growing.sequence.exact = growing.sequence.exact && growing.places.empty();
      growing.places.clear();
    }
    return ends || !growing.places.empty();
  }

  // Adds a byte, in up to `shares` sequences. Places with the same bytes stay together.
  void extend(Growing& growing, std::size_t shares) {
    if (growing.places.empty()) {
      all_.push_back(std::move(growing));
      return;
    }
    places_.swap(growing.places);
    growing.places.clear();
    work_ += places_.size();
    kinds_.assign(1, 0);
    if (shares > 1 && places_.size() > 1) {
      std::ranges::sort(places_, {}, &CharacterByte::bytes);
      for (std::size_t i = 1; i < places_.size(); ++i) {
        if (places_[i].bytes() != places_[i - 1].bytes()) {
          kinds_.push_back(i);
        }
      }
    }
    const std::size_t kind_count = kinds_.size();
    kinds_.push_back(places_.size());
    shares = std::min(shares, kind_count);
    for (std::size_t share = 0; share < shares; ++share) {
      const std::size_t begin = kinds_[share * kind_count / shares];
      const std::size_t end = kinds_[(share + 1) * kind_count / shares];
      const std::span<const CharacterByte> filled = std::span(places_).subspan(begin, end - begin);
      if (share + 1 < shares) {
        Growing copy = growing;
        add_longer(copy, filled);
      } else {
        add_longer(growing, filled);
      }
    }
  }

  // Moves from `longer`.
  void add_longer(Growing& longer, std::span<const CharacterByte> filled) {
    longer.sequence.bytes.reserve(longest_sequence);
    ByteSet& bytes = longer.sequence.bytes.emplace_back();
    sources_.clear();
    for (const CharacterByte& place : filled) {
      bytes |= place.bytes();
      longer.sequence.exact =
          longer.sequence.exact && place.spelling->exact && place.bytes() == filled[0].bytes();
      if (place.index + 1 < place.spelling->width) {
        longer.places.push_back({place.spelling, place.index + 1, place.next});
      } else {
        sources_.push_back(place.next);
      }
    }
    if (sources_.empty() || go_on(longer)) {
      all_.push_back(std::move(longer));
    }
  }

  const compile::Program& program_;
  Spellings& spellings_;
  Walker& walker_;
  std::vector<Growing> all_;
  std::vector<Growing> shorter_;
  std::vector<CharacterByte> places_;
  std::vector<std::size_t> kinds_;
  std::vector<Pc> sources_;
  std::size_t work_ = 0;
};

}  // namespace

Fingerprint take_fingerprint(const compile::Program& program, Pc from, std::size_t most_work,
                             Spellings& spellings, Walker& walker) {
  return Fingerprinter(program, spellings, walker).run(from, most_work);
}

}  // namespace rexam::fast
