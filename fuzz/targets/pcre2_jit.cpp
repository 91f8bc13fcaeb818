// The reference against PCRE2's JIT.
#include "differential.hpp"

namespace rexam::fuzz {

const Registration pcre2_jit_registration([] {
  return differential_target("pcre2_jit", {"pcre2-jit"});
});

}  // namespace rexam::fuzz
