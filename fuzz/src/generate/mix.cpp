#include "rexam/fuzz/mix.hpp"

#include <array>
#include <string_view>

namespace rexam::fuzz {
namespace {

/// Characters that engines are apt to confuse with one another, or to treat apart.
constexpr std::array<std::u32string_view, 18> alphabet_themes = {
    U"a",
    U"ab",
    U"ab",
    U"abc",
    U"aA",
    U"aAbB",
    U"a -",
    U"a1_ ",
    U"a\n",
    U"a\r\n",
    U"kK\u212A",
    U"sS\u017F",
    U"\u03C3\u03C2\u03A3",
    U"e\u00E9\u00C9",
    U"a\u044F\u4E2D",
    U"a\U00010400\U00010428\U0001F600",
    std::u32string_view(U"a\0\t", 3),
    U".*[]^$\\-",
};

/// Nothing half of the time, and now and then far more than `usual`.
std::size_t swarm(Random& random, std::size_t usual) {
  return usual * random.one_of<std::size_t>({0, 0, 0, 0, 1, 1, 2, 4});
}

/// The same for what most patterns need.
std::size_t staple(Random& random, std::size_t usual) {
  return usual * random.one_of<std::size_t>({0, 1, 1, 1, 2});
}

ItemWeights varied_items(Random& random) {
  return {.literal = random.one_of<std::size_t>({10, 30, 60}),
          .dot = swarm(random, 6),
          .shorthand = swarm(random, 6),
          .property = swarm(random, 2),
          .bracket = swarm(random, 8),
          .anchor = swarm(random, 4),
          .boundary = swarm(random, 4),
          .capturing = staple(random, 10),
          .plain = staple(random, 6),
          .atomic = swarm(random, 4),
          .branch_reset = swarm(random, 1),
          .conditional = swarm(random, 1),
          .lookahead = swarm(random, 5),
          .lookbehind = swarm(random, 4),
          .backreference = swarm(random, 8),
          .inline_flags = swarm(random, 2),
          .rarity = swarm(random, 2),
          .long_literal = swarm(random, 1) / 2,
          .word_list = swarm(random, 1) / 2,
          .call = swarm(random, 3)};
}

MemberWeights varied_members(Random& random) {
  return {.literal = random.one_of<std::size_t>({1, 10, 10}),
          .range = swarm(random, 4),
          .shorthand = swarm(random, 6),
          .property = swarm(random, 3),
          .posix = swarm(random, 3),
          .collation = swarm(random, 1) / 2,
          .nested = swarm(random, 3),
          .many_ranges = swarm(random, 1) / 2};
}

}  // namespace

Mix varied_mix(Random& random) {
  Mix mix{.items = varied_items(random),
          .members = varied_members(random),
          .alphabet = std::u32string(random.pick(alphabet_themes)),
          .size = random.one_of<std::size_t>({3, 4, 6, 6, 8, 8, 12, 20}),
          .alternation = staple(random, 25),
          .empty_branch = swarm(random, 10),
          .similar_branch = swarm(random, 20),
          .repeat = staple(random, 30),
          .counted = swarm(random, 22),
          .large_count = swarm(random, 3),
          .lazy = swarm(random, 20),
          .possessive = swarm(random, 10),
          .negated = staple(random, 30),
          .named = swarm(random, 8),
          .flag = swarm(random, 12),
          .escaped = swarm(random, 5),
          .stray_character = swarm(random, 5),
          .many_groups = swarm(random, 1),
          .near_miss = swarm(random, 2),
          .long_subject = swarm(random, 2),
          .find_all = staple(random, 25),
          .replace = swarm(random, 4),
          .split = swarm(random, 2),
          .setting = swarm(random, 8),
          .shared_name = swarm(random, 15)};
  if (random.percent(30)) {
    mix.alphabet += random.pick(alphabet_themes);
  }
  if (random.percent(10)) {
    // Engines differ most where loops that can be empty hold groups, and over pairs of surrogates.
    mix.alphabet = random.one_of({U"ab", U"a\U0001F600", U"a\U0001F600\U00010400"});
    mix.items.capturing = 25;
    mix.size = 6;
    mix.repeat = 55;
    mix.empty_branch = 30;
    mix.alternation = 40;
  }
  if (random.percent(5)) {
    // An edit shows most in a pattern that has little else.
    mix.size = 2;
    mix.near_miss = 80;
  }
  return mix;
}

}  // namespace rexam::fuzz
