#pragma once

#include <string_view>

#include "rexam/regex.hpp"

namespace rexam::cases {

/// The characters that Unicode added after the dialect's version. Another project's suite may
/// expect them to be known.
class NewerCharacters {
 public:
  explicit NewerCharacters(const Dialect& dialect);

  bool occur_in(std::string_view text) const { return finder_.is_match(text); }

 private:
  Regex finder_;
};

}  // namespace rexam::cases
