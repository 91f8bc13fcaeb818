// Searches with the patterns that CMakeLists.txt names.

#include <iostream>

#include "patterns.hpp"

static_assert(logs::date.is_automaton());

int main() {
  const std::string_view line = "2031-07 Warning: no error since 2030-12";
  if (logs::level.is_match(line)) {
    for (const rexam::Match& match : logs::date.find_all(line)) {
      std::cout << *match.group("year") << '\n';  // prints: 2031, then: 2030
    }
  }
}
