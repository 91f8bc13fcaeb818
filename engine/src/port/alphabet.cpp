#include "port/alphabet.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "port/claim.hpp"
#include "rexam/utf8.hpp"
#include "unicode/classes.hpp"

namespace rexam::port {
namespace {

struct Tier {
  CharSet members;
  std::uint32_t obscurity;
};

const std::vector<Tier>& tiers() {
  const auto category = [](const char* name) {
    return unicode::category(name, unicode::for_display);
  };
  constexpr std::uint32_t invisible = 1000;
  static const std::vector<Tier> all{
      {{{'a', 'z'}}, 0},
      {{{'0', '9'}}, 0},
      {{{'A', 'Z'}}, 0},
      {{{' ', '~'}}, 0},
      {{{U'é', U'ö'}}, 1},
      {category("L") | category("N") | category("P") | category("S"), 1},
      {{{'\n', '\n'}}, invisible},
      {{{'\t', '\r'}}, invisible},
      {category("Z") | category("M"), 2 * invisible},
      {{{1, utf8::max_code_point}}, 3 * invisible},
      {CharSet::all(), 4 * invisible},
  };
  return all;
}

std::optional<char32_t> first_in_both(const CharSet& a, const CharSet& b) {
  auto x = a.ranges().begin();
  auto y = b.ranges().begin();
  while (x != a.ranges().end() && y != b.ranges().end()) {
    if (x->last < y->first) {
      ++x;
    } else if (y->last < x->first) {
      ++y;
    } else {
      return std::max(x->first, y->first);
    }
  }
  return std::nullopt;
}

// The tier, and the letter.
std::pair<std::size_t, Letter> ranked_member(const CharSet& set) {
  for (std::size_t tier = 0;; ++tier) {
    if (const std::optional<char32_t> c = first_in_both(set, tiers().at(tier).members)) {
      return {tier, {*c, tiers()[tier].obscurity}};
    }
  }
}

// The characters above U+FFFF whose first half is in `set`, and those whose second half is.
void add_by_halves(const CharSet& set, std::set<CharSet>& sets, Steps& steps) {
  constexpr char32_t halves = 0x400;
  constexpr CharRange low = low_surrogates;
  std::vector<CharRange> by_high;
  std::vector<CharRange> by_low;
  const CharSet highs = set & CharSet{{0xD800, 0xDBFF}};
  for (const CharRange range : highs.ranges()) {
    by_high.push_back({beyond_bmp.first + (range.first - 0xD800) * halves,
                       beyond_bmp.first + (range.last - 0xD800 + 1) * halves - 1});
  }
  const CharSet lows = set & CharSet{low};
  for (const CharRange range : lows.ranges()) {
    for (char32_t base = beyond_bmp.first; range != low && base < beyond_bmp.last; base += halves) {
      steps.spend(8);
      by_low.push_back({base + range.first - low.first, base + range.last - low.first});
    }
  }
  sets.emplace(std::move(by_high));
  sets.emplace(std::move(by_low));
}

// For each place in UTF-8, counted from the end: the characters whose byte there is in `set`.
void add_by_bytes(const CharSet& set, std::set<CharSet>& sets, Steps& steps) {
  constexpr std::array<CharRange, 3> widths{{{0x80, 0x7FF}, {0x800, 0xFFFF}, beyond_bmp}};
  const CharSet later = set & CharSet{{0x80, 0xBF}};
  for (std::size_t more = 1; more <= widths.size(); ++more) {
    const auto [first, last] = widths[more - 1];
    sets.insert(CharSet{{first, last}});
    const std::size_t lowest = later.empty() || later == CharSet{{0x80, 0xBF}} ? more : 0;
    for (std::size_t place = lowest; place <= more; ++place) {
      const char32_t run = (1U << (6 * place)) - 1;
      const CharSet bytes = place == more ? set & CharSet{{0xC0, 0xFF}} : later;
      const char32_t mark = place == more ? (0xFF80U >> more) & 0xFF : 0x80;
      std::vector<CharRange> members;
      for (char32_t base = 0; base <= last; base += (run + 1) * 64) {
        for (const CharRange range : bytes.ranges()) {
          steps.spend(8);
          if (range.last >= mark) {
            members.push_back({base + (std::max(range.first, mark) - mark) * (run + 1),
                               base + (range.last - mark) * (run + 1) + run});
          }
        }
      }
      sets.insert(CharSet(std::move(members)) & CharSet{{first, last}});
    }
  }
}

void add_sets(const compile::Program& program, std::set<CharSet>& sets, Steps& steps) {
  std::set<char32_t> characters;
  for (const compile::Instruction& instruction : program.code) {
    if (instruction.op == compile::Op::character) {
      characters.insert(instruction.arg);
    }
  }
  std::vector<CharSet> own = program.sets;
  for (const char32_t c : characters) {
    own.push_back(CharSet::of({c}));
  }
  for (CharSet& set : own) {
    if (program.semantics.units == traits::Units::utf16) {
      sets.insert(CharSet{beyond_bmp});
      add_by_halves(set, sets, steps);
    } else if (program.semantics.units == traits::Units::bytes) {
      add_by_bytes(set, sets, steps);
      set = set & CharSet{{0, 0x7F}};
    }
    sets.insert(std::move(set));
  }
}

}  // namespace

// Splits the code points at every edge of a set, and lets each set in turn give the pieces inside
// it new class numbers.
std::vector<CharSet> partition(const std::set<CharSet>& sets, Steps& steps) {
  std::vector<char32_t> edges{0, utf8::max_code_point + 1};
  for (const CharSet& set : sets) {
    steps.spend(16 * set.ranges().size());
    for (const CharRange range : set.ranges()) {
      edges.insert(edges.end(), {range.first, range.last + 1});
    }
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::vector<std::size_t> class_of(edges.size() - 1);
  // For each class, the one that its pieces inside the current set move to.
  std::vector<std::size_t> moved_to(1);
  for (const CharSet& set : sets) {
    const std::size_t first_new = moved_to.size();
    for (const CharRange range : set.ranges()) {
      auto piece =
          static_cast<std::size_t>(std::ranges::lower_bound(edges, range.first) - edges.begin());
      for (; edges[piece] <= range.last; ++piece) {
        steps.spend(1);
        if (moved_to[class_of[piece]] < first_new) {
          steps.spend(8);
          moved_to[class_of[piece]] = moved_to.size();
          moved_to.push_back(0);
        }
        class_of[piece] = moved_to[class_of[piece]];
      }
    }
  }
  std::vector<std::vector<CharRange>> classes(moved_to.size());
  for (std::size_t piece = 0; piece < class_of.size(); ++piece) {
    classes[class_of[piece]].push_back({edges[piece], edges[piece + 1] - 1});
  }
  std::erase_if(classes, [](const auto& ranges) { return ranges.empty(); });
  return {classes.begin(), classes.end()};
}

Letter plainest_member(const CharSet& set) {
  return ranked_member(set).second;
}

std::vector<Letter> make_alphabet(const compile::Program& first, const compile::Program& second,
                                  const CharSet& characters, Steps& steps) {
  const CharSet possible = characters - CharSet{surrogates};
  std::set<CharSet> sets{possible, CharSet::of({'\n'}), CharSet::of({0})};
  add_sets(first, sets, steps);
  add_sets(second, sets, steps);
  std::vector<std::pair<std::size_t, Letter>> ranked;
  for (const CharSet& members : partition(sets, steps)) {
    if (possible.contains(members.ranges()[0].first)) {
      steps.spend(100);
      ranked.push_back(ranked_member(members));
    }
  }
  std::ranges::sort(ranked, {}, [](const auto& r) { return std::pair(r.first, r.second.value); });
  std::vector<Letter> letters;
  letters.reserve(ranked.size());
  for (const auto& [tier, letter] : ranked) {
    letters.push_back(letter);
  }
  return letters;
}

}  // namespace rexam::port
