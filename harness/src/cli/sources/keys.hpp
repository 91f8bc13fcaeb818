// The strings that stand under a key of the user's choice, and the keys that are worth choosing.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "cli/sources/document.hpp"

namespace rexam::cli {

/// Each string that is the value of such a key, at any depth, or an item of a list that is. In no
/// particular order.
std::vector<ListedPattern> keyed_patterns(const Document& document,
                                          std::span<const std::string> keys);

class LikelyKeys {
 public:
  /// Counts the document's strings, but for those that are among the patterns `taken` from it,
  /// which are in the order of the file.
  void add(const Document& document, std::span<const ListedPattern> taken);

  /// "--key regex (55 strings), --key allow (1 string)", for the keys whose name or whose strings
  /// suggest patterns. Empty if there is none.
  std::string text() const;

 private:
  struct Tally {
    std::size_t strings = 0;
    std::size_t like_patterns = 0;
  };

  std::map<std::string, Tally, std::less<>> tallies_;
};

}  // namespace rexam::cli
