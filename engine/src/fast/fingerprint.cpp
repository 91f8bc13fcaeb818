#include "fast/fingerprint.hpp"

#include <algorithm>
#include <utility>

namespace rexam::fast {
namespace {

constexpr std::size_t most_sequences = 8;
constexpr std::size_t longest_sequence = 32;
// Instructions and places met, after which the sequences are left as they are.
constexpr std::size_t most_fingerprint_work = 400'000;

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

  Fingerprint run(Pc from) {
    Growing first;
    if (go_on(first, {from})) {
      all_.push_back(std::move(first));
    }
    for (std::size_t length = 0; length < longest_sequence && work_ < most_fingerprint_work;
         ++length) {
      std::vector<Growing> shorter = std::exchange(all_, {});
      for (std::size_t i = 0; i < shorter.size(); ++i) {
        const std::size_t waiting = shorter.size() - i;
        const std::size_t spare = most_sequences - all_.size() - waiting;
        extend(std::move(shorter[i]), 1 + (spare + waiting - 1) / waiting);
      }
    }
    Fingerprint made;
    for (Growing& growing : all_) {
      growing.sequence.exact = growing.sequence.exact && growing.places.empty();
      made.push_back(std::move(growing.sequence));
    }
    return made;
  }

 private:
  // Adds the places that follow `sources`. False if the sequence has come to a dead end.
  bool go_on(Growing& growing, const std::vector<Pc>& sources) {
    bool ends = false;
    walker_.walk(program_.code, sources, [&](Pc pc) {
      const Instruction& here = program_.code[pc];
      ++work_;
      if (here.consumes()) {
        for (const EncodedClass& spelling : spellings_.of(here)) {
          growing.places.push_back({&spelling, 0, here.next});
        }
        return Onward::not_past_it;
      }
      ends = ends || here.op == Op::match || here.op == Op::reference || here.op == Op::nested;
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
  void extend(Growing growing, std::size_t shares) {
    std::vector<CharacterByte>& places = growing.places;
    if (places.empty()) {
      all_.push_back(std::move(growing));
      return;
    }
    work_ += places.size();
    std::ranges::sort(places, {}, &CharacterByte::bytes);
    std::vector<std::size_t> kinds{0};
    for (std::size_t i = 1; i <= places.size(); ++i) {
      if (i == places.size() || places[i].bytes() != places[i - 1].bytes()) {
        kinds.push_back(i);
      }
    }
    const std::size_t kind_count = kinds.size() - 1;
    shares = std::min(shares, kind_count);
    for (std::size_t share = 0; share < shares; ++share) {
      const std::size_t begin = kinds[share * kind_count / shares];
      const std::size_t end = kinds[(share + 1) * kind_count / shares];
      add_longer(growing.sequence, std::span(places).subspan(begin, end - begin));
    }
  }

  void add_longer(const Sequence& shorter, std::span<const CharacterByte> filled) {
    Growing longer{shorter};
    ByteSet& bytes = longer.sequence.bytes.emplace_back();
    std::vector<Pc> sources;
    for (const CharacterByte& place : filled) {
      bytes |= place.bytes();
      longer.sequence.exact =
          longer.sequence.exact && place.spelling->exact && place.bytes() == filled[0].bytes();
      if (place.index + 1 < place.spelling->width) {
        longer.places.push_back({place.spelling, place.index + 1, place.next});
      } else {
        sources.push_back(place.next);
      }
    }
    if (go_on(longer, sources)) {
      all_.push_back(std::move(longer));
    }
  }

  const compile::Program& program_;
  Spellings& spellings_;
  Walker& walker_;
  std::vector<Growing> all_;
  std::size_t work_ = 0;
};

}  // namespace

Fingerprint take_fingerprint(const compile::Program& program, Pc from, Spellings& spellings,
                             Walker& walker) {
  return Fingerprinter(program, spellings, walker).run(from);
}

}  // namespace rexam::fast
