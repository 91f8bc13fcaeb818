#include "fast/factoring.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace rexam::fast {
namespace {

// A class with more ranges is not worth comparing with the others, and nor are more classes.
constexpr std::size_t most_factored_ranges = 8;
constexpr std::size_t most_sibling_classes = 64;

bool ranges_overlap(std::span<const CharRange> some, std::span<const CharRange> others) {
  return std::ranges::any_of(some, [&](CharRange a) {
    return std::ranges::any_of(others,
                               [&](CharRange b) { return a.first <= b.last && b.first <= a.last; });
  });
}

// Consumers whose characters are, for any two, the same or disjoint. Those that are the same make
// a family, which is a list in order of preference.
class Siblings {
 public:
  struct Family {
    Instruction consumer;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
  };
  struct Member {
    Pc pc = no_pc;
    std::uint32_t next = 0;
  };

  explicit Siblings(const compile::Program& program)
      : program_(program), narrow_numbers_(narrow + program.sets.size()) {}

  // False if it overlaps another without being the same.
  bool add(const Instruction& consumer, Pc pc) {
    std::uint32_t& number = number_of(consumer);
    const auto index = static_cast<std::uint32_t>(members_.size());
    if (number != 0) {
      members_[std::exchange(families_[number - 1].last, index)].next = index;
    } else if (fits(consumer)) {
      families_.push_back({consumer, index, index});
      number = static_cast<std::uint32_t>(families_.size());
      classes_ += consumer.op == Op::one_of ? 1 : 0;
    } else {
      return false;
    }
    members_.push_back({pc});
    return true;
  }

  std::span<const Family> families() const { return families_; }
  const Member& member(std::uint32_t index) const { return members_[index]; }

  void clear() {
    for (const Family& family : families_) {
      number_of(family.consumer) = 0;
    }
    families_.clear();
    members_.clear();
    classes_ = 0;
  }

 private:
  static constexpr std::uint32_t narrow = 0x100;

  // Its family's index plus one, or 0.
  std::uint32_t& number_of(const Instruction& consumer) {
    if (consumer.op == Op::one_of) {
      return narrow_numbers_[narrow + consumer.arg];
    }
    return consumer.arg < narrow ? narrow_numbers_[consumer.arg] : wide_numbers_[consumer.arg];
  }

  bool fits(const Instruction& consumer) const {
    if (classes_ == 0 && consumer.op == Op::character) {
      return true;
    }
    const auto ranges_of = [&](const Instruction& one, const CharRange& alone) {
      return one.op == Op::one_of ? program_.sets[one.arg].ranges() : std::span(&alone, 1);
    };
    return classes_ < most_sibling_classes &&
           std::ranges::none_of(
               families_,
               [&](const Family& family) {
                 const Instruction& other = family.consumer;
                 return ranges_overlap(ranges_of(consumer, {consumer.arg, consumer.arg}),
                                       ranges_of(other, {other.arg, other.arg}));
               });
  }

  const compile::Program& program_;
  std::vector<std::uint32_t> narrow_numbers_;
  std::unordered_map<char32_t, std::uint32_t> wide_numbers_;
  std::vector<Family> families_;
  std::vector<Member> members_;
  std::size_t classes_ = 0;
};

class Factoring {
 public:
  Factoring(std::vector<Instruction> code, Pc entry, const compile::Program& program)
      : program_(program), code_(std::move(code)), sources_(code_.size()), siblings_(program) {
    sources_[entry] = Sources::several;
    for (const Instruction& instruction : code_) {
      for (const Pc to : {instruction.next, instruction.alt}) {
        if (to != no_pc) {
          const Sources one = instruction.op == Op::split ? Sources::one_split : Sources::one_other;
          sources_[to] = sources_[to] == Sources::none ? one : Sources::several;
        }
      }
    }
  }

  std::vector<Instruction> run() {
    std::vector<Pc> roots;
    for (Pc pc = 0; pc < code_.size(); ++pc) {
      if (code_[pc].op == Op::split && sources_[pc] != Sources::one_split) {
        roots.push_back(pc);
      }
    }
    for (const Pc root : roots) {
      // An earlier root may have dissolved this one.
      if (code_[root].op == Op::split && sources_[root] != Sources::one_split) {
        factor(root);
      }
    }
    return std::move(code_);
  }

