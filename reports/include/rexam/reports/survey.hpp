// Filling in the table of features. The caller puts `table_cases` to each engine, and hands the
// runs to `survey`.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "rexam/reports/results.hpp"

namespace rexam::reports {

/// The ids of the rows to fill in. None means all.
using RowChoice = std::span<const std::string_view>;

/// The inputs of the rows, for an engine that is held to `dialect`, or to none.
std::vector<cases::Case> table_cases(const std::optional<Dialect>& dialect, RowChoice rows = {});

enum class Seat {
  dialect,  ///< It is the engine that its dialect follows, and so can confirm that column.
  own,      ///< It gets a column of its own.
};

/// An engine's answers to the table's cases.
struct Hearing {
  std::optional<Dialect> dialect;
  Seat seat = Seat::own;
  std::vector<cases::Case> cases;
  Run run;
};

Table survey(std::span<const Hearing> hearings, RowChoice rows = {});

}  // namespace rexam::reports
