// Merges the alternatives that begin alike, so that a list of words becomes a trie (Fredkin, CACM
// 1960) and a state holds a thread for each prefix, not for each word.
//
// Order of preference is kept: a way is moved only past ways that cannot take the same character.
// The instructions that merging frees become the new choices, so the code keeps its size and entry.
#pragma once

#include <vector>

#include "fast/walker.hpp"

namespace rexam::fast {

/// Code with few of them gains too little to pay for factoring.
std::size_t count_splits(Code code);

/// `code` is the program's, or its reversal.
std::vector<Instruction> factored(std::vector<Instruction> code, Pc entry,
                                  const compile::Program& program);

}  // namespace rexam::fast
