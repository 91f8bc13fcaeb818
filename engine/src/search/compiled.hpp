// What stands behind a `Regex`.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compile/program.hpp"
#include "rexam/options.hpp"
#include "search/pool.hpp"

namespace rexam::detail {

struct Compiled {
  /// Throws `Exception` if the pattern or the flags are rejected.
  Compiled(std::string_view source, const Options& chosen);

  /// False if its length alone rules the subject out.
  bool may_match(std::string_view subject) const {
    return subject.size() >= shortest_subject && subject.size() <= longest_subject;
  }

  std::size_t shortest_subject = 0;
  std::size_t longest_subject = compile::Extent::unbounded;
  std::string pattern;
  Options options;
  /// Shared with each `Match`, which may outlive the pattern.
  std::shared_ptr<const std::vector<std::string>> group_names;
  /// Flag g was given.
  bool global = false;
  /// Flag y was given.
  bool sticky = false;
  compile::Program program;
  /// Only where the span that `program` finds is not the whole answer.
  std::optional<compile::Program> posix_program;
  /// All that a search changes is in a searcher.
  mutable SearcherPool searchers;
};

}  // namespace rexam::detail
