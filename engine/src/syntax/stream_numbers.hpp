// Numbers that only a C++ stream reads, such as the ` 41` of `\x 41` or the `+1` of `a{+1}`. An
// engine that parses with a stream accepts them by accident, and the reference does not read them.
#pragma once

#include <string_view>

#include "rexam/error.hpp"

namespace rexam::syntax {

/// Throws an `unsupported` error if a pattern or a template may hold one.
void refuse_stream_numbers(std::string_view text, ErrorSource source);

}  // namespace rexam::syntax
