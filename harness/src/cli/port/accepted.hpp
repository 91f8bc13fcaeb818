// The baseline of `rexam port`: the differences that the user accepts.
//
//   rexam-port-baseline 1
//   differs { file = "a.tf", pattern = '\d', from = "go", to = "rust", compare = "match" }  # why
//
// An entry is a verdict and the question that got it, in a file but at no line. So it holds while
// lines move, and lapses when the pattern or the terms change.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "cli/port/passage.hpp"

namespace rexam::cli {

struct Difference {
  /// In the order in which entries are sorted and written. Empty ones are not written.
  std::string file;
  std::string key;
  std::string pattern;
  std::string flags;
  std::string to_flags;
  std::string replacement;
  std::string from;
  std::string to;
  std::string compare;
  std::string subjects;
  std::string verdict;

  friend auto operator<=>(const Difference&, const Difference&) = default;
};

Difference difference_of(const Passage& passage);

class AcceptedDifferences {
 public:
  /// Whether a run would have met this difference, if it were still there.
  using WouldMeet = std::function<bool(const Difference&)>;

  /// Throws `spec::FileError`.
  static AcceptedDifferences parse(std::string_view text, std::string_view file);
  std::string text() const;

  bool contains(const Difference& difference) const { return entries_.contains(difference); }
  /// How many entries a run that met `met` has shown to be needless.
  std::size_t count_needless(const std::set<Difference>& met, const WouldMeet& would_meet) const;

  /// Adds the entries that this lacks, with their reasons.
  void borrow(const AcceptedDifferences& other);
  /// Adds `met`, and drops what is needless. A comment line whose entry goes stays above the next.
  void record(const std::set<Difference>& met, const WouldMeet& would_meet);

 private:
  struct Remarks {
    std::string lines_above;
    std::string reason;
  };

  std::map<Difference, Remarks> entries_;
  std::string last_lines_;
};

}  // namespace rexam::cli
