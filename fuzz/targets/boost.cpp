// The reference against Boost.Regex.
#include "differential.hpp"

namespace rexam::fuzz {

const Registration boost_registration([] {
  return differential_target("boost", {"boost", "boost-bytes"});
});

}  // namespace rexam::fuzz
