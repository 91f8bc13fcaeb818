// What a cell shows, given its history and what the engines said.
#include <algorithm>

#include "rexam/reports/table.hpp"

namespace rexam::reports {
namespace {

const Check* first_dissent(const TableCell& cell) {
  const auto found = std::ranges::find(cell.checks, false, &Check::agrees);
  return found != cell.checks.end() ? &*found : nullptr;
}

const Check* first_of_newest_stretch(const TableCell& cell) {
  const auto found = std::ranges::find(cell.checks, cell.history.size() - 1, &Check::stretch);
  return found != cell.checks.end() ? &*found : nullptr;
}

}  // namespace

Footing footing_of(const TableCell& cell) {
  if (first_dissent(cell) != nullptr) {
    return Footing::contradicted;
  }
  return first_of_newest_stretch(cell) != nullptr ? Footing::confirmed : Footing::model;
}

std::size_t shown_reading(const TableCell& cell) {
  for (const Check* check : {first_dissent(cell), first_of_newest_stretch(cell)}) {
    if (check != nullptr) {
      return check->reading;
    }
  }
  return cell.history.back().reading;
}

std::string since(const TableCell& cell) {
  const bool changed = cell.history.size() > 1 && first_dissent(cell) == nullptr;
  return changed ? cell.history.back().release : "";
}

}  // namespace rexam::reports
