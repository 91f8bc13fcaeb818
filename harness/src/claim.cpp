#include "rexam/harness/claim.hpp"

#include <algorithm>

#include "rexam/dialect_file.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/targets.hpp"
#include "rexam/releases.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::harness {
namespace {

/// Empty if it is not known. Somebody's own engine numbers its versions in its own way, whatever
/// dialect it claims.
std::string installed_release(const Hello& hello) {
  const Dialect* named = find_dialect(hello.dialect);
  const auto target = std::ranges::find(targets(), hello.name, &Target::name);
  if (named == nullptr || target == targets().end() || target->dialect != bare_name(*named)) {
    return "";
  }
  return named->name != target->dialect ? std::string(named->release) : release_in(hello.version);
}

}  // namespace

const Dialect* claimed_dialect(const Hello& hello) {
  if (names_a_file(hello.dialect)) {
    return &dialect_named(hello.dialect);
  }
  const Dialect* named = find_dialect(hello.dialect);
  const std::string release = installed_release(hello);
  if (release.empty() || named->name != bare_name(*named)) {
    return named;
  }
  const Dialect& listed = spec::dialect_at_version(named->name, release);
  return listed.release == named->release ? named : &listed;
}

std::string target_at_release(const Hello& hello) {
  const std::string release = installed_release(hello);
  return release.empty() ? hello.name : hello.name + "@" + release;
}

}  // namespace rexam::harness
