// The findings of `rexam port` as SARIF 2.1.0, the form in which code reviews take them.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "cli/port/passage.hpp"

namespace rexam::cli {

class SarifLog {
 public:
  /// A result for a difference that is not accepted, with its fix, and one for each warning.
  void add(const Passage& passage);

  /// `errors` are what kept the run from being whole. Throws `spec::FileError`.
  void write(const std::string& path, std::span<const std::string> errors) const;

 private:
  /// Each as JSON text, which takes a fraction of the memory of its tree.
  std::vector<std::string> results_;
  std::set<port::Terms> terms_;
};

}  // namespace rexam::cli
