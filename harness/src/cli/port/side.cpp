#include "cli/port/side.hpp"

#include "rexam/releases.hpp"

namespace rexam::cli {

Side::Side(const Dialect& named) : dialect(named), releases(releases_of(named)) {
  if (releases.size() < 2 || named.name != bare_name(named)) {
    releases = {&named, 1};
  }
}

std::string Side::name_of(port::Releases some) const {
  return some.last - some.first + 1 == releases.size() ? std::string(dialect.name)
                                                       : full_name_of(some);
}

std::string Side::full_name_of(port::Releases some) const {
  const std::string first = full_name(releases[some.first]);
  return some.first == some.last ? first : first + ".." + std::string(releases[some.last].release);
}

std::vector<std::string> Side::numbers_of(port::Releases some) const {
  std::vector<std::string> numbers;
  for (std::size_t i = some.first; i <= some.last && !releases_of(dialect).empty(); ++i) {
    numbers.emplace_back(releases[i].release);
  }
  return numbers;
}

}  // namespace rexam::cli
