// What names a group: backreferences, calls, and the tests of conditionals.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "generate/lexicon.hpp"

namespace rexam::fuzz {

/// The groups that a pattern has, up to where it is being written.
struct GroupsSoFar {
  std::size_t count = 0;
  std::vector<std::size_t> closed;
  std::vector<std::string> names;

  bool is_closed(std::size_t number) const { return std::ranges::count(closed, number) > 0; }
};

struct DrawnCall {
  std::string text;
  bool may_lead_to_itself = false;
};

/// Mostly to a closed group; sometimes to one that is open, or still to come.
std::string draw_backreference(Random& random, const Lexicon& lexicon, const GroupsSoFar& groups);

DrawnCall draw_call(Random& random, const Lexicon& lexicon, const GroupsSoFar& groups);

/// Such as `(1)` or `(R&name)`. There must be a group.
std::string draw_group_test(Random& random, const Mix& mix, const Lexicon& lexicon,
                            const GroupsSoFar& groups);

}  // namespace rexam::fuzz
