// A program read backwards.
//
// From where a match ends, the longest match of the reversed program reaches back to where it
// starts (Cox, "Regular Expression Matching in the Wild", 2010). Each edge is turned round, and
// keeps its test; order and slots are dropped. Time and size are linear in the program, which must
// have no backreference and no nested search.
#pragma once

#include <vector>

#include "fast/walker.hpp"

namespace rexam::fast {

struct ReversedCode {
  std::vector<Instruction> code;
  Pc entry = 0;
};

ReversedCode reversed(const compile::Program& program);

/// Matches, backwards, whatever a thread can have consumed before it first comes to `cut`. So its
/// longest match reaches back to where the oldest such thread began.
ReversedCode reversed_beginnings(const compile::Program& program, Pc cut);

}  // namespace rexam::fast
