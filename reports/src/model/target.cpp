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
  const spec::Engine* engine = spec::find_engine(target.dialect);
  if (engine == nullptr || spec::is_modelled_version(target.dialect, target.version) ||
      (target.name != engine->target && !target.name.starts_with(engine->target + "-"))) {
    return "";
  }
  const auto order = compare_releases(release_in(target.version), engine->versions.back().first);
  return std::is_gt(order)   ? "newer than any release that rexam knows"
         : std::is_lt(order) ? "older than any release that rexam knows"
                             : "of a release that rexam cannot tell";
}

}  // namespace rexam::reports
