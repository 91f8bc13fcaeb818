// The reference against RE2.
#include "differential.hpp"

namespace rexam::fuzz {

const Registration re2_registration([] {
  return differential_target("re2", {"re2", "re2-latin1"});
});

}  // namespace rexam::fuzz
