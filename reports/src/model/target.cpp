// The release that a verdict rests on.
#include "rexam/releases.hpp"
#include "rexam/reports/results.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::reports {

Target target_of(std::string name, std::string version, const Dialect& dialect) {
  return {.name = std::move(name),
          .version = std::move(version),
          .dialect = std::string(bare_name(dialect)),
          .release = std::string(releases_of(dialect).empty() ? "" : dialect.release)};
}

std::string held_to(const Target& target) {
  return target.release.empty() ? target.dialect : target.dialect + "@" + target.release;
}

std::string_view release_caveat(const Target& target) {
  // Somebody's own engine that claims a dialect numbers its versions in its own way.
  const bool is_that_engine =
      target.name == target.dialect || target.name.starts_with(target.dialect + "-");
  const Dialect* newest = find_dialect(target.dialect + "@latest");
  if (!is_that_engine || newest == nullptr ||
      spec::is_modelled_version(target.dialect, target.version)) {
    return "";
  }
  const auto order = compare_releases(release_in(target.version), newest->release);
  return std::is_gt(order)   ? "newer than any release that rexam knows"
         : std::is_lt(order) ? "older than any release that rexam knows"
                             : "of a release that rexam cannot tell";
}

}  // namespace rexam::reports
