// One end of a port: a dialect as the user named it, and the releases that the name covers.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "rexam/port.hpp"

namespace rexam::cli {

struct Side {
  /// A bare name covers every listed release.
  explicit Side(const Dialect& named);

  port::Releases all() const { return {0, releases.size() - 1}; }
  /// "pcre2" for all of them; otherwise "pcre2@10.42", or "pcre2@10.43..10.47".
  std::string name_of(port::Releases some) const;
  /// The same, but all of them are spelt out too.
  std::string full_name_of(port::Releases some) const;
  /// None if the dialect has no releases.
  std::vector<std::string> numbers_of(port::Releases some) const;

  const Dialect& dialect;
  std::span<const Dialect> releases;
};

}  // namespace rexam::cli
