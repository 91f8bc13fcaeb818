// What the bytes must look like from one instruction on: up to eight sequences of byte sets, of
// which the text of every way forward begins with one.
//
// This is literal extraction with sets in place of bytes, so it also describes `(?i)holmes`,
// `\d{4}-`, and a dictionary whose words have fifteen letters or more. The ways are followed
// breadth first. They get sequences of their own while there are any to spare, and after that
// share them, as strings share the buckets of Teddy (Wang and others, "Hyperscan", NSDI 2019).
// Tests are taken to pass. Work is bounded by the caller, beside one walk of the program.
#pragma once

#include <vector>

#include "fast/encoding.hpp"
#include "fast/walker.hpp"

namespace rexam::fast {

inline constexpr std::size_t longest_sequence = 32;

struct Sequence {
  std::vector<ByteSet> bytes;
  /// Text that fits it, and no other sequence, is the whole of a match, with no test and no group.
  bool exact = true;
};

/// Empty if no way leads anywhere.
using Fingerprint = std::vector<Sequence>;

/// Once it has met `most_work` instructions and places, the sequences are left as they are.
Fingerprint take_fingerprint(const compile::Program& program, Pc from, std::size_t most_work,
                             Spellings& spellings, Walker& walker);

}  // namespace rexam::fast