 private:
  // Only an instruction with one source may be dissolved: no other thread can have been there
  // first.
  enum class Sources : std::uint8_t { none, one_split, one_other, several };

  // A consumer that must go on to the ways in `queued_` from `first` on.
  struct Fork {
    Pc consumer;
    std::size_t first;
  };

  void factor(Pc root) {
    // A circle that nothing leads into could otherwise dissolve its own root.
    const Sources sources = std::exchange(sources_[root], Sources::several);
    queued_ = {code_[root].next, code_[root].alt};
    merge_ways(0);
    const Pc first = ways_[0];
    const Pc rest = ways_.size() > 1 ? choice_of(std::span(ways_).subspan(1)) : no_pc;
    while (!forks_.empty()) {
      const Fork fork = forks_.back();
      forks_.pop_back();
      merge_ways(fork.first);
      const Pc choice = choice_of(ways_);
      code_[fork.consumer].next = choice;
    }
    code_[root] = rest == no_pc ? code_[first] : Instruction{Op::split, 0, first, rest};
    sources_[root] = sources;
  }

  // Takes the ways from `first` on out of `queued_`, and leaves them merged in `ways_`.
  void merge_ways(std::size_t first) {
    pending_.assign(queued_.rbegin(), queued_.rend() - static_cast<std::ptrdiff_t>(first));
    queued_.resize(first);
    ways_.clear();
    while (!pending_.empty()) {
      const Pc pc = pending_.back();
      pending_.pop_back();
      const Instruction way = code_[pc];
      const bool is_own = sources_[pc] != Sources::several;
      if (is_own && way.op == Op::split) {
        pending_.insert(pending_.end(), {way.alt, way.next});
        release(pc);
      } else if (!is_own || !is_narrow_consumer(way)) {
        merge_siblings();
        ways_.push_back(pc);
      } else if (!siblings_.add(way, pc)) {
        merge_siblings();
        siblings_.add(way, pc);
      }
    }
    merge_siblings();
  }

  bool is_narrow_consumer(const Instruction& way) const {
    return way.op == Op::character ||
           (way.op == Op::one_of && program_.sets[way.arg].ranges().size() <= most_factored_ranges);
  }

  // The first of each family stands for them all.
  void merge_siblings() {
    for (const Siblings::Family& family : siblings_.families()) {
      const Pc head = siblings_.member(family.first).pc;
      ways_.push_back(head);
      if (family.first == family.last) {
        continue;
      }
      forks_.push_back({head, queued_.size()});
      queued_.push_back(code_[head].next);
      for (std::uint32_t index = family.first; index != family.last;) {
        index = siblings_.member(index).next;
        queued_.push_back(code_[siblings_.member(index).pc].next);
        release(siblings_.member(index).pc);
      }
    }
    siblings_.clear();
  }

  void release(Pc pc) {
    sources_[pc] = Sources::one_split;
    spare_.push_back(pc);
  }

  // Dissolving k ways frees at least the k - 1 instructions that a choice among them takes.
  Pc choice_of(std::span<const Pc> ways) {
    Pc rest = ways.back();
    for (std::size_t i = ways.size() - 1; i-- > 0;) {
      code_[spare_.back()] = {Op::split, 0, ways[i], rest};
      rest = spare_.back();
      spare_.pop_back();
    }
    return rest;
  }

  const compile::Program& program_;
  std::vector<Instruction> code_;
  std::vector<Sources> sources_;
  Siblings siblings_;
  std::vector<Fork> forks_;
  std::vector<Pc> queued_;
  std::vector<Pc> pending_;
  std::vector<Pc> ways_;
  std::vector<Pc> spare_;
};

}  // namespace

std::size_t count_splits(Code code) {
  return static_cast<std::size_t>(std::ranges::count(code, Op::split, &Instruction::op));
}

std::vector<Instruction> factored(std::vector<Instruction> code, Pc entry,
                                  const compile::Program& program) {
  return Factoring(std::move(code), entry, program).run();
}

}  // namespace rexam::fast
