// What to write instead: a row's input, ported to each dialect that reads it differently.
#pragma once

#include <map>
#include <span>
#include <utility>

#include "rexam/port.hpp"
#include "table/topics.hpp"

namespace rexam::reports {

/// For one thread at a time. It keeps a porter for each pair of dialects.
class Rewriter {
 public:
  /// The dialect of each of the table's first columns. A behaviour is ported only from the first
  /// `common`, because porting takes most of the table's time.
  Rewriter(std::span<const Dialect* const> dialects, std::size_t common)
      : dialects_(dialects), common_(common) {}

  /// Gives each cell the input of the first column with each other reading, where that ports.
  void add_rewrites(const Topic& topic, TableRow& row);

 private:
  std::optional<Rewrite> rewrite(const cases::Query& query, std::size_t from, std::size_t to);

  std::span<const Dialect* const> dialects_;
  std::size_t common_;
  std::map<std::pair<std::size_t, std::size_t>, port::Porter> porters_;
};

}  // namespace rexam::reports
