// The reference against PCRE2's interpreter.
#include "differential.hpp"

namespace rexam::fuzz {

const Registration pcre2_registration([] {
  return differential_target("pcre2", {"pcre2", "pcre2-bytes", "pcre2-ucp"});
});

}  // namespace rexam::fuzz
