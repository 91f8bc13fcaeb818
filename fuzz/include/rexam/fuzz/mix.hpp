// How often the generator writes each construct. What a dialect lacks is left out whatever the mix.
#pragma once

#include <cstddef>
#include <string>

#include "rexam/fuzz/random.hpp"

namespace rexam::fuzz {

/// Weights: an item of a pattern is one of these.
struct ItemWeights {
  std::size_t literal = 40;
  std::size_t dot = 5;
  std::size_t shorthand = 7;
  std::size_t property = 1;
  std::size_t bracket = 7;
  std::size_t anchor = 4;
  std::size_t boundary = 3;
  std::size_t capturing = 14;
  std::size_t plain = 7;
  std::size_t atomic = 1;
  std::size_t branch_reset = 0;
  std::size_t conditional = 0;
  std::size_t lookahead = 2;
  std::size_t lookbehind = 1;
  std::size_t backreference = 2;
  std::size_t inline_flags = 1;
  /// Comments, ignored space, `\Q..\E`, `\R`, `\K`, `\X`, `\C`, `(*F)` and marks.
  std::size_t rarity = 0;
  /// Dozens of literals in a row, and a choice of dozens of words. Engines have searches of their
  /// own for these.
  std::size_t long_literal = 0;
  std::size_t word_list = 0;
  std::size_t call = 0;
};

/// Weights: a member of a class is one of these.
struct MemberWeights {
  std::size_t literal = 10;
  std::size_t range = 4;
  std::size_t shorthand = 3;
  std::size_t property = 1;
  std::size_t posix = 1;
  std::size_t collation = 0;
  /// A class within the class, or a set operation.
  std::size_t nested = 0;
  /// More ranges than an engine would try one by one.
  std::size_t many_ranges = 0;
};

/// The defaults are the mix on which agreement is measured.
struct Mix {
  ItemWeights items;
  MemberWeights members;
  /// What patterns and subjects are mostly made of. Few letters make for many matches.
  std::u32string alphabet = U"aaaabbbcAB1 -\né\u03C3";
  /// A pattern has up to about this many items.
  std::size_t size = 8;
  /// The most characters in a subject on which a backtracking engine might take exponential time.
  std::size_t longest_risky_subject = 8;

  // The rest are chances in a hundred.
  std::size_t alternation = 22;
  std::size_t empty_branch = 10;
  /// A branch starts as the one before it does, or differs from it in case.
  std::size_t similar_branch = 10;
  std::size_t repeat = 30;
  std::size_t counted = 20;
  std::size_t large_count = 0;
  std::size_t lazy = 20;
  std::size_t possessive = 4;
  std::size_t negated = 25;
  std::size_t named = 5;
  /// Each flag that the dialect has.
  std::size_t flag = 12;
  /// A character is written as an escape where it need not be.
  std::size_t escaped = 2;
  /// A character comes from outside the alphabet.
  std::size_t stray_character = 3;
  std::size_t many_groups = 0;
  /// The finished pattern or template gets a careless edit.
  std::size_t near_miss = 0;
  std::size_t long_subject = 1;
  /// The operation is `find` unless it is one of these.
  std::size_t find_all = 25;
  std::size_t replace = 0;
  std::size_t split = 0;
  /// The pattern starts with a setting such as `(*CRLF)`.
  std::size_t setting = 0;
  /// A named group takes the name of an earlier one.
  std::size_t shared_name = 0;
};

/// A mix with some constructs left out and others stressed. A defect that needs three constructs
/// to meet is found far sooner so than with all of them in play at once (Groce and others, "Swarm
/// Testing", ISSTA 2012).
Mix varied_mix(Random& random);

}  // namespace rexam::fuzz
