// An expression of the algebra in the target's spelling. A class that the source has is spelled as
// its author did, as far as the target allows.
#pragma once

#include <map>
#include <vector>

#include "port/leaves.hpp"
#include "port/regular/algebra.hpp"

namespace rexam::port::regular {

struct Vocabulary {
  /// The characters of each letter.
  std::vector<CharSet> letters;
  /// Where the source has each of its sets.
  std::map<Re, Span> places;
};

/// Nothing if the target cannot write one of its classes. Throws `OutOfSteps`.
Spelling written(Re re, const Algebra& algebra, const Vocabulary& vocabulary, const Reading& source,
                 const Dialect& to, Leaves& leaves, Steps& steps);

}  // namespace rexam::port::regular
